package sparsify.source.similarity;

import java.util.Arrays;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;
import sparsify.source.EdgeStream;

/** What one thread needs to weigh tile after tile. */
final class TileWeights {
    private final Kernel.Coordinates coordinates;
    private final Dots dots;
    private final double scale;

    /** The edges of one column: their rows, and their weights. */
    private final int[] rows;

    private final double[] weights;
    private final double[] spread;
    private final EdgeBuffer batch = new EdgeBuffer(0);
    private double leastWeight = Double.POSITIVE_INFINITY;

    TileWeights(Kernel.Coordinates coordinates, Dots dots, double scale) {
        this.coordinates = coordinates;
        this.dots = dots;
        this.scale = scale;
        rows = new int[Math.min(Tile.SIDE, coordinates.nodes.length)];
        weights = new double[rows.length];
        spread = new double[rows.length];
    }

    /** The batch of a tile, as it grows. */
    static long heapBytes(long side) {
        return (EdgeBuffer.BYTES_PER_EDGE + 8) * side * side;
    }

    /** A tile's edges, column by column, with the column's node for their source. They are valid until the next. */
    EdgeBuffer edges(Tile tile, Job job) {
        batch.clear();
        dots.compute(tile);
        for (int column = 0; column < tile.columns(); column++) {
            int count = weigh(tile, column, job);
            batch.addStar(tile.left() + column, tile.top(), rows, weights, count, scale);
        }
        return batch;
    }

    /**
     * Adds W x by BLAS, zeros and all, which is the quicker way for a tile of many edges.
     *
     * @param even whether all pairs are known to be edges, and none negligible
     */
    void multiply(Tile tile, boolean even, TileProduct product, Job job) {
        dots.compute(tile);
        for (int column = 0; column < tile.columns(); column++) {
            int count = weigh(tile, column, job);
            if (even) {
                for (int i = 0; i < count; i++) {
                    spread[i] = scale * weights[i];
                }
                Arrays.fill(spread, count, spread.length, 0);
            } else {
                spread(count, tile.height(column));
            }
            product.add(column, spread);
        }
    }

    /** Of any pair that {@link #multiply} has met while not even; 0 if one was no edge. */
    double leastWeight() {
        return leastWeight;
    }

    private void spread(int count, int height) {
        double least = count < height ? 0 : leastWeight;
        Arrays.fill(spread, 0);
        for (int i = 0; i < count; i++) {
            least = weights[i] < least ? weights[i] : least;
            double weight = scale * weights[i];
            spread[rows[i]] = weight < EdgeStream.NEGLIGIBLE ? 0 : weight;
        }
        leastWeight = least;
    }

    /** Returns the number of a column's edges. */
    private int weigh(Tile tile, int column, Job job) {
        job.checkpoint(column << 13 | 0x1FFF);
        dots.read(column, tile.height(column), weights);
        return coordinates.toEdges(tile.left() + column, tile.top(), tile.height(column), weights, rows);
    }
}
