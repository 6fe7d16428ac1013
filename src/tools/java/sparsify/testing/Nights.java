package sparsify.testing;

import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;

/** Data that changes from one night to the next, and how much a result changes with it. */
public final class Nights {
    private Nights() {}

    /** The pairs in which one result differs from the one before. */
    public record Changes(int created, int deleted, int updated) {
        public static Changes between(Graph before, Graph after) {
            int created = 0;
            int updated = 0;
            for (int edge = 0; edge < after.edgeCount(); edge++) {
                int old = before.edge(after.sources()[edge], after.targets()[edge]);
                created += old < 0 ? 1 : 0;
                updated += old >= 0 && before.weights()[old] != after.weights()[edge] ? 1 : 0;
            }
            return new Changes(created, before.edgeCount() + created - after.edgeCount(), updated);
        }

        public int replaced() {
            return created + deleted;
        }

        public int all() {
            return replaced() + updated;
        }
    }

    /** Half a share of the edges goes, and as many come, each from the source of one edge to the target of another. */
    public static Graph rewired(Graph graph, double share, SplittableRandom random) {
        int[] sources = graph.sources().clone();
        int[] targets = graph.targets().clone();
        double[] weights = graph.weights().clone();
        for (int count = 0; count < share / 2 * weights.length; count++) {
            int gone = random.nextInt(weights.length);
            int model = random.nextInt(weights.length);
            sources[gone] = graph.sources()[model];
            targets[gone] = graph.targets()[random.nextInt(weights.length)];
            weights[gone] = graph.weights()[model];
        }
        return MergedGraph.of(graph.nodeCount(), sources, targets, weights, weights.length, Jobs.job())
                .graph();
    }
}
