package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.job.Job;

/**
 * The degrees alone: M = D − d dᵀ / Σ d, the Laplacian of the graph that links every two nodes by the product of their
 * degrees. On currents, which add up to 0, its inverse is D⁻¹.
 */
public record Jacobi(double[] degrees) implements BlockPreconditioner {
    /** xᵀ M x. */
    public double energy(double[] x) {
        double mean = Vectors.dot(degrees, x) / Arrays.stream(degrees).sum();
        double energy = 0;
        for (int u = 0; u < x.length; u++) {
            energy += degrees[u] * (x[u] - mean) * (x[u] - mean);
        }
        return energy;
    }

    @Override
    public double solve(double[] x) {
        double energy = 0;
        for (int u = 0; u < x.length; u++) {
            double potential = x[u] / degrees[u];
            energy += potential * x[u];
            x[u] = potential;
        }
        return energy;
    }

    @Override
    public double[] randomPotentials(SplittableRandom random) {
        double[] x = randomCurrents(random);
        solve(x);
        return x;
    }

    @Override
    public double[] randomCurrents(SplittableRandom random) {
        double[] x = Vectors.gaussian(degrees.length, random);
        Arrays.setAll(x, u -> x[u] * Math.sqrt(degrees[u]));
        Vectors.combine(-Arrays.stream(x).sum() / Arrays.stream(degrees).sum(), degrees, 1, x);
        return x;
    }

    @Override
    public void solve(float[][] x, Job job) {
        for (int u = 0; u < x.length; u++) {
            job.checkpoint(u);
            Rows.scale((float) (1 / degrees[u]), x[u]);
        }
    }

    @Override
    public Optional<BlockModel> model(Job job) {
        return Optional.of(BlockModel.of(degrees, job));
    }

    /** Their mean, weighted by the degrees, is 0. */
    @Override
    public void randomPotentials(float[][] x, SplittableRandom random, Job job) {
        double volume = Arrays.stream(degrees).sum();
        float[] mean = new float[Rows.WIDTH];
        for (int u = 0; u < x.length; u++) {
            job.checkpoint(u);
            Rows.fillWithSigns(x[u], random);
            Rows.scale((float) (1 / Math.sqrt(degrees[u])), x[u]);
            Rows.combine((float) (degrees[u] / volume), x[u], 1, mean);
        }
        for (float[] row : x) {
            Rows.combine(-1, mean, 1, row);
        }
    }
}
