package sparsify.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;

/**
 * A copy in the heap of a stream whose edges take longer to find than to use. It has the same edges in the same order
 * and parts, and takes 17 bytes per edge, a small part of what sparsifying them as a listed graph does.
 */
final class CachedStream extends EdgeStream {
    private final List<ArrayList<EdgeBuffer>> parts = new ArrayList<>();
    private final int threads;
    private final long edgeCount;

    /** Makes one pass over the stream, and closes it. */
    CachedStream(EdgeStream stream, int nodeCount, int threads, Job job) {
        super(nodeCount);
        this.threads = threads;
        try (stream) {
            stream.sweep((part, batches) -> copy(batches), parts::add, job);
        }
        edgeCount =
                parts.stream().flatMap(List::stream).mapToLong(EdgeBuffer::size).sum();
    }

    @Override
    public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
        inThreads(
                parts.size(),
                threads,
                part -> sweep.of(
                        part,
                        visitor -> parts.get(part).forEach(batch -> {
                            job.checkpoint();
                            visitor.accept(batch);
                        })),
                results,
                job);
    }

    @Override
    public Optional<Shortcut> shortcut() {
        return Optional.of(new Shortcut(this::multiply, edgeCount, true));
    }

    @Override
    public void close() {
        parts.clear();
    }

    private void multiply(double[] x, double[] y, Job job) {
        Arrays.fill(y, 0);
        parts.forEach(part -> part.forEach(batch -> {
            job.checkpoint();
            addCurrents(batch, x, y);
        }));
    }

    /** The edges of one node come together, so its sum stays in a register. */
    private static void addCurrents(EdgeBuffer batch, double[] x, double[] y) {
        for (int edge = 0; edge < batch.size(); ) {
            int u = batch.source(edge);
            double potential = x[u];
            double sum = 0;
            for (; edge < batch.size() && batch.source(edge) == u; edge++) {
                int v = batch.target(edge);
                double current = (batch.weight(edge) < NEGLIGIBLE ? 0 : batch.weight(edge)) * (potential - x[v]);
                sum += current;
                y[v] -= current;
            }
            y[u] += sum;
        }
    }

    private static ArrayList<EdgeBuffer> copy(Batches batches) {
        ArrayList<EdgeBuffer> copies = new ArrayList<>();
        batches.forEach(batch -> {
            EdgeBuffer copy = new EdgeBuffer(batch.size());
            copy.addAll(batch);
            copies.add(copy);
        });
        return copies;
    }
}
