package sparsify.source;

import sparsify.graph.EdgeBuffer;

/**
 * What a stream of an {@link EdgeSource} takes.
 *
 * @param batchSize the most edges in a batch
 * @param threads those that sweep it, each with a batch and its own sums for the nodes
 * @param bytes the heap that it holds, on all of them together
 * @param bytesPerColumn what a product holds beside that, for each of its columns
 * @param worthListing the most edges for which a list in the heap is better than passes, if it fits
 * @param worthCaching fewer edges than this are copied into the heap between passes
 * @param workPerPass the time of a pass without edges, as the edges in the heap whose pass would take as long
 * @param workPerEdge what each edge adds to that
 */
public record StreamCost(
        int batchSize,
        int threads,
        long bytes,
        long bytesPerColumn,
        long worthListing,
        long worthCaching,
        long workPerPass,
        int workPerEdge) {
    /** An edge, and its share of the objects of a batch. */
    static final int BYTES_PER_CACHED_EDGE = EdgeBuffer.BYTES_PER_EDGE + 1;

    /** For a stream that is this one or the other. */
    public StreamCost or(StreamCost other) {
        return new StreamCost(
                Math.max(batchSize, other.batchSize),
                Math.max(threads, other.threads),
                Math.max(bytes, other.bytes),
                Math.max(bytesPerColumn, other.bytesPerColumn),
                Math.max(worthListing, other.worthListing),
                Math.max(worthCaching, other.worthCaching),
                Math.max(workPerPass, other.workPerPass),
                Math.max(workPerEdge, other.workPerEdge));
    }

    boolean caches(long edgeCount) {
        return edgeCount < worthCaching;
    }

    /** The heap while many passes are made over so many edges, without the columns of a product. */
    public long bytesForPasses(long edgeCount) {
        return bytes + (caches(edgeCount) ? BYTES_PER_CACHED_EDGE * edgeCount : 0);
    }
}
