package sparsify.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import sparsify.job.Job;

/**
 * Series and parallel reduction, in near-linear time. A node with two neighbours gives way to a link between them,
 * which merges with the one that may be there, until only a core is left. Of a ring, a ladder or any other
 * series-parallel block, that is one link.
 *
 * <p>A link stands for all that was merged into it, and the graph's edges are the first links. Answers for the core are
 * carried back to them through the steps, last step first.
 */
public final class SeriesParallel {
    /**
     * A node gave way, and its two links in series were merged into the link {@code base} between their far ends. A
     * leaf has its one link as both, and no base.
     */
    public record Step(int node, int first, int firstEnd, int second, int secondEnd, int base) {
        public boolean isLeaf() {
            return base == Links.NONE;
        }
    }

    private final Graph graph;
    private final List<Step> steps = new ArrayList<>();
    private final int linkCount;

    /** Null if nothing gives way, so that a dense graph is not copied. */
    private final @Nullable Piece core;

    /** Leaves the pinned nodes in the core, and at least two. A block has no leaves, and its core is a block. */
    public SeriesParallel(Graph graph, IntPredicate pinned, Job job) {
        this.graph = graph;
        if (Links.hasNodeOfDegreeUpTo(graph, 2)) {
            // A step adds at most one link, and leaves fewer links and fewer nodes.
            Links links = new Links(graph, Math.min(graph.nodeCount(), graph.edgeCount()), job);
            reduce(links, graph.nodeCount(), pinned, steps, job);
            linkCount = links.count();
            core = links.rest(job);
        } else {
            linkCount = graph.edgeCount();
            core = null;
        }
    }

    /** The most heap for the reduction, with the weights of its core and two numbers per link. */
    public static long bytes(Graph graph) {
        long nodeCount = graph.nodeCount();
        return Links.hasNodeOfDegreeUpTo(graph, 2)
                ? Links.bytes(nodeCount, graph.edgeCount(), nodeCount) + 88 * nodeCount
                : 4 * nodeCount + 128;
    }

    public List<Step> steps() {
        return steps;
    }

    /** The weight of each link, if weights add up in parallel and follow the given rule in series. Read only. */
    public double[] linkWeights(DoubleBinaryOperator inSeries) {
        if (core == null) {
            return graph.weights();
        }
        double[] weights = Arrays.copyOf(graph.weights(), linkCount);
        for (Step step : steps) {
            if (!step.isLeaf()) {
                weights[step.base()] += inSeries.applyAsDouble(weights[step.first()], weights[step.second()]);
            }
        }
        return weights;
    }

    public Graph core(double[] linkWeights) {
        return core == null ? graph : Links.weighted(core, linkWeights);
    }

    /** The core's number for a node that is in it. */
    public int coreNode(int node) {
        return core == null ? node : Arrays.binarySearch(core.nodes(), node);
    }

    /** The graph's number for a node of the core. */
    public int graphNode(int coreNode) {
        return core == null ? coreNode : core.nodes()[coreNode];
    }

    /** Values per edge of the core as values per link, with 0 for the links that gave way. */
    public double[] perLink(double[] coreValues) {
        if (core == null) {
            return coreValues;
        }
        double[] values = new double[linkCount];
        core.scatter(coreValues, values);
        return values;
    }

    private static void reduce(Links links, int nodeCount, IntPredicate pinned, List<Step> steps, Job job) {
        // No degree ever rises, so a node is queued once.
        int[] queue = new int[nodeCount];
        boolean[] queued = new boolean[nodeCount];
        int tail = 0;
        for (int node = 0; node < nodeCount; node++) {
            if (links.degree(node) <= 2) {
                queued[node] = true;
                queue[tail++] = node;
            }
        }
        for (int head = 0; head < tail && steps.size() < nodeCount - 2; head++) {
            job.checkpoint(head);
            int node = queue[head];
            if (links.degree(node) == 0 || pinned.test(node)) {
                continue;
            }
            int[] own = links.at(node);
            int second = own[own.length - 1];
            int[] ends = {links.other(own[0], node), links.other(second, node)};
            links.remove(node);
            int base = own.length == 1 ? Links.NONE : links.join(ends[0], ends[1]);
            steps.add(new Step(node, own[0], ends[0], second, ends[1], base));
            for (int end : ends) {
                if (!queued[end] && links.degree(end) <= 2) {
                    queued[end] = true;
                    queue[tail++] = end;
                }
            }
        }
    }
}
