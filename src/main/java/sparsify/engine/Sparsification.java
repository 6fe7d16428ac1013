package sparsify.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import sparsify.certify.Bounds;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;

/**
 * A sparsifier H of a graph or of a piece of one.
 *
 * @param graph the kept pairs, at their new weights
 * @param scores what the method chose each edge by, times the factor by which its weight has grown
 * @param solver {@link Solver#SPARSE} if any piece took that path, else {@link Solver#DENSE}
 * @param warnings sentences for the user
 */
public record Sparsification(Graph graph, double[] scores, Bounds bounds, Solver solver, List<String> warnings) {
    /** Some edges as they are, each of which all current between its ends goes through. */
    public static Sparsification ofBridges(Graph edges, Solver solver) {
        double[] ones = new double[edges.edgeCount()];
        Arrays.fill(ones, 1);
        return new Sparsification(edges, ones, Bounds.untouched(solver), solver, List.of());
    }

    public int keptCount() {
        return graph.edgeCount();
    }

    /** What the method chose an edge by, which a graph that is not listed can tell only from the edge's old weight. */
    public double score(int edge, double originalWeight) {
        return Math.max(Double.MIN_VALUE, Math.min(1, scores[edge] / (graph.weights()[edge] / originalWeight)));
    }

    public Sparsification with(List<String> more) {
        return new Sparsification(
                graph,
                scores,
                bounds,
                solver,
                Stream.concat(warnings.stream(), more.stream()).distinct().toList());
    }
}
