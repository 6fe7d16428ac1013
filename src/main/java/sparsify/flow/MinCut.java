package sparsify.flow;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.graph.Decomposition;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.graph.Ranking;
import sparsify.graph.SeriesParallel;
import sparsify.graph.SeriesParallel.Step;
import sparsify.job.Job;
import sparsify.linalg.PieceLoop;

/** Exact minimum cuts of a weighted graph. Flows run only on what series and parallel reduction leaves of it. */
public final class MinCut {
    private static final String PURPOSE = "finding cuts";

    private MinCut() {}

    /** The heap for a cut and for listing its edges. The search reserves its own. */
    public static long bytes(long nodeCount, long edgeCount) {
        return 24 * nodeCount + edgeCount;
    }

    /** The least cut between two different nodes, by the source's side, which is as small as it can be. */
    public static Cut between(Graph graph, int source, int target, Job job) {
        MaxFlow.requireFiniteCuts(graph);
        return job.withHeap(searchBytes(graph), PURPOSE, () -> {
            SeriesParallel reduction = new SeriesParallel(graph, node -> node == source || node == target, job);
            double[] capacities = reduction.linkWeights(Math::min);
            int sink = reduction.coreNode(target);
            Cut cut = new MaxFlow(reduction.core(capacities), job)
                    .cut(reduction.coreNode(source), node -> node == sink, Double.POSITIVE_INFINITY);
            boolean[] inside = new boolean[graph.nodeCount()];
            for (int node : cut.side()) {
                inside[reduction.graphNode(node)] = true;
            }
            return expand(graph, inside, reduction.steps(), capacities);
        });
    }

    /** The least cut of a graph of at least two nodes, by its smaller side. It is a bridge, or lies in one block. */
    public static Cut global(Graph graph, Job job) {
        DisjointSets components = DisjointSets.componentsOf(graph);
        if (components.count() > 1) {
            return new Cut(0, components.smallestSet());
        }
        MaxFlow.requireFiniteCuts(graph);
        long bytes = Decomposition.bytes(graph.nodeCount(), graph.edgeCount()) + 40L * graph.nodeCount();
        return job.withHeap(bytes, "finding blocks", () -> {
            boolean[] severed = leastCutEdges(graph, Decomposition.blocks(graph, job), job);
            DisjointSets sides = new DisjointSets(graph.nodeCount());
            for (int edge = 0; edge < severed.length; edge++) {
                job.checkpoint(edge);
                if (!severed[edge]) {
                    sides.union(graph.sources()[edge], graph.targets()[edge]);
                }
            }
            return cutOf(graph, new Cut(0, sides.smallestSet()).membership(graph.nodeCount()));
        });
    }

    private static boolean[] leastCutEdges(Graph graph, List<Piece> blocks, Job job) {
        Cut[] cuts = new Cut[blocks.size()];
        PieceLoop.run(
                blocks,
                PURPOSE,
                MinCut::searchBytes,
                job,
                index -> cuts[index] = ofBlock(blocks.get(index).graph(), job));
        boolean[] inBlock = new boolean[graph.edgeCount()];
        int best = 0;
        for (int index = 0; index < cuts.length; index++) {
            best = cuts[index].value() < cuts[best].value() ? index : best;
            for (int edge : blocks.get(index).edges()) {
                inBlock[edge] = true;
            }
        }
        double least = blocks.isEmpty() ? Double.POSITIVE_INFINITY : cuts[best].value();
        int bridge = -1;
        for (int edge = 0; edge < inBlock.length; edge++) {
            if (!inBlock[edge] && graph.weights()[edge] <= least) {
                least = graph.weights()[edge];
                bridge = edge;
            }
        }
        boolean[] severed = new boolean[graph.edgeCount()];
        if (bridge >= 0) {
            severed[bridge] = true;
        } else {
            Graph block = blocks.get(best).graph();
            boolean[] inside = cuts[best].membership(block.nodeCount());
            for (int edge = 0; edge < block.edgeCount(); edge++) {
                severed[blocks.get(best).edges()[edge]] =
                        inside[block.sources()[edge]] != inside[block.targets()[edge]];
            }
        }
        return severed;
    }

