package sparsify.procedure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Bytes;
import sparsify.job.Job;
import sparsify.job.Settings;
import sparsify.job.SparsifyException;
import sparsify.report.Warnings;
import sparsify.source.disk.SortedRows;
import sparsify.source.disk.SpilledGraph;
import sparsify.whole.ListedGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/**
 * The edges of one group of {@code sparsify.aggregate}: in the heap up to its memory budget, and beyond that on disk.
 */
final class AggregatedRows {
    /** The peak of a sparsification without refitting, per row. */
    private static final int BYTES_PER_ROW = 120;

    private static final int LEAST_HEAP_ROWS = 1024;

    private final Call call;

    private final Merging merging;
    private final long memoryBudget;
    private final int heapRows;
    private final EdgeList edges;
    private @Nullable SortedRows spilled;

    AggregatedRows(Call call, Merging merging, long memoryBudget) {
        this.call = call;

        this.merging = merging;
        this.memoryBudget = memoryBudget;
        heapRows = (int) Math.max(LEAST_HEAP_ROWS, Math.min(Graph.MAX_EDGES, memoryBudget / BYTES_PER_ROW));
        edges = new EdgeList(call.job(), heapRows, merging);
    }

    /** Between two different nodes. */
    void add(int u, int v, double strength) {
        if (edges.size() == heapRows) {
            spilled = spill();
        }
        if (spilled == null) {
            edges.add(u, v, strength);
        } else {
            spilled.add(u, v, strength, 0);
        }
    }

    /**
     * @param numbers for each node, its number in the graph
     * @param warnings takes one if the rows were too many for the heap
     */
    WholeGraph graph(int[] numbers, List<String> warnings, Job job) {
        if (spilled == null) {
            edges.renumber(node -> numbers[node]);
            Graph graph = edges.drain(numbers.length).graph();
            job.keepHeap(Graph.bytes(numbers.length, graph.edgeCount()), "sparsifying");
            return new ListedGraph(graph);
        }
        SortedRows rows = spilled.renumbered(numbers, call.files());
        SpilledGraph graph = new SpilledGraph(rows, numbers.length, strength -> strength, merging, call.files(), job);
        warnings.add(Warnings.onSpill(rows.size(), call.files().bytes()));
        rows.discard();
        return new StreamedGraph(graph);
    }

    private SortedRows spill() {
        if (!call.maySpill()) {
            throw SparsifyException.of(
                    "The rows are more than the %,d that fit in the memoryBudget of %s, and the setting %s=0 forbids spilling to disk. Raise memoryBudget, or allow spilling.",
                    heapRows, Bytes.format(memoryBudget), Settings.SPILL_LIMIT);
        }
        SortedRows rows = new SortedRows(call.files(), heapRows, call.job());
        for (int row = 0; row < edges.size(); row++) {
            rows.add(edges.source(row), edges.target(row), edges.weight(row), 0);
        }
        edges.close();
        return rows;
    }
}
