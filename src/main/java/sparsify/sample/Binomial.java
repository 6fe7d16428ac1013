package sparsify.sample;

import java.util.SplittableRandom;

/**
 * Exact binomial draws in O(log n) steps, for counts far beyond a long. The middle one of n uniform numbers has a beta
 * distribution; drawing it settles half of the trials at once (Knuth, The Art of Computer Programming, 3.4.1).
 */
final class Binomial {
    private static final double DIRECT_MEAN = 16;

    /** Beyond this many trials a double cannot count single ones, and the normal limit is exact to its precision. */
    private static final double COUNTABLE = 0x1p52;

    private Binomial() {}

    static double draw(double trials, double probability, SplittableRandom random) {
        double successes = 0;
        double n = trials;
        double p = probability;
        while (n * p > DIRECT_MEAN && p < 1) {
            if (n * p * (1 - p) > COUNTABLE) {
                return successes + Math.rint(n * p + Math.sqrt(n * p * (1 - p)) * random.nextGaussian());
            }
            double rank = Math.floor(n / 2) + 1;
            double below = gamma(rank, random);
            double middle = below / (below + gamma(n + 1 - rank, random));
            if (middle >= p) {
                n = rank - 1;
                p /= middle;
            } else {
                successes += rank;
                n -= rank;
                p = (p - middle) / (1 - middle);
            }
        }
        return successes + (p >= 1 ? n : byWaiting(n, p, random));
    }

    /** Counts the geometric waiting times that fit in n trials. */
    private static double byWaiting(double n, double p, SplittableRandom random) {
        double rate = -Math.log1p(-p);
        int successes = 0;
        double used = Math.floor(random.nextExponential() / rate) + 1;
        for (; used <= n; successes++) {
            used += Math.floor(random.nextExponential() / rate) + 1;
        }
        return successes;
    }

    /** Marsaglia and Tsang's method, for a shape of at least 1. */
    private static double gamma(double shape, SplittableRandom random) {
        double d = shape - 1.0 / 3;
        while (true) {
            double x = random.nextGaussian();
            double t = x / Math.sqrt(9 * d);
            // d (1 − v + ln v) for v = (1 + t)³, whose leading terms cancel: for small t, by its series.
            double exponent = Math.abs(t) < 1e-3
                    ? -0.75 * d * t * t * t * t
                    : x * x / 2 + d * (3 * Math.log1p(t) - t * (3 + t * (3 + t)));
            if (t > -1 && -random.nextExponential() < exponent) {
                return d * (1 + t) * (1 + t) * (1 + t);
            }
        }
    }
}
