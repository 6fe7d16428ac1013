package sparsify.linalg.dense;

/**
 * The dense kernels. Each runs on the calling thread alone and cannot be interrupted: callers cut large work into
 * panels and spread those over a job's threads, which keeps it cancellable and its result the same at every
 * concurrency. Matrices must come from the same instance's arenas. {@link SelfTest} must try every routine.
 */
public interface Blas {
    /** What one Java buffer can address, and the square of the largest dense size. */
    int MAX_ENTRIES = 16_000 * 16_000;

    Arena arena();

    /** c ← alpha · op(a) · op(b) + beta · c, where c overlaps neither a nor b. With beta = 0, c is not read. */
    void multiply(double alpha, Matrix a, boolean transposeA, Matrix b, boolean transposeB, double beta, Matrix c);

    /** c ← aᵀ · b in single precision: the dot product of each column of a with each of b. */
    void dots(FloatMatrix a, FloatMatrix b, FloatMatrix c);

    /**
     * The eigenvalues, ascending, of the symmetric matrix whose lower triangle is given. The matrix is overwritten: by
     * the eigenvectors, as columns, if they are wanted.
     */
    double[] eigenvalues(Matrix symmetric, boolean wantVectors);
}
