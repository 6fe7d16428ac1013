package sparsify.sample;

/**
 * The settings of {@link GradualPruning} that depend on how many steps there are. These and the other constants of the
 * refit were found by a search over graphs of several kinds; the result changes little within a factor of two of each.
 *
 * @param degree of the polynomial in {@link Probes}
 * @param gain that polynomial at 0, against its size on the interval that it damps
 * @param haste the higher, the earlier the size falls
 * @param finalPace the last step against the first
 */
record Regime(int degree, double gain, double haste, double finalPace) {
    private static final Regime QUICK = new Regime(5, 30, 5, 0.35);
    private static final Regime THOROUGH = new Regime(8, 40, 2.5, 0.15);
    private static final int THOROUGH_STEPS = 100;

    static Regime forSteps(int steps) {
        return steps < THOROUGH_STEPS ? QUICK : THOROUGH;
    }
}
