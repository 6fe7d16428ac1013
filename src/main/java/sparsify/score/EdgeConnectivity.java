package sparsify.score;

import java.util.List;
import java.util.function.Predicate;
import sparsify.flow.FlowTree;
import sparsify.flow.ForestBounds;
import sparsify.graph.Graph;
import sparsify.graph.Part;
import sparsify.graph.Partition;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.PartLoop;

/**
 * The least cut between the ends of each edge.
 *
 * @param exact false if some values are only lower bounds
 */
public record EdgeConnectivity(double[] values, boolean exact) {
    /** The n · m up to which exact values take about as long as the rest of a sparsification, or less. */
    private static final double AFFORDABLE = 2e9;

    public static EdgeConnectivity exact(Graph graph, Job job) {
        return of(graph, block -> true, job);
    }

    /** Exact where that is cheap, and near-linear lower bounds elsewhere. */
    public static EdgeConnectivity affordable(Graph graph, Job job) {
        return of(graph, block -> (double) block.nodeCount() * block.edgeCount() <= AFFORDABLE, job);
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
        Reservation memory = job.reserveHeap(Partition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks");
        try (memory) {
            List<Part> blocks = Partition.blocks(graph, job);
            double[] values = graph.weights().clone();
            PartLoop.run(blocks, "finding cuts", EdgeConnectivity::bytes, job, index -> {
                Graph block = blocks.get(index).graph();
                blocks.get(index)
                        .scatter(
                                exactly.test(block)
                                        ? FlowTree.connectivities(block, job)
                                        : ForestBounds.connectivities(block, job),
                                values);
            });
            return new EdgeConnectivity(values, blocks.stream().map(Part::graph).allMatch(exactly));
        }
    }

    private static long bytes(Graph block) {
        return Math.max(
                FlowTree.bytes(block.nodeCount(), block.edgeCount()),
                ForestBounds.bytes(block.nodeCount(), block.edgeCount()));
    }
}
