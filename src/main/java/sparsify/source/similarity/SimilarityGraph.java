package sparsify.source.similarity;

import java.util.Optional;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Settings;
import sparsify.job.SparsifyException;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.source.EdgeSource;
import sparsify.source.EdgeStream;
import sparsify.source.StreamCost;

/**
 * All pairs of some vectors, weighted by their similarity. A pass computes them anew, in time that is quadratic in the
 * nodes; they are never all held.
 *
 * @param blas nothing to compute in Java alone
 * @param rounding the share of itself by which a weight from BLAS may differ from its definition
 */
public record SimilarityGraph(Kernel kernel, Optional<Blas> blas, double rounding) implements EdgeSource {
    public static final int MAX_NODES = 200_000;
    public static final int MAX_DIMENSION = 8_192;

    static final String REMEDY = "Select fewer nodes";

    /** The edges of at most this share of all pairs are kept between passes. */
    private static final double CACHED_PAIRS = 0.25;

    /** And they take at most this share of the native budget that the vectors leave. */
    private static final double CACHED_BUDGET = 0.5;

    /** Up to this many edges are listed, which gives them the narrow margins and the exact proofs of a stored graph. */
    public static final int WORTH_LISTING = 2_000_000;

    /** So many multiplications take Java less time than ND4J takes to start. */
    private static final double LITTLE_WORK = 3e7;

    /** How far a weight from BLAS may be from its definition: this share of itself, times eps. */
    private static final double ROUNDING = 1e-7;

    /** @param eps the error of the result that the graph is for */
    public static SimilarityGraph of(Kernel kernel, double eps, Job job) {
        Optional<Blas> blas = needsBlas(kernel.nodeCount(), kernel.dimension())
                ? Backend.get(job).blas()
                : Optional.empty();
        return new SimilarityGraph(kernel, blas, blas.isEmpty() ? 0 : ROUNDING * eps);
    }

    public static boolean needsBlas(long nodeCount, long dimension) {
        return nodeCount * nodeCount * dimension / 2.0 > LITTLE_WORK || nodeCount * nodeCount / 2 > WORTH_LISTING;
    }

    /** Refuses what is beyond the largest size. */
    public static void admit(long nodeCount, long dimension) {
        if (nodeCount > MAX_NODES || dimension > MAX_DIMENSION || nodeCount * dimension > Blas.MAX_ENTRIES) {
            throw SparsifyException.of(
                    "The selection has %,d vectors of %,d dimensions. Every pair is compared, so sparsify.similarity takes at most %,d vectors, %,d dimensions and %,d numbers in all. Select fewer nodes with nodeLabels or nodes, or use shorter vectors.",
                    nodeCount, dimension, MAX_NODES, MAX_DIMENSION, Blas.MAX_ENTRIES);
        }
    }

    /** For a stream among some of all nodes. */
    public static StreamCost cost(long nodeCount, long allNodes, Job job) {
        int threads = Tiles.threads(allNodes, job);
        return new StreamCost(
                Tile.SIDE * Tile.SIDE,
                threads,
                Tiles.heapBytes(nodeCount, threads),
                WORTH_LISTING,
                0,
                nodeCount * (nodeCount - 1) / 2,
                0);
    }

    /** The most native memory that a stream of many passes holds. */
    public static long nativeBytes(long nodeCount, long dimension, Job job) {
        return !needsBlas(nodeCount, dimension)
                ? 0
                : BlasTiles.nativeBytes(nodeCount, dimension, Tiles.threads(nodeCount, job))
                        + 8L * cacheSize(nodeCount, dimension, Long.MAX_VALUE, job);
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
        return cost(count, nodeCount(), job);
    }

    @Override
    public EdgeStream among(int[] nodes, double scale, long mostEdges, Job job) {
        if (blas.isEmpty()) {
            return new Tiles(kernel, nodes, scale, job);
        }
        int cached =
                rounding < 4 * TileCache.ROUNDING ? 0 : cacheSize(nodes.length, kernel.dimension(), mostEdges, job);
        return new BlasTiles(blas.get(), kernel, rounding / 2, nodes, scale, mostEdges, cached, job);
    }

    /** It decides the order of some sums, so it must not depend on the concurrency. */
    private static int cacheSize(long nodeCount, long dimension, long mostEdges, Job job) {
        double left = job.nativeBudget() - BlasTiles.nativeBytes(nodeCount, dimension, Settings.MOST_THREADS);
        double room = Math.min(CACHED_PAIRS * nodeCount * nodeCount / 2, CACHED_BUDGET * left / 8);
        return (int) Math.max(0, Math.min(room, (double) Math.min(mostEdges, Blas.MAX_ENTRIES)));
    }
}
