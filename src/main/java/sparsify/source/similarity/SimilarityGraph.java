package sparsify.source.similarity;

import java.util.Optional;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.SparsifyException;
import sparsify.job.SpillFiles;
import sparsify.linalg.dense.Blas;
import sparsify.source.EdgeSource;
import sparsify.source.EdgeStream;
import sparsify.source.StreamCost;
import sparsify.source.disk.EdgePages;
import sparsify.source.disk.SpilledGraph;

/**
 * All pairs of some vectors, weighted by their similarity. A pass computes them anew, in time that is quadratic in the
 * nodes. {@link PairPlan} chooses how.
 *
 * @param blas nothing to compute in Java alone
 * @param rounding the share of itself by which a weight may differ from its definition
 */
public record SimilarityGraph(Kernel kernel, Optional<Blas> blas, Precision precision, double rounding)
        implements EdgeSource {
    public static final int MAX_NODES = 10_000_000;
    public static final int MAX_DIMENSION = 8_192;

    static final String REMEDY = "Use shorter vectors";

    /** Up to this many edges are listed, which gives them the narrow margins and the exact proofs of a stored graph. */
    public static final int WORTH_LISTING = 2_000_000;

    /** So many multiplications take Java less time than ND4J takes to start. */
    private static final double LITTLE_WORK = 3e7;

    public static boolean needsBlas(long nodeCount, long dimension) {
        return nodeCount * nodeCount * dimension / 2.0 > LITTLE_WORK || nodeCount * nodeCount / 2 > WORTH_LISTING;
    }

    /**
     * Refuses what is beyond the largest size.
     *
     * @param wayOut how the user leaves nodes out
     */
    public static void admit(long nodeCount, long dimension, String wayOut) {
        if (nodeCount > MAX_NODES || dimension > MAX_DIMENSION) {
            throw SparsifyException.of(
                    "The selection has %,d vectors of %,d dimensions. Every pair is compared, so sparsify.similarity takes at most %,d vectors and %,d dimensions. Leave some out %s, or use shorter vectors.",
                    nodeCount, dimension, MAX_NODES, MAX_DIMENSION, wayOut);
        }
    }

    /** For a stream among some of all nodes. */
    public static StreamCost cost(long nodeCount, long allNodes, long dimension, Job job) {
        int threads = Tiles.threads(allNodes, dimension, job);
        return new StreamCost(
                (int) Math.min(Tile.SIDE * Tile.SIDE, nodeCount * nodeCount),
                threads,
                Tiles.heapBytes(nodeCount, threads) + 8L * threads * nodeCount,
                2L * Double.BYTES * nodeCount,
                WORTH_LISTING,
                0,
                nodeCount * (nodeCount - 1) / 2,
                0);
    }

    /** The most native memory that a stream holds. */
    public static long nativeBytes(long nodeCount, long dimension, Job job) {
        return needsBlas(nodeCount, dimension)
                ? Tiles.nativeBytes(
                        nodeCount, dimension, Precision.DOUBLE, Tiles.threads(nodeCount, dimension, job), job)
                : 0;
    }

    @Override
    public int nodeCount() {
        return kernel.nodeCount();
    }

    @Override
    public double[] weights(Graph pairs, Job job) {
        return pairs.perEdge(kernel::weight, job);
    }

    @Override
    public StreamCost cost(int count, Job job) {
        return cost(count, nodeCount(), kernel.dimension(), job);
    }

    @Override
    public EdgeStream among(int[] nodes, double scale, long mostEdges, Job job) {
        return new Tiles(this, nodes, scale, mostEdges, job);
    }

    /** The same graph from a list of its edges, which takes one pass. Nothing, if the disk has no room for it. */
    Optional<EdgeSource> listed(SpillFiles files, int heapEdges, long worthListing, Job job) {
        job.phase("comparing pairs");
        EdgePages pages = new EdgePages(files, heapEdges, job);
        boolean whole = job.withHeap(cost(nodeCount(), job).bytes(), "comparing pairs", () -> {
            try (Tiles tiles = new Tiles(this, IntStream.range(0, nodeCount()).toArray(), 1, 0, job)) {
                return tiles.inOrder(pages::offer, job);
            }
        });
        if (whole && pages.tryToFinish()) {
            return Optional.of(new SpilledGraph(pages, this, worthListing));
        }
        pages.close();
        return Optional.empty();
    }
}
