package sparsify.store;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import sparsify.config.Names;
import sparsify.config.Selection;
import sparsify.config.Weighting;
import sparsify.graph.Capacity;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.SparsifyException;

/**
 * The nodes of a selection, numbered by ascending id, and scans of the relationships among them. Everything goes
 * through the caller's transaction, so its privileges apply and its uncommitted changes are seen.
 */
public final class Scope {
    /** The ids, and a hash table at its emptiest. */
    public static final int BYTES_PER_NODE = 64;

    private static final int ABSENT = -1;

    private final Transaction transaction;
    private final Selection selection;
    private final Optional<String> hiddenType;
    private final Job job;
    private final long[] nodeIds;
    private final LongIntHashMap numbers;
    private @Nullable KernelScan running;

    /** @param hiddenType a type that is never part of the input */
    public Scope(Transaction transaction, Selection selection, Optional<String> hiddenType, Job job) {
        this.transaction = transaction;
        this.selection = selection;
        this.hiddenType = hiddenType;
        this.job = job;
        job.phase("reading");
        tokens().requireLabels("nodeLabels", selection.labels());
        tokens().requireTypes("relationshipTypes", selection.types());
        numbers = new LongIntHashMap();
        findNodes();
        nodeIds = numbers.keySet().toSortedArray();
        for (int number = 0; number < nodeIds.length; number++) {
            job.checkpoint(number);
            numbers.put(nodeIds[number], number);
        }
    }

    public int nodeCount() {
        return nodeIds.length;
    }

    /** Whether labels and types say what is selected, and no list does. */
    public boolean isByName() {
        return selection.nodes().isEmpty() && selection.relationships().isEmpty();
    }

    public Node node(int number) {
        return Ids.node(transaction, nodeIds[number]);
    }

    /** The nodes by ascending id. */
    public List<Node> nodes(int[] selected) {
        job.keepHeap(96L * selected.length, "listing nodes");
        return Arrays.stream(selected).sorted().mapToObj(this::node).toList();
    }

    public List<Node> nodes() {
        return nodes(IntStream.range(0, nodeIds.length).toArray());
    }

    /** @param role names the node for a refusal */
    public int number(Node node, String role) {
        int number = numbers.getIfAbsent(Ids.of(node), ABSENT);
        if (number == ABSENT) {
            throw SparsifyException.of(
                    "%s is %s, which is not in the selection. Widen nodeLabels, nodes or relationships to take it in.",
                    role, Names.show(node));
        }
        return number;
    }

    /** Refuses a weight property that the database does not know. */
    public void requireWeights(Weighting weighting) {
        weighting.property().ifPresent(name -> tokens().requireProperty("relationshipWeightProperty", name));
    }

    public long countRelationships() {
        long[] count = {0};
        scanInput((relationship, u, v) -> count[0]++);
        return count[0];
    }

    /** Visits each selected relationship once. */
    void scanInput(Visitor visitor) {
        Visitor shown = (relationship, u, v) -> {
            if (!isHidden(relationship)) {
                visitor.visit(relationship, u, v);
            }
        };
        if (selection.relationships().isPresent()) {
            long last = ABSENT;
            for (Relationship relationship : selection.relationships().get().stream()
                    .sorted(Comparator.comparingLong(Ids::of))
                    .toList()) {
                if (Ids.of(relationship) != last) {
                    visit(relationship, shown);
                }
                last = Ids.of(relationship);
            }
        } else {
            scan(selection.types(), shown);
        }
    }

    /** Visits the relationships of some types, or of all if none is named, that lie among the nodes. */
    void scan(List<String> typeNames, Visitor visitor) {
        RelationshipType[] types = types(typeNames);
        Consumer<Relationship> each = relationship -> visit(relationship, visitor);
        if (!selection.hasAllNodes()) {
            // From the nodes outwards, so that a small part of a large store costs little.
            scanAround(Direction.OUTGOING, typeNames, (relationship, u) -> {
                int v = numbers.getIfAbsent(Ids.end(relationship), ABSENT);
                if (v != ABSENT) {
                    visitor.visit(relationship, u, v);
                }
            });
        } else if (types.length == 0) {
            drain(transaction.getAllRelationships(), each);
        } else {
            for (RelationshipType type : types) {
                drain(transaction.findRelationships(type), each);
            }
        }
    }

    /** Visits every relationship of a type, in the selection or not. */
    void scanEverywhere(String typeName, Consumer<Relationship> visitor) {
        drain(transaction.findRelationships(RelationshipType.withName(typeName)), visitor);
    }

    /** The relationships of a type, in the selection or not. */
    long countEverywhere(String typeName) {
        long[] count = {OwnTransaction.countRelationships(transaction, typeName)};
        if (count[0] < 0) {
            count[0] = 0;
            scanEverywhere(typeName, relationship -> count[0]++);
        }
        return count[0];
    }

