package sparsify.refit;

import java.util.Arrays;
import sparsify.graph.ClusterScaling;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.sample.Pool;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * The edges of a pool whose resistance the degrees of their nodes do not explain. All edges across one narrow cut look
 * alike, so they would all go the same way in one step, and no scaling of degrees could mend that.
 */
final class NarrowCuts {
    /** An edge lies within a cluster if the degrees explain this share of its resistance. */
    private static final double WITHIN = 0.1;

    private final Graph graph;
    private final double mostShift;
    private final double leastReadiness;

    /** Per edge, the share of its resistance that its nodes' degrees explain. */
    private final float[] local;

    /** Per node, the number of some node of its cluster. */
    private final int[] clusters;

    private final ClusterScaling scaling;

    NarrowCuts(Pool pool, Tuning tuning) {
        graph = pool.graph();
        mostShift = tuning.get(Knob.MOST_SHIFT);
        local = new float[graph.edgeCount()];
        double[] degrees = graph.degrees();
        DisjointSets sets = new DisjointSets(graph.nodeCount());
        double across = 0;
        for (int edge = 0; edge < local.length; edge++) {
            int u = graph.sources()[edge];
            int v = graph.targets()[edge];
            double weight = graph.weights()[edge];
            double explained = (weight / degrees[u] + weight / degrees[v]) / pool.scores()[edge];
            local[edge] = (float) Math.min(1, Math.max(explained, tuning.get(Knob.LEAST_LOCAL)));
            if (explained < WITHIN) {
                across += pool.scores()[edge];
            } else if (sets.count() > 1) {
                sets.union(u, v);
            }
        }
        clusters = new int[graph.nodeCount()];
        Arrays.setAll(clusters, sets::find);
        scaling = new ClusterScaling(clusters, sets.count());
        leastReadiness = Math.min(1, tuning.get(Knob.CROWDING) * across / (graph.nodeCount() - 1));
    }

    ClusterScaling scaling() {
        return scaling;
    }

    /** How readily an edge is traded, up to 1. */
    double readiness(int edge) {
        return Math.max(leastReadiness, local[edge]);
    }

    /** For one step of a sample that has this error. */
    Allowance allowance(double error) {
        return new Allowance(mostShift * error);
    }

    /** The leverage that the cut around each cluster may gain, or lose, in one step. */
    final class Allowance {
        private final double most;
        private final double[] used = new double[clusters.length];

        private Allowance(double most) {
            this.most = most;
        }

        /** Counts an edge of this leverage, unless one of its clusters has used its allowance up. */
        boolean admits(int edge, double leverage) {
            int a = clusters[graph.sources()[edge]];
            int b = clusters[graph.targets()[edge]];
            if (a == b) {
                return true;
            }
            if (Math.max(used[a], used[b]) > most) {
                return false;
            }
            used[a] += leverage;
            used[b] += leverage;
            return true;
        }
    }
}
