package sparsify.linalg.dense;

import sparsify.job.Job;

/** Products with a wide matrix whose columns are vectors, in rounds that fit a small buffer and can be cancelled. */
public final class Columns {
    private static final int CHUNK = 256;
    private static final int CHUNKS_PER_ROUND = 8;
    private static final int STRIP = 64;

    /** A sum of up to 2,048 products of numbers with this many bits is exact in double precision. */
    static final int HIGH_BITS = 21;

    private final Blas blas;
    private final Matrix buffer;
    private final Job job;

    /** For vectors of up to the given dimension. */
    public Columns(Blas blas, Arena arena, int dimension, int count, Job job) {
        this.blas = blas;
        this.buffer = arena.zeros(dimension, Math.min(count, CHUNK * CHUNKS_PER_ROUND));
        this.job = job;
    }

    public static long bytes(long dimension) {
        return 8 * dimension * CHUNK * CHUNKS_PER_ROUND;
    }

    /** Replaces each column x by basisᵀ x, and returns the view of the results, which may be shorter. */
    public Matrix transform(Matrix vectors, Matrix basis) {
        return replace(
                vectors, basis.columns(), (chunk, into, place) -> blas.multiply(1, basis, true, chunk, false, 0, into));
    }

    /**
     * {@link #transform} for products that cancel. The leading {@link #HIGH_BITS} of both factors multiply exactly, so
     * only the rest is rounded. The basis is overwritten.
     *
     * @param high scratch space in the shape of the basis
     * @param spare another instance of this size, for its buffer
     */
    Matrix transformPrecisely(Matrix vectors, Matrix basis, Matrix high, Columns spare) {
        cut(basis, high, true);
        cut(basis, basis, false);
        return replace(vectors, basis.columns(), (chunk, into, place) -> {
            Matrix part = spare.buffer.block(0, chunk.rows(), place, place + chunk.columns());
            cut(chunk, part, true);
            blas.multiply(1, high, true, part, false, 0, into);
            cut(chunk, part, false);
            blas.multiply(1, high, true, part, false, 1, into);
            blas.multiply(1, basis, true, chunk, false, 1, into);
        });
    }

    /** The most roundings that one term of a {@link #secondMoment} goes through. */
    int roundings(int count) {
        return buffer.columns() + count / buffer.columns() + 6;
    }

    /** Writes Σ weights[i] · x_i x_iᵀ to the lower triangle of a square matrix. No weight may be negative. */
    public void secondMoment(Matrix vectors, double[] weights, Matrix into) {
        double[] column = new double[vectors.rows()];
        int filled = 0;
        boolean fresh = true;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
                vectors.readColumn(i, 0, column, column.length);
                double root = Math.sqrt(weights[i]);
                for (int j = 0; j < column.length; j++) {
                    column[j] *= root;
                }
                buffer.writeColumn(filled++, 0, column, column.length);
            }
            if (filled == buffer.columns() || i == weights.length - 1) {
                addProducts(buffer.block(0, column.length, 0, filled), fresh ? 0 : 1, into);
                filled = 0;
                fresh = false;
            }
        }
    }

    private Matrix replace(Matrix vectors, int length, ChunkProduct product) {
        Matrix results = vectors.rows(0, length);
        for (int first = 0; first < vectors.columns(); first += buffer.columns()) {
            int offset = first;
            job.forRanges(Math.min(buffer.columns(), vectors.columns() - first), CHUNK, (from, to) -> {
                product.write(vectors.columns(offset + from, offset + to), buffer.block(0, length, from, to), from);
                double[] column = new double[length];
                for (int i = from; i < to; i++) {
                    buffer.readColumn(i, 0, column, length);
                    results.writeColumn(offset + i, 0, column, length);
                }
            });
        }
        return results;
    }

    /** Writes each column rounded to the leading bits of its greatest entry, or what that rounding leaves. */
    private static void cut(Matrix whole, Matrix into, boolean leading) {
        double[] column = new double[whole.rows()];
        for (int i = 0; i < whole.columns(); i++) {
            whole.readColumn(i, 0, column, column.length);
            double greatest = 0;
            for (double entry : column) {
                greatest = Math.max(greatest, Math.abs(entry));
            }
            // The last bit of this number is the last that is to stay, so adding it rounds the others off.
            double rounder = Math.scalb(1.5, Math.getExponent(greatest) + 53 - HIGH_BITS);
            for (int j = 0; j < column.length; j++) {
                double rounded = (column[j] + rounder) - rounder;
                column[j] = leading ? rounded : column[j] - rounded;
            }
            into.writeColumn(i, 0, column, column.length);
        }
    }

    private void addProducts(Matrix part, double beta, Matrix into) {
        int dimension = part.rows();
        job.forRanges(dimension, STRIP, (left, right) -> {
            Matrix target = into.block(left, dimension, left, right);
            blas.multiply(1, part.rows(left, dimension), false, part.rows(left, right), true, beta, target);
        });
    }

    @FunctionalInterface
    private interface ChunkProduct {
        /** @param place the column of the buffer at which {@code into} starts */
        void write(Matrix chunk, Matrix into, int place);
    }
}
