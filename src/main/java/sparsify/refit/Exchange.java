package sparsify.refit;

import java.util.Arrays;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Ranking;
import sparsify.job.Job;
import sparsify.sample.Pool;
import sparsify.sample.Sample;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * Chooses the edges that leave and enter a sample under {@link Refit}, from the strains of recent steps. An edge is
 * cheap to drop if its leverage in the sample is low and it lies where neither end of the spectrum does; an edge is
 * worth adding if the lower end strains it and the upper end does not.
 */
final class Exchange {
    /** A new edge gets a share of the mean leverage, within a small factor of its weight in the pool. */
    private static final double LEAST_BOOST = 0.5;

    private static final double MOST_BOOST = 3;

    /** No edge is dropped from further up the ranking than this many times the number wanted. */
    private static final long WINDOW = 6;

    private final Graph graph;
    private final double[] scores;
    private final double[] weights;
    private final Tuning tuning;
    private final Job job;

    // Running means per edge, in units of its resistance: both ends' strains, and the lower end's less the upper's.
    private final float[] strain;
    private final float[] demand;

    /**
     * Per edge, the share of its resistance that its nodes' degrees explain. The rest is that of a narrow cut. All
     * edges across one look alike, so they would all leave or enter in one step, and no scaling of degrees could mend
     * that.
     */
    private final float[] local;

    /** Works on the sample's weights for each edge of the pool, in place. */
    Exchange(Pool pool, double[] weights, Tuning tuning, Job job) {
        this.graph = pool.graph();
        this.scores = pool.scores();
        this.tuning = tuning;
        this.weights = weights;
        this.job = job;
        strain = new float[weights.length];
        demand = new float[weights.length];
        local = new float[weights.length];
        double[] degrees = graph.degrees();
        for (int edge = 0; edge < local.length; edge++) {
            double weight = graph.weights()[edge];
            double explained =
                    (weight / degrees[graph.sources()[edge]] + weight / degrees[graph.targets()[edge]]) / scores[edge];
            local[edge] = (float) Math.min(1, Math.max(explained, tuning.get(Knob.LEAST_LOCAL)));
        }
    }

    /** The share of an edge's resistance that is a narrow cut's. */
    double narrowShare(int edge) {
        return 1 - local[edge];
    }

    void observe(float[] lower, float[] upper, double recent) {
        job.forRanges(weights.length, 1 << 16, (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                double conductance = graph.weights()[edge] / scores[edge];
                strain[edge] += (float) (recent * ((lower[edge] + upper[edge]) * conductance - strain[edge]));
                demand[edge] += (float) (recent * ((lower[edge] - upper[edge]) * conductance - demand[edge]));
            }
        });
    }

    /** Adds up to {@code count} edges to a sample of the given size, and returns them. */
    int[] add(int count, int size) {
        if (count <= 0) {
            return new int[0];
        }
        Ranking wanted = new Ranking();
        for (int edge = 0; edge < weights.length; edge++) {
            if (weights[edge] == 0 && demand[edge] > 0) {
                wanted.add(edge, demand[edge] * Math.sqrt(scores[edge]) * local[edge]);
            }
        }
        int[] order = wanted.ascending(job);
        int[] added = Arrays.copyOfRange(order, Math.max(0, order.length - count), order.length);
        double leverage = tuning.get(Knob.NEW_LEVERAGE) * (graph.nodeCount() - 1) / size;
        for (int edge : added) {
            weights[edge] = Math.max(
                    Double.MIN_VALUE,
                    graph.weights()[edge] * Math.max(LEAST_BOOST, Math.min(MOST_BOOST, leverage / scores[edge])));
        }
        return added;
    }

    /** Drops up to {@code count} of the sample's edges, none that it needs to stay connected with those just added. */
    void drop(Sample sample, int count, int[] added) {
        if (count <= 0) {
            return;
        }
        Ranking costs = new Ranking();
        for (int edge : sample.edges()) {
            job.checkpoint(edge);

            costs.add(edge, leverage(edge) / local[edge] * Math.sqrt(strain[edge] + tuning.get(Knob.COST_FLOOR)));
        }
        int[] order = costs.ascending(job);
        boolean[] inTree = costliestTree(order, added);
        double[] allowance = sample.graph().degrees();
        for (int u = 0; u < allowance.length; u++) {
            allowance[u] *= tuning.get(Knob.MOST_LOSS);
        }
        int window = (int) Math.min(order.length, WINDOW * count + 2);
        for (int rank = 0, dropped = 0; rank < window && dropped < count; rank++) {
            int u = graph.sources()[order[rank]];
            int v = graph.targets()[order[rank]];
            if (!inTree[rank] && allowance[u] > 0 && allowance[v] > 0) {
                allowance[u] -= weights[order[rank]];
                allowance[v] -= weights[order[rank]];
                weights[order[rank]] = 0;
                dropped++;
            }
        }
    }

    private double leverage(int edge) {
        return weights[edge] / graph.weights()[edge] * scores[edge];
    }

    private boolean[] costliestTree(int[] order, int[] added) {
        DisjointSets pieces = new DisjointSets(graph.nodeCount());
        for (int edge : added) {
            pieces.union(graph.sources()[edge], graph.targets()[edge]);
        }
        boolean[] inTree = new boolean[order.length];
        for (int rank = order.length - 1; rank >= 0 && pieces.count() > 1; rank--) {
            inTree[rank] = pieces.union(graph.sources()[order[rank]], graph.targets()[order[rank]]);
        }
        return inTree;
    }
}
