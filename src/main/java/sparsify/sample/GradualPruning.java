package sparsify.sample;

import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.job.Job;

/**
 * Starts from a sample somewhat larger than the final one and shrinks it under {@link Refit}: fast at first, ever more
 * slowly, and then not at all while the weights settle. It keeps a fifth to a half fewer edges than a plain sample of
 * the same error.
 */
public final class GradualPruning {
    /** A longer way down from a larger sample ends no better, and takes more steps. */
    private static final double OVERSIZE = 1.25;

    /** The share of the steps in which the size falls. */
    private static final double SHRINKING = 0.78;

    /** The share of the edges that is swapped in the first step, per unit of error. */
    private static final double SWAPPED = 0.1;

    /** The error per unit of noise that refitting is expected to reach, before any is measured. */
    private static final double ERROR_PER_NOISE = 1.4;

    /** One step closes at most this share of the gap to a size that is only predicted. */
    private static final double TRUST = 0.6;

    /** The share of the steps in which a sample that proves too small may grow freely. */
    private static final double GROWING = 0.3;

    /** Later, growth only takes back what a low estimate dropped: a spike of the error passes by itself. */
    private static final double LATE_GROWTH = 0.002;

    private static final double AIM = 0.995;

    private final Problem problem;
    private final int steps;
    private final Regime regime;
    private final SplittableRandom random;
    private final Job job;

    public GradualPruning(Problem problem, int steps, SplittableRandom random, Job job) {
        this.problem = problem;
        this.steps = steps;
        this.regime = Regime.forSteps(steps);
        this.random = random;
        this.job = job;
    }

    /** The heap held beside the samples. */
    public static long bytes(long nodeCount, long edgeCount) {
        return Refit.bytes(nodeCount, edgeCount);
    }

    /** The smallest sample seen to be within the target, if any. The error of each step steers the next. */
    public Optional<Candidate> within(double target) {
        NoiseModel model = problem.model();
        double expected = model.count(model.rateAtNoise(target / ERROR_PER_NOISE));
        Refit refit = start(expected);
        Candidate best = null;
        // Until some step has passed the size may also grow, and if none has by the end, further ones aim ever lower.
        for (int step = 0; step < steps || (best == null && step < steps + steps / 2); step++) {
            int size = refit.state().sample().size();
            double error = refit.state().estimate().centredError();
            if (size < problem.graph().edgeCount()) {
                double rate = model.rateAtCount(size);
                double aim = AIM * target * Math.pow(0.99, Math.max(0, step - steps));
                expected = size + model.count(model.rateAtNoise(model.noise(rate) * aim / error)) - model.count(rate);
            }
            int goal = Math.min(size, next(size, expected, step, TRUST));
            if (best == null && error > target) {
                boolean free = step < GROWING * steps || step >= steps;
                goal = (int) Math.ceil(free ? expected : Math.min(expected, size * (1 + LATE_GROWTH)));
            }
            if (!advance(refit, goal, step)) {
                break;
            }
            Candidate state = refit.state();
            if (step + 1 >= SHRINKING * steps
                    && state.sample().size()
                            < (best == null
                                    ? problem.graph().edgeCount()
                                    : best.sample().size())
                    && problem.passes(state.estimate(), target, job)) {
                best = state;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The sample of least error seen within the budget, if the size got there. */
    public Optional<Candidate> atBudget(int budget) {
        Refit refit = start(budget);
        Candidate best = null;
        for (int step = 0; step < 2 * steps && (step < steps || best == null); step++) {
            if (!advance(refit, next(refit.state().sample().size(), budget, step, 1), step)) {
                break;
            }
            Candidate state = refit.state();
            if (state.sample().size() <= budget
                    && step >= steps - 1 - steps / 10
                    && problem.passes(
                            state.estimate(), best == null ? 1 : best.estimate().centredError(), job)) {
                best = state;
            }
        }
        return Optional.ofNullable(best);
    }

    private Refit start(double finalSize) {
        double rate = problem.model().rateAtCount(OVERSIZE * finalSize);
        Sample start = OVERSIZE * finalSize >= problem.graph().edgeCount()
                ? Sample.whole(problem.graph())
                : problem.rounding(random).draw(rate, job);
        return new Refit(problem, regime, start, random, job);
    }

    /** The size after this step: it closes a share of the gap to the final size, never more than {@code mostShare}. */
    private int next(int size, double finalSize, int step, double mostShare) {
        double stepsLeft = SHRINKING * steps - step;
        double share = stepsLeft <= 1 ? 1 : 1 - Math.pow(1 - 1 / stepsLeft, regime.haste());
        double last = Math.max(finalSize, problem.graph().nodeCount() - 1);
        return (int) (1e-6 + size * Math.pow(last / size, Math.min(mostShare, share)));
    }

    private boolean advance(Refit refit, int goal, int step) {
        double done = Math.min(1, (step + 1.0) / steps);
        job.progress(done);
        double pace = Math.pow(regime.finalPace(), Math.max(0, (done - SHRINKING) / (1 - SHRINKING)));
        double swapped = SWAPPED * refit.state().estimate().centredError() * Math.max(0, 1 - done / SHRINKING);
        return refit.step(goal, pace, (int) (swapped * refit.state().sample().size() + random.nextDouble()));
    }
}
