package sparsify.store;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Relationship;
import sparsify.config.Weighting;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;
import sparsify.graph.Merging;

/**
 * A selection, read into a {@link Graph}. Each relationship that is an edge, or part of one, is a row; the others are
 * only counted.
 */
public final class Subgraph implements Input {
    /** An id, a weight and an edge per row, and the graph. */
    public static final int BYTES_PER_RELATIONSHIP = 36;

    private static final int BYTES_PER_SORTED_ROW = 32;

    private final Scope scope;
    private final Weighting weighting;
    private final RowsRead read;
    private final Graph graph;
    private final int[] edgeOfRow;
    private final ReadWarnings noticed;
    private final BitSet ascending;

    /** @param ascending the edges of which some relationship starts at the lower node */
    Subgraph(
            Scope scope,
            Weighting weighting,
            RowsRead read,
            ReadWarnings noticed,
            MergedGraph merged,
            BitSet ascending) {
        this.ascending = ascending;
        this.scope = scope;
        this.weighting = weighting;
        this.read = read;
        this.noticed = noticed;
        graph = merged.graph();
        edgeOfRow = merged.edgeOfRow();
        scope.job()
                .keepHeap(
                        Graph.bytes(graph.nodeCount(), graph.edgeCount())
                                + 4L * edgeOfRow.length
                                + ascending.size() / Byte.SIZE,
                        "reading");
    }

    @Override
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
        return edgeOfRow.length + noticed.skipped().count();
    }

    /** Lone nodes included. */
    public int componentCount() {
        return DisjointSets.componentsOf(graph).count();
    }

    /** @param written the property that the call itself writes on the input */
    public List<String> warnings(Optional<String> written) {
        return noticed.list(edgeOfRow.length, graph.edgeCount(), written);
    }

    public IntStream rows() {
        return IntStream.range(0, edgeOfRow.length);
    }

    /** The rows of some edges, in an order that follows ids only among those alike in pair, weight and direction. */
    public IntStream sortedRows(IntPredicate edges) {
        IntPredicate chosen = row -> edges.test(edge(row));
        scope.job().keepHeap(BYTES_PER_SORTED_ROW * rows().filter(chosen).count(), "the result");
        Comparator<Integer> order = Comparator.comparingInt(this::edge)
                .thenComparingDouble(read::weight)
                .thenComparing(read::ascends)
                .thenComparingLong(read::id);
        int[] comparisons = {0};
        return rows().filter(chosen)
                .boxed()
                .sorted((first, second) -> {
                    scope.job().checkpoint(comparisons[0]++);
                    return order.compare(first, second);
                })
                .mapToInt(Integer::intValue);
    }

    /** Whether a copy of a row's edge starts at the lower node: it does if any of the edge's relationships does. */
    boolean ascends(int row) {
        return ascending.get(edge(row));
    }

    public int edge(int row) {
        return edgeOfRow[row];
    }

    public Relationship relationship(int row) {
        return read.relationship(row);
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
            carriers[edge] = carriers[edge] < 0 || read.id(row) < read.id(carriers[edge]) ? row : carriers[edge];
        }
        return IntStream.range(0, carriers.length)
                .filter(chosen)
                .map(edge -> carriers[edge])
                .toArray();
    }

    /** A strength in the user's meaning. The row's own strength comes back as stored, not as 1 / (1 / distance). */
    public double toWeight(int row, double strength) {
        return strength == strength(row) ? Math.abs(read.weight(row)) : weighting.fromStrength(strength);
    }

    /** That of a row's whole edge, in the user's meaning. */
    public double originalWeight(int row) {
        return toWeight(row, graph.weights()[edge(row)]);
    }

    @Override
    public boolean lacksRelationships() {
        return relationshipCount() == 0;
    }

    @Override
    public void requireUnchanged() {
        read.requireUnchanged();
    }

    @Override
    public IntPredicate linked() {
        double[] degrees = graph.degrees();
        return node -> degrees[node] > 0;
    }

    private double strength(int row) {
        return weighting.toStrength(read.weight(row));
    }

    RowsRead rowsRead() {
        return read;
    }
}
