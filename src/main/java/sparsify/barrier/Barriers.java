package sparsify.barrier;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import sparsify.job.Job;
import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.Columns;
import sparsify.linalg.dense.IsotropicVectors;
import sparsify.linalg.dense.Matrix;
import sparsify.linalg.sparse.Side;

/**
 * The barrier method of Batson, Spielman and Srivastava (Twice-Ramanujan Sparsifiers, 2009), with their optimal
 * constants. It builds A = Σ t_i v_i v_iᵀ one term per step, between two barriers that advance at fixed speeds while
 * their potentials Σ 1 / |barrier − λ| stay within fixed limits. After d · n steps, λmax / λmin ≤ ((√d + 1) / (√d −
 * 1))².
 *
 * <p>Steps come in {@link BarrierBatch batches}, with one eigendecomposition each. A batch that finds no vector for
 * some step is undone and halved, and the theorem promises one for a batch of one. Between batches each barrier closes
 * up to its limit, which can only improve the final ratio.
 */
public final class Barriers {
    /** The most dimensions: an eigendecomposition cannot be interrupted, and takes about a second at this size. */
    public static final int MAX_DIMENSION = 1_536;

    /** Vectors per dimension on a full batch's shortlist. */
    private static final int SHORTLIST = 24;

    private static final int MOST_STEPS_PER_VECTOR = 200;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final IsotropicVectors isotropic;
    private final double[] leverage;
    private final Blas blas;
    private final Job job;
    private final double d;
    private final double upperSpeed;
    private final double lowerLimit;
    private final double upperLimit;
    private final int mostBatch;
    private final Columns columns;
    private final Matrix square;
    private final Matrix added;
    private final Matrix directions;
    private final Matrix projections;
    private final double[] weights;
    private double[] eigenvalues;
    private int batchSize;
    private long batches;
    private long steps;
    private int usedCount;
    private boolean favoursUsed = true;

    /**
     * Takes over the vectors, whose points it keeps in the eigenbasis of A.
     *
     * @param mostBatch 1 decomposes A afresh at every step
     */
    public Barriers(
            IsotropicVectors isotropic, double[] leverage, double d, int mostBatch, Blas blas, Arena arena, Job job) {
        this.isotropic = isotropic;
        this.leverage = leverage;
        this.blas = blas;
        this.job = job;
        this.mostBatch = mostBatch;
        this.d = d;
        double root = Math.sqrt(d);
        upperSpeed = (root + 1) / (root - 1);
        lowerLimit = 1 / root;
        upperLimit = (root - 1) / (d + root);
        int dimension = isotropic.dimension();
        columns = new Columns(blas, arena, dimension, isotropic.points().columns(), job);
        square = arena.zeros(dimension, dimension);
        added = arena.zeros(dimension, mostBatch);
        directions = arena.zeros(dimension, 4);
        projections = arena.zeros(isotropic.points().columns(), 4);
        weights = new double[isotropic.count()];
        eigenvalues = new double[dimension];
        batchSize = mostBatch;
    }

    /** The least d for which the theorem promises this error. */
    public static double degreeFor(double eps) {
        return Math.pow((1 + Math.sqrt(1 - eps * eps)) / eps, 2);
    }

    /** False for an eps so small that the steps would far outnumber the vectors, and next to none could be dropped. */
    public static boolean isWorthwhile(double eps, int dimension, int vectorCount) {
        return degreeFor(eps) * dimension <= (double) MOST_STEPS_PER_VECTOR * vectorCount;
    }

    /** A batch size at which steps and decompositions take about the same time. */
    public static int batchFor(int dimension) {
        return Math.max(1, dimension / 3);
    }

    /** The native memory beside the vectors', the eigensolver's own included. */
    public static long nativeBytes(long dimension, long pointCount) {
        return Columns.bytes(dimension) + 8 * (4 * dimension * dimension + 4 * dimension + 4 * pointCount);
    }

    public static long heapBytes(long dimension, long vectorCount) {
        return 8 * dimension * dimension + 128 * vectorCount;
    }

    /** Goes on until the error is within eps, as the theorem says it will be after d · n steps. */
    public void runToError(double eps) {
        long promised = (long) Math.ceil(d * eigenvalues.length);
        while (error() > eps && steps < promised) {
            job.progress((double) steps / promised);
            advance(promised - steps);
        }
    }

    /** Takes all d · n steps of the theorem. */
    public void runTheorem() {
        long promised = (long) (d * eigenvalues.length);
        while (steps < promised) {
            job.progress((double) steps / promised);
            advance(promised - steps);
        }
    }

    /** Goes on while vectors may be added. The weights of the least error on the way, if any spanned the space. */
    public Optional<double[]> runToCount(int budget) {
        long promised = (long) Math.ceil(2 * d * eigenvalues.length);
        double[] best = null;
        double leastError = 1 - 1e-9;
        while (usedCount < budget && steps < promised) {
            job.progress((double) usedCount / budget);
            // Near the budget batches are short, and reuse would put off the end for thousands of them.
            favoursUsed = budget - usedCount >= mostBatch;
            advance(budget - usedCount);
            if (error() < leastError) {
                leastError = error();
                best = centredWeights();
            }
        }
        return Optional.ofNullable(best);
    }

