package sparsify.flow;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Ranking;
import sparsify.job.Job;

/** Exact minimum cuts of a weighted graph. */
public final class MinCut {
    private MinCut() {}

    public static long bytes(long nodeCount, long edgeCount) {
        return MaxFlow.bytes(nodeCount, edgeCount);
    }

    /** The least cut between two different nodes, by the source's side. */
    public static Cut between(Graph graph, int source, int target, Job job) {
        return new MaxFlow(graph, job).cut(source, node -> node == target, Double.POSITIVE_INFINITY);
    }

    /**
     * The least cut of a graph of at least two nodes, by its smaller side. Each node in turn is cut from all before it
     * (Hao and Orlin): the sinks soon lie all around, so most flows are a few steps long.
     */
    public static Cut global(Graph graph, Job job) {
        int nodeCount = graph.nodeCount();
        DisjointSets components = DisjointSets.componentsOf(graph);
        if (components.count() > 1) {
            return new Cut(0, components.smallestSet());
        }
        MaxFlow flow = new MaxFlow(graph, job);
        int[] order = heaviestFirst(flow, nodeCount, job);
        Cut best = new Cut(flow.degree(order[nodeCount - 1]), new int[] {order[nodeCount - 1]});
        boolean[] done = new boolean[nodeCount];
        for (int rank = 1; rank < nodeCount; rank++) {
            job.progress((double) rank / nodeCount);
            done[order[rank - 1]] = true;
            Cut cut = flow.cut(order[rank], node -> done[node], best.value());
            best = cut.value() < best.value() ? cut : best;
        }
        return best.smallerSide(nodeCount);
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
