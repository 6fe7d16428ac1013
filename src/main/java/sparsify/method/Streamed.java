package sparsify.method;

import sparsify.certify.Bounds;
import sparsify.certify.Proved;
import sparsify.engine.Goal;
import sparsify.engine.Heap;
import sparsify.engine.Options;
import sparsify.job.Job;
import sparsify.refit.Aim;
import sparsify.source.EdgeSupply;
import sparsify.source.StreamedGraph;
import sparsify.split.StreamSplit;

/**
 * {@link Resistance} on a graph whose edges can only be gone through, in memory that follows the nodes and the result.
 *
 * @param edgeCount of the whole graph
 * @param componentCount lone nodes included
 */
public record Streamed(Proved result, long edgeCount, int componentCount) {
    /** A cluster is listed if it has at most this many edges per edge of its result. */
    private static final int FEW_EDGES = 2;

    /**
     * @param given the bounds of the supply's edges against the true ones
     * @param load the edges that may be listed at one time, whatever the size of their result
     */
    public static Streamed sparsify(EdgeSupply supply, Bounds given, long load, Options options, Job job) {
        StreamSplit.Listing listing =
                (nodes, edges) -> isListed(nodes, edges, load, options.goal().share(nodes, supply.nodeCount()));
        try (StreamSplit split = new StreamSplit(supply, options.goal().expectedEps(), listing, load, job)) {
            Bounds before = given.then(split.bounds());
            Proved kept = Portions.sparsify(
                    split.portions(),
                    supply.nodeCount(),
                    options.with(options.goal().after(before)),
                    job);
            return new Streamed(
                    new Proved(kept.graph(), before.then(kept.bounds())), split.edgeCount(), split.componentCount());
        }
    }

    /** The most heap that a call holds beside that of a stream, if all nodes are one cluster. */
    public static long heapBytes(long nodeCount, long edgeCount, long load, int freeColumns, Options options, Job job) {
        long search = isListed(nodeCount, edgeCount, load, options.goal())
                ? Portions.listedBytes(nodeCount, edgeCount, options, job)
                : Portions.unlistedBytes(nodeCount, edgeCount, edgeCount, freeColumns, options)
                        + StreamedGraph.drawBytes((long) Math.min(
                                edgeCount,
                                Aim.size(Heap.resultSize(nodeCount, edgeCount, options.goal()), options.tuning())));
        return Math.max(
                StreamSplit.workingBytes(nodeCount, job.concurrency()),
                StreamSplit.heldBytes(nodeCount) + search + Portions.resultBytes(nodeCount, edgeCount, options));
    }

    private static boolean isListed(long nodeCount, long edgeCount, long load, Goal goal) {
        return edgeCount <= Math.max((double) load, FEW_EDGES * Heap.resultSize(nodeCount, edgeCount, goal));
    }
}
