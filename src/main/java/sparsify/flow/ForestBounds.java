package sparsify.flow;

import java.util.Arrays;
import sparsify.graph.Adjacency;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * Lower bounds on edge connectivities in O(m log n), from Nagamochi and Ibaraki's forests (1992).
 *
 * <p>Nodes are scanned in order of their attachment to those scanned before. When an edge raises a node's attachment to
 * r, its ends are r-connected. Each node's last such edge is its best, and connectivity carries over along paths, so
 * those edges bound all pairs. The first nodes of a scan get poor bounds, hence several scans.
 */
final class ForestBounds {
    private static final int SCANS = 4;
    private static final int SCANNED = -2;
    private static final int WAITING = -1;

    private final double[] attachments;
    private final int[] heap;
    private final int[] places;
    private int size;

    private ForestBounds(int nodeCount) {
        attachments = new double[nodeCount];
        heap = new int[nodeCount];
        places = new int[nodeCount];
        Arrays.fill(places, WAITING);
    }

    /** For each edge of a connected graph, no more than the least cut between its ends. */
    static double[] connectivities(Graph graph, Job job) {
        int nodeCount = graph.nodeCount();
        Adjacency adjacency = Adjacency.of(graph, job);
        // The scans' links share one array.
        int scans = Math.min(SCANS, 2 * Graph.MAX_EDGES / nodeCount);
        int[] partners = new int[scans * nodeCount];
        double[] values = new double[scans * nodeCount];
        job.forEach(scans, index -> {
            ForestBounds scan = new ForestBounds(nodeCount);
            int[] last = scan.run(graph, adjacency, (int) ((long) index * (nodeCount - 1) / (scans - 1)), job);
            System.arraycopy(last, 0, partners, index * nodeCount, nodeCount);
            System.arraycopy(scan.attachments, 0, values, index * nodeCount, nodeCount);
        });
        Bottlenecks forests = new Bottlenecks(nodeCount, partners, values);
        double[] bounds = new double[graph.edgeCount()];
        job.forRanges(bounds.length, 1 << 16, (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                double known = forests.between(graph.sources()[edge], graph.targets()[edge]);
                bounds[edge] = Math.max(known, graph.weights()[edge]);
            }
        });
        return bounds;
    }

    /** Returns, for each node, the last neighbour scanned before it. */
    private int[] run(Graph graph, Adjacency adjacency, int first, Job job) {
        int[] last = new int[heap.length];
        last[first] = first;
        raise(first, 0);
        while (size > 0) {
            int u = pop();
            for (int slot = adjacency.starts()[u]; slot < adjacency.starts()[u + 1]; slot++) {
                job.checkpoint(slot);
                int v = adjacency.neighbours()[slot];
                if (places[v] != SCANNED) {
                    last[v] = u;
                    raise(v, graph.weights()[adjacency.edges()[slot]]);
                }
            }
        }
        return last;
    }

    private void raise(int node, double weight) {
        attachments[node] += weight;
        int place = places[node] == WAITING ? size++ : places[node];
        for (; place > 0 && attachments[heap[(place - 1) / 2]] < attachments[node]; place = (place - 1) / 2) {
            put(heap[(place - 1) / 2], place);
        }
        put(node, place);
    }

    private int pop() {
        int top = heap[0];
        int node = heap[--size];
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            int larger =
                    child + 1 < size && attachments[heap[child + 1]] > attachments[heap[child]] ? child + 1 : child;
            if (attachments[heap[larger]] <= attachments[node]) {
                break;
            }
            put(heap[larger], place);
            place = larger;
        }
        put(node, place);
        places[top] = SCANNED;
        return top;
    }

    private void put(int node, int place) {
        heap[place] = node;
        places[node] = place;
    }
}
