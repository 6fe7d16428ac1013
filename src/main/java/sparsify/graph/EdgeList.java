package sparsify.graph;

import java.util.Arrays;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SparsifyException;

/** Rows of (node, node, weight) as they arrive. It accounts for its own heap, and gives it back on closing. */
public final class EdgeList implements AutoCloseable {
    public static final int BYTES_PER_ROW = 16;

    private final Job job;
    private final int mostRows;
    private final Merging merging;
    private int[] from = new int[0];
    private int[] to = new int[0];
    private double[] weights = new double[0];
    private int size;
    private Reservation memory = Reservation.NONE;
    private long[] counts = new long[0];
    private Reservation countMemory = Reservation.NONE;

    /** @param mostRows how far the arrays grow ahead of need */
    public EdgeList(Job job, int mostRows, Merging merging) {
        this.job = job;
        this.mostRows = mostRows;
        this.merging = merging;
    }

    public int size() {
        return size;
    }

    public void add(int u, int v, double weight) {
        if (size == weights.length) {
            grow();
        }
        from[size] = u;
        to[size] = v;
        weights[size++] = weight;
    }

    public void addAll(Graph graph) {
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            add(graph.sources()[edge], graph.targets()[edge], graph.weights()[edge]);
        }
    }

    /** Leaves one row per pair, with which later rows merge as they would have with the rows that it stands for. */
    public void compact(int nodeCount) {
        long[] before = counts;
        Reservation working = job.reserveHeap(8L * before.length, "merging parallel relationships");
        try (working) {
            MergedGraph merged = drain(nodeCount);
            Graph graph = merged.graph();
            Reservation held = job.reserveHeap(
                    Graph.bytes(nodeCount, graph.edgeCount()) + 4L * merged.edgeOfRow().length,
                    "merging parallel relationships");
            try (held) {
                addAll(graph);
                if (merging.needsCounts()) {
                    recount(merged.edgeOfRow(), before);
                }
            }
        }
    }

    /** Merges the rows, and empties the list. The result is the caller's to account for. */
    public MergedGraph drain(int nodeCount) {
        Reservation working = job.reserveHeap(MergedGraph.bytes(nodeCount, size), "merging parallel relationships");
        try (working) {
            MergedGraph merged = MergedGraph.of(nodeCount, from, to, weights, size, merging, counts, job);
            if (!Arrays.stream(merged.graph().weights()).allMatch(Double::isFinite)) {
                throw new SparsifyException(
                        "Parallel relationships add up to more than a float can hold. Divide all weights by one large number.");
            }
            return merged;
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        from = new int[0];
        to = new int[0];
        weights = new double[0];
        size = 0;
        memory.close();
        counts = new long[0];
        countMemory.close();
    }

    private void recount(int[] edgeOfRow, long[] before) {
        countMemory = job.reserveHeap(8L * size, "merging parallel relationships");
        counts = new long[size];
        for (int row = 0; row < edgeOfRow.length; row++) {
            job.checkpoint(row);
            if (edgeOfRow[row] != MergedGraph.NO_EDGE) {
                counts[edgeOfRow[row]] += row < before.length ? before[row] : 1;
            }
        }
    }

    private void grow() {
        Capacity.requireRoom(size, Graph.MAX_EDGES, "relationships");
        int capacity = Math.min(Graph.MAX_EDGES, 32 + size + size / 2);
        capacity = size < mostRows ? Math.min(mostRows, capacity) : capacity;
        Reservation larger = job.reserveHeap((long) BYTES_PER_ROW * capacity, "reading");
        from = Arrays.copyOf(from, capacity);
        to = Arrays.copyOf(to, capacity);
        weights = Arrays.copyOf(weights, capacity);
        memory.close();
        memory = larger;
    }
}
