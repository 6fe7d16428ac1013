package sparsify.graph;

import sparsify.job.Job;

/**
 * Every edge from both of its ends. Node u has the slots from {@code starts[u]} up to {@code starts[u + 1]}, in
 * ascending order of neighbour.
 *
 * @param neighbours the far node of each slot
 * @param edges the edge of each slot
 */
public record Adjacency(int[] starts, int[] neighbours, int[] edges) {
    public static long bytes(long nodeCount, long edgeCount) {
        return 8 * nodeCount + 16 * edgeCount + 128;
    }

    public static Adjacency of(Graph graph, Job job) {
        int[] sources = graph.sources();
        int[] targets = graph.targets();
        int[] starts = new int[graph.nodeCount() + 1];
        for (int target : targets) {
            starts[target + 1]++;
        }
        for (int u = 0; u < graph.nodeCount(); u++) {
            starts[u + 1] += starts[u] + graph.firstEdges()[u + 1] - graph.firstEdges()[u];
        }
        int[] neighbours = new int[2 * sources.length];
        int[] edges = new int[2 * sources.length];
        int[] filled = starts.clone();
        // A node's lower neighbours fill its slots from the front, and its higher ones lie at the back.
        job.forEach(2, half -> {
            for (int edge = 0; edge < sources.length; edge++) {
                job.checkpoint(edge);
                int u = sources[edge];
                int slot = half == 0 ? filled[targets[edge]]++ : starts[u + 1] - (graph.firstEdges()[u + 1] - edge);
                neighbours[slot] = half == 0 ? u : targets[edge];
                edges[slot] = edge;
            }
        });
        return new Adjacency(starts, neighbours, edges);
    }

    public int nodeCount() {
        return starts.length - 1;
    }
}
