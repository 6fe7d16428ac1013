package sparsify.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sparsify.job.Job;
import sparsify.job.Reservation;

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

    @FunctionalInterface
    public interface Visitor {
        void visit(int row, int u, int v, double weight);
    }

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

    /** Gives every row's nodes other numbers. */
    public void renumber(IntUnaryOperator numbers) {
        for (int row = 0; row < size; row++) {
            job.checkpoint(row);
            from[row] = numbers.applyAsInt(from[row]);
            to[row] = numbers.applyAsInt(to[row]);
        }
    }

    /** Tells of each row, and empties the list. */
    public void drainTo(Visitor visitor) {
        IntStream.range(0, size).forEach(row -> visitor.visit(row, from[row], to[row], weights[row]));
        close();
    }

    /** Merges the rows, and empties the list. The result is the caller's to account for. */
    public MergedGraph drain(int nodeCount) {
        Reservation working = job.reserveHeap(MergedGraph.bytes(nodeCount, size), "merging parallel relationships");
        try (working) {
            MergedGraph merged = MergedGraph.of(nodeCount, from, to, weights, size, merging, job);
            Arrays.stream(merged.graph().weights()).forEach(Merging::finite);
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
