package sparsify.certify;

/** The certified statement lambdaMin · L_G ⪯ L_H ⪯ lambdaMax · L_G. */
public record Bounds(double lambdaMin, double lambdaMax, Certificate certificate) {
    /** The bounds of a graph against itself. */
    public static final Bounds IDENTICAL = new Bounds(1, 1, Certificate.EXACT);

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
        return new Bounds(lambdaMin * next.lambdaMin, lambdaMax * next.lambdaMax, weaker(next));
    }

    /** The bounds after all of H's weights are multiplied by a factor. */
    public Bounds times(double factor) {
        return new Bounds(lambdaMin * factor, lambdaMax * factor, certificate);
    }

    /** The factor for all of H's weights that makes the error least. */
    public double centring() {
        return 2 / (lambdaMin + lambdaMax);
    }

    private Certificate weaker(Bounds other) {
        return certificate == Certificate.EXACT ? other.certificate : certificate;
    }
}
