package sparsify.source.similarity;

/** The dot products of one tile at a time, for one thread. */
interface Dots {
    /** Makes a tile's columns ready to be read. */
    void compute(Tile tile);

    /** The products of one column's vector with those of the first rows. */
    void read(int column, int count, double[] into);

    /** What one holds: two blocks of vectors, and their products. */
    static long bytes(long dimension, long side) {
        return (8 * dimension + 32) * 2 * side + 8 * side * side;
    }

    static void widen(float[] values, int count, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = values[i];
        }
    }
}
