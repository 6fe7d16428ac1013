package sparsify.linalg.sparse;

import java.util.SplittableRandom;
import sparsify.graph.Graph;

/** Operations on one vector in double precision. */
public final class Vectors {
    private Vectors() {}

    /** y ← y + scale · L x, by currents as in {@link GraphLaplacian}. */
    public static void addLaplacian(Graph graph, double scale, double[] x, double[] y) {
        addLaplacian(graph, 0, x.length, scale, x, y);
    }

    /** The same for the edges whose source lies from {@code from} up to {@code to}. */
    static void addLaplacian(Graph graph, int from, int to, double scale, double[] x, double[] y) {
        int[] firstEdges = graph.firstEdges();
        int[] targets = graph.targets();
        double[] weights = graph.weights();
        for (int u = from; u < to; u++) {
            double here = x[u];
            double outflow = 0;
            for (int edge = firstEdges[u], end = firstEdges[u + 1]; edge < end; edge++) {
                int v = targets[edge];
                double current = scale * weights[edge] * (here - x[v]);
                outflow += current;
                y[v] -= current;
            }
            y[u] += outflow;
        }
    }

    /** xᵀ L x. */
    public static double energy(Graph graph, double[] x) {
        double sum = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            double difference = x[graph.sources()[edge]] - x[graph.targets()[edge]];
            sum += graph.weights()[edge] * difference * difference;
        }
        return sum;
    }

    public static double dot(double[] x, double[] y) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < x.length; i += 2) {
            even += x[i] * y[i];
            odd += x[i + 1] * y[i + 1];
        }
        return even + odd + (i < x.length ? x[i] * y[i] : 0);
    }

    /** y ← a · x + b · y. */
    public static void combine(double a, double[] x, double b, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] = a * x[i] + b * y[i];
        }
    }

    public static double[] gaussian(int length, SplittableRandom random) {
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
            values[i] = random.nextGaussian();
        }
        return values;
    }
}
