package sparsify.method;

import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * What a call may hold of a graph that is too large for it. It follows from the settings and never from the load, so
 * that the result does not either.
 *
 * @param bytes the heap that the call should stay within, if it can
 * @param listedEdges the edges that may be listed at one time, whatever the size of their result
 */
public record Room(long bytes, long listedEdges) {
    /** A listed portion and its result. */
    public static final int BYTES_PER_LISTED_EDGE = Portions.LISTED_BYTES;

    /** With as many edges listed as {@link Resistance} can take in so much heap, at so many further bytes each. */
    public static Room of(long bytes, long nodeCount, long bytesPerEdge, Options options, Job job) {
        long fits = 0;
        for (long step = Long.highestOneBit(Graph.MAX_EDGES); step > 0; step /= 2) {
            long edges = fits + step;
            fits = edges <= Graph.MAX_EDGES
                            && bytesPerEdge * edges
                                            + new Resistance()
                                                    .footprint(nodeCount, edges, options, job)
                                                    .heapMax()
                                    <= bytes
                    ? edges
                    : fits;
        }
        return new Room(bytes, fits);
    }
}
