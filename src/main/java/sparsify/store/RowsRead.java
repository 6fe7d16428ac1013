package sparsify.store;

import java.util.Optional;
import org.neo4j.graphdb.Relationship;
import sparsify.config.Names;
import sparsify.config.Weighting;
import sparsify.report.Skipped;

/** Reads the weights of relationships, counts those that are no edges, and remembers those that a result rests on. */
final class RowsRead {
    final Scope scope;
    final Weighting weighting;
    final Skipped skipped = new Skipped();
    final ObservedSchema schema;
    private final LongList ids;
    private final LongList weightBits;

    /** Told of a relationship that is an edge, or part of one. */
    @FunctionalInterface
    interface Taker {
        void take(Relationship relationship, int u, int v, double weight, double strength);
    }

    RowsRead(Scope scope, Weighting weighting) {
        this.scope = scope;
        this.weighting = weighting;
        scope.requireWeights(weighting);
        schema = new ObservedSchema(scope);
        ids = new LongList(scope.job());
        weightBits = new LongList(scope.job());
    }

    void offer(Relationship relationship, int u, int v, boolean isSelfLoop, Taker taker) {
        if (isSelfLoop) {
            skipped.addSelfLoop();
            return;
        }
        double weight = weightOf(relationship);
        schema.add(relationship, weight);
        double strength = skipped.strengthOf(weight, weighting);
        if (strength > 0) {
            taker.take(relationship, u, v, weight, strength);
        }
    }

    void clear() {
        ids.clear();
        weightBits.clear();
    }

    /** An id, which is never negative, with its direction for a sign: −id − 1 from the higher node to the lower. */
    static long directed(long id, int start, int end) {
        return start < end ? id : ~id;
    }

    static long undirected(long directedId) {
        return directedId < 0 ? ~directedId : directedId;
    }

    void add(long directedId, double weight) {
        ids.add(directedId);
        weightBits.add(Double.doubleToRawLongBits(weight));
    }

    long directedId(int row) {
        return ids.get(row);
    }

    long id(int row) {
        return undirected(ids.get(row));
    }

    /** Whether a row starts at the lower of its nodes. */
    boolean ascends(int row) {
        return ids.get(row) >= 0;
    }

    Relationship relationship(int row) {
        return Ids.relationship(scope.transaction(), id(row));
    }

    double weight(int row) {
        return Double.longBitsToDouble(weightBits.get(row));
    }

    /** Refuses to go on if a row was deleted or given another weight since it was read. */
    void requireUnchanged() {
        for (int row = 0; row < ids.size(); row++) {
            requireUnchanged(id(row), weight(row));
        }
    }

    void requireUnchanged(long id, double weight) {
        scope.job().checkpoint();
        if (weightOf(Ids.relationship(scope.transaction(), id)) != weight) {
            throw Ids.changed();
        }
    }

    /** The weight that a relationship holds in a property, in the user's meaning. */
    double weightOf(Relationship relationship, String property) {
        Object value = scope.property(relationship, property);
        if (value == null && weighting.defaultWeight().isEmpty()) {
            // One that was deleted meanwhile has no properties either.
            Ids.relationship(scope.transaction(), Ids.of(relationship));
        }
        String typesHint =
                value == null && scope.selection().hasAllTypes() ? ", read because relationshipTypes names none" : "";
        return weighting.parse(
                value,
                () -> "The property " + Names.show(property) + " of " + Names.show(relationship) + " (type "
                        + Names.show(relationship.getType().name()) + typesHint + ")");
    }

    /** Its weight in the input. */
    double weightOf(Relationship relationship) {
        Optional<String> property = weighting.property();
        return property.isPresent() ? weightOf(relationship, property.get()) : 1;
    }
}
