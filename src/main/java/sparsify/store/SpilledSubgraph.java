package sparsify.store;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparsify.config.Weighting;
import sparsify.graph.Graph;
import sparsify.graph.MergedGraph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SpillFiles;
import sparsify.report.Warnings;
import sparsify.source.disk.SortedRows;
import sparsify.source.disk.SpilledGraph;

/** A selection whose relationships are on disk. Only those that a result keeps come back into the heap. */
public final class SpilledSubgraph implements Input {
    /** While the kept edges' rows are found. */
    private static final int BYTES_PER_KEPT_EDGE = 32;

    private final Scope scope;
    private final Weighting weighting;
    private final ReadWarnings noticed;
    private final SortedRows rows;
    private final SpillFiles files;

    SpilledSubgraph(Scope scope, Weighting weighting, ReadWarnings noticed, SortedRows rows, SpillFiles files) {
        this.scope = scope;
        this.weighting = weighting;
        this.noticed = noticed;
        this.rows = rows;
        this.files = files;
    }

    @Override
    public Scope scope() {
        return scope;
    }

    /** All that were read, edges or not. */
    public long relationshipCount() {
        return rows.size() + noticed.skipped().count();
    }

    /** It merges the rows, and touches no store. */
    public SpilledGraph graph(Job job) {
        return new SpilledGraph(rows, scope.nodeCount(), weighting::toStrength, weighting.merging(), files, job);
    }

    /** @param written the property that the call itself writes on the input */
    public List<String> warnings(long edgeCount, Optional<String> written) {
        List<String> warnings = noticed.list(rows.size(), edgeCount, written);
        warnings.add(Warnings.onSpill(rows.size(), files.bytes()));
        return warnings;
    }

    /** Some edges at their original weights, each with its row of lowest id alone. */
    public Subgraph restrictedTo(Graph kept) {
        Job job = scope.job();
        Reservation memory = job.reserveHeap((long) BYTES_PER_KEPT_EDGE * kept.edgeCount(), "the result");
        try (memory) {
            long[] ids = new long[kept.edgeCount()];
            long[] counts = new long[ids.length];
            double[] stored = new double[ids.length];
            double[] strengths = new double[ids.length];
            BitSet ascending = new BitSet(ids.length);
            rows.merge((u, v, weight, id) -> {
                int edge = kept.edge(u, v);
                if (edge >= 0) {
                    boolean first = ++counts[edge] == 1;
                    strengths[edge] = first
                            ? weighting.toStrength(weight)
                            : weighting.merging().merge(strengths[edge], weighting.toStrength(weight), counts[edge]);
                    ascending.set(edge, id >= 0 || ascending.get(edge));
                    if (first || RowsRead.undirected(id) < RowsRead.undirected(ids[edge])) {
                        ids[edge] = id;
                        stored[edge] = weight;
                    }
                }
            });
            RowsRead read = new RowsRead(scope, weighting);
            IntStream.range(0, ids.length).forEach(edge -> read.add(ids[edge], stored[edge]));
            return new Subgraph(
                    scope,
                    weighting,
                    read,
                    noticed,
                    new MergedGraph(
                            kept.withWeights(strengths),
                            IntStream.range(0, ids.length).toArray()),
                    ascending);
        }
    }

    @Override
    public boolean lacksRelationships() {
        return false;
    }

    @Override
    public IntPredicate linked() {
        BitSet linked = new BitSet();
        rows.forEach((u, v, weight, id) -> {
            linked.set(u);
            linked.set(v);
        });
        return linked::get;
    }

    @Override
    public void requireUnchanged() {
        RowsRead read = new RowsRead(scope, weighting);
        rows.forEach((u, v, weight, id) -> read.requireUnchanged(RowsRead.undirected(id), weight));
    }
}
