package sparsify.store;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import sparsify.config.Names;
import sparsify.config.Weighting;
import sparsify.config.WriteTarget;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.SparsifyException;
import sparsify.report.Warnings;

/**
 * Stores values on relationships of the input, or as new ones, in the caller's transaction.
 *
 * <p>It first locks the input's nodes, in order of id, and only then looks at the target. Of two writes to one
 * target the second therefore waits for the first to commit, and then finds all of its result.
 */
public final class Writer {
    private static final Obsolete ALL = (relationship, u, v) -> Ids.of(relationship);

    private final Input input;
    private final Scope scope;
    private final WriteTarget target;
    private final StoredResult stored;
    private final Job job;

    /** Refuses at once what the write would refuse, so that no time goes into a result that cannot be stored. */
    public Writer(Input input, WriteTarget target, Weighting weighting) {
        stored = new StoredResult(input.scope(), target, weighting);
        this.input = input;
        this.scope = input.scope();
        this.target = target;
        this.job = scope.job();
        if (!target.overwrite() || wouldEraseInput()) {
            stored.scan((relationship, u, v) -> requireReplaceable(relationship));
        }
    }

    /**
     * @param count the relationships that hold the result
     * @param warnings on what the write left as it was, and on what it mended
     */
    public record Written(long count, long created, long deleted, long updated, long millis, List<String> warnings) {}

    /** Writes each pair on the relationship that carries it, or on a new one. A refresh leaves what is right. */
    public Written write(KeptPairs pairs) {
        long start = System.nanoTime();
        Graph graph = pairs.graph();
        Differences differences = new Differences(pairs, target, stored, job);
        List<String> warnings = new ArrayList<>();
        long deleted = clear(target.refresh() ? differences::add : ALL, warnings);
        long created = 0;
        long updated = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            job.progress((double) edge / graph.edgeCount());
            if (differences.holder(edge) == Differences.NONE) {
                store(pairs, edge, newHolder(pairs, edge));
                created++;
            } else if (differences.isOutdated(edge)) {
                store(pairs, edge, Ids.relationship(scope.transaction(), differences.holder(edge)));
                updated++;
            }
        }
        warnings.addAll(differences.warnings());
        return new Written(graph.edgeCount(), created, deleted, updated, millisSince(start), warnings);
    }

    /** Writes a value on every row of the input. */
    public Written write(Subgraph subgraph, IntToDoubleFunction valueOfRow) {
        long start = System.nanoTime();
        List<String> warnings = new ArrayList<>();
        long deleted = clear(ALL, warnings);
        int count = (int) subgraph.rows().count();
        for (int row = 0; row < count; row++) {
            job.progress((double) row / count);
            subgraph.relationship(row).setProperty(target.property(), valueOfRow.applyAsDouble(row));
        }
        return new Written(count, count, deleted, 0, millisSince(start), warnings);
    }

    private static long millisSince(long start) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    }

    private void store(KeptPairs pairs, int edge, Relationship holder) {
        holder.setProperty(target.property(), pairs.graph().weights()[edge]);
        target.originalProperty().ifPresent(name -> holder.setProperty(name, pairs.originalWeights()[edge]));
    }

    private Relationship newHolder(KeptPairs pairs, int edge) {
        if (target.type().isEmpty()) {
            return pairs.carrier().apply(edge).orElseThrow();
        }
        int lower = pairs.graph().sources()[edge];
        int higher = pairs.graph().targets()[edge];
        return pairs.ascends().test(edge) ? create(lower, higher) : create(higher, lower);
    }

    private Relationship create(int start, int end) {
        return scope.node(start)
                .createRelationshipTo(
                        scope.node(end), RelationshipType.withName(target.type().orElseThrow()));
    }

    /** Removes what must go of the old result, and returns how much that was. It warns of what is left outside. */
    private long clear(Obsolete obsolete, List<String> warnings) {
        job.phase("writing");
        lockNodes();
        input.requireUnchanged();
        LongList old = new LongList(job);
        long[] found = {0};
        stored.scan((relationship, u, v) -> {
            requireReplaceable(relationship);
            found[0]++;
            long id = obsolete.given(relationship, u, v);
            if (id != Differences.NONE) {
                old.add(id);
            }
        });
        if (target.type().isPresent() && target.overwriteScope() == WriteTarget.OverwriteScope.SELECTION) {
            Warnings.addCount(
                    warnings,
                    scope.countEverywhere(target.type().get()) - found[0],
                    "Relationships of the writeRelationshipType with an end outside the selection were left as they are: %,d. If they are from an earlier result, replace them too with "
                            + (target.refresh() ? "" : "overwrite: true and ") + "overwriteScope: 'type'.");
        } else if (target.type().isEmpty() && target.refresh()) {
            Warnings.addCount(
                    warnings,
                    countLeaving(),
                    "Relationships from the selection to nodes outside it hold the writeProperty, and were left as they are: %,d. If they are from an earlier result, REMOVE it from them.");
        }
        for (int i = 0; i < old.size(); i++) {
            job.checkpoint();
            Relationship relationship = Ids.relationship(scope.transaction(), old.get(i));
            if (target.type().isPresent()) {
                relationship.delete();
            } else {
                relationship.removeProperty(target.property());
            }
        }
        return old.size();
    }

    /** The relationships of the input's types that hold the property, and have just one end in the selection. */
    private long countLeaving() {
        List<String> types = scope.selection().types();
        boolean allRead = !types.isEmpty()
                && types.stream().mapToLong(scope::countEverywhere).sum() == input.count();
        long[] count = {0};
        if (!allRead
                && !scope.selection().hasAllNodes()
                && scope.selection().relationships().isEmpty()) {
            scope.scanAround(Direction.BOTH, (relationship, node) -> {
                if (!scope.containsEnds(relationship) && StoredResult.value(relationship, target.property()) != null) {
                    count[0]++;
                }
            });
        }
        return count[0];
    }

    private void lockNodes() {
        IntPredicate linked = input.linked();
        for (int node = 0; node < scope.nodeCount(); node++) {
            job.checkpoint();
            // The first node too: two inputs among the same nodes may share no other.
            if (linked.test(node) || node == 0) {
                scope.transaction().acquireWriteLock(scope.node(node));
            }
        }
    }

    /** With all types selected, a target type that leaves nothing to read is the input's own, if it holds anything. */
    private boolean wouldEraseInput() {
        return target.type().isPresent() && scope.selection().types().isEmpty() && input.lacksRelationships();
    }

    private void requireReplaceable(Relationship relationship) {
        if (wouldEraseInput() && scope.containsEnds(relationship)) {
            throw SparsifyException.of(
                    "writeRelationshipType %s is the only type in the selection, and the input is never written over, even with overwrite: true. Name a new type, or name the input in relationshipTypes.",
                    Names.show(target.type().orElse("")));
        }
        if (!target.overwrite()) {
            throw occupied(
                    target.type().isPresent() ? "writeRelationshipType" : "writeProperty",
                    target.type().orElse(target.property()),
                    target.overwriteScope() == WriteTarget.OverwriteScope.SELECTION ? " in the selection" : "",
                    Names.show(relationship));
        }
    }

    static SparsifyException occupied(String key, String name, String where, String holder) {
        return SparsifyException.of(
                "%s %s already holds data%s, such as %s. Add overwrite: true to replace it, or name another.",
                key, Names.show(name), where, holder);
    }

    /** Told of each relationship of the old result, it gives the id of one that must go, or none. */
    @FunctionalInterface
    private interface Obsolete {
        long given(Relationship relationship, int u, int v);
    }
}
