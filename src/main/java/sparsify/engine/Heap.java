package sparsify.engine;

import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;
import sparsify.refit.FitTarget;
import sparsify.refit.Pruning;
import sparsify.sample.Pool;
import sparsify.score.SampledFactor;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/** The most heap that the {@link Engine} and a search hold for one connected graph, known from its counts alone. */
public final class Heap {
    /** A result has at most about this many edges per node, over eps². */
    private static final double EDGES_PER_NODE = 2.6;

    /** A pool's edges, their scores, and the marks of a draw among them. */
    private static final int PER_POOL_EDGE = 32;

    /** The samples in hand, the rankings of their edges, and the result. */
    private static final int PER_SAMPLE_EDGE = 100;

    /** The vectors of one column of a probabilistic proof. */
    private static final int PROOF_VECTORS = 5;

    /** The most columns of a proof, on both sides, where passes are cheap. */
    private static final int CHEAP_COLUMNS = 8;

    private Heap() {}

    /** For a graph in the heap: its scaled weights, its listed scores or a draw's marks, and the search. */
    public static long ofPiece(long nodeCount, long edgeCount, Options options) {
        return 16 * edgeCount + ofPasses(nodeCount, edgeCount, edgeCount, PassCost.CHEAP, options);
    }

    /** For a {@link GraphOperator}, beside what that holds itself. */
    public static long ofPasses(long nodeCount, long edgeCount, long passWork, PassCost passCost, Options options) {
        Tuning tuning = options.tuning();
        boolean refits = tuning.refits();
        double result = resultSize(nodeCount, edgeCount, options.goal());
        long pool = Pool.mostSize(edgeCount, tuning.get(Knob.POOL) * result);
        // A stand-in is drawn only where it is less than half the work of a pass, or where passes are dear.
        double mostStandIn = passCost == PassCost.DEAR
                ? edgeCount
                : passWork <= 2 * FitTarget.size(nodeCount, tuning) ? 0 : passWork / 2.0;
        long standIn = refits ? (long) Math.min(mostStandIn, FitTarget.size(result, tuning)) : 0;
        long searching = SampledFactor.factorBytes(nodeCount, edgeCount, tuning)
                + Rows.bytes(nodeCount)
                + 20 * standIn
                + PER_POOL_EDGE * pool
                + (long) (PER_SAMPLE_EDGE * result)
                + 3 * Estimate.bytes(nodeCount)
                + 8L * PROOF_VECTORS * (passCost == PassCost.DEAR ? Rows.WIDTH : CHEAP_COLUMNS) * nodeCount
                + (refits ? Pruning.bytes(nodeCount, pool) : 0);
        return Math.max(searching, SampledFactor.bytes(nodeCount, edgeCount, tuning));
    }

    /** The most edges that a result is expected to have. */
    public static double resultSize(long nodeCount, long edgeCount, Goal goal) {
        return Math.min(
                (double) edgeCount,
                goal instanceof Goal.Accuracy accuracy
                        ? EDGES_PER_NODE * nodeCount / (accuracy.eps() * accuracy.eps())
                        : goal instanceof Goal.Budget budget ? budget.edgeCount() : Double.POSITIVE_INFINITY);
    }
}
