package sparsify.linalg.sparse;

/** An approximation M⁺ to the inverse of a Laplacian: what preconditions an iteration. Threads may share one. */
@FunctionalInterface
public interface ApproximateInverse {
    /** Replaces currents by the potentials that they cause, x ← M⁺ x, and returns the energy xᵀ M⁺ x. */
    double solve(double[] x);
}
