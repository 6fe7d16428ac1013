package sparsify.flow;

import java.util.Arrays;
import java.util.function.IntPredicate;
import sparsify.graph.Adjacency;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.SparsifyException;

/**
 * Dinic's maximum flow from one node to a set of sinks, for many flows on one graph: a flow costs what it explores, not
 * the size of the graph.
 *
 * <p>It needs no tolerance for fractional weights. Each path leaves exactly 0 on its narrowest arc, and each phase
 * lengthens the shortest path, so it ends; and the cut is read off what can still be reached, not off a sum.
 */
final class MaxFlow {
    private static final int UNSEEN = -1;

    private final Graph graph;
    private final Job job;
    private final int[] starts;
    private final int[] neighbours;
    private final int[] edges;
    private final double[] degrees;

    /** Per edge, the flow from its source to its target. */
    private final double[] flows;

    private final int[] levels;
    private final int[] cursors;
    private final int[] reached;
    private final int[] path;
    private final boolean[] used;
    private final int[] usedEdges;
    private int reachedCount;
    private int usedCount;
    private int work;

    MaxFlow(Graph graph, Job job) {
        this.graph = graph;
        this.job = job;
        Adjacency adjacency = Adjacency.of(graph, job);
        starts = adjacency.starts();
        neighbours = adjacency.neighbours();
        edges = adjacency.edges();
        degrees = graph.degrees();
        used = new boolean[graph.edgeCount()];
        usedEdges = new int[graph.edgeCount()];
        flows = new double[graph.edgeCount()];
        levels = new int[graph.nodeCount()];
        cursors = new int[graph.nodeCount()];
        reached = new int[graph.nodeCount()];
        path = new int[graph.nodeCount()];
        Arrays.fill(levels, UNSEEN);
    }

    static long bytes(long nodeCount, long edgeCount) {
        return Adjacency.bytes(nodeCount, edgeCount) + 64 * nodeCount + 16 * edgeCount + 512;
    }

    static void requireFiniteCuts(Graph graph) {
        if (!Double.isFinite(4 * Arrays.stream(graph.weights()).sum())) {
            throw new SparsifyException(
                    "The weights add up to more than a float can hold, so cuts have no value. Divide them all by one large number.");
        }
    }

    double degree(int node) {
        return degrees[node];
    }

    /** The least cut between the source and all sinks; or nothing but a value, once the flow reaches {@code enough}. */
    Cut cut(int source, IntPredicate isSink, double enough) {
        for (int i = 0; i < usedCount; i++) {
            flows[usedEdges[i]] = 0;
            used[usedEdges[i]] = false;
        }
        usedCount = 0;
        double total = 0;
        while (labelLevels(source, isSink)) {
            total += block(source, isSink, enough - total);
            if (total >= enough) {
                return new Cut(total, new int[0]);
            }
        }
        double value = 0;
        for (int i = 0; i < reachedCount; i++) {
            for (int slot = starts[reached[i]]; slot < starts[reached[i] + 1]; slot++) {
                value += levels[neighbours[slot]] == UNSEEN ? graph.weights()[edges[slot]] : 0;
            }
        }
        return new Cut(value, Arrays.copyOf(reached, reachedCount));
    }

    /** Searches breadth first until it meets a sink. If there is none, it has reached the source's side of the cut. */
    private boolean labelLevels(int source, IntPredicate isSink) {
        for (int i = 0; i < reachedCount; i++) {
            levels[reached[i]] = UNSEEN;
        }
        reachedCount = 0;
        reach(source, 0);
        for (int head = 0; head < reachedCount; head++) {
            int u = reached[head];
            for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
                job.checkpoint(work++);
                int v = neighbours[slot];
                if (levels[v] == UNSEEN && room(u, slot) > 0) {
                    // All of u's level is labelled by now, and paths find the sinks beyond it for themselves.
                    if (isSink.test(v)) {
                        return true;
                    }
                    reach(v, levels[u] + 1);
                }
            }
        }
        return false;
    }

    private void reach(int node, int level) {
        levels[node] = level;
        cursors[node] = starts[node];
        reached[reachedCount++] = node;
    }

    /** Saturates every path along rising levels, depth first and without recursion. */
    private double block(int source, IntPredicate isSink, double enough) {
        double total = 0;
        int depth = 0;
        path[0] = source;
        while (depth >= 0 && total < enough) {
            job.checkpoint(work++);
            int u = path[depth];
            int slot = cursors[u];
            if (slot == starts[u + 1]) {
                if (--depth >= 0) {
                    cursors[path[depth]]++;
                }
            } else if (levels[neighbours[slot]] == levels[u] + 1 && room(u, slot) > 0) {
                path[++depth] = neighbours[slot];
            } else if (isSink.test(neighbours[slot]) && room(u, slot) > 0) {
                total += augment(depth);
                depth = 0;
            } else {
                cursors[u]++;
            }
        }
        return total;
    }

    private double augment(int last) {
        double amount = Double.POSITIVE_INFINITY;
        for (int depth = 0; depth <= last; depth++) {
            amount = Math.min(amount, room(path[depth], cursors[path[depth]]));
        }
        for (int depth = 0; depth <= last; depth++) {
            int u = path[depth];
            int slot = cursors[u];
            int edge = edges[slot];
            if (!used[edge]) {
                used[edge] = true;
                usedEdges[usedCount++] = edge;
            }
            int direction = u < neighbours[slot] ? 1 : -1;
            flows[edge] =
                    room(u, slot) <= amount ? direction * graph.weights()[edge] : flows[edge] + direction * amount;
        }
        return amount;
    }

    private double room(int u, int slot) {
        int edge = edges[slot];
        return graph.weights()[edge] - (u < neighbours[slot] ? flows[edge] : -flows[edge]);
    }
}
