package sparsify.procedure;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsify.config.Control;
import sparsify.config.Keys;
import sparsify.config.Names;
import sparsify.config.Weighting;
import sparsify.engine.Goal;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.method.MergeAndReduce;
import sparsify.store.Skipped;
import sparsify.store.Warnings;

/** The rows of one group of {@code sparsify.aggregate}, on their way into a {@link MergeAndReduce}. */
final class Aggregation {
    /** The call, with its config and its job. */
    private static final int BYTES_PER_GROUP = 3072;

    /** A map of three entries, once as ours and once as Cypher's. */
    private static final int BYTES_PER_KEPT_EDGE = 320;

    private final Call call;
    private final Control control;
    private final Weighting weighting;
    private final Skipped skipped;
    private final MergeAndReduce stages;
    private final NodeNumbers nodes;
    private long rowCount;
    private long nullRows;

    /** @param memoryLimit the most heap that the server allows a transaction */
    Aggregation(Call call, long memoryLimit) {
        this.call = call;
        control = Control.measured(call.config());
        weighting = Weighting.ofArguments(call.config());
        skipped = new Skipped(weighting);
        long memoryBudget = Keys.memoryBudget(call.config(), memoryLimit);
        call.config().finish();
        call.job().keepHeap(BYTES_PER_GROUP, "collecting rows");
        nodes = new NodeNumbers(call.job());
        stages = new MergeAndReduce(
                control.eps(),
                control.options(new Goal.Accuracy(control.eps()), call.computing()),
                memoryBudget,
                weighting.merging(),
                call.job());
        call.job().phase("collecting rows");
    }

    void add(@Nullable Object source, @Nullable Object target, @Nullable Object weight) {
        call.guarded(() -> {
            if (source == null || target == null) {
                return nullRows++;
            }
            int u = nodes.number(source);
            int v = nodes.number(target);
            if (u == v) {
                skipped.addSelfLoop();
                return rowCount++;
            }
            double value = weighting.parse(
                    weight, () -> "The weight from " + Names.show(source) + " to " + Names.show(target));
            double strength = weighting.toStrength(value);
            if (strength == 0) {
                skipped.add(value);
            } else {
                stages.add(u, v, strength);
            }
            return rowCount++;
        });
    }

    Map<String, Object> finish() {
        return call.guarded(() -> {
            MergeAndReduce.Result result =
                    call.compute(0, job -> stages.finish(nodes.count(), union -> control.goal(rowCount, union)));
            Graph graph = result.graph();
            call.job().keepHeap((long) BYTES_PER_KEPT_EDGE * graph.edgeCount(), "the result");
            Summary.Facts facts = new Summary.Facts(
                    nodes.count(),
                    rowCount,
                    graph.edgeCount(),
                    DisjointSets.componentsOf(graph).count(),
                    result.bounds(),
                    result.solver(),
                    warnings(result));
            Map<String, Object> summary = new Summary(facts, call).toMap();
            summary.put(
                    "edges",
                    IntStream.range(0, graph.edgeCount())
                            .mapToObj(edge -> edge(graph, edge))
                            .toList());
            call.note(
                    "%,d rows, %d stages, kept %,d, measuredEps %.4f",
                    rowCount,
                    result.stages(),
                    graph.edgeCount(),
                    result.bounds().eps());
            call.logSummary("done");
            call.close();
            return summary;
        });
    }

    private Map<String, Object> edge(Graph graph, int edge) {
        return Map.of(
                "source", nodes.node(graph.sources()[edge]),
                "target", nodes.node(graph.targets()[edge]),
                "weight", weighting.fromStrength(graph.weights()[edge]));
    }

    private List<String> warnings(MergeAndReduce.Result result) {
        boolean staged = result.stages() > 1;
        List<String> warnings = skipped.warnings(staged ? 0 : rowCount - skipped.count() - result.edgeCount());
        Warnings.addCount(warnings, nullRows, "Rows with a null node were skipped: %,d.");
        if (staged) {
            Warnings.addCount(
                    warnings,
                    result.stages(),
                    "The rows outgrew the memoryBudget and were sparsified in %d stages; measuredEps covers them all. More memory would keep fewer edges.");
        } else if (!control.hasBudget()) {
            warnings.addAll(Warnings.onSize(control.eps(), result.graph().edgeCount(), result.edgeCount()));
        }
        return warnings;
    }
}
