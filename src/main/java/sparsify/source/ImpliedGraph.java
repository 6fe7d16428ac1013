package sparsify.source;

import sparsify.graph.Graph;
import sparsify.job.Job;

/** A {@link GraphOperator} whose edges are not in the heap. Closing it frees whatever it holds outside the heap. */
public interface ImpliedGraph extends GraphOperator, AutoCloseable {
    /** Its weights are the true ones times 2 to this power. */
    int exponent();

    /** All of its edges at their true weights. The result is the caller's to account for. */
    Graph list(Job job);

    @Override
    default void close() {}
}
