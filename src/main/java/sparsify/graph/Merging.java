package sparsify.graph;

import java.util.Arrays;
import sparsify.job.SparsifyException;

/** How the strengths of the rows on one pair of nodes make the strength of one edge. */
public enum Merging {
    SUM,
    MAX,
    MIN,
    MEAN,
    /** The strength of the mean distance. */
    HARMONIC_MEAN;

    /**
     * Takes one more row in. The means are running ones, which cannot overflow and leave equal strengths as they are.
     *
     * @param count the number of rows, the next one included
     */
    public double merge(double merged, double next, long count) {
        return switch (this) {
            case SUM -> merged + next;
            case MAX -> Math.max(merged, next);
            case MIN -> Math.min(merged, next);
            case MEAN -> merged + (next - merged) / count;
            case HARMONIC_MEAN -> merged == next ? merged : inverse(MEAN.merge(inverse(merged), inverse(next), count));
        };
    }

    /**
     * The strength of the rows from {@code from} up to {@code to}, which it sorts. Rounding follows the order of the
     * rows, so they are always taken from the least upwards.
     */
    double mergeAll(double[] strengths, int from, int to) {
        Arrays.sort(strengths, from, to);
        double merged = strengths[from];
        for (int row = from + 1; row < to; row++) {
            merged = merge(merged, strengths[row], row - from + 1L);
        }
        return merged;
    }

    /** Refuses a sum that has overflowed. */
    public static double finite(double merged) {
        if (!Double.isFinite(merged)) {
            throw new SparsifyException(
                    "Parallel relationships add up to more than a float can hold. Divide all weights by one large number.");
        }
        return merged;
    }

    private static double inverse(double value) {
        return Math.min(Double.MAX_VALUE, 1 / value);
    }
}
