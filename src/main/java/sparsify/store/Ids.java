package sparsify.store;

import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import sparsify.job.SparsifyException;

/**
 * Numeric ids. Neo4j prefers element ids because numeric ones are reused, but not while a transaction that saw them is
 * open; and a long takes a tenth of the memory and of the time.
 */
@SuppressWarnings({"deprecation", "removal"})
public final class Ids {
    private Ids() {}

    /** The refusal for a selection that did not hold still. */
    public static SparsifyException changed() {
        return new SparsifyException(
                "A node or relationship of the selection was changed or deleted while the call ran, by another transaction or by this query. Nothing was written; run the call again.");
    }

    static long of(Entity entity) {
        return entity.getId();
    }

    static Node node(Transaction transaction, long id) {
        try {
            return transaction.getNodeById(id);
        } catch (NotFoundException deleted) {
            throw changed();
        }
    }

    static Relationship relationship(Transaction transaction, long id) {
        try {
            return transaction.getRelationshipById(id);
        } catch (NotFoundException deleted) {
            throw changed();
        }
    }

    static long start(Relationship relationship) {
        return relationship.getStartNodeId();
    }

    static long end(Relationship relationship) {
        return relationship.getEndNodeId();
    }
}
