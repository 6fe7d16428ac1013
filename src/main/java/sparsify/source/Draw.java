package sparsify.source;

import java.util.Arrays;
import sparsify.graph.DegreeScaling;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * A connected sample of a graph's edges.
 *
 * @param graph the edges that were drawn, at their own weights
 * @param chances the probability with which each was drawn, or for a link that joins the sample up, its share of the
 *     cut that it stands for; none if the draw is the whole graph
 */
public record Draw(Graph graph, double[] chances) {
    private static final int SCALING_ROUNDS = 2;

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

        DegreeScaling.apply(graph, weights, degrees, edge -> chances[edge] >= 1, SCALING_ROUNDS, job);
        return graph.withWeights(weights);
    }
}
