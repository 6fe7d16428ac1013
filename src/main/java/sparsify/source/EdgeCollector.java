package sparsify.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.job.Reservation;

/** The edges that the parts of a sweep have picked, on their way into one graph. It accounts for their heap. */
public final class EdgeCollector implements AutoCloseable {
    /** An edge is held twice while the graph is made. */
    public static final int BYTES_PER_EDGE = 2 * EdgeBuffer.BYTES_PER_EDGE;

    private final Job job;
    private final List<EdgeBuffer> buffers = new ArrayList<>();
    private final List<Reservation> memory = new ArrayList<>();
    private long reservedElsewhere;

    /** Which pairs to take, by the places of their nodes. */
    @FunctionalInterface
    public interface Choice extends Serializable {
        boolean takes(int u, int v);
    }

    public EdgeCollector(Job job) {
        this.job = job;
    }

    /** The chosen edges among some nodes, in one pass. The result is the caller's to account for. */
    public static Graph list(EdgeSource source, int[] nodes, Choice choice, Job job) {
        return list(source, nodes, choice, 0, job);
    }

    /** @param reservedBytes what the caller holds for the result already */
    public static Graph list(EdgeSource source, int[] nodes, Choice choice, long reservedBytes, Job job) {
        job.phase("listing");
        Reservation working = job.reserveHeap(source.cost(nodes.length, job).bytes(), "listing");
        try (working;
                EdgeStream stream = source.among(nodes, 1, 0, job);
                EdgeCollector all = new EdgeCollector(job)) {
            all.discount(reservedBytes);
            stream.sweep(
                    (part, batches) -> {
                        EdgeBuffer taken = new EdgeBuffer(0);
                        batches.forEach(batch -> {
                            for (int edge = 0; edge < batch.size(); edge++) {
                                if (choice.takes(batch.source(edge), batch.target(edge))) {
                                    taken.add(batch.source(edge), batch.target(edge), batch.weight(edge));
                                }
                            }
                        });
                        return taken.trimmed();
                    },
                    all::add,
                    job);
            return all.toGraph(nodes.length, Merging.MAX);
        }
    }

    public void add(EdgeBuffer edges) {
        long bytes = (long) BYTES_PER_EDGE * edges.size();
        long covered = Math.min(bytes, reservedElsewhere);
        reservedElsewhere -= covered;
        memory.add(job.reserveHeap(bytes - covered, "gathering edges"));
        buffers.add(edges);
    }

    /** It empties the buffers. */
    public Graph toGraph(int nodeCount, Merging merging) {
        return EdgeBuffer.toGraph(nodeCount, buffers, merging, job);
    }

    @Override
    public void close() {
        memory.forEach(Reservation::close);
    }

    /** Leaves so much of the heap to a reservation that the caller holds. */
    void discount(double bytes) {
        reservedElsewhere += (long) bytes;
    }

    List<EdgeBuffer> buffers() {
        return buffers;
    }
}
