package sparsify.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * {@link DegreeScaling} for clusters of nodes, whose degree is the weight of the edges that leave them.
 *
 * @param clusters per node, the number of some node of its cluster
 */
public record ClusterScaling(int[] clusters, int count) {
    /** Per cluster, the sum of some values of a graph's edges over those that leave it. */
    public double[] around(Graph graph, double[] values) {
        double[] sums = new double[clusters.length];
        for (int edge = 0; edge < values.length && count > 1; edge++) {
            int a = clusters[graph.sources()[edge]];
            int b = clusters[graph.targets()[edge]];
            if (a != b) {
                sums[a] += values[edge];
                sums[b] += values[edge];
            }
        }
        return sums;
    }

    /**
     * Changes the weights, which are those of the graph's edges, in place.
     *
     * @param degrees 0 for a cluster that is to be left as it is
     */
    public void apply(Graph graph, double[] weights, double[] degrees, IntPredicate held, int rounds) {
        for (int round = 0; round < rounds && count > 1; round++) {
            double[] factors = around(graph, weights);
            Arrays.setAll(
                    factors, cluster -> degrees[cluster] > 0 ? Math.sqrt(degrees[cluster] / factors[cluster]) : 1);
            for (int edge = 0; edge < weights.length; edge++) {
                int a = clusters[graph.sources()[edge]];
                int b = clusters[graph.targets()[edge]];
                weights[edge] *= a == b || held.test(edge) ? 1 : factors[a] * factors[b];
            }
        }
    }
}
