package sparsify.store;

import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Relationship;
import sparsify.config.CooccurrenceKeys;
import sparsify.config.Names;
import sparsify.graph.Capacity;
import sparsify.graph.Graph;
import sparsify.job.SparsifyException;

/** The groups of some members: the neighbours that they reach by the selected relationships, numbered as they come. */
final class Neighbours {
    private static final int UNSEEN = -2;
    private static final int NO_GROUP = -1;

    private final Scope scope;
    private final CooccurrenceKeys keys;
    private final List<Label> labels;
    private final LongIntHashMap numbers = new LongIntHashMap();
    private final boolean forWriting;
    private int groupCount;

    /** What a scan counts without reading any weight; a repeated membership counts each time. */
    record Counts(long relationships, long groups, long pairs) {}

    /** Told of a relationship, with the numbers of its member and its group; −1 for that of a self-loop. */
    interface Visitor {
        void visit(Relationship relationship, int member, int group);
    }

    Neighbours(Scope scope, CooccurrenceKeys keys, boolean forWriting) {
        this.forWriting = forWriting;
        this.scope = scope;
        this.keys = keys;
        scope.tokens().requireLabels("viaLabels", keys.viaLabels());
        labels = keys.viaLabels().stream().map(Label::label).toList();
    }

    Counts count() {
        IntArrayList sizes = new IntArrayList();
        long[] counts = new long[2];
        scan((relationship, member, group) -> {
            counts[0]++;
            if (group == sizes.size()) {
                sizes.add(0);
            }
            if (group >= 0) {
                counts[1] += sizes.set(group, sizes.get(group) + 1);
            }
        });
        return new Counts(counts[0], groupCount, counts[1]);
    }

    /** For each group, its place in the order of the groups' ids, which no order of the relationships changes. */
    int[] ranks() {
        long[] ids = numbers.keySet().toSortedArray();
        int[] ranks = new int[groupCount];
        for (int i = 0, rank = 0; i < ids.length; i++) {
            scope.job().checkpoint(i);
            int group = numbers.get(ids[i]);
            if (group != NO_GROUP) {
                ranks[group] = rank++;
            }
        }
        return ranks;
    }

    void scan(Visitor visitor) {
        Direction direction = switch (keys.orientation()) {
            case UNDIRECTED -> Direction.BOTH;
            case NATURAL -> Direction.OUTGOING;
            case REVERSE -> Direction.INCOMING;
        };
        scope.scanAround(direction, (relationship, member) -> {
            long other = Ids.start(relationship) + Ids.end(relationship) - scope.id(member);
            if (scope.isHidden(relationship)) {
                requireNoMembership(relationship, other);
            } else if (other == scope.id(member)) {
                visitor.visit(relationship, member, NO_GROUP);
            } else {
                int group = number(other);
                if (group != NO_GROUP) {
                    visitor.visit(relationship, member, group);
                }
            }
        });
    }

    /** Written pairs lie among the members, so a target type that leads elsewhere is one of the memberships'. */
    private void requireNoMembership(Relationship relationship, long other) {
        if (forWriting && !scope.contains(other) && isGroup(other)) {
            throw SparsifyException.of(
                    "writeRelationshipType %s is a type of the input, such as %s, and the input is never written over. Name a new type, or name the input in relationshipTypes.",
                    Names.show(relationship.getType().name()), Names.show(relationship));
        }
    }

    private int number(long id) {
        int number = numbers.getIfAbsent(id, UNSEEN);
        if (number == UNSEEN) {
            Capacity.requireRoom(scope.nodeCount() + numbers.size(), Graph.MAX_NODES, "nodes");
            if (numbers.size() % 256 == 0) {
                scope.job().keepHeap(256L * Scope.BYTES_PER_NODE, "reading");
            }
            number = isGroup(id) ? groupCount++ : NO_GROUP;
            numbers.put(id, number);
        }
        return number;
    }

    private boolean isGroup(long id) {
        return labels.isEmpty() || labels.stream().anyMatch(Ids.node(scope.transaction(), id)::hasLabel);
    }
}
