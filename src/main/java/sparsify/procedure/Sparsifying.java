package sparsify.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import sparsify.answer.CommunityCheck;
import sparsify.config.GoalKeys;
import sparsify.config.Keys;
import sparsify.config.Names;
import sparsify.config.WriteTarget;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.job.Bytes;
import sparsify.job.MemoryPlan;
import sparsify.linalg.Solver;
import sparsify.method.MemoryPlans;
import sparsify.method.Resistance;
import sparsify.method.Sparsifier;
import sparsify.report.Facts;
import sparsify.report.Warnings;
import sparsify.source.similarity.PairPlan;
import sparsify.store.GdsCatalog;
import sparsify.store.GraphReader;
import sparsify.store.Input;
import sparsify.store.KeptPairs;
import sparsify.store.Scope;
import sparsify.store.StoredReader;
import sparsify.store.StoredResult;
import sparsify.store.Subgraph;
import sparsify.store.Writer;
import sparsify.whole.WholeGraph;

/** One call of a sparsifier, on any kind of graph and in any mode. */
final class Sparsifying {
    private final Call call;
    private final Sparsifier method;
    private final GoalKeys goal;
    private final GraphReader reader;

    /** For a refresh, the pairs of the stored result. */
    private OptionalLong storedCount = OptionalLong.empty();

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
        return sparsify(read(scope(Optional.empty()), false), Optional.empty(), Optional.empty(), false);
    }

    <T> T write(BiFunction<Facts, Writer.Written, T> row) {
        WriteTarget target = target();
        Scope scope = scope(Optional.of(target));
        Optional<Graph> previous = stored(scope, target).map(StoredResult::read);
        previous.ifPresent(pairs -> storedCount = OptionalLong.of(pairs.edgeCount()));
        Input input = read(scope, true);
        Writer writer = new Writer(input, target, reader.pairWeighting());
        Result result = sparsify(input, previous, target.propertyOfInput(), true);
        KeptPairs pairs = result.pairs();
        call.startWriting();
        return row.apply(result.facts, writer.write(pairs));
    }

    <T> T project(@Nullable String graphName, BiFunction<Facts, String, T> row) {
        GdsCatalog catalog = call.catalog(graphName);
        Result result = sparsify(read(scope(Optional.empty()), false), Optional.empty(), Optional.empty(), true);
        catalog.project(result.input.scope(), result.pairs().graph(), result.facts.warnings());
        return row.apply(result.facts, catalog.name());
    }

    /** It takes the config of any mode. */
    Estimate estimate() {
        Keys.projectedType(call.config());
        Optional<WriteTarget> target = WriteTarget.isGiven(call.config()) ? Optional.of(target()) : Optional.empty();
        Scope scope = scope(target);
        target.flatMap(given -> stored(scope, given))
                .ifPresent(stored -> storedCount = OptionalLong.of(stored.count()));
        GraphReader.Counts counts = reader.count(
                scope, purpose(scope, target.flatMap(WriteTarget::type).isPresent()));
        MemoryPlan nodes = MemoryPlan.of("nodes", (long) Scope.BYTES_PER_NODE * scope.nodeCount());
        MemoryPlan input = storedCount.isEmpty()
                ? MemoryPlan.sum("input", nodes, counts.input())
                : MemoryPlan.sum("input", nodes, counts.input(), MemoryPlan.of("stored result", storedBytes(scope)));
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

    private WriteTarget target() {
        WriteTarget target = reader.target(call.config());
        return method instanceof Resistance ? target.refreshable(call.config(), goal) : target;
    }

    private Scope scope(Optional<WriteTarget> target) {
        Scope scope = call.scope(reader.selection(), target.flatMap(WriteTarget::type));
        call.note("%,d nodes", scope.nodeCount());
        return scope;
    }

    /** What a refresh starts from. */
    private Optional<StoredResult> stored(Scope scope, WriteTarget target) {
        return target.refresh()
                ? Optional.of(new StoredResult(scope, target, reader.pairWeighting()))
                : Optional.empty();
    }

    private Input read(Scope scope, boolean forWriting) {
        return reader.read(scope, purpose(scope, forWriting));
    }

    /**
     * @param previous the result to start from
     * @param written the property that the result will be stored in, on the input
     * @param isHandedOn whether it goes to where other algorithms will run on it
     */
    private Result sparsify(Input input, Optional<Graph> previous, Optional<String> written, boolean isHandedOn) {
        boolean stored = reader instanceof StoredReader;
        List<String> warnings = new ArrayList<>();
        long[] componentCount = {0};
        Sparsification result = call.compute(0, job -> {
            WholeGraph graph = input.graph();
            Options options = options(stored ? input.count() : 0, input.scope(), input.bytes());
            Sparsification found = previous.isPresent() && method instanceof Resistance resistance
                    ? resistance.refresh(graph, previous.get(), options, job)
                    : method.sparsify(graph, options, job);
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
                PairPlan.ROUNDING_PER_EPS * options.goal().expectedEps(scope.nodeCount()),
                forWriting,
                heapRows,
                call::files);
    }

    private Options options(long relationshipCount, Scope scope, long inputBytes) {
        Options options = goal.options(
                relationshipCount, call.computing(), call.heapBeside(scope, inputBytes + storedBytes(scope)));
        return storedCount.isPresent() ? options.refreshing(storedCount.getAsLong()) : options;
    }

    private long storedBytes(Scope scope) {
        return storedCount.isPresent() ? MemoryPlans.ofStored(scope.nodeCount(), storedCount.getAsLong()) : 0;
    }
}
