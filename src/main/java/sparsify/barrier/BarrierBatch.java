package sparsify.barrier;

import java.util.Arrays;
import sparsify.job.Job;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.IsotropicVectors;
import sparsify.linalg.dense.Matrix;

/**
 * Several {@link Barriers} steps between two eigendecompositions. Both barriers move the whole way first; each step
 * must then use no more than its share of the room under the upper potential's limit, and bring its share of the way
 * back to the lower one's.
 */
final class BarrierBatch {
    /** Ranks any vector in use that will do above all others. */
    private static final double REUSE = 1e6;

    /** A vector this short adds nothing to the sum that promises a choice, and its weight could overflow. */
    private static final double VANISHING = 1e-100;

    private static final int VECTORS_PER_TASK = 8192;

    private final IsotropicVectors isotropic;
    private final Blas blas;
    private final Job job;
    private final Barrier lower;
    private final Barrier upper;
    private final Matrix directions;
    private final Matrix projections;

    // Per vector: vᵀ R v and vᵀ R² v, for the lower and for the upper resolvent.
    private final double[] lowerForms;
    private final double[] lowerSquares;
    private final double[] upperForms;
    private final double[] upperSquares;

    /** The two matrices are scratch space of four columns, with a row per dimension and a row per point. */
    BarrierBatch(
            IsotropicVectors isotropic,
            Barrier lower,
            Barrier upper,
            Matrix directions,
            Matrix projections,
            Blas blas,
            Job job) {
        this.isotropic = isotropic;
        this.blas = blas;
        this.job = job;
        this.lower = lower;
        this.upper = upper;
        this.directions = directions;
        this.projections = projections;
        lowerForms = new double[isotropic.count()];
        lowerSquares = new double[isotropic.count()];
        upperForms = new double[isotropic.count()];
        upperSquares = new double[isotropic.count()];
        job.forRanges(isotropic.count(), VECTORS_PER_TASK / 8, this::startForms);
    }

    /**
     * The vector whose lower value most exceeds its upper one, with the greatest weight that keeps both
     * invariants. One that is in use already comes first if it will do, since it costs no further edge.
     *
     * @param room how far the upper potential may rise
     * @param due how far the lower potential must fall
     */
    Choice choose(double room, double due, boolean[] used) {
        int tasks = (isotropic.count() + VECTORS_PER_TASK - 1) / VECTORS_PER_TASK;
        Choice[] choices = new Choice[tasks];
        job.forRanges(isotropic.count(), VECTORS_PER_TASK, (from, to) -> {
            int best = from;
            double bestRank = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                double ratio = lowerValue(i, due) / upperValue(i, room);
                double rank = used[i] && ratio >= 1 ? ratio * REUSE : ratio;
                if (rank > bestRank && upperForms[i] > VANISHING) {
                    best = i;
                    bestRank = rank;
                }
            }
            choices[from / VECTORS_PER_TASK] = new Choice(best, 1 / upperValue(best, room), bestRank);
        });
        return Arrays.stream(choices).reduce((a, b) -> b.rank > a.rank ? b : a).orElseThrow();
    }

    /** Adds a weighted vector to A, and brings the forms of all vectors up to date. */
    void add(double[] vector, double weight) {
        Barrier.Change below = lower.add(vector, weight);
        Barrier.Change above = upper.add(vector, weight);
        double[][] along = project(below.once(), below.twice(), above.once(), above.twice());
        job.forRanges(isotropic.count(), VECTORS_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                double alongBelow = isotropic.project(i, along[0]);
                double alongAbove = isotropic.project(i, along[2]);
                lowerForms[i] += below.ofForm(alongBelow);
                lowerSquares[i] += below.ofSquareForm(alongBelow, isotropic.project(i, along[1]));
                upperForms[i] += above.ofForm(alongAbove);
                upperSquares[i] += above.ofSquareForm(alongAbove, isotropic.project(i, along[3]));
            }
        });
    }

    private double lowerValue(int i, double due) {
        return lowerSquares[i] / due - lowerForms[i];
    }

    private double upperValue(int i, double room) {
        return upperSquares[i] / room + upperForms[i];
    }

    private double[][] project(double[]... vectors) {
        for (int k = 0; k < vectors.length; k++) {
            directions.writeColumn(k, 0, vectors[k], isotropic.dimension());
        }
        job.forRanges(
                projections.rows(),
                512,
                (from, to) -> blas.multiply(
                        1,
                        isotropic.points().columns(from, to),
                        true,
                        directions,
                        false,
                        0,
                        projections.rows(from, to)));
        double[][] along = new double[vectors.length][projections.rows()];
        for (int k = 0; k < vectors.length; k++) {
            projections.readColumn(k, 0, along[k], projections.rows());
        }
        return along;
    }

    private void startForms(int from, int to) {
        double[] v = new double[isotropic.dimension()];
        double[] scratch = new double[v.length];
        double[] below = lower.diagonal();
        double[] above = upper.diagonal();
        for (int i = from; i < to; i++) {
            isotropic.read(i, v, scratch);
            double lowerForm = 0;
            double lowerSquare = 0;
            double upperForm = 0;
            double upperSquare = 0;
            for (int j = 0; j < v.length; j++) {
                double low = below[j] * v[j];
                double high = above[j] * v[j];
                lowerForm += low * v[j];
                lowerSquare += low * low;
                upperForm += high * v[j];
                upperSquare += high * high;
            }
            lowerForms[i] = lowerForm;
            lowerSquares[i] = lowerSquare;
            upperForms[i] = upperForm;
            upperSquares[i] = upperSquare;
        }
    }

    /** @param rank at least 1 if the choice keeps both invariants */
    record Choice(int vector, double weight, double rank) {}
}
