package sparsify.sample;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.score.Scores;

/**
 * Gives a sample the pool's weight across each narrow cut, as {@link DegreeScaling} does at single nodes. Such a cut
 * gets about as many edges as one node, so without this its chance error would set the rate of the whole graph.
 */
final class CutScaling {
    private static final int NO_CUT = -1;

    /** A cut that expects fewer edges is often missed, and scaling only its hits would make all such cuts too weak. */
    private static final double LEAST_EXPECTED = 4;

    /** Per edge of the pool, the number of its pair of clusters. */
    private final int[] cuts;

    private final double[] weights;
    private final double[] scores;

    CutScaling(Pool pool, double[] degrees) {
        Graph graph = pool.graph();
        DisjointSets clusters = new DisjointSets(graph.nodeCount());
        for (int edge = 0; edge < graph.edgeCount() && clusters.count() > 1; edge++) {
            int u = graph.sources()[edge];
            int v = graph.targets()[edge];
            if (!Scores.isNarrow(pool.scores()[edge] / graph.weights()[edge], degrees[u], degrees[v])) {
                clusters.union(u, v);
            }
        }
        cuts = new int[clusters.count() == 1 ? 0 : graph.edgeCount()];
        Map<Long, Integer> numbers = new HashMap<>();
        Arrays.setAll(cuts, edge -> {
            long a = clusters.find(graph.sources()[edge]);
            long b = clusters.find(graph.targets()[edge]);
            return a == b
                    ? NO_CUT
                    : numbers.computeIfAbsent(Math.min(a, b) * degrees.length + Math.max(a, b), pair -> numbers.size());
        });
        weights = new double[numbers.size()];
        scores = new double[weights.length];
        for (int edge = 0; edge < cuts.length; edge++) {
            if (cuts[edge] != NO_CUT) {
                weights[cuts[edge]] += graph.weights()[edge];
                scores[cuts[edge]] += pool.scores()[edge];
            }
        }
    }

    /** Changes the weights of some edges of the pool, in place. */
    void apply(int[] edges, double[] sampled, double rate) {
        double[] sums = new double[weights.length];
        for (int i = 0; i < edges.length && sums.length > 0; i++) {
            if (cuts[edges[i]] != NO_CUT) {
                sums[cuts[edges[i]]] += sampled[i];
            }
        }
        for (int i = 0; i < edges.length && sums.length > 0; i++) {
            int cut = cuts[edges[i]];
            sampled[i] *= cut == NO_CUT || rate * scores[cut] < LEAST_EXPECTED ? 1 : weights[cut] / sums[cut];
        }
    }
}
