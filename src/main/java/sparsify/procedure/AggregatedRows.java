package sparsify.procedure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsify.certify.Bounds;
import sparsify.certify.Proved;
import sparsify.config.GoalKeys;
import sparsify.engine.Options;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Bytes;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Settings;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.method.Resistance;
import sparsify.method.Room;
import sparsify.method.Sparsification;
import sparsify.method.Streamed;
import sparsify.report.Warnings;
import sparsify.source.disk.SortedRows;
import sparsify.source.disk.SpilledGraph;

/**
 * The edges of one group of {@code sparsify.aggregate}: in the heap up to its memory budget, and beyond that on disk.
 */
final class AggregatedRows {
    /** The peak of a sparsification without refitting, per row. */
    private static final int BYTES_PER_ROW = 120;

    private static final int LEAST_HEAP_ROWS = 1024;

    private final Call call;
    private final GoalKeys goalKeys;
    private final Merging merging;
    private final long memoryBudget;
    private final int heapRows;
    private final EdgeList edges;
    private @Nullable SortedRows spilled;

    /** @param warnings on what the rows were too many for */
    record Result(Proved kept, long edgeCount, Solver solver, List<String> warnings) {}

    AggregatedRows(Call call, GoalKeys goalKeys, Merging merging, long memoryBudget) {
        this.call = call;
        this.goalKeys = goalKeys;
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
     * @param numbers for each node, its number in the result
     * @param rowCount with those that were skipped
     */
    Result sparsify(int[] numbers, long rowCount, Job job) {
        int nodeCount = numbers.length;
        if (spilled == null) {
            edges.renumber(node -> numbers[node]);
            return inHeap(edges.drain(nodeCount).graph(), rowCount, job);
        }
        SortedRows rows = spilled.renumbered(numbers, call.files());
        SpilledGraph graph = new SpilledGraph(rows, nodeCount, strength -> strength, merging, call.files(), job);
        String warning = Warnings.onSpill(rows.size(), call.files().bytes());
        rows.discard();
        Options options = goalKeys.options(goalKeys.goal(rowCount), call.computing());
        Room room = Room.of(memoryBudget, nodeCount, Room.BYTES_PER_LISTED_EDGE, options, job);
        Streamed streamed = Streamed.sparsify(
                graph, Bounds.IDENTICAL, room, options, forest -> goalKeys.goal(rowCount, forest), job);
        return new Result(streamed.result(), streamed.edgeCount(), streamed.solver(), List.of(warning));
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

    /** Without refitting where that would exceed the budget: more edges, in half the memory. */
    private Result inHeap(Graph graph, long rowCount, Job job) {
        Options options = goalKeys.options(goalKeys.goal(rowCount, graph), call.computing());
        boolean roomToRefit = new Resistance()
                        .footprint(graph.nodeCount(), graph.edgeCount(), options, job)
                        .heapMax()
                <= memoryBudget;
        Reservation memory = job.reserveHeap(2 * Graph.bytes(graph.nodeCount(), graph.edgeCount()), "sparsifying");
        try (memory) {
            Sparsification result = new Resistance()
                    .sparsify(
                            graph,
                            roomToRefit
                                    ? options
                                    : options.with(options.tuning().plain()),
                            job);
            return new Result(
                    new Proved(graph.keeping(result.weights()), result.bounds()),
                    graph.edgeCount(),
                    result.solver(),
                    List.of());
        }
    }
}
