package sparsify.certify;

/** A probability, allowed to some proofs together, that any of them passes a false bound. It can only be divided. */
public final class Risk {
    public static final Risk PER_CALL = new Risk(1e-6);

    private final double probability;

    Risk(double probability) {
        this.probability = probability;
    }

    /** The risk for one of several uses, whose parts add up to at most the whole. */
    public Risk share(long part, long whole) {
        return new Risk(probability * part / whole);
    }

    /** The risk for the t-th of any number of uses, from t = 1. The shares 1 / (t (t + 1)) add up to 1. */
    public Risk nth(long t) {
        return share(1, t * (t + 1));
    }

    /**
     * A number that the sum of squares of so many standard normal numbers is under with less than this probability.
     * Their density is at most (2π)^(−k/2), and a ball of squared radius q has the volume (π q)^(k/2) / Γ(k/2 + 1).
     */
    double chiSquareFloor(int degrees) {
        double logGamma = degrees % 2 == 0 ? 0 : Math.log(Math.PI) / 2;
        for (double factor = degrees / 2.0; factor > 0; factor--) {
            logGamma += Math.log(factor);
        }
        return 2 * Math.exp(2 * (Math.log(probability) + logGamma) / degrees);
    }
}
