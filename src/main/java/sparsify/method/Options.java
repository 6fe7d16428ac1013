package sparsify.method;

import sparsify.linalg.Solver;

/**
 * Everything besides the graph that decides a sparsifier's result.
 *
 * @param risk the probability allowed for a wrong probabilistic certificate
 */
public record Options(Goal goal, Effort effort, Solver solver, long seed, double risk) {
    /** The risk of a whole call. A call that sparsifies several times divides it. */
    public static final double RISK_PER_CALL = 1e-6;

    public Options(Goal goal, Effort effort, Solver solver, long seed) {
        this(goal, effort, solver, seed, RISK_PER_CALL);
    }
}
