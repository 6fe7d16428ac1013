package sparsify.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;

/**
 * A copy in the heap of a stream whose edges take longer to find than to use. It has the same edges in the same order
 * and parts, so it changes no result. It takes a tenth of the memory that the same edges take as a listed graph.
 */
final class CachedStream extends EdgeStream {
    private final List<ArrayList<EdgeBuffer>> parts = new ArrayList<>();
    private final int threads;

    /** Makes one pass over the stream, and closes it. */
    CachedStream(EdgeStream stream, int nodeCount, int threads, Job job) {
        super(nodeCount);
        this.threads = threads;
        try (stream) {
            stream.sweep((part, batches) -> copy(batches), parts::add, job);
        }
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
    public void close() {
        parts.clear();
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
