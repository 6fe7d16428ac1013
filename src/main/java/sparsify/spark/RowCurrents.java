package sparsify.spark;

import java.util.Arrays;
import sparsify.source.EdgeStream;
import sparsify.source.EdgeStream.Batches;

/** Currents with a row per node, which is empty for a node that a part has not met, and so costs no traffic. */
final class RowCurrents {
    private RowCurrents() {}

    static double[][] of(Batches batches, double[][] x) {
        double[][] y = new double[x.length][];
        Arrays.fill(y, new double[0]);
        batches.forEach(batch -> {
            for (int edge = 0; edge < batch.size(); edge++) {
                int u = batch.source(edge);
                int v = batch.target(edge);
                double weight = batch.weight(edge) < EdgeStream.NEGLIGIBLE ? 0 : batch.weight(edge);
                addCurrent(weight, x[u], row(y, u, x[u].length), x[v], row(y, v, x[v].length));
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

    /** An empty row stands for zeros. */
    static void transpose(double[][] from, double[][] to) {
        for (int i = 0; i < from.length; i++) {
            for (int j = 0; j < to.length; j++) {
                to[j][i] = from[i].length == 0 ? 0 : from[i][j];
            }
        }
    }
}
