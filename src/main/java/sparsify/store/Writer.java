package sparsify.store;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import sparsify.config.Names;
import sparsify.config.Target;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.SparsifyException;

/**
 * Stores values for rows of a subgraph, in the caller's transaction.
 *
 * <p>It first locks the subgraph's nodes, in order of id, and only then looks at the target. Of two writes to one
 * target the second therefore waits for the first to commit, and then finds all of its result.
 */
public final class Writer {
    private final Subgraph subgraph;
    private final Scope scope;
    private final Target target;
    private final Job job;

    /** Refuses at once what the write would refuse, so that no time goes into a result that cannot be stored. */
    public Writer(Subgraph subgraph, Target target) {
        this.subgraph = subgraph;
        this.scope = subgraph.scope();
        this.target = target;
        this.job = scope.job();
        if (!target.overwrite() || wouldEraseInput()) {
            findOld();
        }
    }

    /** Returns the number of relationships written. */
    public long write(int[] rows, IntToDoubleFunction valueOfRow) {
        job.phase("writing");
        lockNodes();
        subgraph.requireUnchanged();
        LongList old = findOld();
        for (int i = 0; i < old.size(); i++) {
            job.checkpoint();
            Relationship relationship = Ids.relationship(scope.transaction(), old.get(i));
            if (target.type().isPresent()) {
                relationship.delete();
            } else {
                relationship.removeProperty(target.property());
            }
        }
        RelationshipType type = target.type().map(RelationshipType::withName).orElse(null);
        for (int i = 0; i < rows.length; i++) {
            job.progress((double) i / rows.length);
            Relationship kept = subgraph.relationship(rows[i]);
            Relationship written =
                    type == null ? kept : kept.getStartNode().createRelationshipTo(kept.getEndNode(), type);
            written.setProperty(target.property(), valueOfRow.applyAsDouble(rows[i]));
        }
        return rows.length;
    }

    private void lockNodes() {
        Graph graph = subgraph.graph();
        double[] degrees = graph.degrees();
        for (int node = 0; node < degrees.length; node++) {
            job.checkpoint();
            // The first node too: two inputs among the same nodes may share no other.
            if (degrees[node] > 0 || node == 0) {
                scope.transaction().acquireWriteLock(scope.node(node));
            }
        }
    }

    /** With all types selected, a target type that leaves nothing to read is the input's own, if it holds anything. */
    private boolean wouldEraseInput() {
        return target.type().isPresent() && scope.selection().types().isEmpty() && subgraph.relationshipCount() == 0;
    }

    /** The relationships that hold data in the target, if they may be replaced. */
    private LongList findOld() {
        LongList old = new LongList(job);
        Scope.Visitor found = (relationship, u, v) -> {
            requireReplaceable(relationship);
            old.add(Ids.of(relationship));
        };
        if (target.type().isPresent()) {
            scope.scan(List.of(target.type().get()), found);
        } else {
            scope.scanInput((relationship, u, v) -> {
                if (relationship.hasProperty(target.property())) {
                    found.visit(relationship, u, v);
                }
            });
        }
        return old;
    }

    private void requireReplaceable(Relationship relationship) {
        if (wouldEraseInput()) {
            throw SparsifyException.of(
                    "writeRelationshipType %s is the only type in the selection, and the input is never written over, even with overwrite: true. Name a new type, or name the input in relationshipTypes.",
                    Names.show(target.type().orElse("")));
        }
        if (!target.overwrite()) {
            throw occupied(target, Names.show(relationship));
        }
    }

    static SparsifyException occupied(Target target, String holder) {
        return SparsifyException.of(
                "%s %s already holds data in the selection, such as %s. Add overwrite: true to replace it, or name another.",
                target.type().isPresent() ? "writeRelationshipType" : "writeProperty",
                Names.show(target.type().orElse(target.property())),
                holder);
    }
}
