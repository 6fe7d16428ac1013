package sparsify.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsify.config.GoalKeys;
import sparsify.config.Keys;
import sparsify.config.Names;
import sparsify.config.Weighting;
import sparsify.engine.Sparsification;
import sparsify.graph.DisjointSets;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.job.Bytes;
import sparsify.job.Job;
import sparsify.job.Settings;
import sparsify.job.SparsifyException;
import sparsify.method.Resistance;
import sparsify.report.Skipped;
import sparsify.report.Warnings;
import sparsify.source.disk.SortedRows;
import sparsify.source.disk.SpilledGraph;
import sparsify.store.NodeNumbers;
import sparsify.whole.ListedGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** The rows of one group of {@code sparsify.aggregate}, in the heap up to its budget and beyond that on disk. */
final class Aggregation {
    /** The call, with its config and its job. */
    private static final int BYTES_PER_GROUP = 3072;

    /** A map of three entries, once as ours and once as Cypher's. */
    private static final int BYTES_PER_KEPT_EDGE = 320;

    /** The peak of a sparsification without refitting, per row. */
    private static final int BYTES_PER_ROW = 120;

    private static final int LEAST_HEAP_ROWS = 1024;

    private final Call call;
    private final GoalKeys goalKeys;
    private final Weighting weighting;
    private final Skipped skipped = new Skipped();
    private final int heapRows;
    private final EdgeList edges;
    private final NodeNumbers nodes;
    private final long memoryBudget;
    private @Nullable SortedRows spilled;
    private long rowCount;

    /** @param memoryLimit the most heap that the server allows a transaction */
    Aggregation(Call call, long memoryLimit) {
        this.call = call;
        goalKeys = GoalKeys.measured(call.config());
        weighting = Weighting.ofArguments(call.config());

        memoryBudget = Keys.memoryBudget(call.config(), memoryLimit);
        call.config().finish();
        call.job().keepHeap(BYTES_PER_GROUP, "collecting rows");
        nodes = new NodeNumbers("A source or target", call.job());
        heapRows = (int) Math.max(LEAST_HEAP_ROWS, Math.min(Graph.MAX_EDGES, memoryBudget / BYTES_PER_ROW));
        edges = new EdgeList(call.job(), heapRows, weighting.merging());
        call.job().phase("collecting rows");
    }

    void add(@Nullable Object source, @Nullable Object target, @Nullable Object weight) {
        call.guarded(() -> {
            if (source == null || target == null) {
                skipped.addNullNode();
                return rowCount;
            }
            int u = nodes.number(source);
            int v = nodes.number(target);
            if (u == v) {
                skipped.addSelfLoop();
                return rowCount++;
            }
            double value = weighting.parse(
                    weight, () -> "The weight from " + Names.show(source) + " to " + Names.show(target));
            double strength = skipped.strengthOf(value, weighting);
            if (strength == 0) {
                return rowCount++;
            }
            spilled = edges.size() == heapRows ? spill() : spilled;
            if (spilled == null) {
                edges.add(u, v, strength);
            } else {
                spilled.add(u, v, strength, 0);
            }
            return rowCount++;
        });
    }

    Map<String, Object> finish() {
        return call.guarded(() -> {
            List<String> warnings = new ArrayList<>();
            Sparsification result = call.compute(0, job -> {
                WholeGraph whole = graph(nodes.sort(), warnings, job);
                Sparsification found = new Resistance()
                        .sparsify(whole, goalKeys.options(rowCount, call.computing(), memoryBudget), job);
                warnings.addAll(0, skipped.warnings(rowCount - skipped.count() - whole.edgeCount(job), weighting));
                warnings.addAll(Warnings.onResult(goalKeys, found, whole.edgeCount(job)));
                return found;
            });
            Graph graph = result.graph();
            call.job().keepHeap((long) BYTES_PER_KEPT_EDGE * graph.edgeCount(), "the result");
            Map<String, Object> summary = call.facts(
                            rowCount, DisjointSets.componentsOf(graph).count(), result, warnings)
                    .toMap();
            summary.put(
                    "edges",
                    IntStream.range(0, graph.edgeCount())
                            .mapToObj(edge -> edge(graph, edge))
                            .toList());
            call.note(
                    "%,d rows, kept %,d, measuredEps %.4f",
                    rowCount, graph.edgeCount(), result.bounds().eps());
            call.logSummary("done");
            call.close();
            return summary;
        });
    }

    private SortedRows spill() {
        if (!call.maySpill()) {
            throw SparsifyException.of(
                    "The rows are more than the %,d that fit in the memoryBudget of %s, and the setting %s=0 forbids spilling to disk. Raise memoryBudget, or allow spilling.",
                    heapRows, Bytes.format(memoryBudget), Settings.SPILL_LIMIT);
        }
        SortedRows rows = new SortedRows(call.files(), heapRows, call.job());
        edges.drainTo((row, u, v, strength) -> rows.add(u, v, strength, 0));
        return rows;
    }

    /** @param numbers for each node, its number in the graph */
    private WholeGraph graph(int[] numbers, List<String> warnings, Job job) {
        if (spilled == null) {
            edges.renumber(node -> numbers[node]);
            Graph graph = edges.drain(numbers.length).graph();
            job.keepHeap(Graph.bytes(numbers.length, graph.edgeCount()), "sparsifying");
            return new ListedGraph(graph);
        }
        SortedRows rows = spilled.renumbered(numbers, call.files());
        SpilledGraph graph =
                new SpilledGraph(rows, numbers.length, strength -> strength, weighting.merging(), call.files(), job);
        warnings.add(Warnings.onSpill(rows.size(), call.files().bytes()));
        rows.discard();
        return new StreamedGraph(graph);
    }

    private Map<String, Object> edge(Graph graph, int edge) {
        return Map.of(
                "source", nodes.node(graph.sources()[edge]),
                "target", nodes.node(graph.targets()[edge]),
                "weight", weighting.fromStrength(graph.weights()[edge]));
    }
}
