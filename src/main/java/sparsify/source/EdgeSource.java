package sparsify.source;

import sparsify.job.Job;

/** Any graph whose edges are too many for the heap, and can only be gone through. No pair comes twice. */
public interface EdgeSource {
    int nodeCount();

    /** The threads that sweep a stream, each with a batch and its own sums for the nodes. */
    int threads(Job job);

    /** The most edges in a batch. */
    int batchSize();

    /** The heap that a stream holds, on all of its threads together. */
    long streamBytes(int nodeCount, Job job);

    /**
     * The edges among some nodes, which are numbered by their place. Only one stream is open at a time.
     *
     * @param scale a power of two that every weight is multiplied by
     * @param mostEdges at least the number of those edges, if many passes will follow; 0 for a single sweep
     */
    EdgeStream among(int[] nodes, double scale, long mostEdges, Job job);
}
