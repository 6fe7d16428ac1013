package sparsify.engine;

import java.util.OptionalLong;
import sparsify.linalg.Solver;
import sparsify.tuning.Tuning;

/**
 * Everything besides the graph that decides a sparsifier's result.
 *
 * @param heapBytes what the work should stay within, if it can. It follows from the settings and never from the load,
 *     so that the result does not either
 * @param storedCount for a refresh, the pairs of the result that it starts from
 */
public record Options(
        Goal goal, Effort effort, Solver solver, long seed, Tuning tuning, long heapBytes, OptionalLong storedCount) {
    public Options(Goal goal, Effort effort, Solver solver, long seed, Tuning tuning, long heapBytes) {
        this(goal, effort, solver, seed, tuning, heapBytes, OptionalLong.empty());
    }

    public Options(Goal goal, Effort effort, Solver solver, long seed) {
        this(
                goal,
                effort,
                solver,
                seed,
                switch (effort) {
                    case LOW -> Tuning.DEFAULT.quick();
                    case NORMAL -> Tuning.DEFAULT;
                    case HIGH -> Tuning.DEFAULT.roomy();
                },
                Long.MAX_VALUE);
    }

    public Options with(Goal other) {
        return new Options(other, effort, solver, seed, tuning, heapBytes, storedCount);
    }

    public Options with(Tuning other) {
        return new Options(goal, effort, solver, seed, other, heapBytes, storedCount);
    }

    public Options withHeap(long bytes) {
        return new Options(goal, effort, solver, seed, tuning, bytes, storedCount);
    }

    /** A repair needs its stand-in. */
    public Options refreshing(long pairCount) {
        return new Options(goal, effort, solver, seed, tuning.roomy(), heapBytes, OptionalLong.of(pairCount));
    }

    public boolean refreshes() {
        return storedCount.isPresent();
    }
}
