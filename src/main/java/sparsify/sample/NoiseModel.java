package sparsify.sample;

import java.util.function.DoublePredicate;

/**
 * Predicts the size and the error of a sample from its rate. Keeping an edge of score s with probability p adds s² (1/p
 * − 1) to the variance of the spectrum; the root of the mean of that is the noise, and the error of a good sample is a
 * steady multiple of it. Searches use the model to aim, never to decide.
 */
public final class NoiseModel {
    private static final int MOST_SCORES = 4096;
    private static final double GOLDEN_RATIO = 0.6180339887498949;
    private static final double LEAST_RATE = 1e-3;
    private static final double MOST_RATE = 1e15;
    private static final int BISECTIONS = 18;

    private final double[] scores;
    private final double edgesPerScore;
    private final int rank;

    public NoiseModel(double[] allScores, int nodeCount) {
        if (allScores.length <= MOST_SCORES) {
            scores = allScores;
        } else {
            scores = new double[MOST_SCORES];
            for (int i = 0; i < scores.length; i++) {
                scores[i] = allScores[(int) (i * GOLDEN_RATIO % 1 * allScores.length)];
            }
        }
        edgesPerScore = (double) allScores.length / scores.length;
        rank = nodeCount - 1;
    }

    public double count(double rate) {
        double count = 0;
        for (double score : scores) {
            count += rate * score < 1 ? rate * score : 1;
        }
        return count * edgesPerScore;
    }

    public double noise(double rate) {
        double variance = 0;
        double step = 1 / rate;
        for (double score : scores) {
            variance += score < step ? score * (step - score) : 0;
        }
        return Math.sqrt(variance * edgesPerScore / rank);
    }

    public double rateAtCount(double count) {
        return leastRate(rate -> count(rate) >= count);
    }

    public double rateAtNoise(double noise) {
        return leastRate(rate -> noise(rate) <= noise);
    }

    /** The least rate that is enough, to a part in several thousand. */
    public static double leastRate(DoublePredicate enough) {
        double low = LEAST_RATE;
        double high = MOST_RATE;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = Math.sqrt(low * high);
            if (enough.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
