package sparsify.refit;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparsify.linalg.sparse.Estimate;
import sparsify.sample.Pool;
import sparsify.sample.Problem;
import sparsify.sample.RateSearch;
import sparsify.sample.Rounding;
import sparsify.sample.Sample;
import sparsify.sample.Search;
import sparsify.score.NoiseModel;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * Starts from a sample somewhat larger than the final one and shrinks it under {@link Refit}: fast at first, ever more
 * slowly, and then not at all while the weights settle. It keeps a fifth to a half fewer edges than a plain sample of
 * the same error, and falls back on one if it finds nothing.
 */
public final class Pruning implements Search {
    /** The error per unit of noise that refitting is expected to reach, before any is measured. */
    public static final double ERROR_PER_NOISE = 1.4;

    /** A spike of the error passes by itself, so the size is steered by so many steps together. */
    private static final int REMEMBERED = 3;

    /** Up to this size an error moves in jumps and is quickly measured, so every late step is tried as the result. */
    private static final int SMALL = 20_000;

    /** Beyond it, one in so many is, unless the search is long enough to afford them all. */
    private static final int TRIED_EVERY = 8;

    /** The size is steered to this share of the target, and to ever less once the steps are used up. */
    private static final double SAFETY = 0.995;

    /** The last sample on the way down whose quick estimate was this far under the target is kept to fall back on. */
    private static final double CLEAR = 0.96;

    /** A settled sample is disturbed by new edges before they help, so it grows by at most this share in a step. */
    private static final double LATE_GROWTH = 0.005;

    /** One step drops at most this share of the edges. A step that would drop a sixth as many is not counted. */
    private static final double MOST_FALL = 0.06;

    /** A short search leaves outliers that its quick estimates miss: this share of the error, over its steps. */
    private static final double HIDDEN = 0.1;

    /** From this size on, a settled sample whose error is this share over its aim grows by as much at once. */
    private static final int LARGE = 200_000;

    private static final double OUTLYING = 0.04;

    /** A search of more steps than these moves its size more gently. */
    private static final int BRISK_STEPS = 20;

    /** A search that is resumed for a lower target gets its steps over this to reach it gently. */
    private static final int RESUMED = 10;

    private static final int MOST_EXTRA_STEPS = 12;
    private static final int MOST_CORRECTIONS = 4;

    private final Problem problem;
    private final FitTarget fitTarget;
    private final Pool pool;
    private final NoiseModel model;
    private final Tuning tuning;
    private final int steps;

    /** The sample to start from, where it is not drawn; and the size under which it is not pruned. */
    private final Optional<Sample> given;

    private final int leastSize;
    private @Nullable Refit refit;
    private int step;
    private int uncounted;

    /** The step from which a sample that is still over its target is made to grow ever faster. */
    private int last;

    /** The error per unit of noise in the last few steps. */
    private final double[] recent = new double[REMEMBERED];

    /** The square of the error that the graph has been seen or is expected to add to that against the fit target. */
    private double addedSquare;

    public Pruning(Problem problem, FitTarget fitTarget, Pool pool, int steps) {
        this(problem, fitTarget, pool, steps, Optional.empty(), problem.graph().nodeCount() - 1);
    }

    private Pruning(Problem problem, FitTarget fitTarget, Pool pool, int steps, Optional<Sample> given, int leastSize) {
        this.given = given;
        this.leastSize = leastSize;
        this.problem = problem;
        this.fitTarget = fitTarget;
        this.pool = pool;
        this.steps = steps;
        model = pool.model();
        tuning = problem.tuning();
        addedSquare = Math.pow(fitTarget.error(), 2);
    }

    /** From a sample of the pool of a warm start. It does not fall back on a plain sample to reach a target. */
    public static Pruning from(
            FitTarget fitTarget, WarmStart start, Sample sample, int leastSize, Problem problem, int steps) {
        return new Pruning(
                problem,
                fitTarget,
                start.pool(),
                steps,
                Optional.of(sample),
                Math.max(leastSize, problem.graph().nodeCount() - 1));
    }

    @Override
    public Optional<Estimate> within(double target) {
        for (int round = 0; round < MOST_CORRECTIONS && addedSquare < target * target; round++) {
            Estimate fitted = shrinkTo(Math.sqrt(target * target - addedSquare));
            if (fitted == null) {
                break;
            }
            Estimate real = againstGraph(fitted);
            if (real.centredError() <= target) {
                return Optional.of(real);
            }
            addedSquare = Math.pow(real.centredError() / SAFETY, 2) - Math.pow(fitted.centredError(), 2);
        }
        refit = null;
        return given.isPresent() ? Optional.empty() : new RateSearch(problem, pool, true).within(target);
    }

    @Override
    public Estimate atBudget(int budget) {
        Refit state = start(budget);
        Estimate best = null;
        while (step < 2 * steps && (step < steps || best == null) && advance(state, next(state.size(), budget, 1), 1)) {
            if (state.size() <= budget
                    && step >= steps - steps / 10
                    && problem.passes(
                            state.estimate(),
                            best == null ? Math.min(1, 2 * state.estimate().centredError()) : best.centredError())) {
                best = state.estimate();
            }
        }
        if (best != null && (!pool.isWhole() || given.isPresent())) {
            return againstGraph(best);
        }
        // A plain sample that has most of the weight can be better than what dropping edges leaves of a larger one.
        Estimate plain = new RateSearch(problem, pool, true).atBudget(budget);
        Estimate fitted = best == null ? plain : againstGraph(best);
        return fitted != plain && problem.passes(plain, fitted.centredError()) ? plain : fitted;
    }

