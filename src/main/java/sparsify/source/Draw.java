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

    /** A node's drawn edges are within so many standard errors of all that they stand for, unless one was missed. */
    private static final double DEVIATIONS = 3;

    /** With this many times its due, a node has by luck the edges that stand for those of other nodes too. */
    private static final double MOST_EXCESS = 4;

    /** Certain edges of this many times the weight of the others hide their error. */
    private static final double HIDING = 4;

    /** A lesser share of a degree is lost in its rounding. */
    private static final double LEAST_REST = 1e-9;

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
        DegreeScaling.apply(
                graph, weights, degrees, settled(weights, degrees), edge -> chances[edge] >= 1, SCALING_ROUNDS, job);
        return graph.withWeights(weights);
    }

    /**
     * The weight of a node's certain edges, where they hide the error of the others from its degree. Those others are
     * what leaves a small cluster.
     */
    private double[] settled(double[] weights, double[] degrees) {
        double[] certain = new double[degrees.length];
        double[] others = new double[degrees.length];
        double[] squares = new double[degrees.length];
        for (int edge = 0; edge < chances.length; edge++) {
            int u = graph.sources()[edge];
            int v = graph.targets()[edge];
            double[] sums = chances[edge] >= 1 ? certain : others;
            sums[u] += weights[edge];
            sums[v] += weights[edge];
            squares[u] += chances[edge] >= 1 ? 0 : Math.pow(weights[edge] / degrees[u], 2);
            squares[v] += chances[edge] >= 1 ? 0 : Math.pow(weights[edge] / degrees[v], 2);
        }
        Arrays.setAll(certain, u -> {
            double rest = degrees[u] - certain[u];
            double drawn = others[u] / degrees[u];
            boolean isChance = Math.abs(rest / degrees[u] - drawn) <= DEVIATIONS * Math.sqrt(squares[u])
                    && rest > others[u] / MOST_EXCESS;
            return isChance && drawn > LEAST_REST && certain[u] > HIDING * rest ? certain[u] : 0;
        });
        return certain;
    }
}
