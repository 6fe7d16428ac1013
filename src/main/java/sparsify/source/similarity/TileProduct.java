package sparsify.source.similarity;

import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.Matrix;
import sparsify.linalg.sparse.Rows;

/**
 * Applies the weights of one tile at a time to some vectors, both ways, by BLAS in double precision. It takes a strip
 * of columns at a time, which is then still in the cache.
 */
final class TileProduct {
    private static final int STRIP = 32;

    private final Blas blas;
    private final Matrix strip;

    /** Room for the potentials of the rows and of the columns, and then for their sums. */
    private final Matrix room;

    private final Matrix[] panels = new Matrix[4];
    private int rows;
    private int columns;

    TileProduct(Blas blas, Arena arena, int side) {
        this.blas = blas;
        strip = arena.zeros(side, STRIP);
        room = arena.zeros(Rows.WIDTH * side, panels.length);
    }

    static long nativeBytes(long side) {
        return Double.BYTES * side * (STRIP + 4 * Rows.WIDTH);
    }

    /**
     * Adds to the sums of a tile's two blocks what some work tells {@link #add}.
     *
     * @param x per block, the entries of one node after another; and the sums likewise
     */
    void apply(Tile tile, double[][] x, double[][] sums, Runnable weighing) {
        rows = tile.rows();
        columns = tile.columns();
        load(0, x[tile.rowBlock()], rows);
        load(1, x[tile.columnBlock()], columns);
        load(2, sums[tile.rowBlock()], rows);
        if (tile.rowBlock() == tile.columnBlock()) {
            panels[3] = panels[2];
        } else {
            load(3, sums[tile.columnBlock()], columns);
        }
        weighing.run();
        room.data().get(panels[2].offset(), sums[tile.rowBlock()]);
        room.data().get(panels[3].offset(), sums[tile.columnBlock()]);
    }

    /** Takes the weights of each column in turn. */
    void add(int column, double[] weights) {
        strip.writeColumn(column % STRIP, 0, weights, rows);
        if (column % STRIP == STRIP - 1 || column == columns - 1) {
            int first = column - column % STRIP;
            Matrix filled = strip.block(0, rows, 0, column + 1 - first);
            blas.multiply(1, panels[0], false, filled, false, 1, panels[3].columns(first, column + 1));
            blas.multiply(1, panels[1].columns(first, column + 1), false, filled, true, 1, panels[2]);
        }
    }

    private void load(int panel, double[] entries, int count) {
        room.writeColumn(panel, 0, entries, entries.length);
        int width = entries.length / count;
        panels[panel] = new Matrix(room.data(), room.offset() + panel * room.stride(), width, count, width);
    }
}
