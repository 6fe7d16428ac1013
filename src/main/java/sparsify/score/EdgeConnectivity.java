package sparsify.score;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import sparsify.flow.Connectivities;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.linalg.PieceLoop;

/**
 * The least cut between the ends of each edge.
 *
 * @param exact false if some values are only lower bounds
 */
public record EdgeConnectivity(double[] values, boolean exact) {
    /** The n · m of a core up to which exact values usually take no longer than the rest of a sparsification. */
    private static final double AFFORDABLE = 2e9;

    public static EdgeConnectivity exact(Graph graph, Job job) {
        return of(graph, core -> true, job);
    }

    /** Exact where that is cheap, and near-linear lower bounds elsewhere. */
    public static EdgeConnectivity affordable(Graph graph, Job job) {
        return of(graph, EdgeConnectivity::isAffordable, job);
    }

    /** The same for one block, on any thread and in the caller's memory. */
    public static EdgeConnectivity ofBlock(Graph block, Job job) {
        Connectivities found = Connectivities.of(block, EdgeConnectivity::isAffordable, job);
        return new EdgeConnectivity(found.values(), found.exact());
    }

    private static boolean isAffordable(Graph core) {
        return (double) core.nodeCount() * core.edgeCount() <= AFFORDABLE;
    }

    /** Each edge's weight over its connectivity. The exact ones add up to at most the nodes less the components. */
    public double[] scores(Graph graph) {
        double[] scores = new double[values.length];
        for (int edge = 0; edge < scores.length; edge++) {
            scores[edge] = Math.max(Double.MIN_VALUE, Math.min(1, graph.weights()[edge] / values[edge]));
        }
        return scores;
    }

    private static EdgeConnectivity of(Graph graph, Predicate<Graph> exactly, Job job) {
        return job.withHeap(Decomposition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks", () -> {
            List<Piece> blocks = Decomposition.blocks(graph, job);
            double[] values = graph.weights().clone();
            AtomicBoolean exact = new AtomicBoolean(true);
            PieceLoop.run(blocks, "finding cuts", Connectivities::bytes, job, index -> {
                Connectivities found = Connectivities.of(blocks.get(index).graph(), exactly, job);
                blocks.get(index).scatter(found.values(), values);
                exact.compareAndSet(true, found.exact());
            });
            return new EdgeConnectivity(values, exact.get());
        });
    }
}
