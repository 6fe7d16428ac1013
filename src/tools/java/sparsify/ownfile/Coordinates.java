package sparsify.ownfile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Two dimensions of a spectral embedding for each component; zeros where it has none of them. */
record Coordinates(int[] componentOf, double[] x, double[] y) {
    /** A dimension with under this share of its squares in a component belongs to others. */
    private static final double ELSEWHERE = 1e-3;

    /** One that spreads over under this share of a component's nodes only singles out a few. */
    private static final double SPIKE = 0.02;

    /** Each component takes its first two dimensions that tell many of its nodes apart. */
    static Coordinates of(int[] componentOf, double[][] embedding) {
        int count = componentOf.length;
        Coordinates chosen = new Coordinates(componentOf, new double[count], new double[count]);
        int[] all = IntStream.range(0, count).toArray();
        double[] totals = IntStream.range(0, embedding[0].length)
                .mapToDouble(dimension -> powers(embedding, all, dimension, 2))
                .toArray();
        for (int[] nodes : chosen.components()) {
            List<Integer> dimensions = IntStream.range(0, totals.length)
                    .filter(dimension -> powers(embedding, nodes, dimension, 2) > ELSEWHERE * totals[dimension])
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            dimension -> -Math.min(SPIKE, spread(embedding, nodes, dimension))))
                    .toList();
            for (int node : nodes) {
                chosen.x[node] = dimensions.isEmpty() ? 0 : embedding[node][dimensions.get(0)];
                chosen.y[node] = dimensions.size() < 2 ? 0 : embedding[node][dimensions.get(1)];
            }
        }
        return chosen;
    }

    /** The nodes of each, the largest first. */
    List<int[]> components() {
        return Findings.grouped(IntStream.range(0, componentOf.length), node -> componentOf[node]);
    }

    /** The participation ratio: about the share of the nodes whose entries are not negligible. */
    private static double spread(double[][] embedding, int[] nodes, int dimension) {
        return Math.pow(powers(embedding, nodes, dimension, 2), 2)
                / (nodes.length * powers(embedding, nodes, dimension, 4));
    }

    private static double powers(double[][] embedding, int[] nodes, int dimension, int power) {
        return Arrays.stream(nodes)
                .mapToDouble(node -> Math.pow(embedding[node][dimension], power))
                .sum();
    }
}
