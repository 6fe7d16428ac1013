package sparsify.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;

/** Builds graphs for tests and benchmarks: edge by edge, or whole families. */
public final class Graphs {
    private final int nodeCount;
    private int[] from = new int[16];
    private int[] to = new int[16];
    private double[] weights = new double[16];
    private int count;

    public Graphs(int nodeCount) {
        this.nodeCount = nodeCount;
    }

    public Graphs edge(int u, int v, double weight) {
        if (count == from.length) {
            from = Arrays.copyOf(from, 2 * count);
            to = Arrays.copyOf(to, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
        }
        from[count] = u;
        to[count] = v;
        weights[count++] = weight;
        return this;
    }

    public Graphs clique(int first, int size, double weight) {
        for (int u = first; u < first + size; u++) {
            for (int v = u + 1; v < first + size; v++) {
                edge(u, v, weight);
            }
        }
        return this;
    }

    public Graph build() {
        return MergedGraph.of(nodeCount, from, to, weights, count, Jobs.job()).graph();
    }

    public static Graph complete(int size) {
        return new Graphs(size).clique(0, size, 1).build();
    }

    public static Graph cycle(int size) {
        Graphs graph = new Graphs(size);
        for (int u = 0; u < size; u++) {
            graph.edge(u, (u + 1) % size, 1);
        }
        return graph.build();
    }

    /** Two cliques, joined by {@code links} disjoint edges of the given weight. */
    public static Graph dumbbell(int size, int links, double weight) {
        Graphs graph = new Graphs(2 * size).clique(0, size, 1).clique(size, size, 1);
        for (int link = 0; link < links; link++) {
            graph.edge(link, size + link, weight);
        }
        return graph.build();
    }

    public static Graph grid(int side) {
        Graphs graph = new Graphs(side * side);
        for (int row = 0; row < side; row++) {
            for (int column = 1; column < side; column++) {
                graph.edge(row * side + column - 1, row * side + column, 1);
                graph.edge((column - 1) * side + row, column * side + row, 1);
            }
        }
        return graph.build();
    }

    /** A connected random graph whose weights are log-uniform over some orders of magnitude. */
    public static Graph random(int size, double density, double orders, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graphs graph = new Graphs(size);
        for (int v = 1; v < size; v++) {
            int parent = random.nextInt(v);
            for (int u = 0; u < v; u++) {
                if (u == parent || random.nextDouble() < density) {
                    graph.edge(u, v, Math.pow(10, orders * (random.nextDouble() - 0.5)));
                }
            }
        }
        return graph.build();
    }

    /** The weights of a graph on the edges of another, which must have them all. */
    public static double[] spread(Graph kept, Graph whole) {
        double[] weights = new double[whole.edgeCount()];
        for (int edge = 0; edge < kept.edgeCount(); edge++) {
            weights[whole.edge(kept.sources()[edge], kept.targets()[edge])] = kept.weights()[edge];
        }
        return weights;
    }
}
