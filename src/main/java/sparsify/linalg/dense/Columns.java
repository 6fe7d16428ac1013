package sparsify.linalg.dense;

import sparsify.job.Job;

/** Products with a wide matrix whose columns are vectors, in rounds that fit a small buffer and can be cancelled. */
public final class Columns {
    private static final int CHUNK = 256;
    private static final int CHUNKS_PER_ROUND = 8;
    private static final int STRIP = 64;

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
        Matrix results = vectors.rows(0, basis.columns());
        for (int first = 0; first < vectors.columns(); first += buffer.columns()) {
            int offset = first;
            job.forRanges(Math.min(buffer.columns(), vectors.columns() - first), CHUNK, (from, to) -> {
                Matrix chunk = buffer.block(0, results.rows(), from, to);
                blas.multiply(1, basis, true, vectors.columns(offset + from, offset + to), false, 0, chunk);
                double[] column = new double[results.rows()];
                for (int i = from; i < to; i++) {
                    buffer.readColumn(i, 0, column, column.length);
                    results.writeColumn(offset + i, 0, column, column.length);
                }
            });
        }
        return results;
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

    private void addProducts(Matrix part, double beta, Matrix into) {
        int dimension = part.rows();
        job.forRanges(dimension, STRIP, (left, right) -> {
            Matrix target = into.block(left, dimension, left, right);
            blas.multiply(1, part.rows(left, dimension), false, part.rows(left, right), true, beta, target);
        });
    }
}
