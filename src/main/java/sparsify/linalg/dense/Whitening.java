package sparsify.linalg.dense;

import java.util.Arrays;
import java.util.List;
import sparsify.job.Job;
import sparsify.linalg.sparse.Vectors;

/**
 * Puts vectors in isotropic position within their span.
 *
 * <p>A second moment squares the spread of the data, so one eigendecomposition could not tell a faint direction from a
 * missing one. The first pass therefore only lifts the faint directions, the second drops what is still nothing (under
 * 10⁻¹¹ of the greatest extent, with every coordinate at a like scale), and the third removes the rounding of the
 * second.
 *
 * <p>The points are T x for one matrix T, but for rounding, which T magnifies as much as it does a faint direction.
 * Each point therefore carries a bound on its distance from T x, and {@link #extremes} counts it.
 */
public final class Whitening {
    private static final double LIFT = 1e-12;
    private static final double NOTHING = 1e-10;

    /** Under this ratio of eigenvalues, the first pass cancels enough digits to be worth three products. */
    private static final double FAINT = 1e-6;

    /** Twice the error of one rounding, which leaves room for terms of second order. */
    private static final double ULP = Math.ulp(1.0);

    private final List<double[]> vectors;
    private final Blas blas;
    private final Job job;
    private final Columns columns;
    private final Columns spareColumns;
    private final Matrix storage;
    private final Matrix square;
    private final Matrix spareSquare;
    private final double[] lengths;
    private final double[] errors;
    private Matrix points;

    /** The least and the greatest eigenvalue of a matrix lie between these. */
    public record Extremes(double least, double greatest) {}

    /** Only takes the memory, for vectors of at most 2,048 dimensions; {@link #whiten} does the work. */
    public Whitening(List<double[]> vectors, Blas blas, Arena arena, Job job) {
        this.vectors = vectors;
        this.blas = blas;
        this.job = job;
        int dimension = vectors.get(0).length;
        columns = new Columns(blas, arena, dimension, vectors.size(), job);
        spareColumns = new Columns(blas, arena, dimension, vectors.size(), job);
        storage = arena.zeros(dimension, vectors.size());
        square = arena.zeros(dimension, dimension);
        spareSquare = arena.zeros(dimension, dimension);
        lengths = new double[vectors.size()];
        errors = new double[vectors.size()];
        points = storage;
    }

    /** The eigensolver's own is included. */
    public static long nativeBytes(long count, long dimension) {
        return 8 * dimension * (count + 4 * dimension) + 2 * Columns.bytes(dimension);
    }

    /** The vectors as the columns of a matrix with as many rows as their rank. Each call writes that matrix afresh. */
    public Matrix whiten() {
        load();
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
            double lift = pass == 0 ? LIFT * greatest : 0;
            double[] scales = Arrays.stream(values, dropped, dimension)
                    .map(value -> 1 / Math.sqrt(Math.max(0, value) + lift))
                    .toArray();
            if (scales.length == 0) {
                points = points.rows(0, 0);
            } else {
                stretch(basis.columns(dropped, dimension), scales, pass == 0 && values[0] < FAINT * greatest);
            }
        }
        return points;
    }

    /** Bounds on the spectrum of Σ weights[i] · (T x)(T x)ᵀ, while the points are as {@link #whiten} left them. */
    public Extremes extremes(double[] weights) {
        int rank = points.rows();
        Matrix moment = square.block(0, rank, 0, rank);
        columns.secondMoment(points, weights, moment);
        double[] values = blas.eigenvalues(moment, false);
        double trace = 0;
        double squaredError = 0;
        for (int i = 0; i < weights.length; i++) {
            trace += weights[i] * lengths[i] * lengths[i];
            squaredError += weights[i] * errors[i] * errors[i];
        }
        // The first is the rounding of the sums and the eigensolver. The second moves no singular value by more (Weyl).
        double rounding = ULP * (columns.roundings(weights.length) + rank) * trace;
        double shift = Math.sqrt(squaredError);
        double least = Math.max(0, Math.sqrt(Math.max(0, values[0] - rounding)) - shift);
        double greatest = Math.sqrt(values[rank - 1] + rounding) + shift;
        return new Extremes(least * least, greatest * greatest);
    }

    /** Replaces the points by their coordinates along orthonormal axes, times scales that descend. */
    private void stretch(Matrix axes, double[] scales, boolean precisely) {
        int dimension = axes.rows();
        for (int j = 0; j < scales.length; j++) {
            for (int i = 0; i < dimension; i++) {
                axes.set(i, j, axes.get(i, j) * scales[j]);
            }
        }
        points = precisely
                ? columns.transformPrecisely(points, axes, spareSquare, spareColumns)
                : columns.transform(points, axes);
        // A rounded product errs in proportion to the lengths of its factors, however short the result is.
        double roundedShare = precisely ? 6 * Math.sqrt(dimension) / (1 << Columns.HIGH_BITS) : 1;
        double perLength = roundedShare * Math.sqrt(Vectors.dot(scales, scales));
        double[] column = new double[points.rows()];
        for (int i = 0; i < lengths.length; i++) {
            job.checkpoint();
            points.readColumn(i, 0, column, column.length);
            double length = Math.sqrt(Vectors.dot(column, column));
            errors[i] = scales[0] * errors[i] + ULP * (dimension + 1) * (perLength * lengths[i] + length);
            lengths[i] = length;
        }
    }

    /** Each coordinate is scaled by a power of two to a greatest size of about 1, which changes no score. */
    private void load() {
        double[] greatest = new double[storage.rows()];
        for (double[] vector : vectors) {
            job.checkpoint();
            for (int j = 0; j < greatest.length; j++) {
                greatest[j] = Math.max(greatest[j], Math.abs(vector[j]));
            }
        }
        // A subnormal coordinate needs a greater factor than one double holds.
        double[] lifts = Arrays.stream(greatest)
                .map(size -> size < Double.MIN_NORMAL ? 0x1p64 : 1)
                .toArray();
        double[] scales = new double[greatest.length];
        Arrays.setAll(scales, j -> Math.scalb(1.0, -Math.getExponent(greatest[j] * lifts[j])));
        double[] column = new double[scales.length];
        for (int i = 0; i < vectors.size(); i++) {
            job.checkpoint();
            double[] vector = vectors.get(i);
            for (int j = 0; j < column.length; j++) {
                column[j] = vector[j] * lifts[j] * scales[j];
            }
            storage.writeColumn(i, 0, column, column.length);
            lengths[i] = Math.sqrt(Vectors.dot(column, column));
        }
        Arrays.fill(errors, 0);
        points = storage;
    }
}
