package sparsify.flow;

import java.util.Arrays;
import java.util.function.Predicate;
import sparsify.graph.Graph;
import sparsify.graph.SeriesParallel;
import sparsify.graph.SeriesParallel.Step;
import sparsify.job.Job;

/**
 * The least cut between the ends of each edge of a block. Only the core of its series and parallel reduction needs
 * flows: two links in series carry what the lighter one does.
 *
 * @param exact false if the values are only lower bounds
 */
public record Connectivities(double[] values, boolean exact) {
    public static long bytes(Graph block) {
        return SeriesParallel.bytes(block)
                + MaxFlow.bytes(block.nodeCount(), block.edgeCount())
                + 192L * block.nodeCount()
                + 8L * block.edgeCount();
    }

    /** @param exactly whether a core is worth its flows */
    public static Connectivities of(Graph block, Predicate<Graph> exactly, Job job) {
        MaxFlow.requireFiniteCuts(block);
        SeriesParallel reduction = new SeriesParallel(block, node -> false, job);
        double[] capacities = reduction.linkWeights(Math::min);
        Graph core = reduction.core(capacities);
        boolean exact = exactly.test(core);
        double[] values =
                reduction.perLink(exact ? FlowTree.connectivities(core, job) : ForestBounds.connectivities(core, job));
        for (int index = reduction.steps().size() - 1; index >= 0; index--) {
            job.checkpoint(index);
            Step step = reduction.steps().get(index);
            double first = capacities[step.first()];
            double second = capacities[step.second()];
            values[step.first()] = across(first, second, values[step.base()]);
            values[step.second()] = across(second, first, values[step.base()]);
        }
        return new Connectivities(
                values.length == block.edgeCount() ? values : Arrays.copyOf(values, block.edgeCount()), exact);
    }

    /**
     * A cut through one of two links in series takes the other too, or else parts their far ends. The least such cut
     * went through the lighter link. The difference is under the result, so its rounding costs no digit.
     */
    private static double across(double own, double other, double betweenEnds) {
        return Math.min(own + other, betweenEnds + Math.max(0, own - other));
    }
}
