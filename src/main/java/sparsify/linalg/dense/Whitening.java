package sparsify.linalg.dense;

import java.util.Arrays;
import java.util.List;
import sparsify.job.Job;

/**
 * Puts vectors in isotropic position within their span.
 *
 * <p>A second moment squares the spread of the data, so one eigendecomposition could not tell a faint direction from a
 * missing one. The first pass therefore only lifts the faint directions, the second drops what is still nothing (under
 * 10⁻¹¹ of the greatest extent, with every coordinate at a like scale), and the third removes the rounding of the
 * second.
 */
public final class Whitening {
    private static final double LIFT = 1e-12;
    private static final double NOTHING = 1e-10;

    private Whitening() {}

    /** The native memory for {@link #of} beside its {@link Columns}, the eigensolver's own included. */
    public static long bytes(long count, long dimension) {
        return 8 * dimension * (count + 3 * dimension);
    }

    /** The vectors as the columns of a matrix with as many rows as their rank. */
    public static Matrix of(List<double[]> vectors, Blas blas, Arena arena, Columns columns, Job job) {
        Matrix points = load(vectors, arena, job);
        Matrix square = arena.zeros(points.rows(), points.rows());
        double[] ones = new double[vectors.size()];
        Arrays.fill(ones, 1);
        for (int pass = 0; pass < 3 && points.rows() > 0; pass++) {
            job.progress(pass / 3.0);
            int dimension = points.rows();
            Matrix basis = square.block(0, dimension, 0, dimension);
            columns.secondMoment(points, ones, basis);
            double[] values = blas.eigenvalues(basis, true);
            double greatest = values[dimension - 1];
            int dropped = 0;
            while (dropped < dimension && (greatest <= 0 || (pass == 1 && values[dropped] < NOTHING))) {
                dropped++;
            }
            for (int j = dropped; j < dimension; j++) {
                double scale = 1 / Math.sqrt(Math.max(0, values[j]) + (pass == 0 ? LIFT * greatest : 0));
                for (int i = 0; i < dimension; i++) {
                    basis.set(i, j, basis.get(i, j) * scale);
                }
            }
            points = dropped == dimension
                    ? points.rows(0, 0)
                    : columns.transform(points, basis.columns(dropped, dimension));
        }
        return points;
    }

    /** Each coordinate is scaled by a power of two to a greatest size of about 1, which changes no score. */
    private static Matrix load(List<double[]> vectors, Arena arena, Job job) {
        double[] greatest = new double[vectors.get(0).length];
        for (double[] vector : vectors) {
            job.checkpoint();
            for (int j = 0; j < greatest.length; j++) {
                greatest[j] = Math.max(greatest[j], Math.abs(vector[j]));
            }
        }
        double[] scales = Arrays.stream(greatest)
                .map(size -> Math.scalb(1.0, -Math.getExponent(size)))
                .toArray();
        Matrix points = arena.zeros(scales.length, vectors.size());
        double[] column = new double[scales.length];
        for (int i = 0; i < vectors.size(); i++) {
            job.checkpoint();
            double[] vector = vectors.get(i);
            for (int j = 0; j < column.length; j++) {
                column[j] = vector[j] * scales[j];
            }
            points.writeColumn(i, 0, column, column.length);
        }
        return points;
    }
}
