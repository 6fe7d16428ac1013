package sparsify.source.similarity;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.Matrix;
import sparsify.linalg.sparse.Vectors;

/**
 * {@link Tiles} by BLAS, in double precision. One product gives a tile's dot products, and two more apply its weights
 * to a block of vectors. Where many passes follow, the first keeps the edges of as many tiles as its cache takes.
 */
final class BlasTiles extends Tiles {
    /** A tile of which this share is edges is multiplied sooner by BLAS, zeros and all. */
    private static final double DENSE = 0.12;

    private final Blas blas;
    private final Reservation memory;
    private final Arena arena;
    private final Kernel.Coordinates coordinates;
    private final long mostEdges;

    /** A column per node. */
    private final Matrix vectors;

    private final Matrix potentials;
    private final Matrix sums;
    private final BlockingQueue<Matrix> scratch;
    private final TileCache cache;
    private boolean filling;

    /**
     * @param mostEdges at least the number of edges, if many passes will follow; else 0
     * @param cached the most edges to keep
     */
    BlasTiles(
            Blas blas, Kernel kernel, double rounding, int[] nodes, double scale, long mostEdges, int cached, Job job) {
        super(kernel, nodes, scale, job);
        this.blas = blas;
        this.mostEdges = mostEdges;
        filling = cached > 0;
        coordinates = kernel.coordinates(nodes, rounding);
        scratch = new ArrayBlockingQueue<>(threads);
        memory = job.reserveNative(
                nativeBytes(nodes.length, kernel.dimension(), threads) + 8L * cached, SimilarityGraph.REMEDY);
        arena = blas.arena();
        try {
            int side = Math.min(Tile.SIDE, nodes.length);
            IntStream.range(0, Math.min(threads, job.concurrency()))
                    .forEach(thread -> scratch.add(arena.zeros(side, side)));
            vectors = arena.zeros(kernel.dimension(), nodes.length);
            potentials = arena.zeros(WIDTH, mostEdges == 0 ? 0 : nodes.length);
            sums = arena.zeros(WIDTH, potentials.columns());
            cache = new TileCache(arena.zeros(cached, 1), nodes.length);
            job.forRanges(nodes.length, Tile.SIDE, (from, to) -> {
                double[] vector = new double[kernel.dimension()];
                for (int place = from; place < to; place++) {
                    coordinates.write(place, vector);
                    vectors.writeColumn(place, 0, vector, vector.length);
                }
            });
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    /** Without the cache. */
    static long nativeBytes(long nodeCount, long dimension, int threads) {
        long side = Math.min(Tile.SIDE, nodeCount);
        return 8 * (nodeCount * (dimension + 2 * WIDTH) + threads * side * side);
    }

    @Override
    public void close() {
        super.close();
        arena.close();
        memory.close();
    }

    @Override
    double[][] neighbourSums(double[][] x, Job job) {
        int width = x[0].length;
        double[][] result = new double[x.length][width];
        for (int u = 0; u < x.length; u++) {
            potentials.writeColumn(u, 0, x[u], width);
            sums.writeColumn(u, 0, result[u], width);
        }
        boolean fitsWhole = cache.room() >= mostEdges;
        for (int round = 0; round < Tile.blockCount(nodes.length); round++) {
            List<Tile> tiles = Tile.round(round, nodes.length);
            // Decided before the round, so that the same tiles are kept at every concurrency.
            boolean keeps = filling && (fitsWhole || cache.room() >= (long) tiles.size() * Tile.SIDE * Tile.SIDE);
            job.forEach(tiles.size(), threads, i -> addTile(tiles.get(i), keeps, x, result, job));
        }
        filling = false;
        double[] row = new double[width];
        for (int u = 0; u < x.length; u++) {
            sums.readColumn(u, 0, row, width);
            Vectors.combine(1, row, 1, result[u]);
        }
        return result;
    }

    @Override
    void fill(Tile tile, EdgeBuffer batch, Job job) {
        if (cache.has(tile)) {
            cache.get(tile, batch);
            return;
        }
        withScratch(
                tile,
                dots -> computeWeights(tile, dots, job, (weights, column) -> {
                    for (int row = 0, height = tile.height(column); row < height; row++) {
                        if (weights[row] > 0) {
                            batch.add(tile.top() + row, tile.left() + column, weights[row]);
                        }
                    }
                }));
    }

    private void addTile(Tile tile, boolean keeps, double[][] x, double[][] result, Job job) {
        if (keeps) {
            visit(tile, batch -> cache.put(tile, batch), job);
        }
        if (cache.has(tile)) {
            visit(
                    tile,
                    batch -> {
                        if (batch.size() < DENSE * tile.rows() * tile.columns()) {
                            addProducts(batch, x, result);
                        } else {
                            withScratch(tile, weights -> apply(tile, spread(tile, batch, weights), x[0].length));
                        }
                    },
                    job);
            return;
        }
        withScratch(tile, matrix -> {
            computeWeights(tile, matrix, job, (weights, column) -> {
                for (int row = 0, height = tile.height(column); row < tile.rows(); row++) {
                    weights[row] = row < height && weights[row] >= NEGLIGIBLE ? weights[row] : 0;
                }
                matrix.writeColumn(column, 0, weights, tile.rows());
            });
            apply(tile, matrix, x[0].length);
        });
    }

    /** Tells of each column's weights, as far down as its height. */
    private void computeWeights(Tile tile, Matrix dots, Job job, ObjIntConsumer<double[]> columns) {
        blas.multiply(1, ofRows(vectors, tile), true, ofColumns(vectors, tile), false, 0, dots);
        double[] weights = new double[tile.rows()];
        for (int column = 0; column < tile.columns(); column++) {
            job.checkpoint();
            dots.readColumn(column, 0, weights, weights.length);
            coordinates.toWeights(tile.left() + column, tile.top(), tile.height(column), weights);
            for (int row = 0; row < weights.length; row++) {
                weights[row] *= scale;
            }
            columns.accept(weights, column);
        }
    }

    private static Matrix spread(Tile tile, EdgeBuffer batch, Matrix into) {
        double[] weights = new double[tile.rows()];
        int top = tile.top();
        for (int column = 0, edge = 0; column < tile.columns(); column++) {
            Arrays.fill(weights, 0);
            for (int v = tile.left() + column; edge < batch.size() && batch.target(edge) == v; edge++) {
                weights[batch.source(edge) - top] = batch.weight(edge) >= NEGLIGIBLE ? batch.weight(edge) : 0;
            }
            into.writeColumn(column, 0, weights, weights.length);
        }
        return into;
    }

    private void apply(Tile tile, Matrix weights, int width) {
        Matrix x = potentials.rows(0, width);
        Matrix y = sums.rows(0, width);
        blas.multiply(1, ofRows(x, tile), false, weights, false, 1, ofColumns(y, tile));
        blas.multiply(1, ofColumns(x, tile), false, weights, true, 1, ofRows(y, tile));
    }

    /** No more tiles are at work than there are threads. */
    private void withScratch(Tile tile, Consumer<Matrix> work) {
        Matrix matrix = scratch.remove();
        try {
            work.accept(matrix.block(0, tile.rows(), 0, tile.columns()));
        } finally {
            scratch.add(matrix);
        }
    }

    private static Matrix ofRows(Matrix perNode, Tile tile) {
        return perNode.columns(tile.top(), tile.top() + tile.rows());
    }

    private static Matrix ofColumns(Matrix perNode, Tile tile) {
        return perNode.columns(tile.left(), tile.left() + tile.columns());
    }
}
