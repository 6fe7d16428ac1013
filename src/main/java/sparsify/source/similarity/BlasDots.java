package sparsify.source.similarity;

import java.util.ArrayList;
import java.util.List;
import sparsify.job.Job;
import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.FloatMatrix;
import sparsify.linalg.dense.Matrix;

/**
 * Makes {@link Dots} by BLAS. Blocks of vectors that it was told to keep stay outside the heap; any other is copied
 * there for each tile, so that no number of vectors is too many for the native budget.
 *
 * @param <M> a matrix of its precision, with a column per node
 */
abstract class BlasDots<M> {
    final Blas blas;
    final Arena arena;
    final int dimension;
    private final Kernel.Coordinates coordinates;
    private final int side;
    private final List<M> kept = new ArrayList<>();

    private BlasDots(Blas blas, Arena arena, Kernel.Coordinates coordinates, int dimension) {
        this.blas = blas;
        this.arena = arena;
        this.coordinates = coordinates;
        this.dimension = dimension;
        side = Math.min(Tile.SIDE, coordinates.nodes.length);
    }

    static BlasDots<?> of(Blas blas, Arena arena, Kernel.Coordinates coordinates, int dimension, Precision precision) {
        return precision == Precision.SINGLE
                ? new Singles(blas, arena, coordinates, dimension)
                : new Doubles(blas, arena, coordinates, dimension);
    }

    /** Keeps so many of the first blocks. */
    final void keep(int blocks, Job job) {
        while (kept.size() < blocks) {
            job.checkpoint();
            kept.add(allocate(dimension, side));
        }
        job.forEach(blocks, block -> copy(block, kept.get(block)));
    }

    /** For one more thread. */
    final Dots make() {
        List<M> copies = List.of(allocate(dimension, side), allocate(dimension, side));
        int[] copied = {-1, -1};
        M room = allocate(side, side);
        float[] scratch = new float[side];
        return new Dots() {
            private M products = room;

            @Override
            public void compute(Tile tile) {
                products = multiply(block(0, tile.rowBlock()), block(1, tile.columnBlock()), tile, room);
            }

            @Override
            public void read(int column, int count, double[] into) {
                readColumn(products, column, count, scratch, into);
            }

            private M block(int role, int block) {
                if (block < kept.size()) {
                    return kept.get(block);
                }
                if (copied[role] != block) {
                    copy(block, copies.get(role));
                    copied[role] = block;
                }
                return copies.get(role);
            }
        };
    }

    abstract M allocate(int rows, int columns);

    abstract void writeColumn(M matrix, int column, double[] values, float[] scratch);

    abstract void readColumn(M matrix, int column, int count, float[] scratch, double[] into);

    /** Returns the part of the room that has the tile's products. */
    abstract M multiply(M rows, M columns, Tile tile, M room);

    private void copy(int block, M into) {
        double[] vector = new double[dimension];
        float[] scratch = new float[dimension];
        int first = block * Tile.SIDE;
        for (int place = first; place < Math.min(coordinates.nodes.length, first + Tile.SIDE); place++) {
            coordinates.write(place, vector);
            writeColumn(into, place - first, vector, scratch);
        }
    }

    private static final class Singles extends BlasDots<FloatMatrix> {
        Singles(Blas blas, Arena arena, Kernel.Coordinates coordinates, int dimension) {
            super(blas, arena, coordinates, dimension);
        }

        @Override
        FloatMatrix allocate(int rows, int columns) {
            return arena.floats(rows, columns);
        }

        @Override
        void writeColumn(FloatMatrix matrix, int column, double[] values, float[] scratch) {
            Precision.narrow(values, scratch);
            matrix.writeColumn(column, scratch);
        }

        @Override
        void readColumn(FloatMatrix matrix, int column, int count, float[] scratch, double[] into) {
            matrix.readColumn(column, scratch, count);
            Dots.widen(scratch, count, into);
        }

        @Override
        FloatMatrix multiply(FloatMatrix rows, FloatMatrix columns, Tile tile, FloatMatrix room) {
            FloatMatrix products = room.shaped(tile.rows(), tile.columns());
            blas.dots(rows.shaped(dimension, tile.rows()), columns.shaped(dimension, tile.columns()), products);
            return products;
        }
    }

    private static final class Doubles extends BlasDots<Matrix> {
        Doubles(Blas blas, Arena arena, Kernel.Coordinates coordinates, int dimension) {
            super(blas, arena, coordinates, dimension);
        }

        @Override
        Matrix allocate(int rows, int columns) {
            return arena.zeros(rows, columns);
        }

        @Override
        void writeColumn(Matrix matrix, int column, double[] values, float[] scratch) {
            matrix.writeColumn(column, 0, values, values.length);
        }

        @Override
        void readColumn(Matrix matrix, int column, int count, float[] scratch, double[] into) {
            matrix.readColumn(column, 0, into, count);
        }

        @Override
        Matrix multiply(Matrix rows, Matrix columns, Tile tile, Matrix room) {
            Matrix products = room.block(0, tile.rows(), 0, tile.columns());
            blas.multiply(
                    1, rows.columns(0, tile.rows()), true, columns.columns(0, tile.columns()), false, 0, products);
            return products;
        }
    }
}
