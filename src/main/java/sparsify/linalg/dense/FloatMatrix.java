package sparsify.linalg.dense;

import java.nio.FloatBuffer;

/** A column-major matrix in single precision, with no gap between its columns. */
public record FloatMatrix(FloatBuffer data, int rows, int columns) {
    /** Copies the first {@code length} entries of a column to the start of an array. */
    public void readColumn(int column, float[] into, int length) {
        data.get(column * rows, into, 0, length);
    }

    public void writeColumn(int column, float[] from) {
        data.put(column * rows, from, 0, rows);
    }

    /** Another shape on the start of the same entries. */
    public FloatMatrix shaped(int newRows, int newColumns) {
        if (newRows < 0 || newColumns < 0 || (long) newRows * newColumns > data.capacity()) {
            throw new IndexOutOfBoundsException("The shape has more entries than the matrix");
        }
        return new FloatMatrix(data, newRows, newColumns);
    }
}
