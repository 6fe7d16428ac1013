package sparsify.method;

import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import sparsify.certify.Measurement;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Locality;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;
import sparsify.refit.FitTarget;
import sparsify.refit.Repair;
import sparsify.sample.Pool;
import sparsify.score.SampledFactor;
import sparsify.source.EdgeCollector;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;
import sparsify.whole.Extent;
import sparsify.whole.Partition;

/** The heap of the {@link Driver}, from counts alone: what an estimate shows, a call reserves, and both decide by. */
public final class MemoryPlans {
    /** A pool's edges, their scores and cuts, and the marks of a draw among them. */
    private static final int PER_POOL_EDGE = 36;

    /** The samples in hand, the rankings of their edges, and the result. */
    private static final int PER_SAMPLE_EDGE = 100;

    /** What a draw by passes holds, per edge of the result, beyond what a search without refitting has reserved. */
    private static final int PER_DRAWN_EDGE = 48;

    /** The vectors of one column of a probabilistic proof. */
    private static final int PROOF_VECTORS = 5;

    /** The most columns of a proof, on both sides, where passes are cheap. */
    private static final int CHEAP_COLUMNS = 8;

    /** A search by passes would draw all of so few edges into its pool, so listing them takes no more memory. */
    private static final int LEAST_LISTED = 30_000;

    private MemoryPlans() {}

    /**
     * A whole call, if the graph is one piece.
     *
     * @param solver the path that such a piece takes
     * @param nativeBytes what it takes outside the heap
     */
    public record Forecast(MemoryPlan heap, Solver solver, long nativeBytes) {}

    /** For {@link Resistance} on a graph that is not in the heap. With fewer edges than it may have, it is listed. */
    public static Forecast of(Extent extent, Options options, Job job) {
        long nodeCount = extent.nodeCount();
        long edgeCount = Math.min(
                extent.edgeCount(), rules(nodeCount, options, job).mostListed(nodeCount, extent.worthListing()));
        Forecast listed = ofListed(new Resistance(), nodeCount, edgeCount, options, job);
        MemoryPlan inHeap = MemoryPlan.sum(
                "in the heap", MemoryPlan.of("listed pairs", Graph.bytes(nodeCount, edgeCount)), listed.heap);
        MemoryPlan finding = MemoryPlan.of(
                "finding components",
                extent.findingBytes() + extent.heldBytes() + EdgeCollector.BYTES_PER_EDGE * edgeCount);
        if (edgeCount == extent.edgeCount()) {
            return new Forecast(MemoryPlan.max("the whole graph", finding, inHeap), listed.solver, listed.nativeBytes);
        }
        long held = extent.heldBytes() + extent.openBytes();
        MemoryPlan piece = ofPasses(
                extent, fitted(options, held, tried -> ofPasses(extent, tried).bytes()));
        MemoryPlan byPasses = MemoryPlan.sum("by passes", MemoryPlan.of("passes", held), piece);
        return new Forecast(MemoryPlan.max("the whole graph", finding, inHeap, byPasses), Solver.SPARSE, 0);
    }

    /** The most edges that {@link Resistance} can take in the heap of the options, at so many further bytes each. */
    public static int mostListed(long nodeCount, long bytesPerEdge, Options options, Job job) {
        Options unlimited = options.withHeap(Long.MAX_VALUE);
        return mostEdges(
                options.heapBytes(),
                edges -> bytesPerEdge * edges
                        + ofListed(new Resistance(), nodeCount, edges, unlimited, job)
                                .heap
                                .bytes());
    }

    /** The most edges that fit in a heap, by bisection on the bytes that so many take. */
    public static int mostEdges(long heap, IntToLongFunction bytes) {
        int fits = 0;
        for (int step = Integer.highestOneBit(Graph.MAX_EDGES); step > 0; step /= 2) {
            int edges = fits + step;
            fits = edges <= Graph.MAX_EDGES && bytes.applyAsLong(edges) <= heap ? edges : fits;
        }
        return fits;
    }

    public static Partition.Rules rules(long nodeCount, Options options, Job job) {
        return new Partition.Rules(
                options.goal().expectedEps(nodeCount),
                options.goal() instanceof Goal.Budget budget ? budget.edgeCount() : 0,
                options.goal().resultSize(nodeCount, Long.MAX_VALUE) / Math.max(1, nodeCount),
                Math.max(LEAST_LISTED, mostListed(nodeCount, EdgeCollector.BYTES_PER_EDGE, options, job)));
    }

    /** Where the heap is tight, a smaller stand-in, and then no refitting: more edges, in less memory. */
    static Options fitted(Options options, long heldBytes, ToLongFunction<Options> bytes) {
        return Stream.of(options, options.with(options.tuning().lean()))
                .filter(tried ->
                        !tried.tuning().refits() || bytes.applyAsLong(tried) <= options.heapBytes() - heldBytes)
                .findFirst()
                .orElse(options.with(options.tuning().plain()));
    }

    /** The heap that the result which a refresh starts from holds throughout, itself included. */
    public static long ofStored(long nodeCount, long pairCount) {
        return Graph.bytes(nodeCount, pairCount) + PreviousResult.BYTES_PER_PAIR * pairCount;
    }

    /** The factors and scores of a draw, and the graph that they make. */
    static MemoryPlan ofTheorem(long edgeCount) {
        return MemoryPlan.of("the draw", 44 * edgeCount);
    }

