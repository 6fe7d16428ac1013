package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.Optional;
import sparsify.job.Job;

/**
 * {@link ConjugateGradients} on many right-hand sides at once, in single precision: each pass over the graph and the
 * factor serves all of them, in vector instructions.
 */
public final class BlockConjugateGradients {
    private static final int MOST_STEPS = 200;
    private static final int ROWS_PER_SUM = 256;

    private BlockConjugateGradients() {}

    /**
     * Potentials whose residuals each have at most the given energy, checked against the graph itself; or nothing, if
     * single precision cannot get there. The currents are overwritten.
     */
    public static Optional<float[][]> solve(
            Laplacian laplacian, Factor factor, float[][] currents, double goal, Job job) {
        int width = currents[0].length;
        float[][] solution = new float[currents.length][width];
        float[][] residual = new float[currents.length][width];
        float[][] direction = new float[currents.length][width];
        float[][] scratch = new float[currents.length][width];
        copy(currents, residual);
        double[] energies = precondition(factor, residual, direction, job);
        for (int step = 0; step < MOST_STEPS && !allWithin(energies, goal / 4); step++) {
            laplacian.multiply(direction, scratch, job);
            float[] lengths = ratios(energies, dots(direction, scratch));
            for (int u = 0; u < currents.length; u++) {
                addProducts(1, lengths, direction[u], solution[u]);
                addProducts(-1, lengths, scratch[u], residual[u]);
            }
            double[] next = precondition(factor, residual, scratch, job);
            float[] momenta = ratios(next, energies);
            for (int u = 0; u < currents.length; u++) {
                addProducts(1, momenta, direction[u], scratch[u]);
            }
            float[][] old = direction;
            direction = scratch;
            scratch = old;
            energies = next;
        }
        laplacian.multiply(solution, scratch, job);
        for (int u = 0; u < currents.length; u++) {
            Rows.combine(-1, scratch[u], 1, currents[u]);
        }
        return allWithin(precondition(factor, currents, scratch, job), goal) ? Optional.of(solution) : Optional.empty();
    }

    /** Writes M⁺ r to {@code into}, and returns the energies. */
    private static double[] precondition(Factor factor, float[][] residual, float[][] into, Job job) {
        copy(residual, into);
        factor.solve(into, job);
        return dots(residual, into);
    }

    private static boolean allWithin(double[] energies, double goal) {
        return Arrays.stream(energies).allMatch(energy -> Math.abs(energy) <= goal);
    }

    /** A column that has converged to exactly zero stays where it is. */
    private static float[] ratios(double[] numerators, double[] denominators) {
        float[] ratios = new float[numerators.length];
        for (int j = 0; j < ratios.length; j++) {
            ratios[j] = denominators[j] > 0 ? (float) (numerators[j] / denominators[j]) : 0;
        }
        return ratios;
    }

    private static double[] dots(float[][] x, float[][] y) {
        double[] sums = new double[x[0].length];
        float[] partial = new float[sums.length];
        for (int first = 0; first < x.length; first += ROWS_PER_SUM) {
            Arrays.fill(partial, 0);
            for (int u = first; u < Math.min(x.length, first + ROWS_PER_SUM); u++) {
                addProducts(1, x[u], y[u], partial);
            }
            for (int j = 0; j < sums.length; j++) {
                sums[j] += partial[j];
            }
        }
        return sums;
    }

    private static void addProducts(float sign, float[] a, float[] b, float[] y) {
        for (int j = 0; j < y.length; j++) {
            y[j] += sign * a[j] * b[j];
        }
    }

    private static void copy(float[][] from, float[][] to) {
        for (int u = 0; u < from.length; u++) {
            System.arraycopy(from[u], 0, to[u], 0, from[u].length);
        }
    }
}
