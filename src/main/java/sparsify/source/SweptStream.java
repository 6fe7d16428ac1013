package sparsify.source;

import java.util.Arrays;
import sparsify.job.Job;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Vectors;

/** A stream whose products are sweeps like any other. They sum currents, so nothing cancels. */
public abstract class SweptStream implements EdgeStream {
    private final int nodeCount;

    protected SweptStream(int nodeCount) {
        this.nodeCount = nodeCount;
    }

    /** The heap of a product in so many parts at a time. */
    public static long bytes(long nodeCount, int parts) {
        return (4L + parts) * partBytes(nodeCount);
    }

    /** The sums of one part. */
    public static long partBytes(long nodeCount) {
        return (8 * Rows.WIDTH + 24) * nodeCount;
    }

    @Override
    public double[] degrees(Job job) {
        int size = nodeCount;
        return total(
                (part, batches) -> {
                    double[] degrees = new double[size];
                    batches.forEach(batch -> {
                        for (int edge = 0; edge < batch.size(); edge++) {
                            degrees[batch.source(edge)] += batch.weight(edge);
                            degrees[batch.target(edge)] += batch.weight(edge);
                        }
                    });
                    return degrees;
                },
                SweptStream::plus,
                job);
    }

    @Override
    public void multiply(double[][] x, double[][] y, Job job) {
        double[][] rows = new double[nodeCount][x.length];
        transpose(x, rows);
        transpose(sumOfRows((part, batches) -> currents(batches, rows), job), y);
    }

    /** The sum of a sweep's results, which have a row per node: an empty one for a node that the part has not met. */
    protected double[][] sumOfRows(Sweep<double[][]> sweep, Job job) {
        return total(sweep, SweptStream::plusRows, job);
    }

    /** It may change the first, and return it. */
    public static double[][] plusRows(double[][] first, double[][] second) {
        Arrays.setAll(first, u -> plus(first[u], second[u]));
        return first;
    }

    private static double[] plus(double[] first, double[] second) {
        if (first.length > 0 && second.length > 0) {
            Vectors.combine(1, second, 1, first);
        }
        return first.length > 0 ? first : second;
    }

    private static double[][] currents(Batches batches, double[][] x) {
        double[][] y = new double[x.length][];
        Arrays.fill(y, new double[0]);
        batches.forEach(batch -> {
            for (int edge = 0; edge < batch.size(); edge++) {
                int u = batch.source(edge);
                int v = batch.target(edge);
                addCurrent(
                        batch.weight(edge) < NEGLIGIBLE ? 0 : batch.weight(edge),
                        x[u],
                        row(y, u, x[u].length),
                        x[v],
                        row(y, v, x[v].length));
            }
        });
        return y;
    }

    private static double[] row(double[][] y, int node, int width) {
        if (y[node].length == 0) {
            y[node] = new double[width];
        }
        return y[node];
    }

    private static void addCurrent(double weight, double[] x, double[] y, double[] otherX, double[] otherY) {
        for (int j = 0; j < x.length; j++) {
            double current = weight * (x[j] - otherX[j]);
            y[j] += current;
            otherY[j] -= current;
        }
    }

    private static void transpose(double[][] from, double[][] to) {
        for (int i = 0; i < from.length; i++) {
            for (int j = 0; j < to.length; j++) {
                to[j][i] = from[i][j];
            }
        }
    }
}
