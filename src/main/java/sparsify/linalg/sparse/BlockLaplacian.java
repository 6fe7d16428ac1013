package sparsify.linalg.sparse;

import java.util.Arrays;
import sparsify.graph.Adjacency;
import sparsify.job.Job;

/**
 * A Laplacian, with weights of either sign, that multiplies blocks of {@link Rows}.
 *
 * @param weights the weight of each of the adjacency's slots
 */
public record BlockLaplacian(Adjacency adjacency, float[] weights) {
    /** Weights under this are left out: they change nothing, and subnormal products are slow. */
    private static final double NEGLIGIBLE = 1e-25;

    private static final int NODES_PER_TASK = 1024;

    public static BlockLaplacian of(Adjacency adjacency, double[] edgeWeights) {
        float[] weights = new float[adjacency.edges().length];
        for (int slot = 0; slot < weights.length; slot++) {
            weights[slot] = narrow(edgeWeights[adjacency.edges()[slot]]);
        }
        return new BlockLaplacian(adjacency, weights);
    }

    public static float narrow(double weight) {
        return Math.abs(weight) < NEGLIGIBLE ? 0 : (float) weight;
    }

    /** y ← L x. */
    public void multiply(float[][] x, float[][] y, Job job) {
        int[] starts = adjacency.starts();
        job.forRanges(x.length, NODES_PER_TASK, (from, to) -> {
            for (int u = from; u < to; u++) {
                Arrays.fill(y[u], 0);
                Rows.gatherCurrents(x[u], x, adjacency.neighbours(), weights, starts[u], starts[u + 1], y[u]);
            }
        });
    }
}
