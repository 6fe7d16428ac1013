package sparsify.flow;

import java.util.Arrays;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * The connectivity of every edge from n − 1 flows, by Gusfield's flow-equivalent tree (1990).
 *
 * <p>In a dense graph nearly every least cut is a single node, and that is cheap to confirm. Nodes go by falling
 * degree. A node already known to be at least as well connected to t as the degree of s stays on t's side of every
 * smaller cut, so it serves as a further sink, and the flow from s ends among its own neighbours.
 */
final class FlowTree {
    private FlowTree() {}

    /** For each edge of a connected graph, the least cut between its ends. */
    static double[] connectivities(Graph graph, Job job) {
        int nodeCount = graph.nodeCount();
        MaxFlow flow = new MaxFlow(graph, job);
        int[] order = MinCut.heaviestFirst(flow, nodeCount, job);
        int[] parents = new int[nodeCount];
        double[] values = new double[nodeCount];
        boolean[] done = new boolean[nodeCount];
        Arrays.fill(parents, order[0]);
        done[order[0]] = true;
        for (int rank = 1; rank < nodeCount; rank++) {
            job.progress((double) rank / nodeCount);
            int source = order[rank];
            int target = parents[source];
            double degree = flow.degree(source);
            Cut cut = flow.cut(
                    source,
                    node -> node == target || (values[node] >= degree && parents[node] == target),
                    Double.POSITIVE_INFINITY);
            values[source] = cut.side().length == 1 ? degree : cut.value();
            done[source] = true;
            for (int node : cut.side()) {
                parents[node] = !done[node] && parents[node] == target ? source : parents[node];
            }
        }
        Bottlenecks tree = new Bottlenecks(nodeCount, parents, values);
        double[] connectivities = new double[graph.edgeCount()];
        for (int edge = 0; edge < connectivities.length; edge++) {
            job.checkpoint(edge);
            connectivities[edge] = tree.between(graph.sources()[edge], graph.targets()[edge]);
        }
        return connectivities;
    }
}
