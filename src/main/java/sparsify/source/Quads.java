package sparsify.source;

import java.util.function.IntUnaryOperator;
import sparsify.graph.EdgeBuffer;

/**
 * Columns in double precision, four to an array, with the four entries of a node side by side. An edge then reads one
 * line of the cache at each end, and needs no loop over the columns, which would cost more than its arithmetic.
 */
public final class Quads {
    private static final int SIZE = 4;

    private Quads() {}

    public static double[][] zeros(int nodeCount, int columns) {
        return new double[count(columns)][Math.multiplyExact(SIZE, nodeCount)];
    }

    /** @param places where each node goes */
    public static double[][] of(double[][] columns, IntUnaryOperator places) {
        double[][] quads = zeros(columns[0].length, columns.length);
        for (int column = 0; column < columns.length; column++) {
            for (int u = 0; u < columns[column].length; u++) {
                quads[column / SIZE][SIZE * places.applyAsInt(u) + column % SIZE] = columns[column][u];
            }
        }
        return quads;
    }

    public static void toColumns(double[][] quads, IntUnaryOperator places, double[][] columns) {
        for (int column = 0; column < columns.length; column++) {
            for (int u = 0; u < columns[column].length; u++) {
                columns[column][u] = quads[column / SIZE][SIZE * places.applyAsInt(u) + column % SIZE];
            }
        }
    }

    /** The currents that x drives along the edges of each part. */
    public static EdgeStream.Sweep<double[][]> currents(double[][] x) {
        return (part, batches) -> {
            double[][] y = new double[x.length][x[0].length];
            batches.forEach(batch -> addCurrents(batch, x, y));
            return y;
        };
    }

    /** Adds to y the currents that x drives along some edges. */
    public static void addCurrents(EdgeBuffer edges, double[][] x, double[][] y) {
        for (int quad = 0; quad < x.length; quad++) {
            addCurrents(edges, x[quad], y[quad]);
        }
    }

    /** The edges of one source mostly come together, so its sums stay in registers. */
    private static void addCurrents(EdgeBuffer edges, double[] x, double[] y) {
        for (int edge = 0, size = edges.size(); edge < size; ) {
            int source = edges.source(edge);
            int u = SIZE * source;
            double x0 = x[u];
            double x1 = x[u + 1];
            double x2 = x[u + 2];
            double x3 = x[u + 3];
            double y0 = 0;
            double y1 = 0;
            double y2 = 0;
            double y3 = 0;
            for (; edge < size && edges.source(edge) == source; edge++) {
                int v = SIZE * edges.target(edge);
                double weight = edges.weight(edge);
                if (weight >= EdgeStream.NEGLIGIBLE) {
                    double last = weight * (x3 - x[v + 3]);
                    double first = weight * (x0 - x[v]);
                    double second = weight * (x1 - x[v + 1]);
                    double third = weight * (x2 - x[v + 2]);
                    y[v + 3] -= last;
                    y[v] -= first;
                    y[v + 1] -= second;
                    y[v + 2] -= third;
                    y0 += first;
                    y1 += second;
                    y2 += third;
                    y3 += last;
                }
            }
            y[u] += y0;
            y[u + 1] += y1;
            y[u + 2] += y2;
            y[u + 3] += y3;
        }
    }

    private static int count(int columns) {
        return (columns + SIZE - 1) / SIZE;
    }
}
