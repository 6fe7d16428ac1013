package sparsify.store;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import sparsify.graph.Graph;
import sparsify.source.disk.SortedRows;

/** Stored relationships, in the heap or on disk. Each that is an edge, or part of one, is a row. */
abstract class StoredInput extends Input {
    /** While a kept edge's carrier is found, and afterwards. */
    private static final int BYTES_PER_KEPT_EDGE = 40;

    final RowsRead read;
    private final long rowCount;

    StoredInput(RowsRead read, long rowCount, long bytes) {
        super(read.scope, bytes);
        this.read = read;
        this.rowCount = rowCount;
    }

    /** Tells of each row's weight as it is stored, and of its {@link RowsRead#directed directed} id. */
    abstract void forEachRow(SortedRows.Visitor visitor);

    @Override
    public long count() {
        return rowCount + read.skipped.count();
    }

    @Override
    public List<String> warnings(Optional<String> written) {
        long edgeCount = graph().edgeCount(scope.job());
        List<String> warnings = read.skipped.warnings(rowCount - edgeCount, read.weighting);
        // A stored result is parallel to its input, so types that never share a pair are no such thing.
        if (rowCount > edgeCount) {
            warnings.addAll(read.schema.onTypes("as one graph"));
        }
        warnings.addAll(read.schema.onWeights(written));
        if (scope.nodeCount() > 0 && count() == 0) {
            warnings.add(
                    "No selected relationship has both ends among the selected nodes, so the graph is empty. Check nodeLabels and relationshipTypes. To link nodes by the neighbours that they share, use sparsify.cooccurrence, and by their vectors, sparsify.similarity. To measure such a graph, give graph: 'cooccurrence' or graph: 'similarity'.");
        }
        return warnings;
    }

    /** A new relationship starts at the lower node if any of its pair's does. */
    @Override
    public KeptPairs pairs(Graph kept) {
        scope.job().keepHeap((long) BYTES_PER_KEPT_EDGE * kept.edgeCount(), "the result");
        long[] ids = new long[kept.edgeCount()];
        double[] stored = new double[ids.length];
        BitSet ascending = new BitSet(ids.length);
        Arrays.fill(ids, Long.MAX_VALUE);
        forEachRow((u, v, weight, id) -> {
            int edge = kept.edge(u, v);
            if (edge >= 0 && id >= 0) {
                ascending.set(edge);
            }
            if (edge >= 0 && RowsRead.undirected(id) < ids[edge]) {
                ids[edge] = RowsRead.undirected(id);
                stored[edge] = weight;
            }
        });
        double[] strengths = graph().weights(kept, scope.job());
        return new KeptPairs(
                kept.withWeights(toWeights(kept.weights(), stored)),
                toWeights(strengths, stored),
                strengths,
                ascending::get,
                edge -> Optional.of(Ids.relationship(scope.transaction(), ids[edge])));
    }

    @Override
    boolean lacksRelationships() {
        return count() == 0;
    }

    @Override
    IntPredicate linked() {
        BitSet linked = new BitSet();
        forEachRow((u, v, weight, id) -> {
            linked.set(u);
            linked.set(v);
        });
        return linked::get;
    }

    @Override
    public void requireUnchanged() {
        forEachRow((u, v, weight, id) -> read.requireUnchanged(RowsRead.undirected(id), weight));
    }

    /** In the user's meaning. A carrier's own strength comes back as it is stored, not as 1 / (1 / distance). */
    private double[] toWeights(double[] strengths, double[] stored) {
        double[] weights = new double[strengths.length];
        Arrays.setAll(
                weights,
                edge -> strengths[edge] == read.weighting.toStrength(stored[edge])
                        ? Math.abs(stored[edge])
                        : read.weighting.fromStrength(strengths[edge]));
        return weights;
    }
}
