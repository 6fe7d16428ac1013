package sparsify.method;

import java.util.Optional;
import sparsify.sample.Candidate;
import sparsify.sample.GradualPruning;
import sparsify.sample.Problem;
import sparsify.score.Preconditioner;

/**
 * Samples by leverage under {@link GradualPruning}; plain samples where there are no steps or the pruning finds
 * nothing.
 *
 * @param furtherSteps those of a second search, which can only improve on the first, or 0 for none
 */
record Refitting(int steps, int furtherSteps) implements Strategy {
    @Override
    public double[] scores(Engine engine) {
        return engine.leverage();
    }

    @Override
    public Preconditioner.Quality quality() {
        return steps > 0 ? Preconditioner.Quality.FINE : Preconditioner.Quality.COARSE;
    }

    @Override
    public Optional<Candidate> within(double target, Problem problem, Engine engine) {
        return pruning(problem, engine)
                .flatMap(pruning -> pruning.within(target))
                .or(() -> Strategy.super.within(target, problem, engine));
    }

    @Override
    public Candidate atBudget(int budget, Problem problem, Engine engine) {
        return pruning(problem, engine)
                .flatMap(pruning -> pruning.atBudget(budget))
                .orElseGet(() -> Strategy.super.atBudget(budget, problem, engine));
    }

    @Override
    public Optional<Strategy> stronger() {
        return furtherSteps > steps ? Optional.of(new Refitting(furtherSteps, 0)) : Optional.empty();
    }

    private Optional<GradualPruning> pruning(Problem problem, Engine engine) {
        return steps == 0
                ? Optional.empty()
                : Optional.of(new GradualPruning(problem, steps, engine.random(), engine.job()));
    }
}
