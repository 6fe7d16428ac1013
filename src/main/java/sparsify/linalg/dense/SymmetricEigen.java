package sparsify.linalg.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import sparsify.job.Job;
import sparsify.job.SparsifyException;

/**
 * The eigenpairs of a small symmetric matrix.
 *
 * @param values ascending
 * @param vectors one for each value
 */
public record SymmetricEigen(double[] values, double[][] vectors) {
    private static final double ROUNDING = Math.ulp(1.0) / 2;
    private static final int MOST_SHIFTS = 60;

    /**
     * In Java alone: Householder's reflections make the matrix tridiagonal, and the implicit QR algorithm with
     * Wilkinson's shift makes that diagonal. The matrix is overwritten, and its entries must be of about 1 or less.
     */
    static SymmetricEigen of(double[][] matrix, Job job) {
        int size = matrix.length;
        double[][] basis = new double[size][size];
        double[] diagonal = new double[size];
        double[] beside = new double[size];
        IntStream.range(0, size).forEach(i -> basis[i][i] = 1);
        for (int column = 0; column < size; column++) {
            job.checkpoint();
            diagonal[column] = matrix[column][column];
            beside[column] = reflect(matrix, column, basis);
        }
        for (int last = size - 1, shifts = 0; last > 0; ) {
            job.checkpoint();
            int first = last;
            while (first > 0 && !isNegligible(beside[first - 1], diagonal[first - 1], diagonal[first])) {
                first--;
            }
            if (first == last) {
                last--;
                shifts = 0;
            } else if (++shifts > MOST_SHIFTS) {
                throw new SparsifyException(
                        "The eigensolver failed: the weights span too many orders of magnitude for the arithmetic. Leave out their extreme values.");
            } else {
                chase(diagonal, beside, first, last, basis);
            }
        }
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> diagonal[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new SymmetricEigen(
                Arrays.stream(order).mapToDouble(i -> diagonal[i]).toArray(),
                Arrays.stream(order).mapToObj(i -> basis[i]).toArray(double[][]::new));
    }

    private static boolean isNegligible(double entry, double above, double below) {
        return Math.abs(entry) <= ROUNDING * (Math.abs(above) + Math.abs(below) + ROUNDING);
    }

    /** Clears a column under its first entry below the diagonal, and returns what that entry becomes. */
    private static double reflect(double[][] matrix, int column, double[][] basis) {
        int size = matrix.length;
        int first = column + 1;
        double[] normal = matrix[column];
        double length = Math.sqrt(dot(normal, normal, first));
        if (length < ROUNDING * ROUNDING) {
            return 0;
        }
        double result = -Math.copySign(length, normal[first]);
        normal[first] -= result;
        double scale = 2 / dot(normal, normal, first);
        double[] image = new double[size];
        double[] along = new double[size];
        for (int i = first; i < size; i++) {
            image[i] = scale * dot(matrix[i], normal, first);
            add(scale * normal[i], basis[i], along, 0);
        }
        add(-scale * dot(image, normal, first) / 2, normal, image, first);
        for (int i = first; i < size; i++) {
            add(-normal[i], image, matrix[i], first);
            add(-image[i], normal, matrix[i], first);
            add(-normal[i], along, basis[i], 0);
        }
        return result;
    }

    /** One shifted step on the rows from first to last: rotations chase its bulge down the diagonal. */
    private static void chase(double[] diagonal, double[] beside, int first, int last, double[][] basis) {
        double half = (diagonal[last - 1] - diagonal[last]) / 2;
        double corner = beside[last - 1];
        double shift = diagonal[last] - corner * corner / (half + Math.copySign(Math.hypot(half, corner), half));
        double kept = diagonal[first] - shift;
        double bulge = beside[first];
        for (int i = first; i < last; i++) {
            double radius = Math.hypot(kept, bulge);
            double cosine = radius == 0 ? 1 : kept / radius;
            double sine = radius == 0 ? 0 : bulge / radius;
            if (i > first) {
                beside[i - 1] = radius;
            }
            double turn = (diagonal[i + 1] - diagonal[i]) * sine + 2 * cosine * beside[i];
            diagonal[i] += sine * turn;
            diagonal[i + 1] -= sine * turn;
            beside[i] = cosine * turn - beside[i];
            kept = beside[i];
            if (i + 1 < last) {
                bulge = sine * beside[i + 1];
                beside[i + 1] *= cosine;
            }
            rotate(cosine, sine, basis[i], basis[i + 1]);
        }
    }

    private static void rotate(double cosine, double sine, double[] x, double[] y) {
        for (int j = 0; j < x.length; j++) {
            double old = x[j];
            x[j] = cosine * old + sine * y[j];
            y[j] = cosine * y[j] - sine * old;
        }
    }

    private static double dot(double[] x, double[] y, int from) {
        double sum = 0;
        for (int j = from; j < x.length; j++) {
            sum += x[j] * y[j];
        }
        return sum;
    }

    private static void add(double factor, double[] x, double[] y, int from) {
        for (int j = from; j < x.length; j++) {
            y[j] += factor * x[j];
        }
    }
}
