package sparsify.source;

import java.io.Serializable;
import sparsify.graph.Graph;
import sparsify.job.Job;

/** The effective resistances that a draw goes by. They may be rough: only the size of a result depends on them. */
@FunctionalInterface
public interface Resistances extends Serializable {
    /** For the ends of an edge of this weight, the lower node first. */
    double between(int source, int target, double weight);

    /** The edge's leverage: above 0, and at most 1. */
    default double score(int source, int target, double weight) {
        double score = weight * between(source, target, weight);
        return score > 1 ? 1 : score > Double.MIN_VALUE ? score : Double.MIN_VALUE;
    }

    /** At least {@link #between} for any weight, and far quicker. A draw passes over most edges by this alone. */
    default double atMost(int source, int target) {
        return Double.POSITIVE_INFINITY;
    }

    /** The chance of an edge in a draw at some rate, if a uniform number falls under it; and else 0. */
    default double chanceAbove(double uniform, double rate, int source, int target, double weight) {
        if (uniform > rate * weight * atMost(source, target)) {
            return 0;
        }
        double chance = rate * score(source, target, weight);
        return uniform < chance ? chance : 0;
    }

    /** Whether they count what lies between the nodes, and not their degrees alone. */
    default boolean seesCuts() {
        return true;
    }

    /** The score of each edge of a graph. */
    default double[] scores(Graph graph, Job job) {
        double[] scores = new double[graph.edgeCount()];
        job.forRanges(scores.length, 1 << 15, (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                scores[edge] = score(graph.sources()[edge], graph.targets()[edge], graph.weights()[edge]);
            }
        });
        return scores;
    }

    /** Resistances that are known for each edge of a graph. */
    static Resistances listed(Graph graph, double[] ofEdges) {
        return (source, target, weight) -> ofEdges[graph.edge(source, target)];
    }
}
