package sparsify.source;

/**
 * What a stream of an {@link EdgeSource} takes.
 *
 * @param batchSize the most edges in a batch
 * @param threads those that sweep it, each with a batch and its own sums for the nodes
 * @param bytes the heap that it holds, on all of them together
 * @param worthListing the most edges for which a list in the heap is better than passes, if it fits
 * @param workPerPass the time of a pass without edges, as the edges in the heap whose pass would take as long
 * @param workPerEdge what each edge adds to that
 */
public record StreamCost(
        int batchSize, int threads, long bytes, long worthListing, long workPerPass, int workPerEdge) {}
