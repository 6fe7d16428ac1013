package sparsify.source.similarity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparsify.job.Job;
import sparsify.linalg.sparse.Vectors;

/**
 * Pearson's correlation over the positions at which neither vector is NaN, as R's {@code pairwise.complete.obs}.
 *
 * <p>With zeros in the gaps, a dot product is already a sum over those positions. Each vector's sum and sum of squares
 * over them are its own, less its entries at the other's gaps. So a pair costs its gaps, beside the product.
 */
final class PairwiseKernel extends Kernel {
    /** Two points always lie on a line. */
    private static final int LEAST_SHARED = 3;

    /** Centred and of length 1, with zeros in the gaps; or all zeros, for a vector that is like no other. */
    private final double[][] units;

    /** What rounding has left of each unit vector's sum. */
    private final double[] sums;

    private final int[][] gaps;
    private final boolean[] lone;

    PairwiseKernel(List<double[]> all, Measure measure, Job job) {
        super(all, measure);

        units = new double[vectors.length][];
        sums = new double[vectors.length];
        gaps = new int[vectors.length][];
        lone = new boolean[vectors.length];
        for (int u = 0; u < vectors.length; u++) {
            job.checkpoint();
            double[] vector = vectors[u];
            gaps[u] = IntStream.range(0, vector.length)
                    .filter(j -> Double.isNaN(vector[j]))
                    .toArray();
            double[] present = centredOnShared(vector, vector, vector.length - gaps[u].length);
            double length = Math.sqrt(Vectors.dot(present, present));
            lone[u] = length == 0;
            units[u] = new double[vector.length];
            for (int j = 0, next = 0; j < vector.length && !lone[u]; j++) {
                units[u][j] = Double.isNaN(vector[j]) ? 0 : present[next++] / length;
                sums[u] += units[u][j];
            }
        }
    }

    /** Whether any pair would get another weight than from {@link CosineKernel}. */
    static boolean isNeeded(List<double[]> vectors, Job job) {
        return vectors.stream().anyMatch(vector -> {
            job.checkpoint();
            return vector.length < LEAST_SHARED || Arrays.stream(vector).anyMatch(Double::isNaN);
        });
    }

    @Override
    public int loneCount() {
        return (int) IntStream.range(0, lone.length).filter(u -> lone[u]).count();
    }

    @Override
    public int mostlyGapsCount() {
        return (int) Arrays.stream(gaps)
                .filter(some -> 2 * some.length > dimension())
                .count();
    }

    @Override
    public double weight(int u, int v) {
        int shared = sharedCount(u, v);
        double[] x = centredOnShared(vectors[u], vectors[v], shared);
        double[] y = centredOnShared(vectors[v], vectors[u], shared);
        double squares = Vectors.dot(x, x) * Vectors.dot(y, y);
        return squares == 0 ? 0 : measure.weight(Vectors.dot(x, y) / Math.sqrt(squares));
    }

    @Override
    Coordinates coordinates(int[] nodes, Precision precision, double rounding) {
        return new UnitVectors(nodes, precision, rounding);
    }

    private int sharedCount(int u, int v) {
        int shared = dimension() - gaps[u].length;
        for (int gap : gaps[v]) {
            shared -= Double.isNaN(vectors[u][gap]) ? 0 : 1;
        }
        return shared;
    }

    /** Nothing if there are too few. */
    private static double[] centredOnShared(double[] vector, double[] other, int shared) {
        if (shared < LEAST_SHARED) {
            return new double[0];
        }
        double[] entries = new double[shared];
        for (int j = 0, next = 0; next < shared; j++) {
            if (!Double.isNaN(vector[j]) && !Double.isNaN(other[j])) {
                entries[next++] = vector[j];
            }
        }
        return CosineKernel.centred(entries);
    }

    private final class UnitVectors extends Coordinates {
        private final double lastNonEdge = measure.lastNonEdge();
        private final double firstFullEdge = measure.firstFullEdge();
        private final double accuratePerError;

        /**
         * By the number n of shared positions, the error of a correlation times the lesser of the two sums of squared
         * deviations. The products and squares are off as in a cosine; a sum of d entries is off √d times as much, and
         * is multiplied by a mean of at most 1 / √n.
         */
        private final double[] errors = new double[dimension() + 1];

        UnitVectors(int[] nodes, Precision precision, double rounding) {
            super(nodes);
            accuratePerError = measure.leastAccurate(1, rounding);
            Arrays.setAll(
                    errors,
                    n -> precision.error(dimension())
                            + Precision.DOUBLE.error(dimension()) * (3 + 4 * Math.sqrt((double) dimension() / n)));
        }

        @Override
        void write(int place, double[] into) {
            System.arraycopy(units[nodes[place]], 0, into, 0, into.length);
        }

        @Override
        int toEdges(int place, int first, int count, double[] dots, int[] others) {
            int edges = 0;
            for (int i = 0; i < count; i++) {
                dots[edges] = toWeight(place, first + i, dots[i]);
                others[edges] = i;
                edges += dots[edges] > 0 ? 1 : 0;
            }
            return edges;
        }

        private double toWeight(int place, int other, double dot) {
            int u = nodes[other];
            int v = nodes[place];
            int shared = sharedCount(v, u);
            if (shared < LEAST_SHARED || lone[u] || lone[v]) {
                return 0;
            }
            double sumU = sums[u];
            double squaresU = 1;
            for (int gap : gaps[v]) {
                sumU -= units[u][gap];
                squaresU -= units[u][gap] * units[u][gap];
            }
            double sumV = sums[v];
            double squaresV = 1;
            for (int gap : gaps[u]) {
                sumV -= units[v][gap];
                squaresV -= units[v][gap] * units[v][gap];
            }
            double share = 1.0 / shared;
            squaresU -= share * sumU * sumU;
            squaresV -= share * sumV * sumV;
            double least = Math.min(squaresU, squaresV);
            // Nearly constant on the shared positions: all digits may have cancelled.
            if (least < 4 * errors[shared]) {
                return defined(place, other);
            }
            double correlation = (dot - share * sumU * sumV) / Math.sqrt(squaresU * squaresV);
            double size = measure.absolute() ? Math.abs(correlation) : correlation;
            double error = errors[shared] / least;
            if (size <= lastNonEdge - error) {
                return 0;
            }
            return size > Math.max(firstFullEdge + error, accuratePerError * error)
                    ? measure.raised(size)
                    : defined(place, other);
        }
    }
}
