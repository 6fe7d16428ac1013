package sparsify.linalg.sparse;

import sparsify.job.Job;

/**
 * The Laplacian L of a connected graph, known only by its products. A product takes one pass over the graph, or several
 * if it has more columns than a pass takes.
 */
public interface Laplacian {

    PassCost passCost();

    /** Where passes are dear, the columns that one takes. */
    default int passWidth() {
        return Rows.WIDTH;
    }

    /** y[c] ← L x[c] for each column c. */
    void multiply(double[][] x, double[][] y, Job job);

    /** y ← L x for a block of {@link Rows}. No proof relies on it. */
    void multiply(float[][] x, float[][] y, Job job);
}
