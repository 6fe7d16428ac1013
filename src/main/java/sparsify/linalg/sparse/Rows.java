package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.job.Spares;

/** Blocks of vectors in single precision, stored as one array per node. */
public final class Rows {
    /** The vectors in a block: the most that the JIT's loops take for about the price of fewer. */
    public static final int WIDTH = 32;

    /** The quickest that this JVM has. */
    public static final RowKernelChoice KERNEL_CHOICE = RowKernelChoice.choose();

    public static final RowKernels KERNELS = KERNEL_CHOICE.kernels();

    /** Weights under this are left out: they change nothing, and subnormal products are slow. */
    private static final double NEGLIGIBLE = 1e-25;

    private Rows() {}

    public static long bytes(long rowCount) {
        return rowCount * (4L * WIDTH + 24);
    }

    public static Spares<float[][]> spares(int rowCount) {
        return new Spares<>(() -> new float[rowCount][WIDTH], Rows::clear);
    }

    public static void clear(float[][] block) {
        for (float[] row : block) {
            Arrays.fill(row, 0);
        }
    }

    /** Independent signs. */
    public static void fillWithSigns(float[] row, SplittableRandom random) {
        for (int from = 0; from < row.length; from += Long.SIZE) {
            long bits = random.nextLong();
            for (int j = from; j < Math.min(row.length, from + Long.SIZE); j++, bits >>>= 1) {
                row[j] = 1 - 2 * (int) (bits & 1);
            }
        }
    }

    public static void scale(float factor, float[] y) {
        for (int j = 0; j < y.length; j++) {
            y[j] *= factor;
        }
    }

    /** y ← a · x + b · y. */
    public static void combine(float a, float[] x, float b, float[] y) {
        for (int j = 0; j < y.length; j++) {
            y[j] = a * x[j] + b * y[j];
        }
    }

    /** A weight in single precision. */
    public static float narrow(double weight) {
        return Math.abs(weight) < NEGLIGIBLE ? 0 : (float) weight;
    }
}
