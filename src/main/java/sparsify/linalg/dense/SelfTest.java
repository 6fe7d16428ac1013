package sparsify.linalg.dense;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.job.SparsifyException;

/**
 * Tries every routine of a {@link Blas} before it is trusted. OpenBLAS picks its kernels by processor, and has been
 * right on small matrices and wrong on large ones. Each answer is checked in Java, in time linear in its entries.
 *
 * <p>Products are of integers small enough to be exact in any order of summation, and too large for single precision.
 * They are checked as Freivalds does: C x = A (B x) for a random x, here modulo 2⁶⁴.
 */
final class SelfTest {
    /**
     * Small products have kernels of their own. Large ones are cut into blocks of some hundreds of rows and of terms,
     * and of some thousands of columns. Odd sizes leave a remainder for every width of register.
     */
    private static final List<Shape> SHAPES = List.of(
            new Shape(1, 1, 1),
            new Shape(3, 2, 0),
            new Shape(211, 1, 203),
            new Shape(1, 211, 203),
            new Shape(63, 47, 31),
            new Shape(607, 215, 523),
            new Shape(7, 16_001, 11));

    private static final List<Scalars> SCALARS = List.of(new Scalars(1, 0), new Scalars(-1, 1), new Scalars(2, -3));

    /** Below and above the sizes at which LAPACK turns to blocks and to divide and conquer. */
    private static final List<Integer> EIGEN_SIZES = List.of(1, 7, 301);

    private static final int LARGEST_ENTRY = 1 << 20;
    private static final int LARGEST_SINGLE_ENTRY = 1 << 12;
    private static final double TOLERANCE = 1e-9;

    /** What lies around each view: it spoils the result if it is read, and must not be written. */
    private static final double BORDER = 0.3;

    private final Blas blas;
    private final SplittableRandom random = new SplittableRandom(1);

    private SelfTest(Blas blas) {
        this.blas = blas;
    }

    /** Throws a {@link WrongAnswer} at the first fault. */
    static void run(Blas blas) {
        SelfTest test = new SelfTest(blas);
        for (Shape shape : SHAPES) {
            for (int transposes = 0; transposes < 4; transposes++) {
                test.checkProducts(shape, transposes % 2 == 1, transposes / 2 == 1);
            }
        }
        SHAPES.forEach(test::checkDots);
        for (int size : EIGEN_SIZES) {
            test.checkEigenvalues(size, false);
            test.checkEigenvalues(size, true);
        }
    }

    private void checkProducts(Shape shape, boolean transposeA, boolean transposeB) {
        try (Arena arena = blas.arena()) {
            Matrix a = view(arena, shape.rows, shape.inner, transposeA);
            Matrix b = view(arena, shape.inner, shape.columns, transposeB);
            Matrix c = view(arena, shape.rows, shape.columns, false);
            fill(a, true);
            fill(b, true);
            // Odd, so that a single wrong entry can never vanish modulo a power of two.
            long[] probe = random.longs(shape.columns).map(value -> value | 1).toArray();
            long[] product = times(a, transposeA, times(b, transposeB, probe));
            for (Scalars scalars : SCALARS) {
                fill(c, scalars.beta != 0);
                long[] expected = times(c, false, probe);
                Arrays.setAll(expected, row -> scalars.alpha * product[row] + scalars.beta * expected[row]);
                blas.multiply(scalars.alpha, a, transposeA, b, transposeB, scalars.beta, c);
                if (!isWhole(c) || !Arrays.equals(times(c, false, probe), expected) || !hasBorder(c)) {
                    throw new WrongAnswer(
                            "the product of a %d by %d and a %d by %d matrix",
                            shape.rows, shape.inner, shape.inner, shape.columns);
                }
            }
        }
    }

    /** Every product and sum is exact in single precision, and none would be in a shorter format. */
    private void checkDots(Shape shape) {
        try (Arena arena = blas.arena()) {
            FloatMatrix a = integers(arena, shape.inner, shape.rows, LARGEST_SINGLE_ENTRY);
            FloatMatrix b = integers(arena, shape.inner, shape.columns, 4);
            FloatMatrix c = arena.floats(shape.rows * shape.columns + 1, 1).shaped(shape.rows, shape.columns);
            int last = c.data().capacity() - 1;
            IntStream.rangeClosed(0, last).forEach(entry -> c.data().put(entry, Float.NaN));
            blas.dots(a, b, c);
            long[] probe = random.longs(shape.columns).map(value -> value | 1).toArray();
            boolean whole = IntStream.range(0, last).allMatch(entry -> c.data().get(entry) % 1 == 0);
            if (!whole
                    || !Float.isNaN(c.data().get(last))
                    || !Arrays.equals(times(c, false, probe), times(a, true, times(b, false, probe)))) {
                throw new WrongAnswer(
                        "the product of a %d by %d and a %d by %d matrix in single precision",
                        shape.rows, shape.inner, shape.inner, shape.columns);
            }
        }
    }

    private FloatMatrix integers(Arena arena, int rows, int columns, int largest) {
        FloatMatrix matrix = arena.floats(rows, columns);
        IntStream.range(0, rows * columns)
                .forEach(entry -> matrix.data().put(entry, random.nextInt(-largest, largest)));
        return matrix;
    }

