package sparsify.store;

import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;
import sparsify.job.SparsifyException;

/**
 * Numeric ids. Neo4j prefers element ids because numeric ones are reused, but not while a transaction that saw them is
 * open; and a long takes a tenth of the memory and of the time.
 */
@SuppressWarnings({"deprecation", "removal"})
public final class Ids {
    private Ids() {}

    /** The refusal for a selection that another transaction has changed. */
    public static SparsifyException changed() {
        return new TransientRefusal(
                Status.Transaction.Outdated,
                "A node or relationship of the selection was changed or deleted by another transaction while the call ran. Nothing was written; run the call again.");
    }

    public static long of(Entity entity) {
        return entity.getId();
    }

    static Node node(Transaction transaction, long id) {
        try {
            return transaction.getNodeById(id);
        } catch (NotFoundException deleted) {
            throw missing("node", id, OwnTransaction.deletedNode(transaction, id));
        }
    }

    static Relationship relationship(Transaction transaction, long id) {
        try {
            Relationship relationship = transaction.getRelationshipById(id);
            // Reads its type and its ends now, which stay known if it is deleted a moment later.
            relationship.getType();
            return relationship;
        } catch (NotFoundException deleted) {
            throw missing("relationship", id, OwnTransaction.deletedRelationship(transaction, id));
        }
    }

    static long start(Relationship relationship) {
        return relationship.getStartNodeId();
    }

    static long end(Relationship relationship) {
        return relationship.getEndNodeId();
    }

    private static SparsifyException missing(String kind, long id, boolean deletedHere) {
        if (id < 0) {
            return SparsifyException.of(
                    "The selection holds a virtual %s. For a graph that is not stored, use sparsify.aggregate.", kind);
        }
        return deletedHere
                ? SparsifyException.of(
                        "A %s of the selection was deleted by this transaction itself. Leave it out of the selection, or collect the call's rows before deleting.",
                        kind)
                : changed();
    }
}
