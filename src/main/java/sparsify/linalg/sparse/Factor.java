package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.job.Job;

/**
 * A Laplacian M = U D Uᵀ of a connected graph, from eliminating its nodes one by one. The last node is the ground: its
 * potential is 0. Threads may share a factor.
 */
public final class Factor implements BlockPreconditioner {
    private final int[] order;
    private final double[] pivots;
    private final int[] starts;
    private final int[] neighbours;
    private final double[] shares;
    private final float[] narrowShares;

    /**
     * Step k eliminates {@code order[k]}, of weighted degree {@code pivots[k]}. Its slots, from {@code starts[k]} up to
     * {@code starts[k + 1]}, hold its neighbours at that time and their shares of the degree.
     */
    Factor(int[] order, double[] pivots, int[] starts, int[] neighbours, double[] shares) {
        this.order = order;
        this.pivots = pivots;
        this.starts = starts;
        this.neighbours = neighbours;
        this.shares = shares;
        narrowShares = new float[shares.length];
        for (int slot = 0; slot < shares.length; slot++) {
            narrowShares[slot] = Rows.narrow(shares[slot]);
        }
    }

    @Override
    public double solve(double[] x) {
        double energy = 0;
        for (int step = 0; step < pivots.length; step++) {
            double current = x[order[step]];
            for (int slot = starts[step], end = starts[step + 1]; slot < end; slot++) {
                x[neighbours[slot]] += shares[slot] * current;
            }
            x[order[step]] = current / pivots[step];
            energy += current * x[order[step]];
        }
        substituteBack(x);
        return energy;
    }

    /** Gaussian potentials of covariance M⁺: U⁻ᵀ D^(−1/2) times white noise. */
    @Override
    public double[] randomPotentials(SplittableRandom random) {
        double[] x = Vectors.gaussian(order.length, random);
        for (int step = 0; step < pivots.length; step++) {
            x[order[step]] /= Math.sqrt(pivots[step]);
        }
        substituteBack(x);
        return x;
    }

    /** Gaussian currents of covariance M: U D^(1/2) times white noise. */
    @Override
    public double[] randomCurrents(SplittableRandom random) {
        double[] x = Vectors.gaussian(order.length, random);
        x[order[pivots.length]] = 0;
        for (int step = pivots.length - 1; step >= 0; step--) {
            double current = x[order[step]] * Math.sqrt(pivots[step]);
            x[order[step]] = current;
            for (int slot = starts[step]; slot < starts[step + 1]; slot++) {
                x[neighbours[slot]] -= shares[slot] * current;
            }
        }
        return x;
    }

    @Override
    public void solve(float[][] x, Job job) {
        for (int step = 0; step < pivots.length; step++) {
            job.checkpoint(step);
            float[] row = x[order[step]];
            Rows.KERNELS.scatter(row, neighbours, narrowShares, starts[step], starts[step + 1], x);
            Rows.scale((float) (1 / pivots[step]), row);
        }
        substituteBack(x, job);
    }

    @Override
    public void randomPotentials(float[][] x, SplittableRandom random, Job job) {
        for (int step = 0; step < pivots.length; step++) {
            Rows.fillWithSigns(x[order[step]], random);
            Rows.scale((float) (1 / Math.sqrt(pivots[step])), x[order[step]]);
        }
        substituteBack(x, job);
    }

    private void substituteBack(double[] x) {
        x[order[pivots.length]] = 0;
        for (int step = pivots.length - 1; step >= 0; step--) {
            double even = x[order[step]];
            double odd = 0;
            int first = starts[step];
            // Downwards like the steps, so that memory is read in one direction and the processor can fetch ahead.
            int slot = starts[step + 1] - 1;
            for (; slot > first; slot -= 2) {
                even += shares[slot] * x[neighbours[slot]];
                odd += shares[slot - 1] * x[neighbours[slot - 1]];
            }
            x[order[step]] = even + odd + (slot == first ? shares[slot] * x[neighbours[slot]] : 0);
        }
    }

    private void substituteBack(float[][] x, Job job) {
        Arrays.fill(x[order[pivots.length]], 0);
        for (int step = pivots.length - 1; step >= 0; step--) {
            job.checkpoint(step);
            Rows.KERNELS.gather(x, neighbours, narrowShares, starts[step], starts[step + 1], x[order[step]]);
        }
    }
}
