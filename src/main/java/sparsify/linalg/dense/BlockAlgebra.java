package sparsify.linalg.dense;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparsify.job.Job;

/**
 * Dense work on blocks of long vectors in the heap, each vector an array. It goes panel by panel, in parts that are the
 * same at every concurrency. This is the plain way, in Java alone; {@link BlasBlockAlgebra} is the fast one.
 */
public class BlockAlgebra implements AutoCloseable {
    /** The rows of a panel. */
    static final int PANEL = 512;

    static final int PARTS = 4;

    final Job job;

    public BlockAlgebra(Job job) {
        this.job = job;
    }

    /** The heap of work on up to so many vectors at a time, beside those. */
    public static long bytes(long width) {
        return 8 * width * (2L * PARTS * PANEL + (PARTS + 5) * width);
    }

    /** The inner products of each of the first vectors with each of the second. There is at least one of each. */
    public final double[][] innerProducts(double[][] first, double[][] second) {
        double[][][] sums = new double[PARTS][first.length][second.length];
        inParts(first[0].length, (part, from, to) -> innerProducts(part, first, second, from, to, sums[part]));
        for (int part = 1; part < PARTS; part++) {
            for (int i = 0; i < first.length; i++) {
                add(1, sums[part][i], sums[0][i], second.length);
            }
        }
        return sums[0];
    }

    /** results[i] ← Σ coefficients[i][j] · vectors[j]. A result may be one of the vectors. */
    public final void combine(double[][] vectors, double[][] coefficients, double[][] results) {
        if (results.length > 0) {
            inParts(results[0].length, (part, from, to) -> combine(part, vectors, coefficients, results, from, to));
        }
    }

    /** It may overwrite the matrix. */
    public SymmetricEigen eigen(double[][] symmetric) {
        return SymmetricEigen.of(symmetric, job);
    }

    @Override
    public void close() {}

    void innerProducts(int part, double[][] first, double[][] second, int from, int to, double[][] sums) {
        for (int top = from; top < to; top += PANEL) {
            for (int i = 0; i < first.length; i++) {
                job.checkpoint();
                for (int j = 0; j < second.length; j++) {
                    sums[i][j] += dot(first[i], second[j], top, Math.min(to, top + PANEL));
                }
            }
        }
    }

    void combine(int part, double[][] vectors, double[][] coefficients, double[][] results, int from, int to) {
        double[][] panel = new double[vectors.length][Math.min(PANEL, to - from)];
        double[] sum = new double[Math.min(PANEL, to - from)];
        for (int top = from; top < to; top += PANEL) {
            int rows = Math.min(PANEL, to - top);
            for (int j = 0; j < vectors.length; j++) {
                System.arraycopy(vectors[j], top, panel[j], 0, rows);
            }
            for (int i = 0; i < results.length; i++) {
                job.checkpoint();
                Arrays.fill(sum, 0);
                for (int j = 0; j < vectors.length; j++) {
                    add(coefficients[i][j], panel[j], sum, rows);
                }
                System.arraycopy(sum, 0, results[i], top, rows);
            }
        }
    }

    private void inParts(int length, PartBody body) {
        int parts = Math.min(PARTS, (length + PANEL - 1) / PANEL);
        int[] starts = IntStream.rangeClosed(0, parts)
                .map(part -> (int) ((long) length * part / parts))
                .toArray();
        job.forEach(parts, part -> body.run(part, starts[part], starts[part + 1]));
    }

    private static void add(double factor, double[] x, double[] y, int length) {
        for (int row = 0; row < length; row++) {
            y[row] += factor * x[row];
        }
    }

    /** Four sums, so that no addition waits for the one before it. */
    private static double dot(double[] x, double[] y, int from, int to) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int row = from;
        for (; row + 3 < to; row += 4) {
            sum0 += x[row] * y[row];
            sum1 += x[row + 1] * y[row + 1];
            sum2 += x[row + 2] * y[row + 2];
            sum3 += x[row + 3] * y[row + 3];
        }
        for (; row < to; row++) {
            sum0 += x[row] * y[row];
        }
        return sum0 + sum1 + (sum2 + sum3);
    }

    @FunctionalInterface
    private interface PartBody {
        void run(int part, int from, int to);
    }
}
