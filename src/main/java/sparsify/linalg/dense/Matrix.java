package sparsify.linalg.dense;

import java.nio.DoubleBuffer;

/**
 * A column-major view of doubles: entry (i, j) is at {@code offset + i + j * stride}. The buffer is only ever addressed
 * by index, so threads may share it.
 */
public record Matrix(DoubleBuffer data, int offset, int rows, int columns, int stride) {
    public double get(int row, int column) {
        return data.get(offset + row + column * stride);
    }

    public void set(int row, int column, double value) {
        data.put(offset + row + column * stride, value);
    }

    /** Copies {@code length} entries of a column, from {@code firstRow} down, to the start of an array. */
    public void readColumn(int column, int firstRow, double[] into, int length) {
        data.get(offset + firstRow + column * stride, into, 0, length);
    }

    /** The reverse of {@link #readColumn}. */
    public void writeColumn(int column, int firstRow, double[] from, int length) {
        data.put(offset + firstRow + column * stride, from, 0, length);
    }

    public Matrix rows(int top, int bottom) {
        return block(top, bottom, 0, columns);
    }

    public Matrix columns(int left, int right) {
        return block(0, rows, left, right);
    }

    /** The rows from {@code top} up to {@code bottom} of the columns from {@code left} up to {@code right}. */
    public Matrix block(int top, int bottom, int left, int right) {
        if (top < 0 || top > bottom || bottom > rows || left < 0 || left > right || right > columns) {
            throw new IndexOutOfBoundsException("The block lies outside the matrix");
        }
        return new Matrix(data, offset + top + left * stride, bottom - top, right - left, stride);
    }
}
