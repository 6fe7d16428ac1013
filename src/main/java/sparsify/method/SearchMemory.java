package sparsify.method;

import sparsify.engine.Effort;
import sparsify.engine.Options;
import sparsify.job.MemoryPlan;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;
import sparsify.refit.FitTarget;
import sparsify.refit.Repair;
import sparsify.sample.Pool;
import sparsify.score.SampledFactor;
import sparsify.source.StreamOperator;
import sparsify.tuning.Tuning;
import sparsify.whole.Extent;

/** The heap of one piece's search and proof, step by step. Only one step holds its own at a time. */
final class SearchMemory {
    /** An edge of the pool, its score and its cut. */
    private static final int PER_POOL_EDGE = 28;

    /** A refit adds its weight in the sample, two means of its strains, and how readily it is traded. */
    private static final int PER_REFITTED_POOL_EDGE = PER_POOL_EDGE + 16;

    /** The strains of one step, and the ranking of the edges that it may trade. */
    private static final int PER_TRADED_EDGE = 32;

    /** A draw holds an edge in a buffer and in a graph, and then with its chance and its new weight. */
    private static final int PER_DRAWN_EDGE = 36;

    /** One from memberships also holds the hits that it merges. */
    private static final int PER_DRAWN_PAIR = 72;

    /** An edge of a sample, with its number in the pool. */
    private static final int PER_SAMPLE_EDGE = 20;

    /** Those of one column of a proof, and of all the solves by which a block model helps it at one time. */
    private static final int PROOF_VECTORS = 5;

    private static final int HELPING_VECTORS = 16;

    /** The blocks of probes that a step of a refit filters, beside one for each end that it carries over. */
    private static final int PROBE_BLOCKS = 4;

    /** Up to this size, or near a tree, a search keeps some more samples to choose from. */
    private static final int SMALL_RESULT = 25_000;

    private final Extent graph;
    private final Options options;
    private final Tuning tuning;
    private final long nodeCount;
    private final double stored;
    private final double result;
    private final long pool;

    /** @param expected the most edges of the result */
    SearchMemory(Extent graph, double expected, Options options) {
        this.graph = graph;
        this.options = options;
        tuning = options.tuning();
        nodeCount = graph.nodeCount();
        stored = Math.min(
                (double) options.storedCount().orElse(0),
                Refresh.mostStored(nodeCount, graph.edgeCount(), options.goal()));
        result = Math.max(stored, expected);
        pool = Pool.mostSize(graph.edgeCount(), Pool.size(result, tuning));
    }

    MemoryPlan plan() {
        double standIn = standInSize();
        MemoryPlan searching = MemoryPlan.sum(
                "searching",
                MemoryPlan.of(
                        "factor and scores",
                        SampledFactor.factorBytes(nodeCount, graph.edgeCount(), tuning)
                                + Rows.bytes(nodeCount)
                                + vectors(3)),
                MemoryPlan.of("earlier results", earlierBytes()),
                MemoryPlan.max(
                        "steps",
                        MemoryPlan.of("drawing a stand-in", drawBytes(standIn)),
                        MemoryPlan.sum(
                                "beside it",
                                MemoryPlan.of("stand-in", 16 * standIn),
                                MemoryPlan.max(
                                        "steps",
                                        MemoryPlan.of("drawing a pool", drawBytes(pool) + 8 * pool + 4 * standIn),
                                        inPool()))));
        return MemoryPlan.max(
                "one piece",
                MemoryPlan.of("factoring", SampledFactor.bytes(nodeCount, graph.edgeCount(), tuning)),
                searching);
    }

    private MemoryPlan inPool() {
        boolean refits = tuning.refits();
        double samples = PER_SAMPLE_EDGE * result;
        long estimate = Estimate.bytes(nodeCount);
        MemoryPlan proving = MemoryPlan.of(
                "proving",
                estimate
                        + vectors(PROOF_VECTORS * StreamOperator.NARROW + HELPING_VECTORS)
                        + StreamOperator.NARROW * graph.bytesPerColumn());
        MemoryPlan sampling = MemoryPlan.of(
                "sampling", 4 * pool + samples + 2 * estimate + StreamOperator.NARROW / 2 * graph.bytesPerColumn());
        MemoryPlan filtering = MemoryPlan.of("filtering", refits ? (PROBE_BLOCKS + 1) * Rows.bytes(nodeCount) : 0);
        MemoryPlan trading = MemoryPlan.of("trading", refits ? PER_TRADED_EDGE * pool + samples + estimate : 0);
        return MemoryPlan.sum(
                "in the pool",
                MemoryPlan.of("pool", (refits ? PER_REFITTED_POOL_EDGE : PER_POOL_EDGE) * pool),
                MemoryPlan.of(
                        "samples",
                        samples + (refits ? 16 * result + vectors(6) + 2 * Rows.bytes(nodeCount) : 4 * result)),
                MemoryPlan.max("steps", sampling, filtering, trading, proving));
    }

    /** A sample is drawn only where it is less than half the work of a pass, or where passes are dear. */
    private double standInSize() {
        double most = graph.passCost() == PassCost.DEAR
                ? Math.min(graph.edgeCount(), tuning.mostStandIn(true))
                : graph.passWork() <= 2 * FitTarget.size(nodeCount, tuning) ? 0 : graph.passWork() / 2.0;
        return tuning.refits() ? Math.min(most, FitTarget.size(result, tuning)) : 0;
    }

    /** A refresh has a pool of its own, which outlasts the search for a first result; high effort, a first result. */
    private double earlierBytes() {
        long warm = (long) Math.min(
                (double) graph.edgeCount(), stored + Pool.mostSize(graph.edgeCount(), Pool.size(stored, tuning)));
        double refreshing = stored == 0
                ? 0
                : (PER_POOL_EDGE + 8) * warm
                        + Repair.bytes(nodeCount, warm)
                        + 3 * PER_SAMPLE_EDGE * stored
                        + Estimate.bytes(nodeCount);
        double others = options.effort() == Effort.HIGH ? result : Math.min(result, SMALL_RESULT);
        return refreshing + 3 * PER_SAMPLE_EDGE * others;
    }

    private double drawBytes(double edges) {
        return (graph.groupCount() > 0 ? PER_DRAWN_PAIR : PER_DRAWN_EDGE) * edges;
    }

    private long vectors(int count) {
        return (long) Double.BYTES * count * nodeCount;
    }
}