    /** The least cut takes both links of some node that gave way, or else it is one of the core. */
    private static Cut ofBlock(Graph block, Job job) {
        SeriesParallel reduction = new SeriesParallel(block, node -> false, job);
        double[] capacities = reduction.linkWeights(Math::min);
        List<Step> steps = reduction.steps();
        Cut cut = ofCore(reduction.core(capacities), job);
        double least = cut.value();
        int best = steps.size();
        for (int index = 0; index < steps.size(); index++) {
            double value = capacities[steps.get(index).first()]
                    + capacities[steps.get(index).second()];
            if (value < least) {
                least = value;
                best = index;
            }
        }
        boolean[] inside = new boolean[block.nodeCount()];
        if (best < steps.size()) {
            inside[steps.get(best).node()] = true;
        } else {
            for (int node : cut.side()) {
                inside[reduction.graphNode(node)] = true;
            }
        }
        return expand(block, inside, steps.subList(0, best), capacities);
    }

    /**
     * Each node in turn is cut from all before it (Hao and Orlin): the sinks soon lie all around, so most flows are a
     * few steps long.
     */
    private static Cut ofCore(Graph core, Job job) {
        int nodeCount = core.nodeCount();
        MaxFlow flow = new MaxFlow(core, job);
        int[] order = heaviestFirst(flow, nodeCount, job);
        Cut best = new Cut(flow.degree(order[nodeCount - 1]), new int[] {order[nodeCount - 1]});
        boolean[] done = new boolean[nodeCount];
        for (int rank = 1; rank < nodeCount; rank++) {
            job.progress((double) rank / nodeCount);
            done[order[rank - 1]] = true;
            Cut cut = flow.cut(order[rank], node -> done[node], best.value());
            best = cut.value() < best.value() ? cut : best;
        }
        return best;
    }

    /** Puts the nodes that gave way back, each on the side of its heavier link, and outside if that is a tie. */
    private static Cut expand(Graph graph, boolean[] inside, List<Step> steps, double[] capacities) {
        for (int index = steps.size() - 1; index >= 0; index--) {
            Step step = steps.get(index);
            double first = capacities[step.first()];
            double second = capacities[step.second()];
            inside[step.node()] =
                    (first < second || inside[step.firstEnd()]) && (second < first || inside[step.secondEnd()]);
        }
        return cutOf(graph, inside);
    }

    private static Cut cutOf(Graph graph, boolean[] inside) {
        return new Cut(
                IntStream.range(0, graph.edgeCount())
                        .filter(edge -> inside[graph.sources()[edge]] != inside[graph.targets()[edge]])
                        .mapToDouble(edge -> graph.weights()[edge])
                        .sum(),
                IntStream.range(0, inside.length).filter(node -> inside[node]).toArray());
    }

    private static long searchBytes(Graph graph) {
        return SeriesParallel.bytes(graph)
                + MaxFlow.bytes(graph.nodeCount(), graph.edgeCount())
                + 16L * graph.nodeCount();
    }

    /** Nodes by falling degree. Ties are shuffled: taken in order along a ring, every flow would go all round it. */
    static int[] heaviestFirst(MaxFlow flow, int nodeCount, Job job) {
        int[] shuffled = new int[nodeCount];
        SplittableRandom random = new SplittableRandom(nodeCount);
        for (int node = 0; node < nodeCount; node++) {
            int place = random.nextInt(node + 1);
            shuffled[node] = shuffled[place];
            shuffled[place] = node;
        }
        Ranking ranking = new Ranking();
        for (int place = 0; place < nodeCount; place++) {
            ranking.add(place, flow.degree(shuffled[place]));
        }
        int[] places = ranking.ascending(job);
        return IntStream.range(0, nodeCount)
                .map(rank -> shuffled[places[nodeCount - 1 - rank]])
                .toArray();
    }
}