    /** Visits each node's relationships of the selected types, whatever their other end, with that node's number. */
    void scanAround(Direction direction, ObjIntConsumer<Relationship> visitor) {
        scanAround(direction, selection.types(), visitor);
    }

    /** Nothing if it lacks the property. It is quickest for the relationship that a scan is at. */
    @Nullable
    Object property(Relationship relationship, String name) {
        Object value = running == null ? null : running.property(relationship, name);
        return value == null ? relationship.getProperty(name, null) : value;
    }

    /** Whether a relationship has the type that is never part of the input. */
    boolean isHidden(Relationship relationship) {
        return hiddenType.isPresent() && relationship.getType().name().equals(hiddenType.get());
    }

    boolean contains(long nodeId) {
        return numbers.containsKey(nodeId);
    }

    int numberOr(long nodeId, int otherwise) {
        return numbers.getIfAbsent(nodeId, otherwise);
    }

    boolean containsEnds(Relationship relationship) {
        return contains(Ids.start(relationship)) && contains(Ids.end(relationship));
    }

    long id(int number) {
        return nodeIds[number];
    }

    Transaction transaction() {
        return transaction;
    }

    Selection selection() {
        return selection;
    }

    Tokens tokens() {
        return new Tokens(transaction);
    }

    Job job() {
        return job;
    }

    private void scanAround(Direction direction, List<String> typeNames, ObjIntConsumer<Relationship> visitor) {
        RelationshipType[] types = types(typeNames);
        try (KernelScan scan =
                KernelScan.open(transaction, direction, typeNames).orElse(null)) {
            running = scan;
            for (int next = 0; next < nodeIds.length; next++) {
                job.progress((double) next / nodeIds.length);
                int number = next;
                if (scan != null && scan.start(nodeIds[number])) {
                    scan.drain(number, visitor, job);
                } else {
                    Node node = node(number);
                    drain(
                            types.length == 0
                                    ? node.getRelationships(direction)
                                    : node.getRelationships(direction, types),
                            relationship -> visitor.accept(relationship, number));
                }
            }
        } finally {
            running = null;
        }
    }

    private static RelationshipType[] types(List<String> names) {
        return names.stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    }

    private void visit(Relationship relationship, Visitor visitor) {
        int u = numbers.getIfAbsent(Ids.start(relationship), ABSENT);
        int v = numbers.getIfAbsent(Ids.end(relationship), ABSENT);
        if (u != ABSENT && v != ABSENT) {
            visitor.visit(relationship, u, v);
        }
    }

    private void findNodes() {
        if (selection.relationships().isPresent()) {
            for (Relationship listed : selection.relationships().get()) {
                job.checkpoint();
                if (Ids.of(listed) < 0) {
                    throw new SparsifyException(
                            "relationships holds a virtual relationship. For a graph that is not stored, use sparsify.aggregate.");
                }
                Relationship stored = Ids.relationship(transaction, Ids.of(listed));
                addNode(Ids.start(stored));
                addNode(Ids.end(stored));
            }
        } else if (selection.nodes().isPresent()) {
            for (Node listed : selection.nodes().get()) {
                job.checkpoint();
                if (Ids.of(listed) < 0) {
                    throw new SparsifyException(
                            "nodes or memberships holds a virtual node. For a graph that is not stored, use sparsify.aggregate.");
                }
                addNode(Ids.of(Ids.node(transaction, Ids.of(listed))));
            }
        } else if (selection.labels().isEmpty()) {
            drain(transaction.getAllNodes(), node -> addNode(Ids.of(node)));
        }
        for (String label : selection.labels()) {
            drain(transaction.findNodes(Label.label(label)), node -> addNode(Ids.of(node)));
        }
    }

    private void addNode(long id) {
        if (!numbers.containsKey(id)) {
            Capacity.requireRoom(numbers.size(), Graph.MAX_NODES, "nodes");
            if (numbers.size() % 256 == 0) {
                job.keepHeap(256L * BYTES_PER_NODE, "reading");
            }
            numbers.put(id, 0);
        }
    }

    private <T> void drain(ResourceIterable<T> items, Consumer<T> action) {
        try (items) {
            drain(items.iterator(), action);
        }
    }

    private <T> void drain(ResourceIterator<T> items, Consumer<T> action) {
        try (items) {
            for (int count = 1; items.hasNext(); count++) {
                if (count % 256 == 0) {
                    job.checkpoint();
                }
                action.accept(items.next());
            }
        }
    }

    /** Told of a relationship and the numbers of its start and its end. */
    interface Visitor {
        void visit(Relationship relationship, int u, int v);
    }
}
