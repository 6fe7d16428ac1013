package sparsify.sample;

import java.util.Arrays;
import sparsify.graph.Graph;

/**
 * Some edges of a graph, reweighted.
 *
 * @param edges the original's number for each edge of the sample, ascending
 */
public record Sample(int[] edges, Graph graph) {
    /** The sample that changes nothing. */
    public static Sample whole(Graph graph) {
        int[] edges = new int[graph.edgeCount()];
        Arrays.setAll(edges, edge -> edge);
        return new Sample(edges, graph);
    }

    /** The edges whose new weight is positive. */
    public static Sample of(Graph original, double[] weights) {
        Graph graph = original.keeping(weights);
        int[] edges = new int[graph.edgeCount()];
        for (int edge = 0, kept = 0; kept < edges.length; edge++) {
            edges[kept] = edge;
            kept += weights[edge] > 0 ? 1 : 0;
        }
        return new Sample(edges, graph);
    }

    public int size() {
        return edges.length;
    }

    /** The new weight of each of the original's edges, 0 if it is dropped. */
    public double[] spread(int originalEdgeCount) {
        double[] weights = new double[originalEdgeCount];
        for (int i = 0; i < edges.length; i++) {
            weights[edges[i]] = graph.weights()[i];
        }
        return weights;
    }
}