    /** Takes at least one step, and at most the given number. */
    public void advance(long mostSteps) {
        double lower = Barrier.tightest(Side.LOWER, lowerLimit, eigenvalues);
        double upper = Barrier.tightest(Side.UPPER, upperLimit, eigenvalues);
        // The lower barrier must stay well under the spectrum that it moves towards.
        int size = (int) Math.max(1, Math.min(Math.min(batchSize, mostSteps), (eigenvalues[0] - lower) / 2));
        int tries = 0;
        for (; !tryBatch(size, lower, upper); tries++) {
            size /= 2;
        }
        batchSize = tries == 0 ? Math.min(mostBatch, batchSize + batchSize / 4 + 1) : size;
    }

    public long steps() {
        return steps;
    }

    /** The number of vectors with a weight. */
    public int usedCount() {
        return usedCount;
    }

    /** The weights t of A. */
    double[] weights() {
        return weights.clone();
    }

    /** The error of {@link #centredWeights}. */
    public double error() {
        double least = Math.max(0, eigenvalues[0]);
        double greatest = eigenvalues[eigenvalues.length - 1];
        return greatest > 0 ? (greatest - least) / (greatest + least) : 1;
    }

    /** The weights, scaled to centre the spectrum on 1. */
    public double[] centredWeights() {
        double factor = 2 / (eigenvalues[0] + eigenvalues[eigenvalues.length - 1]);
        return Arrays.stream(weights).map(weight -> weight * factor).toArray();
    }

    private boolean tryBatch(int size, double lowerStart, double upperStart) {
        Barrier lower = new Barrier(Side.LOWER, lowerStart + size, eigenvalues);
        Barrier upper = new Barrier(Side.UPPER, upperStart + size * upperSpeed, eigenvalues);
        int[] shortlist = shortlist(size);
        IsotropicVectors listed = isotropic.subset(shortlist);
        BarrierBatch batch = new BarrierBatch(listed, lower, upper, directions, projections, blas, job);
        boolean[] used = new boolean[shortlist.length];
        for (int i = 0; i < used.length; i++) {
            used[i] = favoursUsed && weights[shortlist[i]] > 0;
        }
        BarrierBatch.Choice[] choices = new BarrierBatch.Choice[size];
        double[] vector = new double[isotropic.dimension()];
        double[] scratch = new double[vector.length];
        double leastDue = (lower.potential() - lowerLimit) / size / 2;
        for (int step = 0; step < size; step++) {
            double room = (upperLimit - upper.potential()) / (size - step);
            double due = Math.max(leastDue, (lower.potential() - lowerLimit) / (size - step));
            choices[step] = batch.choose(room, due, used);
            if (size > 1 && !(choices[step].rank() >= 1)) {
                return false;
            }
            used[choices[step].vector()] = favoursUsed;
            listed.read(choices[step].vector(), vector, scratch);
            if (step < size - 1) {
                batch.add(vector, choices[step].weight());
            }
            for (int j = 0; j < vector.length; j++) {
                added.set(j, step, vector[j] * Math.sqrt(choices[step].weight()));
            }
        }
        commit(choices, shortlist);
        return true;
    }

    /**
     * The vectors that a batch chooses from: those in use, and an even spread of the others in proportion to their
     * leverage, which shifts from batch to batch. The theorem needs all of them, so a batch of one has all.
     */
    private int[] shortlist(int size) {
        IntStream.Builder chosen = IntStream.builder();
        double rate = SHORTLIST * Math.max(1.0, mostBatch / (double) size);
        double credit = batches++ * GOLDEN_RATIO % 1;
        for (int i = 0; i < weights.length; i++) {
            credit += Math.min(1, rate * leverage[i]);
            if (size == 1 || credit >= 1 || weights[i] > 0) {
                chosen.add(i);
            }
            credit %= 1;
        }
        return chosen.build().toArray();
    }

    private void commit(BarrierBatch.Choice[] choices, int[] shortlist) {
        for (BarrierBatch.Choice choice : choices) {
            usedCount += weights[shortlist[choice.vector()]] > 0 ? 0 : 1;
            weights[shortlist[choice.vector()]] += choice.weight();
        }
        steps += choices.length;
        Matrix terms = added.columns(0, choices.length);
        blas.multiply(1, terms, false, terms, true, 0, square);
        for (int j = 0; j < eigenvalues.length; j++) {
            square.set(j, j, square.get(j, j) + eigenvalues[j]);
        }
        job.checkpoint();
        eigenvalues = blas.eigenvalues(square, true);
        columns.transform(isotropic.points(), square);
    }
}
