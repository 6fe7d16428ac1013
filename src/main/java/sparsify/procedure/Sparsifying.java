package sparsify.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import sparsify.answer.CommunityCheck;
import sparsify.config.GoalKeys;
import sparsify.config.Keys;
import sparsify.config.Names;
import sparsify.config.WriteTarget;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.job.Bytes;
import sparsify.job.MemoryPlan;
import sparsify.linalg.Solver;
import sparsify.method.MemoryPlans;
import sparsify.method.Resistance;
import sparsify.method.Sparsifier;
import sparsify.report.Facts;
import sparsify.report.Warnings;
import sparsify.store.GdsCatalog;
import sparsify.store.GraphReader;
import sparsify.store.Input;
import sparsify.store.KeptPairs;
import sparsify.store.Scope;
import sparsify.store.StoredReader;
import sparsify.store.Subgraph;
import sparsify.store.Writer;
import sparsify.whole.WholeGraph;

/** One call of a sparsifier, on any kind of graph and in any mode. */
final class Sparsifying {
    private final Call call;
    private final Sparsifier method;
    private final GoalKeys goal;
    private final GraphReader reader;

    record Result(Input input, Facts facts) {
        KeptPairs pairs() {
            return input.pairs(facts.result().graph());
        }
    }

    /** @param plan all that the call holds, in and outside the heap */
    record Estimate(long nodeCount, GraphReader.Counts counts, Solver solver, long bytesMin, MemoryPlan plan) {
        String range() {
            return Bytes.range(bytesMin, plan.bytes());
        }
    }

    Sparsifying(Call call, Sparsifier method, GoalKeys goal, GraphReader reader) {
        this.call = call;
        this.method = method;
        this.goal = goal;
        this.reader = reader;
    }

    Result run() {
        return sparsify(read(Optional.empty()), Optional.empty(), false);
    }

    <T> T write(BiFunction<Facts, Writer.Written, T> row) {
        WriteTarget target = reader.target(call.config());
        Input input = read(Optional.of(target));
        Writer writer = new Writer(input, target);
        Result result = sparsify(input, target.propertyOfInput(), true);
        KeptPairs pairs = result.pairs();
        call.startWriting();
        return row.apply(result.facts, writer.write(pairs));
    }

    <T> T project(@Nullable String graphName, BiFunction<Facts, String, T> row) {
        GdsCatalog catalog = call.catalog(graphName);
        Result result = sparsify(read(Optional.empty()), Optional.empty(), true);
        catalog.project(result.input.scope(), result.pairs().graph(), result.facts.warnings());
        return row.apply(result.facts, catalog.name());
    }

    /** It takes the config of any mode. */
    Estimate estimate() {
        Keys.projectedType(call.config());
        Optional<String> hidden = WriteTarget.isGiven(call.config())
                ? reader.target(call.config()).type()
                : Optional.empty();
        Scope scope = call.scope(reader.selection(), hidden);
        GraphReader.Counts counts = reader.count(scope, purpose(scope, hidden.isPresent()));
        MemoryPlan input = MemoryPlan.sum(
                "input", MemoryPlan.of("nodes", (long) Scope.BYTES_PER_NODE * scope.nodeCount()), counts.input());
        Options options = options(counts.rowCount(), scope, counts.input().bytes());
        MemoryPlans.Forecast work = counts.extent()
                .map(extent -> MemoryPlans.of(extent, options, call.job()))
                .orElseGet(
                        () -> MemoryPlans.ofListed(method, scope.nodeCount(), counts.rowCount(), options, call.job()));
        MemoryPlan outside = MemoryPlan.of("native memory", Math.max(counts.nativeBytes(), work.nativeBytes()));
        return new Estimate(
                scope.nodeCount(),
                counts,
                work.solver(),
                input.bytes(),
                MemoryPlan.sum("all", input, work.heap(), outside));
    }

    private Input read(Optional<WriteTarget> target) {
        Scope scope = call.scope(reader.selection(), target.flatMap(WriteTarget::type));
        call.note("%,d nodes", scope.nodeCount());
        return reader.read(scope, purpose(scope, target.isPresent()));
    }

    /**
     * @param written the property that the result will be stored in, on the input
     * @param isHandedOn whether it goes to where other algorithms will run on it
     */
    private Result sparsify(Input input, Optional<String> written, boolean isHandedOn) {
        boolean stored = reader instanceof StoredReader;
        List<String> warnings = new ArrayList<>();
        long[] componentCount = {0};
        Sparsification result = call.compute(0, job -> {
            WholeGraph graph = input.graph();
            Sparsification found =
                    method.sparsify(graph, options(stored ? input.count() : 0, input.scope(), input.bytes()), job);
            componentCount[0] = graph.components(job).count();
            warnings.addAll(input.warnings(written));
            warnings.addAll(stored ? Warnings.onResult(goal, found, graph.edgeCount(job)) : found.warnings());
            if (isHandedOn) {
                warnings.addAll(CommunityCheck.of(graph, found, call.computing().seed(), job));
            }
            return found;
        });
        call.note(
                "kept %,d of %,d, measuredEps %.4f, solver %s",
                result.keptCount(), input.count(), result.bounds().eps(), Names.keyword(result.solver()));
        return new Result(input, call.facts(input.count(), componentCount[0], result, warnings));
    }

    /** A theorem's draw, the other methods and the dense solver need every edge in the heap. */
    private GraphReader.Purpose purpose(Scope scope, boolean forWriting) {
        boolean maySpill = method instanceof Resistance
                && goal.theorem().isEmpty()
                && call.computing().solver() != Solver.DENSE
                && call.maySpill();
        // The number of relationships is not known yet, so a share of them is taken for that of as many as fit at best.
        Options options = options(call.heapBeside(scope, 0) / Subgraph.BYTES_PER_RELATIONSHIP / 3, scope, 0);
        int heapRows = maySpill
                ? MemoryPlans.mostListed(scope.nodeCount(), Subgraph.BYTES_WHILE_READ, options, call.job())
                : Integer.MAX_VALUE;
        return new GraphReader.Purpose(
                options.goal().expectedEps(scope.nodeCount()), forWriting, heapRows, call::files);
    }

    private Options options(long relationshipCount, Scope scope, long inputBytes) {
        return goal.options(relationshipCount, call.computing(), call.heapBeside(scope, inputBytes));
    }
}
