package sparsify.store;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import sparsify.config.Names;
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
    private final Input input;
    private final Scope scope;
    private final WriteTarget target;
    private final Job job;

    /** Refuses at once what the write would refuse, so that no time goes into a result that cannot be stored. */
    public Writer(Input input, WriteTarget target) {
        this.input = input;
        this.scope = input.scope();
        this.target = target;
        this.job = scope.job();
        if (!target.overwrite() || wouldEraseInput()) {
            findOld();
        }
    }

    /** @param warnings on what the write left as it was */
    public record Written(long count, long millis, List<String> warnings) {}

    /** Writes each pair on the relationship that carries it, or on a new one. */
    public Written write(KeptPairs pairs) {
        Graph graph = pairs.graph();
        return write(graph.edgeCount(), edge -> {
            int lower = graph.sources()[edge];
            int higher = graph.targets()[edge];
            Relationship written = target.type().isEmpty()
                    ? pairs.carrier().apply(edge).orElseThrow()
                    : pairs.ascends().test(edge) ? create(lower, higher) : create(higher, lower);
            written.setProperty(target.property(), graph.weights()[edge]);
            target.originalProperty().ifPresent(name -> written.setProperty(name, pairs.originalWeights()[edge]));
        });
    }

    /** Writes a value on every row of the input. */
    public Written write(Subgraph subgraph, IntToDoubleFunction valueOfRow) {
        return write(
                (int) subgraph.rows().count(),
                row -> subgraph.relationship(row).setProperty(target.property(), valueOfRow.applyAsDouble(row)));
    }

    private Written write(int count, IntConsumer each) {
        long start = System.nanoTime();
        List<String> warnings = clear();
        for (int i = 0; i < count; i++) {
            job.progress((double) i / count);
            each.accept(i);
        }
        return new Written(count, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start), warnings);
    }

    private Relationship create(int start, int end) {
        return scope.node(start)
                .createRelationshipTo(
                        scope.node(end), RelationshipType.withName(target.type().orElseThrow()));
    }

    /** Removes the old result, and returns the warnings on what is left of it. */
    private List<String> clear() {
        job.phase("writing");
        lockNodes();
        input.requireUnchanged();
        LongList old = findOld();
        List<String> warnings = new ArrayList<>();
        if (target.type().isPresent() && target.overwriteScope() == WriteTarget.OverwriteScope.SELECTION) {
            Warnings.addCount(
                    warnings,
                    scope.countEverywhere(target.type().get()) - old.size(),
                    "Relationships of the writeRelationshipType with an end outside the selection were left as they are: %,d. If they are from an earlier result, replace them too with overwrite: true and overwriteScope: 'type'.");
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
        return warnings;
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

    /** The relationships that hold data in the target, if they may be replaced. */
    private LongList findOld() {
        LongList old = new LongList(job);
        Consumer<Relationship> found = relationship -> {
            requireReplaceable(relationship);
            old.add(Ids.of(relationship));
        };
        if (target.type().isPresent() && target.overwriteScope() == WriteTarget.OverwriteScope.TYPE) {
            scope.scanEverywhere(target.type().get(), found);
        } else if (target.type().isPresent()) {
            scope.scan(List.of(target.type().get()), (relationship, u, v) -> found.accept(relationship));
        } else {
            scope.scanInput((relationship, u, v) -> {
                if (relationship.hasProperty(target.property())) {
                    found.accept(relationship);
                }
            });
        }
        return old;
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
}
