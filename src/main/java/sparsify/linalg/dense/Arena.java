package sparsify.linalg.dense;

/** Owns matrices and frees them all on closing. No matrix may be touched afterwards. For one thread. */
public interface Arena extends AutoCloseable {
    /** A matrix of zeros, of at most {@link Blas#MAX_ENTRIES} entries. */
    Matrix zeros(int rows, int columns);

    /** The same in single precision. */
    FloatMatrix floats(int rows, int columns);

    @Override
    void close();
}
