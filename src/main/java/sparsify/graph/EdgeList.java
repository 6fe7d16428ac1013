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
    private int[] from = new int[0];
    private int[] to = new int[0];
    private double[] weights = new double[0];
    private int size;
    private Reservation memory = Reservation.NONE;

    /** @param mostRows how far the arrays grow ahead of need */
    public EdgeList(Job job, int mostRows) {
        this.job = job;
        this.mostRows = mostRows;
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

    /** Merges the rows, and empties the list. The result is the caller's to account for. */
    public MergedGraph drain(int nodeCount) {
        Reservation merging = job.reserveHeap(MergedGraph.bytes(nodeCount, size), "merging parallel relationships");
        try (merging) {
            MergedGraph merged = MergedGraph.of(nodeCount, from, to, weights, size, job);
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
    }

    private void grow() {
        if (size >= Graph.MAX_EDGES) {
            throw SparsifyException.of("One call takes at most %,d relationships. Select fewer.", Graph.MAX_EDGES);
        }
        int capacity = 64 + size + size / 2;
        capacity = size < mostRows ? Math.min(mostRows, capacity) : capacity;
        Reservation larger = job.reserveHeap((long) BYTES_PER_ROW * capacity, "reading");
        from = Arrays.copyOf(from, capacity);
        to = Arrays.copyOf(to, capacity);
        weights = Arrays.copyOf(weights, capacity);
        memory.close();
        memory = larger;
    }
}
