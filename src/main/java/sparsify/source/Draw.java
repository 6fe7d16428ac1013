package sparsify.source;

import java.util.Arrays;
import sparsify.graph.DegreeScaling;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * A connected sample of a graph's edges.
 *
 * @param graph the edges that were drawn, at their own weights
 * @param chances the probability with which each was drawn; none if the draw is the whole graph
 */
public record Draw(Graph graph, double[] chances) {
    private static final int SCALING_ROUNDS = 2;

    /** A node whose degree is this many times that in the sample drew no edge, and was only joined up. */
    private static final double STRANDED = 8;

    public static Draw whole(Graph graph) {
        return new Draw(graph, new double[0]);
    }

    public boolean isWhole() {
        return chances.length == 0;
    }

    public double chance(int edge) {
        return isWhole() ? 1 : chances[edge];
    }

    /** The sample in the graph's place: each edge at its weight over its chance, and then with the graph's degrees. */
    public Graph reweighted(double[] degrees, Job job) {
        if (isWhole()) {
            return graph;
        }
        double[] weights = new double[chances.length];
        Arrays.setAll(weights, edge -> graph.weights()[edge] / chances[edge]);
        strengthenStranded(weights, degrees);
        DegreeScaling.apply(graph, weights, degrees, edge -> chances[edge] >= 1, SCALING_ROUNDS, job);
        return graph.withWeights(weights);
    }

    /** Such a node's edge must stand for all of its others, or a factor of the sample is far too weak there. */
    private void strengthenStranded(double[] weights, double[] degrees) {
        double[] drawn = graph.withWeights(weights).degrees();
        for (int edge = 0; edge < weights.length; edge++) {
            if (chances[edge] >= 1) {
                int u = graph.sources()[edge];
                int v = graph.targets()[edge];
                double lack = Math.max(degrees[u] / drawn[u], degrees[v] / drawn[v]);
                if (lack > STRANDED) {
                    weights[edge] = Math.min(lack * weights[edge], Math.min(degrees[u], degrees[v]));
                }
            }
        }
    }
}
