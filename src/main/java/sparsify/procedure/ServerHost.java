package sparsify.procedure;

import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import sparsify.job.Bytes;
import sparsify.job.Host;
import sparsify.job.SparsifyException;

/** A job's host in Neo4j: the transaction's termination, status line and memory accounting. */
final class ServerHost implements Host, AutoCloseable {
    private final Procedures context;
    private final String name;
    private final ProcedureMemoryTracker tracker;
    private long held;
    private boolean closed;

    ServerHost(Procedures context, String name) {
        this.context = context;
        this.name = name;
        tracker = context.memory.newTracker();
    }

    @Override
    public void checkCancelled() {
        context.guard.check();
    }

    @Override
    public void showProgress(String status) {
        context.status.setStatusDetails(name + ": " + status);
    }

    @Override
    public void reserveHeap(long bytes, String purpose) {
        try {
            tracker.allocateHeap(bytes);
        } catch (MemoryLimitExceededException limit) {
            throw SparsifyException.of(
                    "Not enough heap for %s: the call holds %s and needs %s more, on a heap of %s. Select a smaller subgraph (the estimate mode tells what it needs), try again when the server is less busy, or raise the heap or the limit. %s",
                    purpose,
                    Bytes.format(held),
                    Bytes.format(bytes),
                    Bytes.format(Runtime.getRuntime().maxMemory()),
                    limit.getMessage());
        }
        held += bytes;
    }

    @Override
    public void releaseHeap(long bytes) {
        if (!closed) {
            tracker.releaseHeap(bytes);
            held -= bytes;
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            tracker.close();
            context.status.setStatusDetails("");
        }
    }
}
