package sparsify.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The least value on the widest path between two nodes, over some valued links. Links are joined from the greatest
 * down, by size and without path compression, so values fall towards each root and a query takes O(log n).
 */
final class Bottlenecks {
    private final int[] parents;
    private final double[] values;

    /** Link i joins node {@code i % nodeCount} to {@code partners[i]}. */
    Bottlenecks(int nodeCount, int[] partners, double[] linkValues) {
        parents = IntStream.range(0, nodeCount).toArray();
        values = new double[nodeCount];
        int[] sizes = new int[nodeCount];
        Arrays.fill(values, -1);
        Arrays.fill(sizes, 1);
        IntStream.range(0, partners.length)
                .boxed()
                .sorted(Comparator.comparingDouble(link -> -linkValues[link]))
                .forEachOrdered(link -> {
                    int a = root(link % nodeCount);
                    int b = root(partners[link]);
                    if (a != b) {
                        int smaller = sizes[a] < sizes[b] ? a : b;
                        parents[smaller] = a + b - smaller;
                        sizes[parents[smaller]] += sizes[smaller];
                        values[smaller] = linkValues[link];
                    }
                });
    }

    /** For two different nodes that the links connect. */
    double between(int u, int v) {
        double least = Double.POSITIVE_INFINITY;
        for (int a = u, b = v; a != b; ) {
            int lower = values[a] >= values[b] ? a : b;
            least = Math.min(least, values[lower]);
            b = a + b - lower;
            a = parents[lower];
        }
        return least;
    }

    private int root(int node) {
        int current = node;
        while (parents[current] != current) {
            current = parents[current];
        }
        return current;
    }
}
