package sparsify.certify;

import sparsify.linalg.Solver;
import sparsify.linalg.dense.Whitening;

/**
 * The certified statement lambdaMin · L_G ⪯ L_H ⪯ lambdaMax · L_G. Only this package makes one.
 *
 * <p>Whatever is computed here is rounded outwards, so that a true statement stays true to the last bit.
 */
public record Bounds(double lambdaMin, double lambdaMax, Certificate certificate) {
    /** The bounds of a graph against itself. */
    public static final Bounds IDENTICAL = new Bounds(1, 1, Certificate.EXACT);

    /** Covers the rounding of the last steps on vectors, such as the centring of their weights. */
    public static final double VECTOR_ROUNDING = 1e-9;

    /** The bounds of edges that are kept as they are, with the kind of certificate that the solver gives. */
    public static Bounds untouched(Solver solver) {
        return new Bounds(1, 1, Certificate.of(solver));
    }

    /** The bounds of a graph less some edges whose energy is at most this share of its own. */
    public static Bounds afterLoss(double share) {
        return new Bounds(afterRounding(share).lambdaMin, 1, Certificate.EXACT);
    }

    /**
     * The bounds of a graph with the ends of some edges moved, where the squares of what that changes in their
     * differences of potentials weigh at most this share of its energy. They follow by Minkowski's inequality.
     */
    public static Bounds afterMoving(double share) {
        Bounds ofNorms = afterRounding(share == 0 ? 0 : Math.nextUp(Math.sqrt(share)));
        return ofNorms.then(ofNorms);
    }

    /** The bounds of a graph whose weights each differ from the true ones by at most this share. */
    public static Bounds afterRounding(double share) {
        return share == 0
                ? IDENTICAL
                : new Bounds(Math.max(0, Math.nextDown(1 - share)), Math.nextUp(1 + share), Certificate.EXACT);
    }

    /** The bounds of weighted vectors against all, from the spectra of both in one basis. */
    public static Bounds ofVectors(Whitening.Extremes kept, Whitening.Extremes all, double greatestWeight) {
        // However wide the rounding makes the bounds, no direction gains more than the greatest weight.
        double greatest = Math.min(kept.greatest() / all.least(), greatestWeight);
        double slack = VECTOR_ROUNDING * Math.max(1, greatest) / 2;
        return new Bounds(Math.max(0, kept.least() / all.greatest() - slack), greatest + slack, Certificate.EXACT);
    }

    /** The bounds of one edge at a new weight. */
    public static Bounds ofRatio(double weight, double original) {
        double ratio = weight / original;
        // Near 1, where the excess cannot underflow.
        int shift = -Math.getExponent(original);
        double excess = Math.fma(ratio, Math.scalb(original, shift), -Math.scalb(weight, shift));
        return new Bounds(
                excess > 0 ? Math.nextDown(ratio) : ratio, excess < 0 ? Math.nextUp(ratio) : ratio, Certificate.EXACT);
    }

    /** An upper bound on the true error. */
    public double eps() {
        return Math.max(1 - lambdaMin, lambdaMax - 1);
    }

    /** The bounds of a sum of two graphs, each sparsified on its own. */
    public Bounds plus(Bounds other) {
        return new Bounds(Math.min(lambdaMin, other.lambdaMin), Math.max(lambdaMax, other.lambdaMax), weaker(other));
    }

    /** The bounds of a sparsifier of a sparsifier. */
    public Bounds then(Bounds next) {
        return new Bounds(product(lambdaMin, next.lambdaMin, -1), product(lambdaMax, next.lambdaMax, 1), weaker(next));
    }

    /** The bounds once H also has an edge between two components of G. */
    public Bounds joined() {
        return new Bounds(lambdaMin, Double.POSITIVE_INFINITY, certificate);
    }

    /** The error that a sparsifier of H may have for it to be within eps of G, where H errs by only a little. */
    public double epsLeft(double eps) {
        double left = Math.min((eps - (1 - lambdaMin)) / lambdaMin, (eps - (lambdaMax - 1)) / lambdaMax);
        return eps() == 0 ? eps : left - 8 * Math.ulp(1.0);
    }

    /** Multiplies H's weights by the one factor that makes the error least, and returns the new bounds. */
    public Bounds centre(double[] weights) {
        double factor = 2 / (lambdaMin + lambdaMax);
        for (int edge = 0; edge < weights.length; edge++) {
            weights[edge] *= factor;
        }
        Bounds scaling = new Bounds(factor, factor, Certificate.EXACT);
        return then(scaling).then(afterRounding(Math.ulp(0.5))).plus(IDENTICAL);
    }

    private Certificate weaker(Bounds other) {
        return certificate == Certificate.EXACT ? other.certificate : certificate;
    }

    /** Where the product was rounded against the direction, the next number in that direction. */
    private static double product(double a, double b, int direction) {
        double rounded = a * b;
        return direction * Math.fma(a, b, -rounded) > 0
                ? Math.nextAfter(rounded, direction * Double.POSITIVE_INFINITY)
                : rounded;
    }
}
