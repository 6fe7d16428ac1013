package sparsify.store;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Relationship;
import sparsify.config.Names;
import sparsify.config.Weighting;
import sparsify.graph.DisjointSets;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;
import sparsify.graph.Merging;
import sparsify.job.Job;

/**
 * A selection, read into a {@link Graph}. Each relationship that is an edge, or part of one, is a row; the others are
 * only counted.
 */
public final class Subgraph {
    /** An id, a weight and an edge per row, and the graph. */
    public static final int BYTES_PER_RELATIONSHIP = 36;

    private final Scope scope;
    private final Weighting weighting;
    private final LongList ids;
    private final LongList weightBits;
    private final Graph graph;
    private final int[] edgeOfRow;
    private final Skipped skipped;

    public Subgraph(Scope scope, Weighting weighting) {
        this.scope = scope;
        this.weighting = weighting;
        Job job = scope.job();
        scope.requireWeights(weighting);
        ids = new LongList(job);
        weightBits = new LongList(job);
        skipped = new Skipped(weighting);
        try (EdgeList edges = new EdgeList(job, Graph.MAX_EDGES, weighting.merging())) {
            scope.scanInput((relationship, u, v) -> {
                if (u == v) {
                    skipped.addSelfLoop();
                    return;
                }
                double weight = weightOf(relationship);
                double strength = weighting.toStrength(weight);
                if (strength == 0) {
                    skipped.add(weight);
                } else {
                    ids.add(Ids.of(relationship));
                    weightBits.add(Double.doubleToRawLongBits(weight));
                    edges.add(u, v, strength);
                }
            });
            MergedGraph merged = edges.drain(scope.nodeCount());
            graph = merged.graph();
            edgeOfRow = merged.edgeOfRow();
        }
        job.keepHeap(Graph.bytes(graph.nodeCount(), graph.edgeCount()) + 4L * edgeOfRow.length, "reading");
    }

    public Scope scope() {
        return scope;
    }

    public Weighting weighting() {
        return weighting;
    }

    public Graph graph() {
        return graph;
    }

    /** All that were read, edges or not. */
    public long relationshipCount() {
        return edgeOfRow.length + skipped.count();
    }

    /** Lone nodes included. */
    public int componentCount() {
        return DisjointSets.componentsOf(graph).count();
    }

    public List<String> warnings() {
        return skipped.warnings(edgeOfRow.length - graph.edgeCount());
    }

    public IntStream rows() {
        return IntStream.range(0, edgeOfRow.length);
    }

    public int edge(int row) {
        return edgeOfRow[row];
    }

    public Relationship relationship(int row) {
        return Ids.relationship(scope.transaction(), ids.get(row));
    }

    /** The row's part of its edge's leverage. Unless rows add up, each is a copy of the whole edge. */
    public double share(int row) {
        return weighting.merging() == Merging.SUM ? strength(row) / graph.weights()[edge(row)] : 1;
    }

    /** The row's odds against the others of its edge, where one is drawn: none if it had no part in the strength. */
    public double odds(int row) {
        double whole = graph.weights()[edge(row)];
        return switch (weighting.merging()) {
            case MAX, MIN -> strength(row) == whole ? 1 : 0;
            case SUM, MEAN, HARMONIC_MEAN -> strength(row) / whole;
        };
    }

    /** For each chosen edge, the row of lowest id, which stands for all. */
    public int[] carriers(IntPredicate chosen) {
        int[] carriers = new int[graph.edgeCount()];
        Arrays.fill(carriers, -1);
        for (int row = 0; row < edgeOfRow.length; row++) {
            int edge = edgeOfRow[row];
            carriers[edge] = carriers[edge] < 0 || ids.get(row) < ids.get(carriers[edge]) ? row : carriers[edge];
        }
        return IntStream.range(0, carriers.length)
                .filter(chosen)
                .map(edge -> carriers[edge])
                .toArray();
    }

    /** A strength in the user's meaning. The row's own strength comes back as stored, not as 1 / (1 / distance). */
    public double toWeight(int row, double strength) {
        return strength == strength(row) ? Math.abs(weight(row)) : weighting.fromStrength(strength);
    }

    /** Refuses to go on if a row was deleted or given another weight since it was read. */
    void requireUnchanged() {
        for (int row = 0; row < edgeOfRow.length; row++) {
            scope.job().checkpoint();
            if (weightOf(relationship(row)) != weight(row)) {
                throw Ids.changed();
            }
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

    private double strength(int row) {
        return weighting.toStrength(weight(row));
    }

    private double weight(int row) {
        return Double.longBitsToDouble(weightBits.get(row));
    }
}
