package sparsify.store;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/**
 * What the caller's transaction did itself, and when it ends. The public API does not tell, so this asks the kernel. On
 * a server whose kernel has changed, the worst is a vain retry, or a file that stays until it is collected as garbage.
 */
@SuppressWarnings("deprecation")
public final class OwnTransaction {
    private static final int ANY_LABEL = -1;

    /** How a transaction ends. Neo4j tells of the end just before it happens, so a commit can still fail. */
    enum Ending {
        ROLLBACK,
        /** A commit with nothing to write, which cannot fail. */
        COMMIT,
        IN_DOUBT
    }

    private OwnTransaction() {}

    /** The memory that the whole transaction holds: its calls, the rest of its query and its writes. */
    public static long bytesHeld(Transaction transaction) {
        return ask(transaction, kernel -> kernel.memoryTracker().estimatedHeapMemory(), 0L)
                + ask(transaction, kernel -> kernel.memoryTracker().usedNativeMemory(), 0L);
    }

    /** Neo4j tells an aggregation function nothing of a query that fails elsewhere. */
    public static void closeAtEnd(Transaction transaction, AutoCloseable resource) {
        ask(
                transaction,
                kernel -> {
                    ((InternalTransaction) transaction).registerCloseableResource(resource);
                    return true;
                },
                false);
    }

    /** Tells of the transaction's end, on the thread that ends it. */
    static void atEnd(Transaction transaction, Consumer<Ending> listener) {
        ask(
                transaction,
                kernel -> {
                    closeAtEnd(transaction, () -> listener.accept(ending(kernel)));
                    return true;
                },
                false);
    }

    static String userName(Transaction transaction) {
        return ask(transaction, kernel -> kernel.securityContext().subject().executingUser(), "");
    }

    /** From the store's counts, without a scan; or a negative number if they cannot be had. */
    static long countRelationships(Transaction transaction, String typeName) {
        return ask(
                transaction,
                kernel -> {
                    int type = kernel.tokenRead().relationshipType(typeName);
                    return type < 0 ? 0 : kernel.dataRead().countsForRelationship(ANY_LABEL, type, ANY_LABEL);
                },
                -1L);
    }

    static boolean deletedNode(Transaction transaction, long id) {
        return ask(transaction, kernel -> kernel.dataRead().nodeDeletedInTransaction(id), false);
    }

    static boolean deletedRelationship(Transaction transaction, long id) {
        return ask(transaction, kernel -> kernel.dataRead().relationshipDeletedInTransaction(id), false);
    }

    /** Only the stack shows which of the transaction's methods is ending it. */
    private static Ending ending(KernelTransaction kernel) {
        try {
            List<String> methods = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                    .walk(frames -> frames.filter(
                                    frame -> InternalTransaction.class.isAssignableFrom(frame.getDeclaringClass()))
                            .map(StackWalker.StackFrame::getMethodName)
                            .toList());
            if (kernel.isTerminated() || methods.contains("rollback") || methods.contains("close")) {
                return Ending.ROLLBACK;
            }
            return methods.contains("commit") && kernel instanceof TxStateHolder state && !state.hasTxStateWithChanges()
                    ? Ending.COMMIT
                    : Ending.IN_DOUBT;
        } catch (LinkageError changedKernel) {
            return Ending.IN_DOUBT;
        }
    }

    private static <T> T ask(Transaction transaction, Function<KernelTransaction, T> question, T unknown) {
        try {
            return transaction instanceof InternalTransaction internal
                    ? question.apply(internal.kernelTransaction())
                    : unknown;
        } catch (LinkageError changedKernel) {
            return unknown;
        }
    }
}
