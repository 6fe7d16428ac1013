package sparsify.linalg.sparse;

import java.util.SplittableRandom;

/** An approximation M⁺ to the inverse of a Laplacian: what preconditions an iteration. Threads may share one. */
public interface Preconditioner {
    /** Replaces currents by the potentials that they cause, x ← M⁺ x, and returns the energy xᵀ M⁺ x. */
    double solve(double[] x);

    /** Gaussian potentials of a covariance near M⁺. */
    double[] randomPotentials(SplittableRandom random);

    /** Gaussian currents whose covariance is M or more, in every direction. The probabilistic proof relies on that. */
    double[] randomCurrents(SplittableRandom random);
}