    /** Takes the steps that are left, and then more until the sample is within the target against the fit target. */
    private @Nullable Estimate shrinkTo(double target) {
        Refit state = refit == null ? start(model.countAtNoise(target / ERROR_PER_NOISE)) : refit;
        refit = state;
        Estimate best = null;
        Estimate clear = null;
        last = step < steps ? steps : step + steps / RESUMED;
        while (true) {
            boolean due = step >= last
                    || (isSettling()
                            && (state.size() <= SMALL || steps > 2 * BRISK_STEPS || (last - step) % TRIED_EVERY == 0));
            best = due ? better(best, state.estimate(), target) : best;
            clear = state.estimate().centredError() <= CLEAR * target ? state.estimate() : clear;
            double wanted = Math.min(SAFETY, 1 - (state.size() <= SMALL ? 0 : HIDDEN / steps))
                    * target
                    * Math.pow(0.99, Math.max(0, step - last));
            if ((step >= last && best != null)
                    || step == last + MOST_EXTRA_STEPS
                    || !advance(state, goal(state, wanted), target)) {
                return clear == null ? best : better(best, clear, target);
            }
        }
    }

    /** The other, if it is smaller and within the target. */
    private @Nullable Estimate better(@Nullable Estimate best, Estimate other, double target) {
        int toBeat = best == null ? pool.uselessSize() : best.sparse().edgeCount();
        return other.sparse().edgeCount() < toBeat && problem.passes(other, target) ? other : best;
    }

    /** The size for the next step, from the model as the errors of the last steps correct it. */
    private int goal(Refit state, double wanted) {
        int size = state.size();
        double rate = model.rateAtCount(size);
        double errorPerNoise =
                size < pool.uselessSize() ? state.estimate().centredError() / model.noise(rate) : ERROR_PER_NOISE;
        recent[(step + uncounted) % REMEMBERED] = Double.isFinite(errorPerNoise) ? errorPerNoise : ERROR_PER_NOISE;
        // By their best while the size falls, and then by their median, so that the error ends under the target.
        double steady = Arrays.stream(recent).sorted().toArray()[isSettling() ? REMEMBERED / 2 : 0];
        double expected = size + model.countAtNoise(wanted / steady) - model.count(rate);

        double growth = Math.min(
                tuning.get(Knob.GROWTH) * (expected - size),
                isSettling() ? size * LATE_GROWTH * Math.max(1, step - last) : size);
        // Outliers that only a sharp estimate has shown are many in a large sample, and slow growth would meet them
        // all.
        double excess = state.estimate().centredError() / wanted - 1;
        if (step >= last && size > LARGE && excess > OUTLYING) {
            return (int) (size * (1 + Math.min(MOST_FALL, excess)));
        }
        // Going to and fro would undo the fit of a long search.
        double trust = Math.min(1, Math.sqrt((double) BRISK_STEPS / steps));
        return expected > size
                ? (int) Math.ceil(size + growth)
                : Math.max((int) ((1 - MOST_FALL) * size), next(size, expected, trust));
    }

    private boolean isSettling() {
        return step >= tuning.get(Knob.SHRINKING) * steps;
    }

    private Estimate againstGraph(Estimate fitted) {
        if (!fitTarget.standsIn()) {
            return fitted;
        }
        Estimate real = fitted.against(problem.graph(), problem.preconditioner(), problem.job());
        // Errors add up by their squares, so that of a near stand-in can move the ends by no more than this.
        double shift = Math.hypot(fitted.centredError(), fitTarget.error()) - fitted.centredError();
        double tolerance = problem.precision() * fitted.centredError();
        return shift < tolerance ? real.climb(1, problem.job()) : real.sharpen(tolerance, problem.job());
    }

    private Refit start(double finalSize) {
        double size = tuning.get(Knob.OVERSIZE) * finalSize;
        Sample start = given.orElseGet(() -> size >= pool.graph().edgeCount()
                ? Sample.whole(pool.graph())
                : new Rounding(pool, true, tuning, problem.random().nextLong(), problem.job())
                        .draw(model.rateAtCount(size), problem.job()));
        step = 0;
        uncounted = 0;
        Arrays.fill(recent, ERROR_PER_NOISE);
        return new Refit(problem, fitTarget.graph(), pool, start);
    }

    /** The size after this step: it closes a share of the gap to the final size, never more than {@code mostShare}. */
    private int next(int size, double finalSize, double mostShare) {
        double stepsLeft = tuning.get(Knob.SHRINKING) * steps - step;
        double share = stepsLeft <= 1 ? 1 : 1 - Math.pow(1 - 1 / stepsLeft, tuning.get(Knob.HASTE));
        double last = Math.max(finalSize, leastSize);
        return (int) (1e-6 + size * Math.pow(last / size, Math.min(mostShare, share)));
    }

    private boolean advance(Refit state, int goal, double tolerated) {
        double shrinking = tuning.get(Knob.SHRINKING);
        // The weights cannot settle while the size still falls fast, so a search that gains much goes on for longer.
        if (goal < (1 - MOST_FALL / 6) * state.size()
                && step + 1 > shrinking * steps
                && !isSettling()
                && uncounted < steps) {
            uncounted++;
        } else {
            step++;
        }
        double done = Math.min(1, (double) step / steps);
        problem.job().progress(done);
        double settled = done <= shrinking ? 0 : (done - shrinking) / (1 - shrinking);
        double swapped = tuning.get(Knob.SWAPPED) * state.estimate().centredError() * Math.max(0, 1 - done / shrinking);
        return state.step(
                goal, settled, (int) (swapped * state.size() + problem.random().nextDouble()), tolerated);
    }
}
