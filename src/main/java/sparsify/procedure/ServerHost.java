package sparsify.procedure;

import org.neo4j.graphdb.TransactionTerminatedException;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import sparsify.job.Bytes;
import sparsify.job.Host;
import sparsify.job.SparsifyException;
import sparsify.store.OwnTransaction;
import sparsify.store.TransientRefusal;

/** A job's host in Neo4j: the transaction's termination, status line and memory accounting. */
final class ServerHost implements Host, AutoCloseable {
    private static final long STEP_BYTES = 1 << 20;

    /** Neo4j's default limit for all transactions, which is taken where none is set. */
    private static final double USUAL_SHARE_OF_HEAP = 0.7;

    /** Leaves room for the rest of the query. */
    private static final double OWN_SHARE = 0.95;

    private final Procedures context;
    private final String name;
    private final ProcedureMemoryTracker tracker;
    private long heapLimit;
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
    public long heapLimit() {
        if (heapLimit == 0) {
            heapLimit = (long) (OWN_SHARE
                    * Math.min(
                            MemoryLimits.ofTransaction(context.database),
                            USUAL_SHARE_OF_HEAP * Runtime.getRuntime().maxMemory()));
        }
        return heapLimit;
    }

    @Override
    public void reserveHeap(long bytes, String purpose) {
        try {
            tracker.allocateHeap(bytes);
        } catch (MemoryLimitExceededException limit) {
            if (limit.status() != Status.General.MemoryPoolOutOfMemoryError
                    || transactionBytes() + bytes > MemoryLimits.ofTransaction(context.database)) {
                throw tooLarge(bytes, purpose, limit);
            }
            reserveInSteps(bytes, purpose);
        }
        held += bytes;
    }

    /** What the whole transaction holds, this call included. */
    long transactionBytes() {
        return Math.max(held, OwnTransaction.bytesHeld(context.transaction));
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
            try {
                context.status.setStatusDetails("");
            } catch (TransactionTerminatedException ending) {
                // A query of the call's own that fails ends the transaction. This must not hide why it failed.
            }
        }
    }

    /**
     * Neo4j asks the pool for the whole of an amount, even if the transaction has most of it in hand from earlier.
     * Small steps use that up first, and may still get all of it.
     */
    private void reserveInSteps(long bytes, String purpose) {
        long needed = transactionBytes() + bytes;
        long taken = 0;
        try {
            while (taken < bytes) {
                long step = Math.min(STEP_BYTES, bytes - taken);
                tracker.allocateHeap(step);
                taken += step;
            }
        } catch (MemoryLimitExceededException limit) {
            tracker.releaseHeap(taken);
            throw MemoryLimits.isCausedByOthers(context.database, limit, needed)
                    ? new TransientRefusal(
                            limit.status(),
                            shortfall(bytes, purpose) + " Other transactions hold it: run the call again. "
                                    + limit.getMessage())
                    : tooLarge(bytes, purpose, limit);
        }
    }

    private SparsifyException tooLarge(long bytes, String purpose, MemoryLimitExceededException limit) {
        return SparsifyException.of(
                "%s Select a smaller subgraph (the estimate mode tells what it needs), or raise the heap or the limit. %s",
                shortfall(bytes, purpose), limit.getMessage());
    }

    private String shortfall(long bytes, String purpose) {
        return "Not enough heap for %s: the call holds %s and needs %s more, on a heap of %s."
                .formatted(
                        purpose,
                        Bytes.format(held),
                        Bytes.format(bytes),
                        Bytes.format(Runtime.getRuntime().maxMemory()));
    }
}
