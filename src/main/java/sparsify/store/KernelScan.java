package sparsify.store;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.storageengine.api.RelationshipSelection;
import sparsify.job.Job;

/**
 * The relationships of one node after another, through the cursors of the caller's transaction, as Cypher reads them.
 * The public API finds a relationship a second time for each property. Whatever this cannot
 * tell, on any server, is left to that API.
 */
final class KernelScan implements AutoCloseable {
    private final InternalTransaction transaction;
    private final KernelTransaction kernel;
    private final RelationshipSelection selection;
    private final NodeCursor nodes;
    private final RelationshipTraversalCursor relationships;
    private final PropertyCursor properties;

    private @Nullable Relationship current;
    private String property = "";
    private @Nullable PropertySelection key;

    private KernelScan(InternalTransaction transaction, Direction direction, List<String> typeNames) {
        this.transaction = transaction;
        kernel = transaction.kernelTransaction();
        selection = typeNames.isEmpty()
                ? RelationshipSelection.selection(direction)
                : RelationshipSelection.selection(
                        typeNames.stream()
                                .mapToInt(kernel.tokenRead()::relationshipType)
                                .filter(type -> type >= 0)
                                .distinct()
                                .toArray(),
                        direction);
        nodes = kernel.cursors().allocateNodeCursor(kernel.cursorContext(), kernel.memoryTracker());
        relationships =
                kernel.cursors().allocateRelationshipTraversalCursor(kernel.cursorContext(), kernel.memoryTracker());
        properties = kernel.cursors().allocatePropertyCursor(kernel.cursorContext(), kernel.memoryTracker());
    }

    /** @param typeNames none for all types */
    static Optional<KernelScan> open(Transaction transaction, Direction direction, List<String> typeNames) {
        try {
            return transaction instanceof InternalTransaction internal
                    ? Optional.of(new KernelScan(internal, direction, typeNames))
                    : Optional.empty();
        } catch (LinkageError changedKernel) {
            return Optional.empty();
        }
    }

    /** Goes to a node's first relationship. False if it cannot. */
    boolean start(long nodeId) {
        try {
            kernel.dataRead().singleNode(nodeId, nodes);
            if (!nodes.next()) {
                return false;
            }
            nodes.relationships(relationships, selection);
            advance();
            return true;
        } catch (LinkageError changedKernel) {
            return false;
        }
    }

    /** Visits the relationships of the node that it has started at, with that node's number. */
    void drain(int number, ObjIntConsumer<Relationship> visitor, Job job) {
        for (int count = 0; current != null; advance()) {
            job.checkpoint(++count << 8 | 255);
            visitor.accept(current, number);
        }
    }

    /** Nothing if the relationship lacks the property, or is not the current one. */
    @Nullable
    Object property(Relationship relationship, String name) {
        if (relationship != current) {
            return null;
        }
        try {
            if (!name.equals(property)) {
                int token = kernel.tokenRead().propertyKey(name);
                key = token < 0 ? null : PropertySelection.selection(token);
                property = name;
            }
            if (key == null) {
                return null;
            }
            relationships.properties(properties, key);
            return properties.next() ? properties.propertyValue().asObjectCopy() : null;
        } catch (LinkageError changedKernel) {
            return null;
        }
    }

    @Override
    public void close() {
        current = null;
        properties.close();
        relationships.close();
        nodes.close();
    }

    private void advance() {
        current = relationships.next()
                ? transaction.newRelationshipEntity(
                        relationships.relationshipReference(),
                        relationships.sourceNodeReference(),
                        relationships.type(),
                        relationships.targetNodeReference())
                : null;
    }
}
