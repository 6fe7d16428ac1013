package sparsify.method;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.barrier.Barriers;
import sparsify.certify.Bounds;
import sparsify.engine.Goal;
import sparsify.graph.Ranking;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.IsotropicVectors;
import sparsify.linalg.dense.Whitening;
import sparsify.sample.Draws;

/**
 * Isotropic sampling: weights on a few vectors such that (1 − eps) Σ x xᵀ ⪯ Σ weight · x xᵀ ⪯ (1 + eps) Σ x xᵀ. Vectors
 * are chosen by leverage (Rudelson, 1999), in O(N d²) time, or by {@link Barriers}. The error is read off the
 * eigenvalues of the result, widened by what rounding can have done to them.
 */
public final class VectorSampling {
    /** An eigendecomposition cannot be interrupted, and takes up to two seconds at this size. */
    public static final int MAX_DIMENSION = 2_048;

    private static final String REMEDY = "Select fewer nodes";

    /** All vectors of less leverage add up to under a rounding error, and their weights could overflow. */
    private static final double NEGLIGIBLE = 1e-25;

    /** The barrier method keeps this many numbers per vector in one matrix, whatever the dimension. */
    private static final int BARRIER_COLUMNS = 4;

    private final Blas blas;
    private final Arena arena;
    private final Whitening whitening;
    private final IsotropicVectors isotropic;
    private final double[] leverage;
    private final int[] nonzero;
    private final int[] candidates;
    private final Whitening.Extremes ofAll;
    private final Job job;

    public enum Method {
        LEVERAGE,
        BSS
    }

    /** @param weights 0 for a vector that is dropped */
    public record Result(double[] weights, double[] leverage, int rank, Bounds bounds) {}

    private VectorSampling(List<double[]> vectors, Blas blas, Arena arena, Job job) {
        this.blas = blas;
        this.arena = arena;
        this.job = job;
        job.phase("scoring");
        whitening = new Whitening(vectors, blas, arena, job);
        isotropic = IsotropicVectors.ofColumns(whitening.whiten());
        leverage = isotropic.leverage(job);
        nonzero = IntStream.range(0, vectors.size())
                .filter(i -> Arrays.stream(vectors.get(i)).anyMatch(value -> value != 0))
                .toArray();
        candidates =
                Arrays.stream(nonzero).filter(i -> leverage[i] >= NEGLIGIBLE).toArray();
        ofAll = isotropic.dimension() == 0
                ? new Whitening.Extremes(1, 1)
                : whitening.extremes(ones(nonzero, vectors.size()));
    }

    /** The vectors have one length, of at least 1, and finite entries. */
    public static Result of(List<double[]> vectors, Method method, Goal goal, long seed, Job job) {
        if (vectors.isEmpty()) {
            return new Result(new double[0], new double[0], 0, Bounds.IDENTICAL);
        }
        long count = vectors.size();
        long dimension = vectors.get(0).length;
        admit(count, dimension, method);
        long bytes = Whitening.nativeBytes(count, dimension)
                + (method == Method.BSS ? Barriers.nativeBytes(dimension, count) : 0);
        job.requireNative(bytes, REMEDY);
        Blas blas = Backend.get(job).require("sparsify.vectors cannot work without it.");
        Reservation heap = job.reserveHeap(Barriers.heapBytes(dimension, count) + 64 * count, "sampling the vectors");
        try (heap) {
            Reservation memory = job.reserveNative(bytes, REMEDY);
            try (memory;
                    Arena arena = blas.arena()) {
                return new VectorSampling(vectors, blas, arena, job).sample(method, goal, Seeds.stream(seed, 0));
            }
        }
    }

    private static void admit(long count, long dimension, Method method) {
        int most = method == Method.BSS ? Barriers.MAX_DIMENSION : MAX_DIMENSION;
        if (dimension > most) {
            throw SparsifyException.of(
                    "The vectors have %,d dimensions. method: 'leverage' takes at most %,d and method: 'bss' at most %,d; reduce their dimension first.",
                    dimension, MAX_DIMENSION, Barriers.MAX_DIMENSION);
        }
        if (count * dimension > Blas.MAX_ENTRIES) {
            throw SparsifyException.of(
                    "The vectors hold %,d numbers, and one call takes at most %,d. %s.",
                    count * dimension, Blas.MAX_ENTRIES, REMEDY);
        }
        if (method == Method.BSS && count * BARRIER_COLUMNS > Blas.MAX_ENTRIES) {
            throw SparsifyException.of(
                    "method: 'bss' takes at most %,d vectors, and there are %,d. %s, or use method: 'leverage'.",
                    Blas.MAX_ENTRIES / BARRIER_COLUMNS, count, REMEDY);
        }
    }

