package sparsify.certify;

import sparsify.linalg.Solver;

/** How a bound is known. */
public enum Certificate {
    /** Proved by factorisation, up to rounding. */
    EXACT,
    /** Wrong with probability under one in a million per call. */
    PROBABILISTIC;

    static Certificate of(Solver solver) {
        return solver == Solver.DENSE ? EXACT : PROBABILISTIC;
    }
}
