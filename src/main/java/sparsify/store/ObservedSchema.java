package sparsify.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.neo4j.graphdb.Relationship;
import sparsify.config.Names;
import sparsify.config.PlainNumber;

/** The types and the numeric properties of the relationships that a call reads, to warn of keys that it may lack. */
final class ObservedSchema {
    /** Reading all properties is slow, so after this many relationships only one in {@link #STRIDE} is looked at. */
    private static final int FIRST = 1024;

    private static final int STRIDE = 127;

    private final Scope scope;
    private final boolean readsAllTypes;
    private final SortedSet<String> types = new TreeSet<>();
    private final SortedSet<String> numericProperties = new TreeSet<>();
    private boolean hasOnlyOnes = true;
    private boolean anyAmongNodes;
    private long count;

    ObservedSchema(Scope scope) {
        this.scope = scope;
        readsAllTypes = scope.selection().hasAllTypes();
    }

    void add(Relationship relationship, double weight) {
        hasOnlyOnes &= weight == 1;
        if (readsAllTypes) {
            types.add(relationship.getType().name());
            anyAmongNodes = anyAmongNodes || scope.containsEnds(relationship);
        }
        if (hasOnlyOnes && (count++ < FIRST || count % STRIDE == 0)) {
            relationship.getAllProperties().forEach((key, value) -> {
                if (isOtherWeight(value)) {
                    numericProperties.add(key);
                }
            });
        }
    }

    /** For input in which an earlier result would lie among the selected nodes, beside what it was made from. */
    List<String> onTypes(String reading) {
        return types.size() < 2 || !anyAmongNodes
                ? List.of()
                : List.of(
                        "All relationship types were read " + reading + ": " + show(types)
                                + ". If one of them is an earlier result, it distorts this one. Name the input in relationshipTypes.");
    }

    /** @param written the property that the call itself writes on the input */
    List<String> onWeights(Optional<String> written) {
        Set<String> unused = new TreeSet<>(numericProperties);
        written.ifPresent(unused::remove);
        return unused.isEmpty() || !hasOnlyOnes
                ? List.of()
                : List.of("Every weight is 1, though the relationships hold numbers in " + show(unused)
                        + ". To use such numbers as weights, name their property in relationshipWeightProperty.");
    }

    private static boolean isOtherWeight(Object value) {
        return value instanceof String text
                ? PlainNumber.parse(text).orElse(1) != 1
                : value instanceof Number number && number.doubleValue() != 1;
    }

    private static String show(Collection<String> names) {
        return Names.show(new ArrayList<>(names));
    }
}
