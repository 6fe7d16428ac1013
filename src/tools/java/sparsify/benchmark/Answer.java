package sparsify.benchmark;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparsify.linalg.sparse.Vectors;

/** Each node's community and its PageRank, and how near they are to another answer. */
record Answer(int[] communities, double[] ranks) {
    private static final int TOP = 100;
    /** The defaults of GDS, whose first iteration only sends. */
    private static final int ITERATIONS = 19;

    private static final double DAMPING = 0.85;

    /** The adjusted Rand index: 1 for the same communities, and about 0 for unrelated ones. */
    double agreement(Answer other) {
        int[] first = communities;
        int[] second = other.communities;
        double chance = together(first, first) * together(second, second) / (first.length * (first.length - 1.0) / 2);
        return (together(first, second) - chance) / ((together(first, first) + together(second, second)) / 2 - chance);
    }

    /** How many of the hundred highest it shares with other ranks. */
    long topShared(double[] others) {
        return top(ranks).stream().filter(top(others)::contains).count();
    }

    /** On the full graph. */
    double modularity(Dataset data) {
        double[] volumes = new double[communities.length];
        double inside = 0;
        for (int node = 0; node < communities.length; node++) {
            double[] row = data.row(node);
            for (int other = 0; other < row.length; other++) {
                volumes[communities[node]] += row[other];
                inside += communities[other] == communities[node] ? row[other] : 0;
            }
        }
        double volume = Arrays.stream(volumes).sum();
        return inside / volume
                - Arrays.stream(volumes).map(own -> Math.pow(own / volume, 2)).sum();
    }

    /** Of a full graph that is too large for GDS, row by row. */
    static double[] pageRank(Dataset data) {
        double[] degrees = perRow(data, row -> Arrays.stream(row).sum());
        double[] ranks = new double[data.nodeCount()];
        Arrays.fill(ranks, 1 - DAMPING);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] sent = new double[ranks.length];
            for (int node = 0; node < sent.length; node++) {
                sent[node] = degrees[node] > 0 ? ranks[node] / degrees[node] : 0;
            }
            ranks = perRow(data, row -> 1 - DAMPING + DAMPING * Vectors.dot(row, sent));
        }
        return ranks;
    }

    private static double[] perRow(Dataset data, ToDoubleFunction<double[]> value) {
        return IntStream.range(0, data.nodeCount())
                .parallel()
                .mapToDouble(node -> value.applyAsDouble(data.row(node)))
                .toArray();
    }

    private static Set<Integer> top(double[] ranks) {
        return IntStream.range(0, ranks.length)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -ranks[node]))
                .limit(TOP)
                .collect(Collectors.toSet());
    }

    /** The pairs of nodes that are together in both. */
    private static double together(int[] first, int[] second) {
        Map<List<Integer>, Integer> sizes = new HashMap<>();
        IntStream.range(0, first.length)
                .forEach(node -> sizes.merge(List.of(first[node], second[node]), 1, Integer::sum));
        return sizes.values().stream()
                .mapToDouble(size -> size * (size - 1.0) / 2)
                .sum();
    }
}