    private Result sample(Method method, Goal goal, SplittableRandom random) {
        job.phase("searching");
        if (goal instanceof Goal.Budget budget && budget.edgeCount() < isotropic.dimension()) {
            throw SparsifyException.of(
                    "keepRatio or keepCount allows %,d nodes, but the vectors span %,d dimensions and need as many. The smallest keepCount that will do is %d, and the smallest keepRatio that will do is %s.",
                    budget.edgeCount(),
                    isotropic.dimension(),
                    isotropic.dimension(),
                    Goal.Budget.leastRatio(isotropic.dimension(), leverage.length));
        }
        if (isotropic.dimension() == 0
                || (goal instanceof Goal.Budget budget && budget.edgeCount() >= nonzero.length)) {
            return whole();
        }
        if (goal instanceof Goal.Budget budget && budget.edgeCount() >= candidates.length) {
            return measured(ones(candidates, leverage.length));
        }
        return method == Method.BSS ? byBarriers(goal) : byLeverage(goal, random);
    }

    private Result byLeverage(Goal goal, SplittableRandom random) {
        if (goal instanceof Goal.Theorem theorem) {
            return measured(Draws.independent(leverage, theorem.rate(isotropic.dimension()), random));
        }
        // Priority sampling: the k vectors of least uniform / leverage, at the rate that the next one would need.
        double[] rates = new double[leverage.length];
        Ranking ranking = new Ranking();
        for (int i : candidates) {
            rates[i] = leverage[i] > 1 - Bounds.VECTOR_ROUNDING ? 0 : random.nextDouble() / leverage[i];
            ranking.add(i, rates[i]);
        }
        int[] order = ranking.ascending(job);
        if (goal instanceof Goal.Budget budget) {
            return first(budget.edgeCount(), order, rates);
        }
        double eps = ((Goal.Accuracy) goal).eps();
        Result best = unsampled(eps);
        int failing = isotropic.dimension() - 1;
        for (int passing = order.length; passing - failing > 1 + passing / 500; ) {
            int size = Math.max(failing + 1, (int) Math.sqrt((double) failing * passing));
            Result tried = first(size, order, rates);
            if (tried.bounds.eps() <= eps) {
                best = tried;
                passing = size;
            } else {
                failing = size;
            }
        }
        return best;
    }

    private Result first(int size, int[] order, double[] rates) {
        double rate = Math.max(1, rates[order[size]]);
        double[] weights = new double[leverage.length];
        for (int rank = 0; rank < size; rank++) {
            weights[order[rank]] = 1 / Math.min(1, rate * leverage[order[rank]]);
        }
        Result raw = measured(weights);
        return new Result(weights, leverage, raw.rank, raw.bounds.centre(weights));
    }

    private Result byBarriers(Goal goal) {
        int dimension = isotropic.dimension();
        if (goal instanceof Goal.Budget budget) {
            Optional<double[]> weights = barriers(Math.max(2, (double) budget.edgeCount() / dimension))
                    .runToCount(budget.edgeCount());
            return weights.map(this::afterBarriers).orElseGet(() -> {
                whitening.whiten();
                return byLeverage(goal, Seeds.stream(0, 0));
            });
        }
        if (goal instanceof Goal.Theorem theorem) {
            if (theorem.barrierDegree() * dimension >= candidates.length) {
                return unsampled(theorem.eps());
            }
            Barriers barriers = barriers(theorem.barrierDegree());
            barriers.runTheorem();
            return afterBarriers(barriers.centredWeights());
        }
        double eps = ((Goal.Accuracy) goal).eps();
        if (!Barriers.isWorthwhile(eps, dimension, candidates.length)) {
            return unsampled(eps);
        }
        Barriers barriers = barriers(Barriers.degreeFor(eps));
        // The bounds of a sample are at most about twice as wide as those of all vectors against themselves.
        barriers.runToError(eps - 2 * Bounds.VECTOR_ROUNDING - 4 * (ofAll.greatest() - ofAll.least()));
        Result result = afterBarriers(barriers.centredWeights());
        return result.bounds.eps() <= eps ? result : unsampled(eps);
    }

    private Barriers barriers(double d) {
        double[] scores =
                Arrays.stream(candidates).mapToDouble(i -> leverage[i]).toArray();
        return new Barriers(
                isotropic.subset(candidates), scores, d, Barriers.batchFor(isotropic.dimension()), blas, arena, job);
    }

    /** The barriers have turned the points many times, with rounding that nobody counted, so they are made anew. */
    private Result afterBarriers(double[] ofCandidates) {
        job.phase("certifying");
        whitening.whiten();
        double[] weights = new double[leverage.length];
        for (int i = 0; i < candidates.length; i++) {
            weights[candidates[i]] = ofCandidates[i];
        }
        return measured(weights);
    }

    /** Every vector at weight 1, less the negligible ones if eps allows it. */
    private Result unsampled(double eps) {
        if (candidates.length == nonzero.length) {
            return whole();
        }
        Result result = measured(ones(candidates, leverage.length));
        return result.bounds.eps() <= eps ? result : whole();
    }

    private Result whole() {
        return new Result(ones(nonzero, leverage.length), leverage, isotropic.dimension(), Bounds.IDENTICAL);
    }

    private Result measured(double[] weights) {
        Bounds bounds = Bounds.ofVectors(
                whitening.extremes(weights), ofAll, Arrays.stream(weights).max().orElseThrow());
        return new Result(weights, leverage, isotropic.dimension(), bounds);
    }

    private static double[] ones(int[] places, int length) {
        double[] weights = new double[length];
        Arrays.stream(places).forEach(i -> weights[i] = 1);
        return weights;
    }
}
