package sparsify.source.similarity;

import java.io.Serializable;

/**
 * How two vectors give the weight of their pair. {@link StrictMath} keeps it the same on every machine of a cluster.
 *
 * @param bandwidth of the Gaussian
 * @param absolute whether a negative similarity counts by its size, or is no edge
 * @param cutoff a similarity at or under it is no edge
 */
public record Measure(Metric metric, double bandwidth, boolean absolute, double cutoff, double power)
        implements Serializable {
    /** A general power takes as long as this many multiplications. */
    private static final int MOST_MULTIPLIED = 32;

    public enum Metric {
        COSINE,
        /** (1 + cosine) / 2, the score of Neo4j's vector index. */
        SCALED_COSINE,
        PEARSON,
        GAUSSIAN
    }

    /** The weight for a similarity; 0 for no edge. */
    double weight(double similarity) {
        double size = Math.min(1, absolute ? Math.abs(similarity) : similarity);
        return size > cutoff ? StrictMath.pow(size, power) : 0;
    }

    /** A similarity up to this is no edge: it is cut off, or its weight underflows. */
    double lastNonEdge() {
        return Math.max(cutoff, StrictMath.exp((StrictMath.log(Double.MIN_VALUE) - 2) / power));
    }

    /** A similarity beyond this is an edge whose weight has all its digits. */
    double firstFullEdge() {
        return Math.max(cutoff, Math.max(Kernel.LEAST_WEIGHT, StrictMath.pow(Kernel.LEAST_WEIGHT, 1 / power)));
    }

    /** The least similarity whose weight an error in it changes by no more than a share of {@code rounding}. */
    double leastAccurate(double error, double rounding) {
        return 2 * error * Math.max(1, power) / rounding;
    }

    /** A similarity to the power, within some roundings of {@link #weight}. */
    double raised(double similarity) {
        int whole = (int) power;
        if (whole != power || whole > MOST_MULTIPLIED) {
            return StrictMath.pow(similarity, power);
        }
        double result = 1;
        for (double square = similarity; whole > 0; whole >>= 1, square *= square) {
            result *= (whole & 1) == 0 ? 1 : square;
        }
        return result;
    }
}
