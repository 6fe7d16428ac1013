package sparsify.method;

import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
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
import sparsify.source.EdgeCollector;
import sparsify.whole.Extent;
import sparsify.whole.Partition;

/** The heap of the {@link Driver}, from counts alone: what an estimate shows, a call reserves, and both decide by. */
public final class MemoryPlans {
    /** While the results of pieces are put together, and in the graph that they make. */
    private static final int RESULT_BYTES_PER_EDGE = Assembly.BYTES_PER_EDGE + 24;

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
        long held = extent.heldBytes() + extent.passBytes();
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

    /** Where the heap is tight, no refitting: more edges, in less memory. */
    static Options fitted(Options options, long heldBytes, ToLongFunction<Options> bytes) {
        return !options.tuning().refits() || bytes.applyAsLong(options) <= options.heapBytes() - heldBytes
                ? options
                : options.with(options.tuning().plain());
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
        double result = method.resultSize(nodeCount, edgeCount, options.goal());
        return MemoryPlan.sum(
                "one piece",
                MemoryPlan.of("scaled weights and scores", 16 * edgeCount + method.heapBytes(nodeCount, edgeCount)),
                MemoryPlan.of("dense solver", dense ? DenseLaplacian.heapBytes(nodeCount) : 0),
                new SearchMemory(Extent.ofListed(nodeCount, edgeCount, 0), result, options).plan());
    }

    /** For an implicit part, beside what its passes hold. */
    static MemoryPlan ofPasses(Extent part, Options options) {
        return new SearchMemory(part, options.goal().resultSize(part.nodeCount(), part.edgeCount()), options).plan();
    }

    public static Forecast ofListed(Sparsifier method, long nodeCount, long edgeCount, Options given, Job job) {
        Options options = method.tuned(given);
        Solver solver = new SolverChoice(options.solver(), SolverChoice.CROSSOVER).predict(nodeCount, edgeCount, job);
        boolean dense = solver == Solver.DENSE;
        MemoryPlan finding = MemoryPlan.of(
                "finding blocks", Decomposition.bytes(nodeCount, edgeCount) + Locality.bytes(nodeCount, edgeCount));
        MemoryPlan blocks = MemoryPlan.of("blocks", Graph.bytes(nodeCount, edgeCount) + 12 * nodeCount + 4 * edgeCount);
        Function<Options, MemoryPlan> piece = tried -> ofPiece(method, nodeCount, edgeCount, dense, tried);
        MemoryPlan work = options.goal() instanceof Goal.Theorem
                ? MemoryPlan.sum(
                        "by a theorem",
                        ofTheorem(edgeCount),
                        MemoryPlan.of(
                                "measuring",
                                Measurement.bytes(nodeCount, edgeCount)
                                        + (dense ? DenseLaplacian.heapBytes(nodeCount) : 0)))
                : piece.apply(fitted(
                        options, blocks.bytes(), tried -> piece.apply(tried).bytes()));
        MemoryPlan results = MemoryPlan.sum(
                "many blocks",
                MemoryPlan.of("blocks", Decomposition.bytes(nodeCount, edgeCount)),
                MemoryPlan.of(
                        "their results",
                        RESULT_BYTES_PER_EDGE * method.resultSize(nodeCount, edgeCount, options.goal())));
        return new Forecast(
                MemoryPlan.max("sparsifying", finding, MemoryPlan.sum("one block", blocks, work), results),
                solver,
                Math.max(method.nativeBytes(nodeCount), dense ? DenseLaplacian.nativeBytes(nodeCount) : 0));
    }
}
