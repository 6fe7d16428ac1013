package sparsify.linalg;

import sparsify.graph.Graph;
import sparsify.job.SparsifyException;

/** What keeps the arithmetic on a Laplacian within the range and the precision of its numbers. */
public final class Conditioning {
    private static final String TOO_WIDE =
            "The weights span too many orders of magnitude for the arithmetic: part of the graph is held to the rest only by weights that vanish beside its own.";

    private Conditioning() {}

    /** The power of two that brings the greatest weight between 1 and 2. Scaling by it rounds nothing. */
    public static int exponent(Graph graph) {
        double greatest = 0;
        for (double weight : graph.weights()) {
            greatest = Math.max(greatest, weight);
        }
        return greatest < Double.MIN_NORMAL
                ? Double.MAX_EXPONENT - Math.getExponent(Math.scalb(greatest, Double.MAX_EXPONENT))
                : -Math.getExponent(greatest);
    }

    /** The graph with every weight multiplied by 2^exponent. A weight that would underflow stays positive. */
    public static Graph scaled(Graph graph, int exponent) {
        if (exponent == 0) {
            return graph;
        }
        double[] weights = new double[graph.edgeCount()];
        for (int edge = 0; edge < weights.length; edge++) {
            weights[edge] = Math.max(Double.MIN_VALUE, Math.scalb(graph.weights()[edge], exponent));
        }
        return graph.withWeights(weights);
    }

    /** The graph with its greatest weight between 1 and 2. */
    public static Graph normalised(Graph graph) {
        return scaled(graph, exponent(graph));
    }

    /** The node to hold at potential 0. Grounding a faint node would put all others at huge, nearly equal values. */
    public static int ground(Graph graph) {
        double[] degrees = graph.degrees();
        int ground = 0;
        for (int u = 1; u < degrees.length; u++) {
            ground = degrees[u] >= degrees[ground] ? u : ground;
        }
        return ground;
    }

    /** The refusal of what no solver can do. */
    public static SparsifyException defeated() {
        return new SparsifyException(
                TOO_WIDE + " Leave those relationships out of the selection, or raise their weights.");
    }

    /** The refusal of what the dense solver may still do. */
    public static SparsifyException defeatedSparse() {
        return new SparsifyException(
                TOO_WIDE
                        + " Use solver: 'dense', which bears a wider span than 'sparse', or leave those relationships out of the selection.");
    }
}
