package sparsify.source.similarity;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;
import sparsify.job.Settings;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Vectors;
import sparsify.source.EdgeStream;

/**
 * Passes over the pairs of some vectors, tile by tile, with every weight by its definition. This is the plain way, in
 * Java alone; {@link BlasTiles} is the fast one.
 *
 * <p>A product is L x = D x − W x, for an x that has been centred.
 */
class Tiles extends EdgeStream {
    /** The most columns in one pass. */
    static final int WIDTH = Rows.WIDTH;

    final int[] nodes;
    final double scale;

    final int threads;
    private final Kernel kernel;
    private final BlockingQueue<EdgeBuffer> batches;
    private double[] degrees = new double[0];

    Tiles(Kernel kernel, int[] nodes, double scale, Job job) {
        super(nodes.length);
        this.kernel = kernel;
        this.nodes = nodes;
        this.scale = scale;
        threads = threads(kernel.nodeCount(), job);
        batches = new ArrayBlockingQueue<>(threads);
    }

    static int threads(long nodeCount, Job job) {
        return job.threadsWith(batchBytes(nodeCount));
    }

    private static long batchBytes(long nodeCount) {
        long side = Math.min(Tile.SIDE, nodeCount);
        return (EdgeBuffer.BYTES_PER_EDGE + 8) * side * side;
    }

    static long heapBytes(long nodeCount, int threads) {
        return Math.min(threads, Tile.count(nodeCount)) * batchBytes(nodeCount)
                + (32 + 4 * (8L * WIDTH + 24)) * nodeCount
                + 8 * Tile.count(nodeCount);
    }

    @Override
    public double[] degrees(Job job) {
        double[][] ones = new double[nodes.length][1];
        Arrays.stream(ones).forEach(row -> row[0] = 1);
        degrees = Arrays.stream(neighbourSums(ones, job))
                .mapToDouble(row -> row[0])
                .toArray();
        return degrees;
    }

    @Override
    public void multiply(double[][] x, double[][] y, Job job) {
        double volume = Arrays.stream(degrees).sum();
        for (int first = 0; first < x.length; first += WIDTH) {
            double[][] rows = new double[nodes.length][Math.min(WIDTH, x.length - first)];
            for (int column = 0; column < rows[0].length; column++) {
                double mean = Vectors.dot(degrees, x[first + column]) / volume;
                for (int u = 0; u < rows.length; u++) {
                    rows[u][column] = x[first + column][u] - mean;
                }
            }
            double[][] sums = neighbourSums(rows, job);
            for (int u = 0; u < rows.length; u++) {
                for (int column = 0; column < rows[u].length; column++) {
                    y[first + column][u] = degrees[u] * rows[u][column] - sums[u][column];
                }
            }
        }
    }

    @Override
    public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
        // A part for each thread that any job can have, so that the parts are the same at every concurrency.
        int parts = (int) Math.max(1, Math.min(Settings.MOST_THREADS, Tile.count(nodes.length)));
        inThreads(
                parts, threads, part -> sweep.of(part, visitor -> visitPart(part, parts, visitor, job)), results, job);
    }

    @Override
    public void close() {
        batches.clear();
    }

    /** W x, for a row of x per node. */
    double[][] neighbourSums(double[][] x, Job job) {
        double[][] sums = new double[x.length][x[0].length];
        for (int round = 0; round < Tile.blockCount(nodes.length); round++) {
            List<Tile> tiles = Tile.round(round, nodes.length);
            job.forEach(tiles.size(), threads, i -> visit(tiles.get(i), batch -> addProducts(batch, x, sums), job));
        }
        return sums;
    }

    /** Adds a tile's edges to an empty batch, column by column. */
    void fill(Tile tile, EdgeBuffer batch, Job job) {
        for (int column = 0; column < tile.columns(); column++) {
            job.checkpoint();
            int v = tile.left() + column;
            for (int u = tile.top(); u < tile.top() + tile.height(column); u++) {
                double weight = scale * kernel.weight(nodes[u], nodes[v]);
                if (weight > 0) {
                    batch.add(u, v, weight);
                }
            }
        }
    }

    final void visit(Tile tile, Consumer<EdgeBuffer> visitor, Job job) {
        int side = Math.min(Tile.SIDE, nodes.length);
        EdgeBuffer batch = Objects.requireNonNullElseGet(batches.poll(), () -> new EdgeBuffer(side * side));
        batch.clear();
        fill(tile, batch, job);
        visitor.accept(batch);
        batches.add(batch);
    }

    static void addProducts(EdgeBuffer batch, double[][] x, double[][] sums) {
        for (int edge = 0; edge < batch.size(); edge++) {
            double weight = batch.weight(edge);
            if (weight >= NEGLIGIBLE) {
                int u = batch.source(edge);
                int v = batch.target(edge);
                addBothWays(weight, x[u], sums[u], x[v], sums[v]);
            }
        }
    }

    private static void addBothWays(double weight, double[] x, double[] sum, double[] otherX, double[] otherSum) {
        for (int j = 0; j < x.length; j++) {
            sum[j] += weight * otherX[j];
            otherSum[j] += weight * x[j];
        }
    }

    private void visitPart(int part, int parts, Consumer<EdgeBuffer> visitor, Job job) {
        for (int columnBlock = 0; columnBlock < Tile.blockCount(nodes.length); columnBlock++) {
            int skipped = Math.floorMod(part - new Tile(0, columnBlock, nodes.length).index(), parts);
            for (int rowBlock = skipped; rowBlock <= columnBlock; rowBlock += parts) {
                job.checkpoint();
                visit(new Tile(rowBlock, columnBlock, nodes.length), visitor, job);
            }
        }
    }
}
