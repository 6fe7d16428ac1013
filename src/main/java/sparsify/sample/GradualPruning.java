package sparsify.sample;

import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import sparsify.job.Job;

/**
 * Starts from a sample of about twice the final size and shrinks it under {@link Refit}: fast at first, ever more
 * slowly, and then not at all while the weights settle. It keeps a third to a half fewer edges than a plain sample of
 * the same error.
 */
public final class GradualPruning {
    private static final double OVERSIZE = K.k("start", 2.2);

    /** The share of the steps in which the size falls. */
    private static final double SHRINKING = K.k("pf", 0.8);

    private static final double CURVE = K.k("curve", 2.5);
    private static final double FINAL_PACE = K.k("decay", 0.25);
    private static final double SWAPPED = K.k("swap", 0.012);

    /** The error per unit of noise that refitting is expected to reach, before any is measured. */
    private static final double ERROR_PER_NOISE = K.k("kappa", 1.4);

    private final Problem problem;
    private final int steps;
    private final SplittableRandom random;
    private final Job job;
    private @Nullable Refit ongoing;

    public GradualPruning(Problem problem, int steps, SplittableRandom random, Job job) {
        this.problem = problem;
        this.steps = steps;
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
        for (int step = 0; step < 2 * steps && (step < steps || best == null); step++) {
            Candidate state = refit.state();
            int size = state.sample().size();
            double error = state.estimate().centredError();
            if (size < problem.graph().edgeCount()) {
                double rate = model.rateAtCount(size);
                double aim = K.k("aim", 0.99) * target * (step < steps ? 1 : 1 - 0.01 * (step - steps));
                expected = model.count(model.rateAtNoise(model.noise(rate) * aim / error)) - model.count(rate) + size;
            }
            if (K.k("v", 0) > 0)
                System.out.printf("  %d size %d err %.4f expected %.0f%n", step, size, error, expected);
            double done = Math.min(1, (step + 1.0) / steps);
            int goal = Math.min(size, next(size, expected, step, K.k("gain", 0.4)));
            if (step >= steps && error > target) {
                goal = (int) Math.ceil(size + (expected - size) / 2);
            }
            if (!advance(refit, goal, done)) {
                break;
            }
            state = refit.state();
            if (state.sample().size()
                            < (best == null
                                    ? problem.graph().edgeCount()
                                    : best.sample().size())
                    && done >= SHRINKING
                    && problem.passes(state.estimate(), target, job)) {
                best = state;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The sample of least error seen within the budget, if the size got there. A further call goes on from here. */
    public Optional<Candidate> atBudget(int budget) {
        Refit refit = ongoing == null ? start(budget) : ongoing;
        ongoing = refit;
        Candidate best = null;
        for (int step = 0; step < 2 * steps && (step < steps || best == null); step++) {
            double done = Math.min(1, (step + 1.0) / steps);
            if (!advance(refit, next(refit.state().sample().size(), budget, step, 1), done)) {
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
        return new Refit(problem, start, random, job);
    }

    /** The size after this step: it closes a share of the gap to the final size, never more than {@code mostShare}. */
    private int next(int size, double finalSize, int step, double mostShare) {
        double stepsLeft = SHRINKING * steps - step;
        double share = stepsLeft <= 1 ? 1 : 1 - Math.pow(1 - 1 / stepsLeft, CURVE);
        double last = Math.max(finalSize, problem.graph().nodeCount() - 1);
        return (int) (1e-6 + size * Math.pow(last / size, Math.min(mostShare, share)));
    }

    private boolean advance(Refit refit, int goal, double done) {
        job.progress(done);
        double pace = Math.pow(FINAL_PACE, Math.max(0, (done - SHRINKING) / (1 - SHRINKING)));
        double swapped = SWAPPED * Math.max(0, 1 - done / SHRINKING);
        return refit.step(goal, pace, (int) (swapped * refit.state().sample().size() + random.nextDouble()));
    }
}
