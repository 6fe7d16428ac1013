package sparsify.refit;

import java.util.Arrays;
import java.util.Optional;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.RitzPair;
import sparsify.linalg.sparse.Side;
import sparsify.linalg.sparse.Vectors;
import sparsify.sample.Pool;
import sparsify.sample.Problem;
import sparsify.sample.Sample;

/**
 * Brings a sample back within a target by changing few of its edges. Where a {@link Refit} moves every weight a little,
 * this finds the places at which the spectrum lies beyond the target, and leaves all others as they are.
 */
public final class Repair {
    /** It aims at this share of the target, and moves an end by this share of that more than it seems to need. */
    private static final double AIM = 0.975;

    private static final double BEYOND = 0.05;

    /** The hot edges bear only part of an end, so they change by twice its shift, up to this share of the aim more. */
    private static final double MOST_OVERSHOOT = 0.25;

    /** An end near 0 is moved as if it were here: it takes new edges, and no share of the old. */
    private static final double LEAST_END = 0.3;

    /** A round that gains nothing shortens the steps of the next by this factor, down to the least pace. */
    private static final double DAMPING = 0.6;

    private static final double LEAST_PACE = 0.2;
    private static final int CLIMB_STEPS = 16;

    /** The filter reaches far enough for the worst case, so the stretch may be a rough one. */
    private static final int STRETCH_STEPS = 8;

    /** A repair that takes more rounds, or touches more than this share and so many more edges, is not a local one. */
    private static final int MOST_ROUNDS = 20;

    private static final double MOST_TOUCHED = 0.2;
    private static final int FEW_EDGES = 20;

    /** Where no refit can take over, it goes on for this many times as long. */
    private static final int PERSISTENCE = 3;

    private final Problem problem;
    private final FitTarget fitTarget;
    private final Pool pool;
    private final Patch patch;
    private final double stretch;
    private final int persistence;
    private final Job job;
    private int rounds;

    public Repair(Problem problem, FitTarget fitTarget, WarmStart start, Sample sample) {
        this.problem = problem;
        this.fitTarget = fitTarget;
        pool = start.pool();
        job = problem.job();
        patch = new Patch(start, sample, problem.random(), job);
        stretch = problem.preconditioner().stretch(fitTarget.graph(), STRETCH_STEPS, problem.random(), job);
        persistence = problem.tuning().refits() ? 1 : PERSISTENCE;
    }

    /** The heap that it holds beside its pool and the estimates of any search. */
    public static long bytes(long nodeCount, long poolSize) {
        // Per edge of the pool: its weight, its heat at both ends, and its place in a ranking while that is sorted.
        return Estimate.bytes(nodeCount) + 8L * Heat.VECTORS * nodeCount + 48 * poolSize;
    }

    /**
     * A sample of at most so many edges that seems to be within the target as its weights are; nothing if that would
     * take many changes. It may be asked again, with an estimate that has found more.
     *
     * @param last any earlier one, whose vectors it starts from
     */
    public Optional<Estimate> within(double target, int mostSize, Estimate last) {
        if (fitTarget.standsIn() && rounds == 0) {
            // The sample was not fitted to this stand-in, so their errors add up.
            if (within(fitTarget.graph(), Math.hypot(target, fitTarget.error()), mostSize, last)
                    .isEmpty()) {
                return Optional.empty();
            }
        }
        return within(problem.graph(), target, mostSize, last);
    }

    /** Drops edges until so many are left, and gives their weight to the others at their nodes. */
    public void thin(int size) {
        patch.thin(size, problem.graph().degrees());
    }

    /** As it stands. */
    public Sample sample() {
        return patch.sample();
    }

    private Optional<Estimate> within(Laplacian original, double target, int mostSize, Estimate last) {
        Heat heat = new Heat(problem, original, pool, stretch);
        Estimate estimate = last;
        double before = Double.POSITIVE_INFINITY;
        double pace = 1;
        while (true) {
            patch.shed(mostSize, problem.graph().degrees());
            estimate = describes(estimate, original) ? estimate : measure(original, estimate);
            int size = estimate.sparse().edgeCount();
            if (size <= mostSize
                    && estimate.error() <= target
                    && estimate.sharpen(problem.precision() * target, job).error() <= target) {
                return Optional.of(estimate);
            }
            if (rounds++ >= persistence * MOST_ROUNDS
                    || patch.touchedCount() > persistence * MOST_TOUCHED * size + FEW_EDGES
                    || !Double.isFinite(estimate.error())) {
                return Optional.empty();
            }
            job.progress((double) rounds / (persistence * MOST_ROUNDS));
            // Where both ends are crowded, a long step at one pushes the other out.
            pace = estimate.error() < before
                    ? Math.min(1, pace / Math.sqrt(DAMPING))
                    : Math.max(LEAST_PACE, DAMPING * pace);
            before = estimate.error();
            step(estimate, heat.beyond(AIM * target, estimate), AIM * target, pace);
        }
    }

    private void step(Estimate estimate, float[][] heats, double aim, double pace) {
        for (int task = 0; task < 2; task++) {
            Side side = Side.of(task);
            RitzPair end = estimate.end(side);
            double excess = side.sign() * (end.value() - 1) - aim;
            if (excess > 0) {
                double shift = excess + BEYOND * aim;
                double overshot = shift + Math.min(shift, MOST_OVERSHOOT * aim);
                patch.cool(side, heats[task], heats[1 - task], pace * overshot / Math.max(LEAST_END, end.value()));
                if (side.sign() * (patch.energy(end.vector()) - 1) > aim) {
                    patch.relieve(side, end.vector(), 1 + side.sign() * (1 - BEYOND) * aim, shift);
                }
            }
        }
    }

    private boolean describes(Estimate estimate, Laplacian original) {
        Graph sample = sample().graph();
        return estimate.original().equals(original)
                && Arrays.equals(estimate.sparse().sources(), sample.sources())
                && Arrays.equals(estimate.sparse().weights(), sample.weights())
                && Arrays.equals(estimate.sparse().targets(), sample.targets());
    }

    /** From the last vectors, with enough noise to leave them if the worst place is now another. */
    private Estimate measure(Laplacian original, Estimate last) {
        double[][] starts = new double[2][];
        for (int task = 0; task < 2; task++) {
            starts[task] = problem.preconditioner().randomPotentials(problem.random());
            if (Double.isFinite(last.error())) {
                Vectors.combine(
                        0.5, last.end(Side.of(task)).vector(), 1 / Math.sqrt(starts[task].length), starts[task]);
            }
        }
        return Estimate.from(original, sample().graph(), problem.preconditioner(), starts[0], starts[1], job)
                .climb(CLIMB_STEPS, job);
    }
}
