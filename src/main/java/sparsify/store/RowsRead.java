package sparsify.store;

import java.util.Optional;
import org.neo4j.graphdb.Relationship;
import sparsify.config.Names;
import sparsify.config.Weighting;

/** Reads the weights of relationships, and remembers those that a result rests on. */
public final class RowsRead {
    /** An id and a weight. */
    public static final int BYTES_PER_ROW = 16;

    private final Scope scope;
    private final Weighting weighting;
    private final LongList ids;
    private final LongList weightBits;

    RowsRead(Scope scope, Weighting weighting) {
        this.scope = scope;
        this.weighting = weighting;
        scope.requireWeights(weighting);
        ids = new LongList(scope.job());
        weightBits = new LongList(scope.job());
    }

    void clear() {
        ids.clear();
        weightBits.clear();
    }

    void add(long id, double weight) {
        ids.add(id);
        weightBits.add(Double.doubleToRawLongBits(weight));
    }

    long id(int row) {
        return ids.get(row);
    }

    Relationship relationship(int row) {
        return Ids.relationship(scope.transaction(), ids.get(row));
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
        Object value = relationship.getProperty(property, null);
        if (value == null && weighting.defaultWeight().isEmpty()) {
            // One that was deleted meanwhile has no properties either.
            Ids.relationship(scope.transaction(), Ids.of(relationship));
        }
        return weighting.parse(
                value,
                () -> "The property " + Names.show(property) + " of " + Names.show(relationship) + " (type "
                        + Names.show(relationship.getType().name()) + ")");
    }

    /** Its weight in the input. */
    double weightOf(Relationship relationship) {
        Optional<String> property = weighting.property();
        return property.isPresent() ? weightOf(relationship, property.get()) : 1;
    }
}
