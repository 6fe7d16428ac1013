package sparsify.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import sparsify.config.ConfigMap;
import sparsify.config.Selection;
import sparsify.config.Weighting;
import sparsify.config.WriteTarget;
import sparsify.graph.EdgeList;
import sparsify.job.MemoryPlan;
import sparsify.job.SpillFiles;
import sparsify.report.Warnings;
import sparsify.source.disk.EdgePages;
import sparsify.source.disk.SortedRows;
import sparsify.source.disk.SpilledGraph;
import sparsify.whole.Extent;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** Reads stored relationships once: into the heap, and from the first that does not fit there, all of them to disk. */
public record StoredReader(Selection selection, Weighting weighting) implements GraphReader {
    /** The rows, their edges, and a copy of up to half of those. */
    private static final int DISK_PER_ROW = SortedRows.BYTES_PER_ROW + EdgePages.BYTES_PER_EDGE * 3 / 2;

    public static StoredReader from(ConfigMap config) {
        return new StoredReader(Selection.from(config), Weighting.from(config));
    }

    @Override
    public Weighting pairWeighting() {
        return weighting;
    }

    @Override
    public WriteTarget target(ConfigMap config) {
        return WriteTarget.from(config, selection, weighting);
    }

    @Override
    public Input read(Scope scope, Purpose purpose) {
        RowsRead read = new RowsRead(scope, weighting);
        EdgeList edges = new EdgeList(scope.job(), purpose.heapRows(), weighting.merging());
        List<SortedRows> spilled = new ArrayList<>(1);
        RowsRead.Taker taker = (relationship, u, v, weight, strength) -> {
            if (spilled.isEmpty() && edges.size() == purpose.heapRows()) {
                SortedRows rows = new SortedRows(purpose.files().get(), purpose.heapRows(), scope.job());
                edges.drainTo((row, from, to, unused) -> rows.add(from, to, read.weight(row), read.directedId(row)));
                read.clear();
                spilled.add(rows);
            }
            long id = RowsRead.directed(Ids.of(relationship), u, v);
            if (spilled.isEmpty()) {
                read.add(id, weight);
                edges.add(u, v, strength);
            } else {
                spilled.get(0).add(u, v, weight, id);
            }
        };
        scope.scanInput((relationship, u, v) -> read.offer(relationship, u, v, u == v, taker));
        return spilled.isEmpty()
                ? new Subgraph(read, edges.drain(scope.nodeCount()))
                : onDisk(read, spilled.get(0), purpose.files().get());
    }

    /** Whatever its size. */
    public Subgraph inHeap(Scope scope, Supplier<SpillFiles> files) {
        return (Subgraph) read(scope, new Purpose(0, true, Integer.MAX_VALUE, files));
    }

    @Override
    public Counts count(Scope scope, Purpose purpose) {
        scope.requireWeights(weighting);
        long nodes = scope.nodeCount();
        long rows = scope.countRelationships();
        if (rows <= purpose.heapRows()) {
            return new Counts(
                    rows,
                    rows,
                    Optional.empty(),
                    MemoryPlan.of("relationships", Subgraph.BYTES_PER_RELATIONSHIP * rows),
                    0);
        }
        Optional<Extent> extent = Optional.of(
                StreamedGraph.extent(nodes, rows, SpilledGraph.cost(nodes, nodes, Long.MAX_VALUE, scope.job())));
        return new Counts(
                rows,
                rows,
                extent,
                MemoryPlan.of("relationships on their way to disk", SortedRows.heapBytes(purpose.heapRows())),
                DISK_PER_ROW * rows);
    }

    private Input onDisk(RowsRead read, SortedRows rows, SpillFiles files) {
        return new StoredInput(read, rows.size(), 0) {
            @Override
            WholeGraph makeGraph() {
                return new StreamedGraph(new SpilledGraph(
                        rows, scope.nodeCount(), weighting::toStrength, weighting.merging(), files, scope.job()));
            }

            @Override
            void forEachRow(SortedRows.Visitor visitor) {
                rows.forEach(visitor);
            }

            @Override
            public List<String> warnings(Optional<String> written) {
                List<String> warnings = super.warnings(written);
                warnings.add(Warnings.onSpill(rows.size(), files.bytes()));
                return warnings;
            }
        };
    }
}
