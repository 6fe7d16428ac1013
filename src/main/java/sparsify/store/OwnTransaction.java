package sparsify.store;

import java.util.function.Function;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/**
 * What the caller's transaction did itself, and when it ends. The public API does not tell, so this asks the kernel. On
 * a server whose kernel has changed, the worst is a vain retry, or a file that stays until it is collected as garbage.
 */
@SuppressWarnings("deprecation")
public final class OwnTransaction {
    private static final int ANY_LABEL = -1;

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
