package sparsify.store;

import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Relationship;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;
import sparsify.graph.Merging;
import sparsify.source.disk.SortedRows;
import sparsify.whole.ListedGraph;
import sparsify.whole.WholeGraph;

/** Stored relationships that are in the heap, where each can be given a value of its own. */
public final class Subgraph extends StoredInput {
    /** An id, a weight and an edge per row, and the graph. */
    public static final int BYTES_PER_RELATIONSHIP = 36;

    /** Reading holds a row in growing arrays, and then beside the graph that it is merged into. */
    public static final int BYTES_WHILE_READ = BYTES_PER_RELATIONSHIP + 24;

    private static final int BYTES_PER_SORTED_ROW = 32;

    private final Graph graph;
    private final int[] edgeOfRow;

    Subgraph(RowsRead read, MergedGraph merged) {
        super(read, merged.edgeOfRow().length, (long) BYTES_PER_RELATIONSHIP * merged.edgeOfRow().length);
        graph = merged.graph();
        edgeOfRow = merged.edgeOfRow();
        scope.job().keepHeap(Graph.bytes(graph.nodeCount(), graph.edgeCount()) + 4L * edgeOfRow.length, "reading");
    }

    public Graph listed() {
        return graph;
    }

    @Override
    WholeGraph makeGraph() {
        return new ListedGraph(graph);
    }

    @Override
    void forEachRow(SortedRows.Visitor visitor) {
        for (int row = 0; row < edgeOfRow.length; row++) {
            scope.job().checkpoint(row);
            visitor.visit(
                    graph.sources()[edge(row)], graph.targets()[edge(row)], read.weight(row), read.directedId(row));
        }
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

    public int edge(int row) {
        return edgeOfRow[row];
    }

    public Relationship relationship(int row) {
        return read.relationship(row);
    }

    /** The row's part of its edge's leverage. Unless rows add up, each is a copy of the whole edge. */
    public double share(int row) {
        return read.weighting.merging() == Merging.SUM ? strength(row) / graph.weights()[edge(row)] : 1;
    }

    /** The row's odds against the others of its edge, where one is drawn: none if it had no part in the strength. */
    public double odds(int row) {
        double whole = graph.weights()[edge(row)];
        return switch (read.weighting.merging()) {
            case MAX, MIN -> strength(row) == whole ? 1 : 0;
            case SUM, MEAN, HARMONIC_MEAN -> strength(row) / whole;
        };
    }

    private double strength(int row) {
        return read.weighting.toStrength(read.weight(row));
    }
}
