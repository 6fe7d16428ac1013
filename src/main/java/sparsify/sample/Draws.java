package sparsify.sample;

import java.util.SplittableRandom;
import sparsify.job.Job;

/**
 * The unbiased draws of the theorems. Each returns, per item, the factor for its weight: 0 if it is dropped, and 1 in
 * expectation. None takes longer for a higher rate.
 */
public final class Draws {
    /** Beyond this rate a draw cannot differ from its expectation in any digit, and counts could overflow. */
    private static final double MOST_RATE = 1e100;

    private Draws() {}

    /** Keeps each item with probability min(1, rate · score). */
    public static double[] independent(double[] scores, double rate, SplittableRandom random) {
        double[] factors = new double[scores.length];
        for (int i = 0; i < scores.length; i++) {
            double p = Math.min(1, rate * scores[i]);
            factors[i] = random.nextDouble() < p ? 1 / p : 0;
        }
        return factors;
    }

    /** Draws rate · Σ score items with replacement, in proportion to their scores, as one binomial per item. */
    public static double[] withReplacement(double[] scores, double rate, SplittableRandom random, Job job) {
        double[] factors = new double[scores.length];
        // Until its draw, an item's entry is the sum of the scores from it onwards.
        double total = 0;
        for (int i = scores.length - 1; i >= 0; i--) {
            total += scores[i];
            factors[i] = total;
        }
        double draws = Math.ceil(Math.min(MOST_RATE, rate) * total * (1 - 1e-12));
        double left = draws;
        for (int i = 0; i < scores.length; i++) {
            job.checkpoint(i);
            double p = scores[i] / factors[i];
            // Where what is left would be lost to rounding, the counts are as good as independent.
            double count =
                    draws > 0x1p52 ? Binomial.draw(draws, scores[i] / total, random) : Binomial.draw(left, p, random);
            left -= count;
            factors[i] = count == 0 ? 0 : count / (draws * (scores[i] / total));
        }
        return factors;
    }

    /** Gives each item {@code rate} rounds, in each of which it is drawn with its score as the probability. */
    public static double[] inRounds(double[] scores, double rate, SplittableRandom random, Job job) {
        double rounds = Math.ceil(Math.min(MOST_RATE, rate));
        double[] factors = new double[scores.length];
        for (int i = 0; i < scores.length; i++) {
            job.checkpoint(i);
            factors[i] = Binomial.draw(rounds, scores[i], random) / (rounds * scores[i]);
        }
        return factors;
    }
}
