package sparsify.refit;

import java.util.SplittableRandom;
import sparsify.job.Job;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Vectors;

/**
 * The preconditioner of the {@link Probes}: M⁺ = s D⁻¹ + (1 − s) F⁺, for the degrees D and a factor F. On the rough
 * potentials that mostly decide the error, the degrees are nearer to the Laplacian than any factor of a sample; on
 * smooth ones only the factor is.
 */
record Blend(double[] degrees, Factor factor, double share) {
    private static final int POWER_STEPS = 20;

    /** y ← y + scale · M⁺ x for blocks of {@link Rows}. It overwrites x. */
    void addSolution(double scale, float[][] x, float[][] y, Job job) {
        for (int u = 0; u < x.length; u++) {
            Rows.combine((float) (scale * share / degrees[u]), x[u], 1, y[u]);
        }
        if (share < 1) {
            factor.solve(x, job);
            for (int u = 0; u < x.length; u++) {
                Rows.combine((float) (scale * (1 - share)), x[u], 1, y[u]);
            }
        }
    }

    /** Fills a block with potentials of covariance M⁺. */
    void randomPotentials(float[][] x, SplittableRandom random, Job job) {
        if (share < 1) {
            factor.randomPotentials(x, random, job);
        }
        float[] signs = new float[Rows.WIDTH];
        for (int u = 0; u < x.length; u++) {
            Rows.fillWithSigns(signs, random);
            Rows.combine((float) Math.sqrt(share / degrees[u]), signs, (float) Math.sqrt(1 - share), x[u]);
        }
    }

    /** The greatest eigenvalue of M⁺ L, by the power method. */
    double stretch(Laplacian laplacian, SplittableRandom random, Job job) {
        double[] x = factor.randomPotentials(random);
        double[] currents = new double[x.length];
        double stretch = 1;
        for (int step = 0; step < POWER_STEPS; step++) {
            job.checkpoint();
            laplacian.multiply(new double[][] {x}, new double[][] {currents}, job);
            double energy = Vectors.dot(x, currents);
            System.arraycopy(currents, 0, x, 0, x.length);
            if (share < 1) {
                factor.solve(x);
            }
            for (int u = 0; u < x.length; u++) {
                x[u] = share * currents[u] / degrees[u] + (1 - share) * x[u];
            }
            stretch = Vectors.dot(x, currents) / energy;
            Vectors.combine(0, x, 1 / Math.sqrt(energy), x);
        }
        return stretch;
    }
}
