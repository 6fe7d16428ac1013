package sparsify.linalg.dense;

import java.util.Optional;
import sparsify.job.Job;
import sparsify.job.Reservation;

/** {@link BlockAlgebra} by BLAS. Each part copies its panels into native memory, which holds no whole vector. */
public final class BlasBlockAlgebra extends BlockAlgebra {
    /** Under so many multiplications for the inner products of a block, Java is done before ND4J has started. */
    private static final double LITTLE_WORK = 3e7;

    /** LAPACK cannot be interrupted, and takes about a second at this size. */
    private static final int WIDEST = 1_600;

    private final Blas blas;
    private final Reservation memory;
    private final Arena arena;

    // Per part: two panels, and a square.
    private final Matrix[] lefts = new Matrix[PARTS];
    private final Matrix[] rights = new Matrix[PARTS];
    private final Matrix[] squares = new Matrix[PARTS];

    /** @param width the most vectors in a block */
    BlasBlockAlgebra(Blas blas, int width, Job job) {
        super(job);
        this.blas = blas;
        memory = job.reserveNative(nativeBytes(width), "Ask for fewer dimensions");
        arena = blas.arena();
        try {
            for (int part = 0; part < PARTS; part++) {
                lefts[part] = arena.zeros(PANEL, width);
                rights[part] = arena.zeros(PANEL, width);
                squares[part] = arena.zeros(width, width);
            }
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    /** The one that suits blocks of this size. The job must hold no other native memory while it is open. */
    public static BlockAlgebra ifWorthIt(long length, int width, Job job) {
        Optional<Blas> blas =
                nativeBytes(length, width, job) > 0 ? Backend.get(job).blas() : Optional.empty();
        return blas.isPresent() ? new BlasBlockAlgebra(blas.get(), width, job) : new BlockAlgebra(job);
    }

    /** What {@link #ifWorthIt} takes. */
    public static long nativeBytes(long length, int width, Job job) {
        boolean isWorthIt = (double) length * width * width > LITTLE_WORK && width <= WIDEST;
        return isWorthIt && nativeBytes(width) <= job.nativeBudget() ? nativeBytes(width) : 0;
    }

    @Override
    public SymmetricEigen eigen(double[][] symmetric) {
        job.checkpoint();
        Matrix square = write(symmetric, 0, symmetric.length, squares[0]);
        double[] values = blas.eigenvalues(square, true);
        read(square, symmetric, 0);
        return new SymmetricEigen(values, symmetric);
    }

    @Override
    public void close() {
        arena.close();
        memory.close();
    }

    @Override
    void innerProducts(int part, double[][] first, double[][] second, int from, int to, double[][] sums) {
        Matrix square = squares[part].block(0, second.length, 0, first.length);
        for (int top = from; top < to; top += PANEL) {
            job.checkpoint();
            int rows = Math.min(PANEL, to - top);
            Matrix left = write(second, top, rows, lefts[part]);
            blas.multiply(1, left, true, write(first, top, rows, rights[part]), false, top == from ? 0 : 1, square);
        }
        read(square, sums, 0);
    }

    @Override
    void combine(int part, double[][] vectors, double[][] coefficients, double[][] results, int from, int to) {
        Matrix square = write(coefficients, 0, vectors.length, squares[part]);
        for (int top = from; top < to; top += PANEL) {
            job.checkpoint();
            int rows = Math.min(PANEL, to - top);
            Matrix product = rights[part].block(0, rows, 0, results.length);
            blas.multiply(1, write(vectors, top, rows, lefts[part]), false, square, false, 0, product);
            read(product, results, top);
        }
    }

    /** LAPACK's own workspace is two more squares. */
    private static long nativeBytes(long width) {
        return 8 * width * (2L * PARTS * PANEL + (PARTS + 2) * width);
    }

    private static Matrix write(double[][] vectors, int top, int rows, Matrix into) {
        for (int column = 0; column < vectors.length; column++) {
            into.data().put(into.offset() + column * into.stride(), vectors[column], top, rows);
        }
        return into.block(0, rows, 0, vectors.length);
    }

    private static void read(Matrix from, double[][] vectors, int top) {
        for (int column = 0; column < vectors.length; column++) {
            from.data().get(from.offset() + column * from.stride(), vectors[column], top, from.rows());
        }
    }
}
