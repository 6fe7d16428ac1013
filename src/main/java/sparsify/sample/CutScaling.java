package sparsify.sample;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparsify.graph.ClusterScaling;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.score.Scores;

/**
 * Gives a sample the pool's weight around each cluster and across each narrow cut, as {@link DegreeScaling} does at
 * single nodes. Such a cut gets about as many edges as one node, so without this its chance error would set the rate of
 * the whole graph.
 */
final class CutScaling {
    private static final int NO_CUT = -1;

    /** A cut that expects fewer edges is often missed, and scaling only its hits would make all such cuts too weak. */
    private static final int LEAST_EXPECTED = 4;

    private final ClusterScaling scaling;

    /** Per cluster, the weight and the score of the edges that leave it. */
    private final double[] degrees;

    private final double[] scoresAround;

    /** Per edge of the pool, the number of its pair of clusters. It is empty if there is only one cluster. */
    private final int[] cuts;

    private final double[] weights;
    private final double[] scores;

    CutScaling(Pool pool, double[] nodeDegrees, Job job) {
        Graph graph = pool.graph();
        DisjointSets sets = new DisjointSets(graph.nodeCount());
        for (int edge = 0; edge < graph.edgeCount() && sets.count() > 1; edge++) {
            int u = graph.sources()[edge];
            int v = graph.targets()[edge];
            if (!Scores.isNarrow(pool.resistance(edge), nodeDegrees[u], nodeDegrees[v])) {
                sets.union(u, v);
            }
        }
        scaling = new ClusterScaling(
                IntStream.range(0, graph.nodeCount()).map(sets::find).toArray(), sets.count());
        degrees = scaling.around(graph, graph.weights());
        scoresAround = scaling.around(graph, pool.scores());
        cuts = new int[sets.count() == 1 ? 0 : graph.edgeCount()];
        long[] pairs = IntStream.range(0, cuts.length)
                .mapToLong(edge -> pairOf(graph, edge))
                .filter(pair -> pair != NO_CUT)
                .toArray();
        Arrays.sort(pairs);
        job.checkpoint();
        // Most pairs of small clusters have too few edges to be scaled at any rate.
        long[] wide = IntStream.range(0, pairs.length - LEAST_EXPECTED + 1)
                .filter(i -> pairs[i] == pairs[i + LEAST_EXPECTED - 1] && (i == 0 || pairs[i] != pairs[i - 1]))
                .mapToLong(i -> pairs[i])
                .toArray();
        weights = new double[wide.length];
        scores = new double[wide.length];
        for (int edge = 0; edge < cuts.length; edge++) {
            job.checkpoint(edge);
            cuts[edge] = Math.max(NO_CUT, Arrays.binarySearch(wide, pairOf(graph, edge)));
            if (cuts[edge] != NO_CUT) {
                weights[cuts[edge]] += graph.weights()[edge];
                scores[cuts[edge]] += pool.scores()[edge];
            }
        }
    }

    int clusterOf(int node) {
        return scaling.clusters()[node];
    }

    /** The weight of the edges that leave a cluster. */
    double degree(int cluster) {
        return degrees[cluster];
    }

    /** Changes a sample's weights in place. */
    void apply(Sample sample, double rate, int rounds) {
        if (cuts.length == 0) {
            return;
        }
        int[] edges = sample.edges();
        double[] sampled = sample.graph().weights();
        IntPredicate wide = i -> cuts[edges[i]] != NO_CUT && rate * scores[cuts[edges[i]]] >= LEAST_EXPECTED;
        double[] sums = new double[weights.length];
        IntStream.range(0, edges.length).filter(wide).forEach(i -> sums[cuts[edges[i]]] += sampled[i]);
        IntStream.range(0, edges.length)
                .filter(wide)
                .forEach(i -> sampled[i] *= weights[cuts[edges[i]]] / sums[cuts[edges[i]]]);
        double[] due = new double[degrees.length];
        Arrays.setAll(due, cluster -> rate * scoresAround[cluster] < LEAST_EXPECTED ? 0 : degrees[cluster]);
        scaling.apply(sample.graph(), sampled, due, wide, rounds);
    }

    private long pairOf(Graph graph, int edge) {
        long a = clusterOf(graph.sources()[edge]);
        long b = clusterOf(graph.targets()[edge]);
        return a == b ? NO_CUT : Math.min(a, b) * graph.nodeCount() + Math.max(a, b);
    }
}
