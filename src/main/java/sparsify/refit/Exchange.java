package sparsify.refit;

import java.util.Arrays;
import java.util.stream.IntStream;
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

    /** Once a step is undone, no edge is dropped that has this share of the greatest leverage that it dropped. */
    private static final double CAUTION = 0.8;

    private final Graph graph;
    private final double[] scores;
    private final double[] weights;
    private final Tuning tuning;
    private final Job job;

    // Running means per edge, in units of its resistance: both ends' strains, and the lower end's less the upper's.
    private final float[] strain;
    private final float[] demand;

    private final NarrowCuts narrow;

    /** The greatest leverage of an edge that the last step dropped, and of one that any further step may drop. */
    private double mostDropped;

    private double mostLeverage = Double.POSITIVE_INFINITY;

    /** Works on the sample's weights for each edge of the pool, in place. */
    Exchange(Pool pool, NarrowCuts narrow, double[] weights, Tuning tuning, Job job) {
        this.graph = pool.graph();
        this.scores = pool.scores();
        this.tuning = tuning;
        this.weights = weights;
        this.job = job;
        strain = new float[weights.length];
        demand = new float[weights.length];
        this.narrow = narrow;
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

    /** Adds up to {@code count} edges to a sample of the given size and error, and returns them. */
    int[] add(int count, int size, double error) {
        if (count <= 0) {
            return new int[0];
        }
        Ranking wanted = new Ranking(
                (int) IntStream.range(0, weights.length).filter(this::isWanted).count());
        for (int edge = 0; edge < weights.length; edge++) {
            if (isWanted(edge)) {
                wanted.add(edge, demand[edge] * Math.sqrt(scores[edge]) * narrow.readiness(edge));
            }
        }
        int[] order = wanted.ascending(job);
        double leverage = tuning.get(Knob.NEW_LEVERAGE) * (graph.nodeCount() - 1) / size;
        NarrowCuts.Allowance cuts = narrow.allowance(error);
        int[] added = new int[Math.min(count, order.length)];
        int filled = 0;
        for (int rank = order.length - 1; rank >= 0 && filled < added.length; rank--) {
            int edge = order[rank];
            double boost = Math.max(LEAST_BOOST, Math.min(MOST_BOOST, leverage / scores[edge]));
            if (cuts.admits(edge, boost * scores[edge])) {
                weights[edge] = Math.max(Double.MIN_VALUE, boost * graph.weights()[edge]);
                added[filled++] = edge;
            }
        }
        return Arrays.copyOf(added, filled);
    }

    /** Drops up to {@code count} of the sample's edges, none that it needs to stay connected with those just added. */
    void drop(Sample sample, int count, int[] added, double error) {
        mostDropped = 0;
        if (count <= 0) {
            return;
        }

        Ranking costs = new Ranking(sample.size());
        for (int edge : sample.edges()) {
            job.checkpoint(edge);
            costs.add(
                    edge,
                    leverage(edge) / narrow.readiness(edge) * Math.sqrt(strain[edge] + tuning.get(Knob.COST_FLOOR)));
        }
        int[] order = costs.ascending(job);
        boolean[] inTree = costliestTree(graph, order, added);
        NarrowCuts.Allowance cuts = narrow.allowance(error);
        double[] allowance = sample.graph().degrees();
        for (int u = 0; u < allowance.length; u++) {
            allowance[u] *= tuning.get(Knob.MOST_LOSS);
        }
        int window = (int) Math.min(order.length, WINDOW * count + 2);
        for (int rank = 0, dropped = 0; rank < window && dropped < count; rank++) {
            int edge = order[rank];
            int u = graph.sources()[edge];
            int v = graph.targets()[edge];
            if (!inTree[rank]
                    && allowance[u] > 0
                    && allowance[v] > 0
                    && leverage(edge) < mostLeverage
                    && cuts.admits(edge, leverage(edge))) {
                mostDropped = Math.max(mostDropped, leverage(edge));
                allowance[u] -= weights[edge];
                allowance[v] -= weights[edge];
                weights[edge] = 0;
                dropped++;
            }
        }
    }

    /** Returns to the sample from before the last step, and keeps later steps from dropping as much at one edge. */
    void undo(Sample before) {
        Arrays.fill(weights, 0);
        for (int i = 0; i < before.size(); i++) {
            weights[before.edges()[i]] = before.graph().weights()[i];
        }
        mostLeverage = mostDropped > 0 ? CAUTION * mostDropped : mostLeverage;
    }

    private boolean isWanted(int edge) {
        return weights[edge] == 0 && demand[edge] > 0;
    }

    private double leverage(int edge) {
        return weights[edge] / graph.weights()[edge] * scores[edge];
    }

    /** Per rank, whether its edge is in the spanning forest that takes the added edges and then the last ranks. */
    static boolean[] costliestTree(Graph graph, int[] order, int[] added) {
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
