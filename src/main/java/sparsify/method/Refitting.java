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
    public double[] scores(Piece piece) {
        return piece.leverage();
    }

    @Override
    public Preconditioner.Quality quality() {
        return steps > 0 ? Preconditioner.Quality.FINE : Preconditioner.Quality.COARSE;
    }

    @Override
    public Optional<Candidate> within(double target, Problem problem, Piece piece) {
        return pruning(problem, piece)
                .flatMap(pruning -> pruning.within(target))
                .or(() -> Strategy.super.within(target, problem, piece));
    }

    @Override
    public Candidate atBudget(int budget, Problem problem, Piece piece) {
        return pruning(problem, piece)
                .flatMap(pruning -> pruning.atBudget(budget))
                .orElseGet(() -> Strategy.super.atBudget(budget, problem, piece));
    }

    @Override
    public Optional<Strategy> stronger() {
        return furtherSteps > steps ? Optional.of(new Refitting(furtherSteps, 0)) : Optional.empty();
    }

    private Optional<GradualPruning> pruning(Problem problem, Piece piece) {
        return steps == 0
                ? Optional.empty()
                : Optional.of(new GradualPruning(problem, steps, piece.random(), piece.job()));
    }
}
