package sparsify.method;

import java.util.List;
import sparsify.certify.Bounds;
import sparsify.linalg.Solver;

/**
 * A sparsifier of a graph, by that graph's edge numbers.
 *
 * @param weights the new weight of each edge, 0 if it is dropped
 * @param scores what the method chose each kept edge by
 * @param solver {@link Solver#SPARSE} if any part of the graph took that path, else {@link Solver#DENSE}
 * @param warnings sentences for the user
 */
public record Sparsification(double[] weights, double[] scores, Bounds bounds, Solver solver, List<String> warnings) {
    public int keptCount() {
        int count = 0;
        for (double weight : weights) {
            count += weight > 0 ? 1 : 0;
        }
        return count;
    }
}
