package sparsify.source.similarity;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;
import sparsify.source.Excerpt;

/**
 * Some edges of a {@link SimilarityGraph}, in batches that are the caller's to keep. They are computed as they are
 * asked for, on the caller's thread and in Java alone.
 */
public final class TileBatches implements Iterator<EdgeBuffer> {
    private final TileWeights weights;
    private final Excerpt renaming;
    private final int batchSize;
    private final Job job;
    private final int nodeCount;
    private final int rowBlocks;
    private final int firstColumnBlock;

    private int rowBlock;
    private int columnBlock;
    private EdgeBuffer tile = new EdgeBuffer(0);
    private int taken;

    /**
     * @param nodes those of the tiles; a complement only fills up a block
     * @param rowBlocks the leading blocks, which are compared with themselves and the later ones
     * @param firstColumnBlock no earlier block is compared with them
     */
    private TileBatches(
            SimilarityGraph graph,
            int[] nodes,
            int rowBlocks,
            int firstColumnBlock,
            Excerpt wanted,
            int batchSize,
            Job job) {
        Kernel kernel = graph.kernel();
        Kernel.Coordinates coordinates = kernel.coordinates(
                Arrays.stream(nodes).map(node -> node < 0 ? ~node : node).toArray(),
                graph.precision(),
                graph.rounding());
        Dots dots = new JavaDots(coordinates, kernel.dimension(), Math.min(Tile.SIDE, nodes.length), graph.precision());
        weights = new TileWeights(coordinates, dots, 1);
        renaming = new Excerpt(
                Arrays.stream(nodes)
                        .map(node -> node < 0 ? -1 : wanted.places()[node])
                        .toArray(),
                wanted.scale());
        nodeCount = nodes.length;
        this.rowBlocks = firstColumnBlock < Tile.blockCount(nodeCount) ? rowBlocks : 0;
        this.firstColumnBlock = firstColumnBlock;
        this.batchSize = batchSize;
        this.job = job;
        columnBlock = firstColumnBlock;
    }

    /** All that the excerpt picks. */
    public static TileBatches within(SimilarityGraph graph, Excerpt wanted, int batchSize, Job job) {
        int[] nodes = picked(wanted, 0, graph.nodeCount()).toArray();
        return new TileBatches(graph, nodes, Tile.blockCount(nodes.length), 0, wanted, batchSize, job);
    }

    /** Those that it picks between the nodes before a border and the others. */
    public static TileBatches across(SimilarityGraph graph, int border, Excerpt wanted, int batchSize, Job job) {
        int[] rows = picked(wanted, 0, border).toArray();
        int blocks = Tile.blockCount(rows.length);
        IntStream filled = IntStream.range(0, blocks * Tile.SIDE).map(row -> row < rows.length ? rows[row] : ~rows[0]);
        int[] nodes = IntStream.concat(filled, picked(wanted, border, graph.nodeCount()))
                .toArray();
        return new TileBatches(graph, nodes, blocks, blocks, wanted, batchSize, job);
    }

    @Override
    public boolean hasNext() {
        // Row by row of tiles, since the dots keep the vectors of the rows.
        while (taken == tile.size() && rowBlock < rowBlocks) {
            job.checkpoint();
            tile = renaming.narrow(weights.edges(new Tile(rowBlock, columnBlock, nodeCount), job));
            taken = 0;
            if (++columnBlock == Tile.blockCount(nodeCount)) {
                columnBlock = Math.max(++rowBlock, firstColumnBlock);
            }
        }
        return taken < tile.size();
    }

    @Override
    public EdgeBuffer next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        EdgeBuffer batch = new EdgeBuffer(batchSize);
        for (; batch.size() < batchSize && hasNext(); taken++) {
            batch.add(tile.source(taken), tile.target(taken), tile.weight(taken));
        }
        return batch.trimmed();
    }

    private static IntStream picked(Excerpt wanted, int from, int to) {
        return IntStream.range(from, to).filter(node -> wanted.places()[node] >= 0);
    }
}
