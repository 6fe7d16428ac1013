package sparsify.graph;

import java.util.Arrays;
import sparsify.job.Job;

/** Biconnected components by Hopcroft and Tarjan's depth-first search, without recursion, in linear time. */
final class Blocks {
    private Blocks() {}

    /**
     * For each edge a number below the node count that names its block, or {@link Decomposition#NO_PIECE} for a bridge.
     */
    static int[] labels(Graph graph, Job job) {
        int nodeCount = graph.nodeCount();
        Adjacency adjacency = Adjacency.of(graph, job);
        int[] cursor = adjacency.starts().clone();
        int[] visitTime = new int[nodeCount];
        int[] low = new int[nodeCount];
        int[] parent = new int[nodeCount];
        int[] order = new int[nodeCount];
        Arrays.fill(visitTime, -1);
        int time = 0;
        for (int root = 0; root < nodeCount; root++) {
            parent[root] = visitTime[root] < 0 ? -1 : parent[root];
            for (int u = visitTime[root] < 0 ? root : -1; u >= 0; ) {
                if (visitTime[u] < 0) {
                    job.checkpoint(time << 6 | 63);
                    order[time] = u;
                    low[u] = time;
                    visitTime[u] = time++;
                }
                if (cursor[u] < adjacency.starts()[u + 1]) {
                    int v = adjacency.neighbours()[cursor[u]++];
                    if (visitTime[v] < 0) {
                        parent[v] = u;
                        u = v;
                    } else if (v != parent[u]) {
                        low[u] = Math.min(low[u], visitTime[v]);
                    }
                } else {
                    if (parent[u] >= 0) {
                        low[parent[u]] = Math.min(low[parent[u]], low[u]);
                    }
                    u = parent[u];
                }
            }
        }
        // The block of the tree edge above each node; any other edge lies in that of its deeper end.
        int[] blockAbove = new int[nodeCount];
        for (int u : order) {
            if (parent[u] < 0 || low[u] > visitTime[parent[u]]) {
                blockAbove[u] = Decomposition.NO_PIECE;
            } else {
                blockAbove[u] = low[u] == visitTime[parent[u]] ? u : blockAbove[parent[u]];
            }
        }
        int[] labels = new int[graph.edgeCount()];
        for (int edge = 0; edge < labels.length; edge++) {
            int source = graph.sources()[edge];
            int target = graph.targets()[edge];
            labels[edge] = blockAbove[visitTime[source] > visitTime[target] ? source : target];
        }
        return labels;
    }
}
