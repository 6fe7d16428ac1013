package sparsify.linalg.sparse;

import java.util.SplittableRandom;
import sparsify.job.Job;

/**
 * M⁺ = s D⁻¹ + (1 − s) F⁺, for a graph's degrees D and a factor F. On rough potentials, which mostly decide the error,
 * the degrees are nearer to a dense graph's Laplacian than any factor of a sample; on smooth ones only a factor is.
 *
 * @param share s, under 1
 */
public record Blend(double[] degrees, BlockPreconditioner factor, double share) implements Preconditioner {

    @Override
    public double solve(double[] x) {
        if (share == 0) {
            return factor.solve(x);
        }
        double[] smooth = x.clone();
        double energy = (1 - share) * factor.solve(smooth);
        for (int u = 0; u < x.length; u++) {
            double rough = share * x[u] / degrees[u];
            energy += rough * x[u];
            x[u] = rough + (1 - share) * smooth[u];
        }
        return energy;
    }

    @Override
    public double[] randomPotentials(SplittableRandom random) {
        double[] x = factor.randomPotentials(random);
        for (int u = 0; u < x.length && share > 0; u++) {
            x[u] = Math.sqrt(1 - share) * x[u] + Math.sqrt(share / degrees[u]) * random.nextGaussian();
        }
        return x;
    }

    /** M⁺ is at least (1 − s) F⁺, so M is at most F / (1 − s). */
    @Override
    public double[] randomCurrents(SplittableRandom random) {
        double[] x = factor.randomCurrents(random);
        Vectors.combine(0, x, 1 / Math.sqrt(1 - share), x);
        return x;
    }

    /** y ← y + scale · M⁺ x for blocks of {@link Rows}. It overwrites x. */
    public void addSolution(double scale, float[][] x, float[][] y, Job job) {
        for (int u = 0; u < x.length && share > 0; u++) {
            Rows.combine((float) (scale * share / degrees[u]), x[u], 1, y[u]);
        }
        factor.solve(x, job);
        for (int u = 0; u < x.length; u++) {
            Rows.combine((float) (scale * (1 - share)), x[u], 1, y[u]);
        }
    }

    /** Fills a block with potentials of covariance M⁺. */
    public void randomPotentials(float[][] x, SplittableRandom random, Job job) {
        factor.randomPotentials(x, random, job);
        float[] signs = new float[Rows.WIDTH];
        for (int u = 0; u < x.length && share > 0; u++) {
            Rows.fillWithSigns(signs, random);
            Rows.combine((float) Math.sqrt(share / degrees[u]), signs, (float) Math.sqrt(1 - share), x[u]);
        }
    }

    /** The greatest eigenvalue of M⁺ L, by the power method. */
    public double stretch(Laplacian laplacian, int steps, SplittableRandom random, Job job) {
        double[] x = randomPotentials(random);
        double[] currents = new double[x.length];
        double stretch = 1;
        for (int step = 0; step < steps; step++) {
            job.checkpoint();
            laplacian.multiply(new double[][] {x}, new double[][] {currents}, job);
            double energy = Vectors.dot(x, currents);
            stretch = solve(currents) / energy;
            Vectors.combine(1 / Math.sqrt(energy), currents, 0, x);
        }
        return stretch;
    }
}
