package sparsify.source.similarity;

/**
 * exp(−t) as a Taylor polynomial of t / 2¹⁶, squared sixteen times. The JIT vectorises these loops, so they take a
 * fraction of the time of the JDK's function, and they give the same bits on every machine.
 */
final class Exponential {
    /** As a share of the result. Each squaring doubles the rounding so far. */
    static final double ERROR = 1e-10;

    private Exponential() {}

    /** Replaces the first values t by exp(−rate · t), for a rate · t from about 0 to 700. */
    static void ofMinus(double rate, double[] values, int count) {
        double step = -rate / (1 << 16);
        for (int i = 0; i < count; i++) {
            double r = step * values[i];
            values[i] =
                    1 + r * (1 + r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r * (1.0 / 720))))));
        }
        squareEightTimes(values, count);
        squareEightTimes(values, count);
    }

    private static void squareEightTimes(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            double value = values[i];
            value *= value;
            value *= value;
            value *= value;
            value *= value;
            value *= value;
            value *= value;
            value *= value;
            values[i] = value * value;
        }
    }
}
