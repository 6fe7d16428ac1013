package sparsify.source;

import sparsify.job.Job;
import sparsify.linalg.sparse.Laplacian;

/**
 * A connected graph G, as the search and the proof see it: its degrees, its products and draws of its edges. Each
 * product and each draw is one pass, so G need never be listed, and memory follows the nodes and the result.
 *
 * <p>Its weights lie within the range of single precision, and no cut is too weak for that.
 */
public interface GraphOperator extends Laplacian {
    /** At least the number of edges. */
    long edgeCount();

    /** The time of a pass, as the number of edges in the heap whose pass would take as long. */
    long passWork();

    /** The sum of the weights at each node. Nobody may write to it. */
    double[] degrees();

    /**
     * Keeps each edge with a chance of about min(1, rate · score), and a few more if the sample would fall apart. An
     * infinite rate gives the whole graph. The same seed gives the same draw at every concurrency.
     */
    Draw draw(Resistances resistances, double rate, long seed, Job job);
}
