package sparsify.split;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import sparsify.certify.Bounds;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Ranking;
import sparsify.job.Job;
import sparsify.job.Reservation;

/**
 * A graph less its negligible edges: those whose ends are joined by a path of far heavier ones. Gaussian weights are
 * full of them, at hundreds of scales, and each scale would otherwise be given edges of its own.
 *
 * <p>An edge of weight w beside a path of at most n − 1 edges of weight w / τ or more has an energy of at most τ (n −
 * 1) times the path's. The sum of that over the edges that are left out bounds what they change.
 */
public final class Essential implements AutoCloseable {
    /** Stands for the error of a result that is asked for by its size. */
    public static final double UNKNOWN_EPS = 0.1;

    /** The share of eps that the negligible edges may cost. */
    private static final double SHARE_OF_EPS = 1e-5;

    private final Graph graph;
    private final BitSet negligible;
    private final double loss;
    private final Reservation memory;

    private Essential(Graph graph, BitSet negligible, double loss, Reservation memory) {
        this.graph = graph;
        this.negligible = negligible;
        this.loss = loss;
        this.memory = memory;
    }

    public static Essential of(Graph whole, double eps, Job job) {
        double ratio = SHARE_OF_EPS * eps / whole.nodeCount() / whole.edgeCount();
        BitSet negligible = findNegligible(whole, ratio, job);
        if (negligible.isEmpty()) {
            return new Essential(whole, negligible, 0, Reservation.NONE);
        }
        // The smaller graph, and a result's two arrays on it.
        Reservation memory = job.reserveHeap(2 * Graph.bytes(whole.nodeCount(), whole.edgeCount()), "finding blocks");
        double[] weights = whole.weights().clone();
        negligible.stream().forEach(edge -> weights[edge] = 0);
        return new Essential(
                whole.keeping(weights), negligible, ratio * whole.nodeCount() * negligible.cardinality(), memory);
    }

    public Graph graph() {
        return graph;
    }

    /** The bounds of this graph against the whole. */
    public Bounds bounds() {
        return Bounds.afterLoss(loss);
    }

    /** Values per edge of this graph as values per edge of the whole. */
    public double[] spread(double[] values, double ofNegligible) {
        if (negligible.isEmpty()) {
            return values;
        }
        double[] whole = new double[values.length + negligible.cardinality()];
        for (int edge = 0, next = 0; edge < whole.length; edge++) {
            whole[edge] = negligible.get(edge) ? ofNegligible : values[next++];
        }
        return whole;
    }

    @Override
    public void close() {
        memory.close();
    }

    /** Kruskal's algorithm, with the forest lagging behind the edge in hand by the ratio. */
    private static BitSet findNegligible(Graph graph, double ratio, Job job) {
        double[] weights = graph.weights();
        DoubleSummaryStatistics range = Arrays.stream(weights).summaryStatistics();
        BitSet negligible = new BitSet();
        if (!(ratio >= 1e-200 && range.getMin() / ratio <= range.getMax())) {
            return negligible;
        }
        Ranking ranking = new Ranking();
        for (int edge = 0; edge < weights.length; edge++) {
            ranking.add(edge, weights[edge] / range.getMax());
        }
        int[] order = ranking.ascending(job);
        DisjointSets heavier = new DisjointSets(graph.nodeCount());
        double lightest = Double.POSITIVE_INFINITY;
        for (int rank = order.length - 1, lag = rank; rank >= 0; rank--) {
            job.checkpoint(rank);
            int edge = order[rank];
            for (; lag > rank && weights[order[lag]] >= weights[edge] / ratio; lag--) {
                heavier.union(graph.sources()[order[lag]], graph.targets()[order[lag]]);
                lightest = Math.min(lightest, weights[order[lag]]);
            }
            // The ranking leaves near ties in any order.
            negligible.set(
                    edge,
                    lightest >= weights[edge] / ratio
                            && heavier.find(graph.sources()[edge]) == heavier.find(graph.targets()[edge]));
        }
        return negligible;
    }
}
