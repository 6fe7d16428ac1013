package sparsify.linalg.sparse;

/** The inner loops on blocks of {@link Rows}. Every implementation gives the same bits. */
public interface RowKernels {
    /** ‖x − y‖². */
    float distanceSquared(float[] x, float[] y);

    /** y ← y + Σ weights[i] · x[nodes[i]] over the slots from {@code from} up to {@code to}. */
    void gather(float[][] x, int[] nodes, float[] weights, int from, int to, float[] y);

    /** y[nodes[i]] ← y[nodes[i]] + weights[i] · x over the slots, whose nodes differ. */
    void scatter(float[] x, int[] nodes, float[] weights, int from, int to, float[][] y);

    /** Adds to y the currents that x drives along the edges from u, which lie in the slots. */
    void addCurrents(int u, int[] nodes, double[] weights, int from, int to, float[][] x, float[][] y);
}
