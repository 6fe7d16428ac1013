package sparsify.graph;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import sparsify.job.Job;

/** Edges in no order, in arrays that grow. Any thread may fill one, so it is its owner who accounts for its heap. */
public final class EdgeBuffer implements Serializable {
    public static final int BYTES_PER_EDGE = 16;

    private static final long serialVersionUID = 1L;

    private int[] sources;
    private int[] targets;
    private double[] weights;
    private int size;

    public EdgeBuffer(int capacity) {
        sources = new int[capacity];
        targets = new int[capacity];
        weights = new double[capacity];
    }

    /** Up to so many edges of a graph, from the first on. */
    public static EdgeBuffer of(Graph graph, int first, int most) {
        EdgeBuffer edges = new EdgeBuffer(Math.min(most, graph.edgeCount() - first));
        for (int edge = first; edges.size < edges.weights.length; edge++) {
            edges.add(graph.sources()[edge], graph.targets()[edge], graph.weights()[edge]);
        }
        return edges;
    }

    public int size() {
        return size;
    }

    public int source(int edge) {
        return sources[edge];
    }

    public int target(int edge) {
        return targets[edge];
    }

    public double weight(int edge) {
        return weights[edge];
    }

    public void add(int u, int v, double weight) {
        if (size == weights.length) {
            resize(Capacity.withRoom(size + 16L, "A list of edges"));
        }
        sources[size] = u;
        targets[size] = v;
        weights[size++] = weight;
    }

    /**
     * Adds the edges from one node to the first of some others, which are counted from an offset, at scaled weights.
     */
    public void addStar(int u, int offset, int[] others, double[] given, int count, double scale) {
        makeRoom(count);
        int next = size;
        for (int i = 0; i < count; i++) {
            if (scale * given[i] > 0) {
                targets[next] = offset + others[i];
                weights[next++] = scale * given[i];
            }
        }
        Arrays.fill(sources, size, next, u);
        size = next;
    }

    /** Multiplies all weights. One that is far lighter than the others may become 0. */
    public EdgeBuffer scale(double factor) {
        for (int edge = 0; edge < size; edge++) {
            weights[edge] *= factor;
        }
        return this;
    }

    /** Puts all edges into an empty buffer. */
    public void writeTo(ByteBuffer bytes) {
        bytes.asIntBuffer().put(sources, 0, size).put(targets, 0, size);
        bytes.position(2 * Integer.BYTES * size).asDoubleBuffer().put(weights, 0, size);
        bytes.position(BYTES_PER_EDGE * size);
    }

    /** Replaces its edges by those that {@link #writeTo} put into a buffer. It must have the room. */
    public void readFrom(ByteBuffer bytes) {
        size = bytes.remaining() / BYTES_PER_EDGE;
        bytes.asIntBuffer().get(sources, 0, size).get(targets, 0, size);
        bytes.position(2 * Integer.BYTES * size).asDoubleBuffer().get(weights, 0, size);
    }

    public void addAll(EdgeBuffer other) {
        makeRoom(other.size);
        System.arraycopy(other.sources, 0, sources, size, other.size);
        System.arraycopy(other.targets, 0, targets, size, other.size);
        System.arraycopy(other.weights, 0, weights, size, other.size);
        size += other.size;
    }

    public void clear() {
        size = 0;
    }

    /** Gives back the room that it has beyond its edges. */
    public EdgeBuffer trimmed() {
        resize(size);
        return this;
    }

    /**
     * The graph of some buffers, which it empties as it goes, so that it holds no more than twice their heap. The
     * weights of a pair are merged from the least upwards, so their order changes nothing.
     */
    public static Graph toGraph(int nodeCount, List<EdgeBuffer> buffers, Merging merging, Job job) {
        int[] starts = new int[nodeCount + 1];
        int count = (int) Math.min(
                Integer.MAX_VALUE, buffers.stream().mapToLong(EdgeBuffer::size).sum());
        Capacity.requireRoom(count, Graph.MAX_EDGES, "edges in the heap");
        for (EdgeBuffer buffer : buffers) {
            for (int edge = 0; edge < buffer.size; edge++) {
                starts[Math.min(buffer.sources[edge], buffer.targets[edge]) + 1]++;
            }
        }
        for (int u = 0; u < nodeCount; u++) {
            starts[u + 1] += starts[u];
        }
        EdgeBuffer all = new EdgeBuffer(count);
        int[] filled = starts.clone();
        for (EdgeBuffer buffer : buffers) {
            for (int edge = 0; edge < buffer.size; edge++) {
                job.checkpoint(edge);
                int slot = filled[Math.min(buffer.sources[edge], buffer.targets[edge])]++;
                all.targets[slot] = Math.max(buffer.sources[edge], buffer.targets[edge]);
                all.weights[slot] = buffer.weights[edge];
            }
            buffer.clear();
            buffer.trimmed();
        }
        job.forRanges(nodeCount, 256, (from, to) -> {
            for (int u = from; u < to; u++) {
                all.sortRun(starts[u], starts[u + 1]);
            }
        });
        for (int u = 0; u < nodeCount; u++) {
            for (int slot = starts[u], end = slot; slot < starts[u + 1]; slot = end) {
                while (end < starts[u + 1] && all.targets[end] == all.targets[slot]) {
                    end++;
                }
                all.add(
                        u,
                        all.targets[slot],
                        end == slot + 1 ? all.weights[slot] : Merging.finite(merging.mergeAll(all.weights, slot, end)));
            }
        }
        all.trimmed();
        return new Graph(nodeCount, all.sources, all.targets, all.weights);
    }

    /** By target. */
    private void sortRun(int from, int to) {
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = (long) targets[from + i] << 32 | i;
        }
        Arrays.sort(keys);
        double[] unsorted = Arrays.copyOfRange(weights, from, to);
        for (int i = 0; i < keys.length; i++) {
            targets[from + i] = (int) (keys[i] >>> 32);
            weights[from + i] = unsorted[(int) keys[i]];
        }
    }

    private void makeRoom(int count) {
        if (count > weights.length - size) {
            resize(Capacity.withRoom((long) size + count, "A list of edges"));
        }
    }

    private void resize(int capacity) {
        if (capacity != weights.length) {
            sources = Arrays.copyOf(sources, capacity);
            targets = Arrays.copyOf(targets, capacity);
            weights = Arrays.copyOf(weights, capacity);
        }
    }
}
