package sparsify.method;

import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.Job;

/** Keeps some edges of a graph, reweighted, and measures the result. */
public interface Sparsifier {
    /**
     * The same graph and options give the same result at every concurrency. Working memory is reserved and released
     * here; the result's two arrays are the caller's to account for.
     */
    Sparsification sparsify(Graph graph, Options options, Job job);

    Footprint footprint(long nodeCount, long edgeCount, Options options, Job job);
}
