package sparsify.linalg.dense;

import java.util.Arrays;
import java.util.BitSet;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * The nodes that are cheaper to eliminate one by one than within a matrix: least degree first, with all their fill,
 * while they have few neighbours. In most real graphs that is half of the nodes or more, and the cost of the remaining
 * core is cubic. The formulas are those of {@link Panel}.
 *
 * <p>Nodes are renumbered by their order: the sparse nodes, then the core. An entry lives in the sparse column of its
 * earlier node, or else in the core's matrix.
 */
final class MinimumDegree {
    /** A node is eliminated here while the remaining nodes outnumber its neighbours by this factor. */
    private static final int SPARSITY = 16;

    private final Job job;
    private final int[] ranks;
    private final int size;
    private final int[][] rows;

    /** Per column: weights, then shares, then resistances. */
    private final double[][] values;

    private final double[] pivots;

    /** Makes room for the graph's edges, and for the resistances between the given pairs. */
    MinimumDegree(Graph graph, int[] from, int[] to, Job job) {
        this.job = job;
        int nodeCount = graph.nodeCount();
        BitSet[] pattern = new BitSet[nodeCount];
        Arrays.setAll(pattern, node -> new BitSet(nodeCount));
        mark(pattern, graph.sources(), graph.targets());
        mark(pattern, from, to);
        ranks = new int[nodeCount];
        rows = new int[nodeCount][];
        size = order(pattern);
        values = new double[size][];
        pivots = new double[size];
        for (int k = 0; k < size; k++) {
            rows[k] = Arrays.stream(rows[k]).map(node -> ranks[node]).sorted().toArray();
            values[k] = new double[rows[k].length];
        }
    }

    /** The pattern, and columns that are all as full as they may be. */
    static long heapBytes(long nodeCount) {
        return nodeCount * nodeCount / 8 + 6 * nodeCount * nodeCount / SPARSITY + 128 * nodeCount;
    }

    int coreSize() {
        return ranks.length - size;
    }

    /** Leaves the weights among the core's nodes, fill included, under its diagonal. False as in {@link Panel}. */
    boolean eliminate(Graph graph, Matrix core) {
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            job.checkpoint(edge);
            int earlier = Math.min(ranks[graph.sources()[edge]], ranks[graph.targets()[edge]]);
            int later = Math.max(ranks[graph.sources()[edge]], ranks[graph.targets()[edge]]);
            if (earlier < size) {
                values[earlier][Arrays.binarySearch(rows[earlier], later)] = graph.weights()[edge];
            } else {
                core.set(later - size, earlier - size, graph.weights()[edge]);
            }
        }
        for (int k = 0; k < size; k++) {
            job.checkpoint();
            double[] weights = values[k];
            pivots[k] = Arrays.stream(weights).sum();
            if (!Panel.isPivot(pivots[k])) {
                return false;
            }
            for (int a = 0; a < weights.length; a++) {
                weights[a] /= pivots[k];
                addFill(rows[k], a, weights, core);
            }
        }
        return true;
    }

    /** From the core's resistances to those of the sparse nodes, last node first. */
    void extendResistances(Matrix core) {
        for (int k = size - 1; k >= 0; k--) {
            job.checkpoint();
            double[] shares = values[k];
            double[] means = new double[shares.length];
            for (int a = 0; a < shares.length; a++) {
                addMeans(rows[k], a, shares, means, core);
            }
            double offset = 1 / pivots[k];
            for (int a = 0; a < shares.length; a++) {
                offset -= shares[a] * means[a] / 2;
            }
            for (int a = 0; a < shares.length; a++) {
                shares[a] = offset + means[a];
            }
        }
    }

    /** For two different nodes that are an edge or one of the pairs. */
    double resistance(int u, int v, Matrix core) {
        int earlier = Math.min(ranks[u], ranks[v]);
        int later = Math.max(ranks[u], ranks[v]);
        return earlier < size
                ? values[earlier][Arrays.binarySearch(rows[earlier], later)]
                : core.get(later - size, earlier - size);
    }

    /** Joins the a-th neighbour, whose entry is a share by now, to the later ones, whose entries are still weights. */
    private void addFill(int[] neighbours, int a, double[] entries, Matrix core) {
        int column = neighbours[a];
        for (int b = a + 1, place = 0; b < neighbours.length; b++) {
            if (column < size) {
                place = seek(column, neighbours[b], place);
                values[column][place] += entries[a] * entries[b];
            } else {
                int row = neighbours[b] - size;
                core.set(row, column - size, core.get(row, column - size) + entries[a] * entries[b]);
            }
        }
    }

    private void addMeans(int[] neighbours, int a, double[] shares, double[] means, Matrix core) {
        int column = neighbours[a];
        for (int b = a + 1, place = 0; b < neighbours.length; b++) {
            place = column < size ? seek(column, neighbours[b], place) : 0;
            double resistance = column < size ? values[column][place] : core.get(neighbours[b] - size, column - size);
            means[a] += shares[b] * resistance;
            means[b] += shares[a] * resistance;
        }
    }

    private int seek(int column, int row, int from) {
        int place = from;
        while (rows[column][place] != row) {
            place++;
        }
        return place;
    }

    /**
     * Ranks all nodes, leaves each sparse node's neighbours in {@link #rows}, and returns the number of those nodes.
     */
    private int order(BitSet[] pattern) {
        int[] degrees = Arrays.stream(pattern).mapToInt(BitSet::cardinality).toArray();
        int count = 0;
        for (; ; count++) {
            job.checkpoint();
            int least = 0;
            for (int node = 1; node < degrees.length; node++) {
                least = degrees[node] < degrees[least] ? node : least;
            }
            if (SPARSITY * degrees[least] > degrees.length - count) {
                break;
            }
            ranks[least] = count;
            rows[count] = pattern[least].stream().toArray();
            degrees[least] = Integer.MAX_VALUE;
            for (int neighbour : rows[count]) {
                pattern[neighbour].or(pattern[least]);
                pattern[neighbour].clear(neighbour);
                pattern[neighbour].clear(least);
                degrees[neighbour] = pattern[neighbour].cardinality();
            }
        }
        for (int node = 0, rank = count; node < degrees.length; node++) {
            if (degrees[node] < Integer.MAX_VALUE) {
                ranks[node] = rank++;
            }
        }
        return count;
    }

    private void mark(BitSet[] pattern, int[] from, int[] to) {
        for (int i = 0; i < from.length; i++) {
            job.checkpoint(i);
            if (from[i] != to[i]) {
                pattern[from[i]].set(to[i]);
                pattern[to[i]].set(from[i]);
            }
        }
    }
}
