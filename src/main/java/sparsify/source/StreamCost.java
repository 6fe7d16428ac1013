package sparsify.source;

import sparsify.graph.EdgeBuffer;

/**
 * What a stream of an {@link EdgeSource} takes.
 *
 * @param batchSize the most edges in a batch
 * @param threads those that sweep it, each with a batch and its own sums for the nodes
 * @param bytes the heap that it holds, on all of them together
 * @param worthListing the most edges for which a list in the heap is better than passes, if it fits
 * @param worthCaching fewer edges than this are copied into the heap between passes
 * @param workPerPass the time of a pass without edges, as the edges in the heap whose pass would take as long
 * @param workPerEdge what each edge adds to that
 */
public record StreamCost(
        int batchSize,
        int threads,
        long bytes,
        long worthListing,
        long worthCaching,
        long workPerPass,
        int workPerEdge) {
    /** An edge, and its share of the objects of a batch. */
    static final int BYTES_PER_CACHED_EDGE = EdgeBuffer.BYTES_PER_EDGE + 1;

    boolean caches(long edgeCount) {
        return edgeCount < worthCaching;
    }

    /** The heap while many passes are made over so many edges. */
    public long bytesForPasses(long edgeCount) {
        return bytes + (caches(edgeCount) ? BYTES_PER_CACHED_EDGE * edgeCount : 0);
    }
}