    static MemoryPlan ofPiece(Sparsifier method, long nodeCount, long edgeCount, boolean dense, Options options) {
        double result = Math.max(
                storedSize(nodeCount, edgeCount, options), method.resultSize(nodeCount, edgeCount, options.goal()));
        return MemoryPlan.sum(
                "one piece",
                MemoryPlan.of("scaled weights and scores", 16 * edgeCount + method.heapBytes(nodeCount, edgeCount)),
                MemoryPlan.of("dense solver", dense ? DenseLaplacian.heapBytes(nodeCount) : 0),
                ofEngine(nodeCount, edgeCount, result, edgeCount, PassCost.CHEAP, options));
    }

    /** For an implicit part, beside what its passes hold. */
    static MemoryPlan ofPasses(Extent part, Options options) {

        Tuning tuning = options.tuning();
        double result = Math.max(
                storedSize(part.nodeCount(), part.edgeCount(), options),
                options.goal().resultSize(part.nodeCount(), part.edgeCount()));
        // A sweep gathers its draw in buffers, of which the graph that is made of them takes 20 bytes per edge.
        double drawn = Math.min(
                part.edgeCount(), tuning.refits() ? FitTarget.size(result, tuning) : tuning.get(Knob.POOL) * result);
        return MemoryPlan.sum(
                "one piece",
                MemoryPlan.of(
                        "draws",
                        (tuning.refits() ? 0 : PER_DRAWN_EDGE * result)
                                + (part.passCost() == PassCost.DEAR ? EdgeCollector.BYTES_PER_EDGE - 20 : 0) * drawn),
                ofEngine(part.nodeCount(), part.edgeCount(), result, part.passWork(), part.passCost(), options));
    }

    public static Forecast ofListed(Sparsifier method, long nodeCount, long edgeCount, Options given, Job job) {
        Options options = method.tuned(given);
        Solver solver = new SolverChoice(options.solver(), SolverChoice.CROSSOVER).predict(nodeCount, edgeCount, job);
        boolean dense = solver == Solver.DENSE;
        MemoryPlan blocks = MemoryPlan.of("blocks", Decomposition.bytes(nodeCount, edgeCount));
        Function<Options, MemoryPlan> piece = tried -> ofPiece(method, nodeCount, edgeCount, dense, tried);
        MemoryPlan work = options.goal() instanceof Goal.Theorem
                ? MemoryPlan.sum(
                        "by a theorem",
                        ofTheorem(edgeCount),
                        MemoryPlan.of(
                                "measuring",
                                Measurement.bytes(nodeCount, edgeCount)
                                        + (dense ? DenseLaplacian.heapBytes(nodeCount) : 0)))
                : MemoryPlan.max(
                        "steps",
                        MemoryPlan.of("renumbering", Locality.bytes(nodeCount, edgeCount)),
                        piece.apply(fitted(
                                options,
                                blocks.bytes(),
                                tried -> piece.apply(tried).bytes())));
        return new Forecast(
                MemoryPlan.sum("sparsifying", blocks, work),
                solver,
                Math.max(method.nativeBytes(nodeCount), dense ? DenseLaplacian.nativeBytes(nodeCount) : 0));
    }

    /** The most edges of a stored result that a piece starts from. */
    private static double storedSize(long nodeCount, long edgeCount, Options options) {
        return Math.min(
                (double) options.storedCount().orElse(0), Refresh.mostStored(nodeCount, edgeCount, options.goal()));
    }

    private static MemoryPlan ofEngine(
            long nodeCount, long edgeCount, double result, long passWork, PassCost cost, Options options) {
        Tuning tuning = options.tuning();
        // A refresh has a pool of its own, which outlasts the search for a first result.
        double stored = storedSize(nodeCount, edgeCount, options);
        long warmPool =
                (long) Math.min((double) edgeCount, stored + Pool.mostSize(edgeCount, tuning.get(Knob.POOL) * stored));
        double warm = stored == 0 ? 0 : PER_POOL_EDGE * warmPool + Repair.bytes(nodeCount, warmPool);
        long pool = Pool.mostSize(edgeCount, tuning.get(Knob.POOL) * result);
        // A stand-in is drawn only where it is less than half the work of a pass, or where passes are dear.
        double mostStandIn = cost == PassCost.DEAR
                ? edgeCount
                : passWork <= 2 * FitTarget.size(nodeCount, tuning) ? 0 : passWork / 2.0;
        double standIn = tuning.refits() ? Math.min(mostStandIn, FitTarget.size(result, tuning)) : 0;
        // A refit holds three blocks of probes for each end, and strains and their means for each edge of the pool.
        int columns = cost == PassCost.DEAR ? Rows.WIDTH : CHEAP_COLUMNS;
        return MemoryPlan.max(
                "steps",
                MemoryPlan.of("factoring", SampledFactor.bytes(nodeCount, edgeCount, tuning)),
                MemoryPlan.sum(
                        "searching",
                        MemoryPlan.of(
                                "factor and scores",
                                SampledFactor.factorBytes(nodeCount, edgeCount, tuning) + Rows.bytes(nodeCount)),
                        MemoryPlan.of("stand-in", 20 * standIn),
                        MemoryPlan.of("pool", PER_POOL_EDGE * pool + warm),
                        MemoryPlan.of("samples", PER_SAMPLE_EDGE * result),
                        MemoryPlan.of(
                                "estimates and proofs",
                                3 * Estimate.bytes(nodeCount) + 8L * PROOF_VECTORS * columns * nodeCount),
                        MemoryPlan.of(
                                "refit",
                                tuning.refits() ? 6 * Rows.bytes(nodeCount) + 28 * nodeCount + 36 * pool : 0)));
    }
}
