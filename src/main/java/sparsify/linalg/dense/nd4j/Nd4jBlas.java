package sparsify.linalg.dense.nd4j;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import sparsify.job.Bytes;
import sparsify.job.SparsifyException;
import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.FloatMatrix;
import sparsify.linalg.dense.Matrix;

/**
 * The OpenBLAS that ND4J bundles, called straight on native buffers, which are ND4J's arrays unless they are large.
 * ND4J's own wrappers copy views, and some of them (trsm, syrk) give wrong answers.
 */
public final class Nd4jBlas implements Blas {
    public Nd4jBlas() {
        Nd4j.create(DataType.DOUBLE, 1).close();
        // Jobs spread panels over their own bounded threads; a second pool underneath would only compete with them.
        openblas_nolapack.blas_set_num_threads(1);
    }

    @Override
    public Arena arena() {
        return new Arrays();
    }

    @Override
    public void multiply(
            double alpha, Matrix a, boolean transposeA, Matrix b, boolean transposeB, double beta, Matrix c) {
        int inner = transposeA ? a.rows() : a.columns();
        // A wrong shape would make native code write outside the buffer, and take the server with it.
        if (c.rows() != (transposeA ? a.columns() : a.rows())
                || c.columns() != (transposeB ? b.rows() : b.columns())
                || inner != (transposeB ? b.columns() : b.rows())) {
            throw new IllegalArgumentException("The shapes of the matrices do not match");
        }
        cblas_dgemm(
                CblasColMajor,
                transposeA ? CblasTrans : CblasNoTrans,
                transposeB ? CblasTrans : CblasNoTrans,
                c.rows(),
                c.columns(),
                inner,
                alpha,
                start(a),
                a.stride(),
                start(b),
                b.stride(),
                beta,
                start(c),
                c.stride());
    }

    @Override
    public void dots(FloatMatrix a, FloatMatrix b, FloatMatrix c) {
        if (a.rows() != b.rows() || c.rows() != a.columns() || c.columns() != b.columns()) {
            throw new IllegalArgumentException("The shapes of the matrices do not match");
        }
        int stride = Math.max(1, a.rows());
        cblas_sgemm(
                CblasColMajor,
                CblasTrans,
                CblasNoTrans,
                c.rows(),
                c.columns(),
                a.rows(),
                1,
                a.data(),
                stride,
                b.data(),
                stride,
                0,
                c.data(),
                Math.max(1, c.rows()));
    }

    @Override
    public double[] eigenvalues(Matrix symmetric, boolean wantVectors) {
        if (symmetric.rows() != symmetric.columns()) {
            throw new IllegalArgumentException("The matrix is not square");
        }
        double[] values = new double[symmetric.rows()];
        int status = LAPACKE_dsyevd(
                LAPACK_COL_MAJOR,
                (byte) (wantVectors ? 'V' : 'N'),
                (byte) 'L',
                values.length,
                start(symmetric),
                symmetric.stride(),
                DoubleBuffer.wrap(values));
        if (status != 0) {
            throw SparsifyException.of(
                    "The eigensolver failed with status %d: the input spans too many orders of magnitude for the"
                            + " arithmetic. Rescale it, or leave out its extreme values.",
                    status);
        }
        return values;
    }

    private static DoubleBuffer start(Matrix matrix) {
        int offset = Math.min(matrix.offset(), matrix.data().capacity());
        return matrix.data().slice(offset, matrix.data().capacity() - offset);
    }

    private static final class Arrays implements Arena {
        /**
         * ND4J zeroes an array in one call that cannot be cancelled, and that takes seconds for a gigabyte where the
         * system is slow to supply pages. From this size on the system zeroes each page when it is first used.
         */
        private static final long LARGE_BYTES = 1 << 26;

        private final List<Runnable> releases = new ArrayList<>();

        @Override
        public Matrix zeros(int rows, int columns) {
            long entries = entries(rows, columns);
            DoubleBuffer data = new DoublePointer(allocate(DataType.DOUBLE, entries))
                    .capacity(entries)
                    .limit(entries)
                    .asBuffer();
            return new Matrix(data, 0, rows, columns, Math.max(1, rows));
        }

        @Override
        public FloatMatrix floats(int rows, int columns) {
            long entries = entries(rows, columns);
            FloatBuffer data = new FloatPointer(allocate(DataType.FLOAT, entries))
                    .capacity(entries)
                    .limit(entries)
                    .asBuffer();
            return new FloatMatrix(data, rows, columns);
        }

        private static long entries(int rows, int columns) {
            long entries = Math.max(1, (long) rows * columns);
            if (entries > MAX_ENTRIES) {
                throw new IllegalArgumentException("The matrix is too large for one buffer");
            }
            return entries;
        }

        private Pointer allocate(DataType type, long entries) {
            long bytes = type.width() * entries;
            try {
                if (bytes < LARGE_BYTES) {
                    INDArray array = Nd4j.create(type, entries);
                    releases.add(array::close);
                    return array.data().addressPointer();
                }
                Pointer pages = Pointer.calloc(entries, type.width());
                if (Pointer.isNull(pages)) {
                    throw new OutOfMemoryError("calloc failed");
                }
                releases.add(() -> Pointer.free(pages));
                return pages;
            } catch (RuntimeException | OutOfMemoryError refused) {
                throw SparsifyException.of(
                        "The system refused %s of native memory (%s). Use solver: 'sparse', or select less.",
                        Bytes.format(bytes), refused.getMessage());
            }
        }

        @Override
        public void close() {
            releases.forEach(Runnable::run);
            releases.clear();
        }
    }
}
