package sparsify.linalg.sparse;

/** What a pass over a graph costs, which decides how iterations use it. */
public enum PassCost {
    /** The time follows the number of vectors, and several threads may multiply at once. */
    CHEAP,

    /**
     * A pass reads a file, runs a job or computes its edges anew, and takes {@link Laplacian#passWidth several} vectors
     * for about the price of one. Passes are then few, and come one at a time.
     */
    DEAR
}
