package sparsify.method;

import java.util.function.IntConsumer;
import java.util.stream.Stream;
import sparsify.certify.Bounds;
import sparsify.certify.Certificate;
import sparsify.certify.Proved;
import sparsify.engine.Goal;
import sparsify.engine.Heap;
import sparsify.engine.Options;
import sparsify.job.Job;
import sparsify.linalg.Solver;
import sparsify.linalg.sparse.PassCost;
import sparsify.refit.FitTarget;
import sparsify.source.EdgeSource;
import sparsify.source.StreamOperator;
import sparsify.split.Portion;
import sparsify.split.StreamSplit;
import sparsify.tuning.Knob;

/**
 * {@link Resistance} on a graph whose edges can only be gone through, in memory that follows the nodes and the result.
 *
 * @param resistances a rough one for each edge of the result
 * @param edgeCount of the whole graph
 * @param componentCount lone nodes included
 */
public record Streamed(Proved result, double[] resistances, long edgeCount, int componentCount) {
    /** A cluster is listed if it has at most this many edges per edge of its result. */
    private static final int FEW_EDGES = 2;

    /**
     * @param given the bounds of the source's edges against the true ones
     * @param admit told of the size of a spanning forest, and may refuse a budget for that
     */
    public static Streamed sparsify(
            EdgeSource source, Bounds given, Room room, Options options, IntConsumer admit, Job job) {
        int nodeCount = source.nodeCount();
        StreamSplit.Listing listing =
                (nodes, edges) -> isListed(nodes, edges, room, options.goal().share(nodes, nodeCount));
        try (StreamSplit split =
                new StreamSplit(source, options.goal().expectedEps(), listing, room.listedEdges(), job)) {
            admit.accept(nodeCount - split.componentCount());
            int largest = split.portions().stream()
                    .filter(Portion.Unlisted.class::isInstance)
                    .mapToInt(portion -> portion.nodes().length)
                    .max()
                    .orElse(0);
            long left = room.bytes() - StreamSplit.heldBytes(nodeCount) - source.streamBytes(largest, job);
            Bounds before = given.then(split.bounds());
            Options fitted = largest == 0 ? options : fitted(largest, split.edgeCount(), left, options);
            Portions.Kept kept = Portions.sparsify(
                    split.portions(), nodeCount, fitted.with(options.goal().after(before)), job);
            return new Streamed(
                    new Proved(kept.result().graph(), before.then(kept.result().bounds())),
                    kept.resistances(),
                    split.edgeCount(),
                    split.componentCount());
        }
    }

    /** The most heap that a call holds beside that of a stream, if all nodes are one cluster. */
    public static long heapBytes(long nodeCount, long edgeCount, int batchSize, Room room, Options options, Job job) {
        long held = StreamSplit.heldBytes(nodeCount);
        long search = isListed(nodeCount, edgeCount, room, options.goal())
                ? Portions.listedBytes(nodeCount, edgeCount, options, job)
                : unlistedBytes(nodeCount, edgeCount, fitted(nodeCount, edgeCount, room.bytes() - held, options));
        return Math.max(
                StreamSplit.workingBytes(nodeCount, batchSize, job.threadsWith(0)),
                held + Math.max(search, Portions.resultBytes(nodeCount, edgeCount, options)));
    }

    /** The solver to report. */
    public Solver solver() {
        return result.bounds().certificate() == Certificate.EXACT ? Solver.DENSE : Solver.SPARSE;
    }

    /** Where the heap is tight, a smaller stand-in, and then no refitting: more edges, in less memory. */
    private static Options fitted(long nodeCount, long edgeCount, long bytes, Options options) {
        return Stream.of(options, options.with(options.tuning().lean()))
                .filter(tried -> unlistedBytes(nodeCount, edgeCount, tried) <= bytes)
                .findFirst()
                .orElse(options.with(options.tuning().plain()));
    }

    private static long unlistedBytes(long nodeCount, long edgeCount, Options options) {
        double result = Heap.resultSize(nodeCount, edgeCount, options.goal());
        double drawn = options.tuning().refits()
                ? FitTarget.size(result, options.tuning())
                : options.tuning().get(Knob.POOL) * result;
        return Portions.unlistedBytes(nodeCount, edgeCount, edgeCount, PassCost.DEAR, options)
                + StreamOperator.drawBytes((long) Math.min(edgeCount, drawn));
    }

    private static boolean isListed(long nodeCount, long edgeCount, Room room, Goal goal) {
        return edgeCount
                <= Math.max((double) room.listedEdges(), FEW_EDGES * Heap.resultSize(nodeCount, edgeCount, goal));
    }
}
