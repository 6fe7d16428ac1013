package sparsify.store;

import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparsify.config.Weighting;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;
import sparsify.job.SpillFiles;
import sparsify.report.Skipped;
import sparsify.source.disk.SortedRows;

/**
 * Reads a selection once: into the heap, and from the first relationship that does not fit there, all of it to disk.
 */
public final class SubgraphReader {
    private final Scope scope;
    private final Weighting weighting;
    private final RowsRead read;
    private final Skipped skipped = new Skipped();
    private final ObservedSchema schema;
    private final EdgeList edges;
    private @Nullable SortedRows spilled;

    private SubgraphReader(Scope scope, Weighting weighting, int heapRows) {
        this.scope = scope;
        this.weighting = weighting;
        read = new RowsRead(scope, weighting);
        schema = new ObservedSchema(scope);
        edges = new EdgeList(scope.job(), heapRows, weighting.merging());
    }

    /** Whatever its size. */
    public static Subgraph inHeap(Scope scope, Weighting weighting) {
        SubgraphReader reader = new SubgraphReader(scope, weighting, Graph.MAX_EDGES);
        reader.scan(() -> {});
        return reader.subgraph();
    }

    /** A {@link Subgraph} of up to so many rows, or else a {@link SpilledSubgraph}. */
    public static Input read(Scope scope, Weighting weighting, int heapRows, Supplier<SpillFiles> files) {
        SubgraphReader reader = new SubgraphReader(scope, weighting, heapRows);
        reader.scan(() -> {
            if (reader.edges.size() == heapRows) {
                reader.spill(new SortedRows(files.get(), heapRows, scope.job()));
            }
        });
        return reader.spilled == null
                ? reader.subgraph()
                : new SpilledSubgraph(scope, weighting, reader.warnings(), reader.spilled, files.get());
    }

    /** @param beforeRow runs before each row that would go into the heap */
    private void scan(Runnable beforeRow) {
        scope.scanInput((relationship, u, v) -> {
            if (u == v) {
                skipped.addSelfLoop();
                return;
            }
            double weight = read.weightOf(relationship);
            schema.add(relationship, weight);
            double strength = skipped.strengthOf(weight, weighting);
            if (strength == 0) {
                return;
            }
            if (spilled == null) {
                beforeRow.run();
            }
            long id = RowsRead.directed(Ids.of(relationship), u, v);
            if (spilled == null) {
                read.add(id, weight);
                edges.add(u, v, strength);
            } else {
                spilled.add(u, v, weight, id);
            }
        });
    }

    private void spill(SortedRows rows) {
        for (int row = 0; row < edges.size(); row++) {
            rows.add(edges.source(row), edges.target(row), read.weight(row), read.directedId(row));
        }
        edges.close();
        read.clear();
        spilled = rows;
    }

    private ReadWarnings warnings() {
        return new ReadWarnings(scope, weighting, skipped, schema);
    }

    private Subgraph subgraph() {
        MergedGraph merged = edges.drain(scope.nodeCount());
        BitSet ascending = new BitSet(merged.graph().edgeCount());
        for (int row = 0; row < merged.edgeOfRow().length; row++) {
            if (read.ascends(row)) {
                ascending.set(merged.edgeOfRow()[row]);
            }
        }
        return new Subgraph(scope, weighting, read, warnings(), merged, ascending);
    }
}
