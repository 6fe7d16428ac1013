package sparsify.source.similarity;

/** That of the dot products of a tile. Single precision takes half the time. */
public enum Precision {
    SINGLE,
    DOUBLE;

    /** Entries under this are taken for 0 in single precision, where their products would be subnormal and slow. */
    static final double LEAST_SINGLE = 1e-18;

    /**
     * The rounding of a dot product and of the definition together, in any order of summation, as a share of the sum of
     * the terms' sizes. For vectors of length 1 it is also a bound on the error itself, with the entries that are lost.
     */
    double error(int dimension) {
        double ofDoubles = (2.0 * dimension + 16) * Math.ulp(1.0);
        return this == DOUBLE ? ofDoubles : ofDoubles + 1.001 * (dimension + 3) * Math.ulp(1.0f) / 2;
    }

    long bytes() {
        return this == SINGLE ? Float.BYTES : Double.BYTES;
    }

    static void narrow(double[] vector, float[] into) {
        for (int j = 0; j < vector.length; j++) {
            into[j] = Math.abs(vector[j]) < LEAST_SINGLE ? 0 : (float) vector[j];
        }
    }
}
