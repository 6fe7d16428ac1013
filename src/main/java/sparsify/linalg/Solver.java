package sparsify.linalg;

/** How Laplacian systems are solved. */
public enum Solver {
    /** Per piece of the graph, the faster of the two that fits in memory. Never the solver of a result. */
    AUTO,
    /** Exact, in cubic time and quadratic memory. */
    DENSE,
    /** Iterative, in near-linear time and linear memory. */
    SPARSE
}
