package sparsify.method;

import java.util.List;
import java.util.Optional;
import sparsify.sample.Candidate;
import sparsify.sample.Problem;
import sparsify.sample.RateSearch;
import sparsify.score.Preconditioner;

/** How one call chooses edges. By default: samples by score, at the least rate that measures well. */
interface Strategy {
    double[] scores(Engine engine);

    default boolean balanced() {
        return true;
    }

    default Optional<Candidate> within(double target, Problem problem, Engine engine) {
        return RateSearch.within(target, problem, engine.random(), engine.job());
    }

    default Candidate atBudget(int budget, Problem problem, Engine engine) {
        return RateSearch.atBudget(budget, problem, engine.random(), engine.job());
    }

    /** A slower strategy to try after this one. Its proved result is taken only if it is better. */
    default Optional<Strategy> stronger() {
        return Optional.empty();
    }

    default Preconditioner.Quality quality() {
        return Preconditioner.Quality.COARSE;
    }

    /** The score to report for an edge in no piece. */
    default double bridgeScore() {
        return 1;
    }

    default boolean needsNativeMemory() {
        return false;
    }

    default List<String> warnings() {
        return List.of();
    }
}
