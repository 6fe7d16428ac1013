package sparsify.engine;

import sparsify.certify.Risk;
import sparsify.linalg.Solver;
import sparsify.tuning.Tuning;

/** Everything besides the graph that decides a sparsifier's result. */
public record Options(Goal goal, Effort effort, Solver solver, long seed, Risk risk, Tuning tuning) {
    /** For a whole call. */
    public Options(Goal goal, Effort effort, Solver solver, long seed) {
        this(goal, effort, solver, seed, Risk.PER_CALL, effort == Effort.LOW ? Tuning.DEFAULT.quick() : Tuning.DEFAULT);
    }

    public Options with(Goal other) {
        return new Options(other, effort, solver, seed, risk, tuning);
    }

    public Options with(Tuning other) {
        return new Options(goal, effort, solver, seed, risk, other);
    }

    /** For one of so many sparsifications within one call. */
    public Options shared(int index, int count) {
        return new Options(goal, effort, solver, seed + index, risk.share(1, count), tuning);
    }
}
