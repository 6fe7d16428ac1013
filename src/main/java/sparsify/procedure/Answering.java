package sparsify.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import sparsify.answer.Answer;
import sparsify.config.AnswerKeys;
import sparsify.config.GraphKind;
import sparsify.config.Key;
import sparsify.config.NodeTarget;
import sparsify.config.WriteTarget;
import sparsify.engine.Effort;
import sparsify.job.Bytes;
import sparsify.job.MemoryPlan;
import sparsify.store.GraphReader;
import sparsify.store.Input;
import sparsify.store.NodeSeeds;
import sparsify.store.NodeWriter;
import sparsify.store.Scope;
import sparsify.store.Subgraph;

/** One call of an answer, on any kind of graph and in any mode. */
final class Answering<T> {
    private final Call call;
    private final GraphKind kind;
    private final GraphReader reader;
    private final Effort effort;
    private final Question<T> question;

    /** What one answer has of its own, once its keys are read. */
    interface Question<T> {
        Answer<T> answer(Optional<NodeSeeds> seeds, Effort effort, long seed);

        List<String> warnings(T answer, Optional<NodeSeeds> seeds, GraphKind kind);

        /** The value of each property that may be written, by the node's number. */
        List<IntFunction<Optional<?>>> properties(T answer, Optional<NodeSeeds> seeds);

        /** The keys of the properties after {@code writeProperty}. */
        default List<Key<String>> furtherKeys() {
            return List.of();
        }

        default Optional<String> seedProperty() {
            return Optional.empty();
        }

        default NodeSeeds.Kind seedKind() {
            return NodeSeeds.Kind.CLASSES;
        }
    }

    /** An answer, with what every summary has. */
    record Result<T>(
            T answer,
            Input input,
            Optional<NodeSeeds> seeds,
            long componentCount,
            List<String> warnings,
            long preProcessingMillis,
            long computeMillis,
            Map<String, Object> configuration) {
        int nodeCount() {
            return input.scope().nodeCount();
        }
    }

    record Written<T>(Result<T> result, long count, long millis) {}

    Answering(Call call, Question<T> question) {
        this.call = call;
        this.question = question;
        kind = GraphKind.from(call.config());
        reader = GraphReader.from(call.config());
        effort = AnswerKeys.effort(call.config());
    }

    Result<T> run() {
        return answer(scope(), false);
    }

    Written<T> write() {
        NodeTarget target = target();
        Scope scope = scope();
        NodeWriter writer = new NodeWriter(scope, target);
        Result<T> result = answer(scope, true);
        call.startWriting();
        long count = writer.write(
                () -> {
                    result.input.requireUnchanged();
                    result.seeds.ifPresent(NodeSeeds::requireUnchanged);
                },
                question.properties(result.answer, result.seeds));
        return new Written<>(result, count, call.millisSinceCompute());
    }

    /** It takes the config of any mode. */
    AnswerProcedures.EstimateRow estimate() {
        boolean forWriting = WriteTarget.isGiven(call.config());
        if (forWriting) {
            target();
        }
        Scope scope = scope();
        Optional<NodeSeeds> seeds = seeds(scope);
        Answer<T> answer = question.answer(seeds, effort, call.computing().seed());
        long seedBytes = seeds.map(NodeSeeds::bytes).orElse(0L);
        GraphReader.Counts counts = reader.count(scope, purpose(scope, answer, seedBytes, forWriting));
        long heap = call.heapBeside(scope, seedBytes + counts.input().bytes());
        MemoryPlan input = MemoryPlan.sum(
                "input",
                MemoryPlan.of("nodes", (long) Scope.BYTES_PER_NODE * scope.nodeCount() + seedBytes),
                counts.input());
        MemoryPlan plan = MemoryPlan.sum(
                "all",
                input,
                counts.extent()
                        .map(extent -> answer.plan(extent, heap, call.job()))
                        .orElseGet(() -> answer.plan(scope.nodeCount(), counts.rowCount(), heap, call.job())),
                MemoryPlan.of(
                        "native memory",
                        Math.max(counts.nativeBytes(), answer.nativeBytes(scope.nodeCount(), call.job()))));
        return new AnswerProcedures.EstimateRow(
                scope.nodeCount(),
                kind == GraphKind.SIMILARITY ? 0 : counts.rowCount(),
                counts.pairCount(),
                input.bytes(),
                plan.bytes(),
                Bytes.range(input.bytes(), plan.bytes()),
                counts.diskBytes(),
                plan.treeView());
    }

    private NodeTarget target() {
        List<String> inputs = Stream.of(question.seedProperty(), reader.nodeProperty())
                .flatMap(Optional::stream)
                .toList();
        return NodeTarget.from(call.config(), inputs, question.furtherKeys());
    }

    private Scope scope() {
        Scope scope = call.scope(reader.selection(), Optional.empty());
        call.note("%,d nodes", scope.nodeCount());
        return scope;
    }

    private Optional<NodeSeeds> seeds(Scope scope) {
        return question.seedProperty().map(property -> new NodeSeeds(scope, property, question.seedKind()));
    }

    private Result<T> answer(Scope scope, boolean forWriting) {
        Optional<NodeSeeds> seeds = seeds(scope);
        Answer<T> answer = question.answer(seeds, effort, call.computing().seed());
        long seedBytes = seeds.map(NodeSeeds::bytes).orElse(0L);
        Input input = reader.read(scope, purpose(scope, answer, seedBytes, forWriting));
        List<String> warnings = new ArrayList<>();
        long[] componentCount = {0};
        T found = call.compute(0, job -> {
            T computed = answer.of(input.graph(), call.heapBeside(scope, seedBytes + input.bytes()), job);
            componentCount[0] = input.graph().components(job).count();
            warnings.addAll(input.warnings(Optional.empty()));
            return computed;
        });
        seeds.ifPresent(known -> warnings.addAll(known.warnings()));
        warnings.addAll(question.warnings(found, seeds, kind));
        return new Result<>(
                found,
                input,
                seeds,
                componentCount[0],
                warnings,
                call.preProcessingMillis(),
                call.computeMillis(),
                call.config().finish());
    }

    private GraphReader.Purpose purpose(Scope scope, Answer<T> answer, long seedBytes, boolean forWriting) {
        int heapRows = call.maySpill()
                ? answer.mostListed(
                        scope.nodeCount(), Subgraph.BYTES_WHILE_READ, call.heapBeside(scope, seedBytes), call.job())
                : Integer.MAX_VALUE;
        return new GraphReader.Purpose(Call.MEASURING_ROUNDING, forWriting, heapRows, call::files);
    }
}
