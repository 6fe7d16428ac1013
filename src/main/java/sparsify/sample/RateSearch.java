package sparsify.sample;

import java.util.Optional;
import sparsify.job.Job;
import sparsify.linalg.sparse.Estimate;
import sparsify.score.NoiseModel;
import sparsify.tuning.Tuning;

/** Finds the least rate whose sample measures within a target: each trial's error corrects the {@link NoiseModel}. */
public final class RateSearch implements Search {
    private static final int MOST_TRIALS = 14;

    /** A passing sample this close to the target is not worth another trial. */
    private static final double CLOSE = 0.98;

    /** A rough estimate between these shares of it counts as near. */
    private static final double QUICK_FROM = 0.945;

    private static final double QUICK_TO = 0.975;

    /** A rough estimate this far under the target needs no sharpening. */
    private static final double CLEAR = 0.9;

    /** The error per unit of noise that is expected before any is measured; Wigner's semicircle ends at 2. */
    public static final double ERROR_PER_NOISE = 1.52;

    private static final double AIM = 0.99;

    private static final double LEAST_RISE = 1.02;

    /** A budget is filled about as closely as its error is measured, and to this share at least. */
    private static final double MOST_SLACK = 0.01;

    private final Problem problem;
    private final Pool pool;
    private final boolean balanced;

    /** The rate of the last sample that was found, times the square of its target. */
    private double lastRateAtUnitError;

    /** @param balanced whether samples are {@link Rounding balanced} */
    public RateSearch(Problem problem, Pool pool, boolean balanced) {
        this.problem = problem;
        this.pool = pool;
        this.balanced = balanced;
    }

    @Override
    public Optional<Estimate> within(double target) {
        Job job = problem.job();
        Rounding rounding = rounding();
        NoiseModel model = pool.model();
        Estimate best = null;
        // A second search means that a proof found more error than the estimates did, so they cannot vouch for less.
        double leastRate = lastRateAtUnitError / (target * target);
        double failRate = leastRate;
        double passRate = Double.POSITIVE_INFINITY;
        int failSize = problem.graph().nodeCount() - 2;
        int passSize = pool.uselessSize();
        double rate = Math.max(LEAST_RISE * failRate, model.rateAtNoise(target / ERROR_PER_NOISE));
        for (int trial = 0; trial < MOST_TRIALS && passSize - failSize > 1 + passSize / 200; trial++) {
            job.progress(trial / (trial + 2.0));
            Sample sample = rounding.draw(rate, job);
            double error = 0;
            if (sample.size() >= passSize) {
                passRate = rate;
            } else {
                Estimate estimate = problem.roughly(sample.graph(), target);
                double share = estimate.centredError() / target;
                if (problem.tuning().acceptance() == Tuning.Acceptance.FIRST_NEAR
                        && share >= QUICK_FROM
                        && share <= QUICK_TO) {
                    lastRateAtUnitError = rate * target * target;
                    return Optional.of(estimate);
                }
                if (share <= CLEAR || problem.passes(estimate, target)) {
                    best = estimate;
                    lastRateAtUnitError = rate * target * target;
                    passRate = rate;
                    passSize = sample.size();
                } else {
                    failRate = rate;
                    failSize = sample.size();
                }
                error = estimate.centredError();
                if (error <= target && (error >= CLOSE * target || rate <= LEAST_RISE * leastRate)) {
                    break;
                }
            }
            rate = between(failRate, passRate, model.rateAtNoise(model.noise(rate) * AIM * target / error));
        }
        return Optional.ofNullable(best).map(found -> found.sharpen(problem.precision() * target, job));
    }

    /** One draw that fills the budget. */
    @Override
    public Estimate atBudget(int budget) {
        double error =
                Math.min(1, ERROR_PER_NOISE * pool.model().noise(pool.model().rateAtCount(budget)));
        int slack = (int) (budget * Math.min(MOST_SLACK, 2 * problem.precision() * error));
        return problem.roughly(
                rounding().drawAtMost(budget, slack, problem.job()).graph(), error);
    }

    private Rounding rounding() {
        return new Rounding(pool, balanced, problem.tuning(), problem.random().nextLong(), problem.job());
    }

    /** The model's aim if it is well inside the bracket, else a plain bisection. */
    private static double between(double low, double high, double aim) {
        if (high == Double.POSITIVE_INFINITY) {
            return Math.min(16 * low, Math.max(LEAST_RISE * low, aim));
        }
        if (low == 0) {
            return aim > high / 16 && aim < high ? aim : high / 2;
        }
        double edge = Math.pow(high / low, 0.15);
        return aim > low * edge && aim < high / edge ? aim : Math.sqrt(low * high);
    }
}