    private static long[] times(FloatMatrix matrix, boolean transposed, long[] vector) {
        long[] product = new long[transposed ? matrix.columns() : matrix.rows()];
        for (int column = 0, entry = 0; column < matrix.columns(); column++) {
            for (int row = 0; row < matrix.rows(); row++) {
                product[transposed ? column : row] +=
                        (long) matrix.data().get(entry++) * vector[transposed ? row : column];
            }
        }
        return product;
    }

    /** For a unit vector v, H = I − 2 v vᵀ is its own inverse: H diag(0, 1, …) H has H's columns as eigenvectors. */
    private void checkEigenvalues(int size, boolean wantVectors) {
        double[] direction = random.doubles(size, 1, 2).toArray();
        double length = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
        double[] v = Arrays.stream(direction).map(x -> x / length).toArray();
        double mean = 0;
        for (int i = 0; i < size; i++) {
            mean += i * v[i] * v[i];
        }
        try (Arena arena = blas.arena()) {
            Matrix matrix = view(arena, size, size, false);
            fill(matrix, false);
            for (int j = 0; j < size; j++) {
                for (int i = j; i < size; i++) {
                    matrix.set(i, j, (i == j ? i : 0) + v[i] * v[j] * (4 * mean - 2 * (i + j)));
                }
            }
            double[] values = eigenvalues(matrix, wantVectors);
            boolean right = values.length == size && hasBorder(matrix);
            for (int j = 0; right && j < size; j++) {
                right = Math.abs(values[j] - j) < TOLERANCE && (!wantVectors || isReflected(matrix, j, v));
            }
            if (!right) {
                throw new WrongAnswer("the eigen%s of a matrix of size %d", wantVectors ? "vectors" : "values", size);
            }
        }
    }

    private double[] eigenvalues(Matrix matrix, boolean wantVectors) {
        try {
            return blas.eigenvalues(matrix, wantVectors);
        } catch (SparsifyException gaveUp) {
            throw new WrongAnswer("the eigenvalues of a matrix of size %d, which it did not find", matrix.rows());
        }
    }

    /** Whether a column is that of I − 2 v vᵀ, but for its sign. */
    private static boolean isReflected(Matrix vectors, int column, double[] v) {
        double sign = Math.signum(vectors.get(column, column) * (1 - 2 * v[column] * v[column]));
        double error = 0;
        for (int row = 0; row < v.length; row++) {
            double expected = (row == column ? 1 : 0) - 2 * v[row] * v[column];
            error = Math.max(error, Math.abs(sign * vectors.get(row, column) - expected));
        }
        return error < TOLERANCE;
    }

    /** A view with an offset and a stride: the inside of a larger matrix, whose outermost entries are the border. */
    private static Matrix view(Arena arena, int rows, int columns, boolean transposed) {
        if (transposed) {
            return view(arena, columns, rows, false);
        }
        Matrix whole = arena.zeros(rows + 2, columns + 2);
        double[] border = new double[rows + 2];
        Arrays.fill(border, BORDER);
        for (int column = 0; column < columns + 2; column++) {
            whole.writeColumn(column, 0, border, border.length);
        }
        return whole.block(1, rows + 1, 1, columns + 1);
    }

    private static boolean hasBorder(Matrix view) {
        boolean intact = true;
        for (int row = -1; row <= view.rows(); row++) {
            intact &= view.get(row, -1) == BORDER && view.get(row, view.columns()) == BORDER;
        }
        for (int column = 0; column < view.columns(); column++) {
            intact &= view.get(-1, column) == BORDER && view.get(view.rows(), column) == BORDER;
        }
        return intact;
    }

    /** Fills with random integers, or with NaN what a routine must not read. */
    private void fill(Matrix matrix, boolean readable) {
        double[] entries = new double[matrix.rows()];
        for (int column = 0; column < matrix.columns(); column++) {
            for (int row = 0; row < entries.length; row++) {
                entries[row] = readable ? random.nextInt(-LARGEST_ENTRY, LARGEST_ENTRY) : Double.NaN;
            }
            matrix.writeColumn(column, 0, entries, entries.length);
        }
    }

    private static boolean isWhole(Matrix matrix) {
        double[] entries = new double[matrix.rows()];
        boolean whole = true;
        for (int column = 0; column < matrix.columns(); column++) {
            matrix.readColumn(column, 0, entries, entries.length);
            for (double entry : entries) {
                whole &= entry == (long) entry;
            }
        }
        return whole;
    }

    private static long[] times(Matrix matrix, boolean transposed, long[] vector) {
        long[] product = new long[transposed ? matrix.columns() : matrix.rows()];
        double[] entries = new double[matrix.rows()];
        for (int column = 0; column < matrix.columns(); column++) {
            matrix.readColumn(column, 0, entries, entries.length);
            for (int row = 0; row < entries.length; row++) {
                product[transposed ? column : row] += (long) entries[row] * vector[transposed ? row : column];
            }
        }
        return product;
    }

    private record Shape(int rows, int columns, int inner) {}

    private record Scalars(int alpha, int beta) {}

    /** Its message names what was computed wrongly. */
    static final class WrongAnswer extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private WrongAnswer(String format, Object... arguments) {
            super(String.format(Locale.ROOT, format, arguments));
        }
    }
}
