package sparsify.source.similarity;

import java.util.Arrays;
import sparsify.linalg.sparse.Vectors;

/**
 * {@link Dots} in Java alone, with the same bits on every machine. In single precision its loops run along the rows,
 * where the JIT can vectorise them.
 */
final class JavaDots implements Dots {
    private static final int TERMS = 4;

    private final Kernel.Coordinates coordinates;
    private final boolean single;

    /** In double precision, the vector of each row. */
    private final double[][] rows;

    /** In single precision, per axis the entries of all rows. */
    private final float[][] axes;

    private final double[] vector;
    private final float[] entries;
    private final float[] sums;
    private int rowBlock = -1;
    private int left;

    /** @param side the most nodes of a block */
    JavaDots(Kernel.Coordinates coordinates, int dimension, int side, Precision precision) {
        this.coordinates = coordinates;
        single = precision == Precision.SINGLE;
        vector = new double[dimension];
        entries = new float[(dimension + TERMS - 1) / TERMS * TERMS];
        rows = new double[single ? 0 : side][dimension];
        axes = new float[single ? entries.length : 0][side];
        sums = new float[side];
    }

    @Override
    public void compute(Tile tile) {
        left = tile.left();
        for (int row = 0; row < tile.rows() && rowBlock != tile.rowBlock(); row++) {
            load(tile.top() + row, single ? vector : rows[row]);
            for (int j = 0; j < axes.length; j++) {
                axes[j][row] = entries[j];
            }
        }
        rowBlock = tile.rowBlock();
    }

    @Override
    public void read(int column, int count, double[] into) {
        load(left + column, vector);
        if (!single) {
            for (int row = 0; row < count; row++) {
                into[row] = Vectors.dot(rows[row], vector);
            }
            return;
        }
        Arrays.fill(sums, 0);
        for (int j = 0; j < axes.length; j += TERMS) {
            addTerms(j, count, sums);
        }
        Dots.widen(sums, count, into);
    }

    private void load(int place, double[] into) {
        coordinates.write(place, into);
        if (single) {
            Precision.narrow(into, entries);
        }
    }

    private void addTerms(int j, int count, float[] y) {
        float[] x0 = axes[j];
        float[] x1 = axes[j + 1];
        float[] x2 = axes[j + 2];
        float[] x3 = axes[j + 3];
        float w0 = entries[j];
        float w1 = entries[j + 1];
        float w2 = entries[j + 2];
        float w3 = entries[j + 3];
        for (int i = 0; i < count; i++) {
            y[i] += w0 * x0[i] + w1 * x1[i] + w2 * x2[i] + w3 * x3[i];
        }
    }
}
