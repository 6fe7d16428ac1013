package sparsify.graph;

import java.util.function.IntPredicate;
import sparsify.job.Job;

/**
 * Repeats w_uv ← w_uv · √(d_u / d'_u) · √(d_v / d'_v), which draws a graph's weighted degrees d' towards given ones.
 * Single nodes are the cuts that sampling gets most wrong. There is no proof that it helps: the measurement decides.
 */
public final class DegreeScaling {
    private DegreeScaling() {}

    /** Changes the weights, which are those of the graph's edges, in place. */
    public static void apply(Graph graph, double[] weights, double[] degrees, IntPredicate held, int rounds, Job job) {
        apply(graph, weights, degrees, new double[degrees.length], held, rounds, job);
    }

    /** @param settled per node, a part of its degree that is taken from both d and d', since it is right already */
    public static void apply(
            Graph graph, double[] weights, double[] degrees, double[] settled, IntPredicate held, int rounds, Job job) {
        int[] sources = graph.sources();
        int[] targets = graph.targets();
        for (int round = 0; round < rounds; round++) {
            job.checkpoint();
            double[] factors = graph.withWeights(weights).degrees();
            for (int u = 0; u < factors.length; u++) {
                factors[u] = Math.sqrt((degrees[u] - settled[u]) / (factors[u] - settled[u]));
            }
            for (int edge = 0; edge < weights.length; edge++) {
                weights[edge] *= held.test(edge) ? 1 : factors[sources[edge]] * factors[targets[edge]];
            }
        }
    }
}
