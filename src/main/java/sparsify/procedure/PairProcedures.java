package sparsify.procedure;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import sparsify.config.ConfigMap;
import sparsify.config.GoalKeys;
import sparsify.config.Keys;
import sparsify.config.Selection;
import sparsify.config.WriteTarget;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.store.GdsCatalog;
import sparsify.store.Input;
import sparsify.store.Scope;
import sparsify.store.Writer;

/** The modes that every sparsifier of a computed graph has. */
public abstract class PairProcedures extends Procedures {
    static final String STREAM = " Returns a row per kept pair, with its new weight; writes nothing.";
    static final String WRITE = " Stores the kept pairs as new relationships of writeRelationshipType.";

    /** @param originalWeight the pair's true weight */
    public record PairRow(Node source, Node target, double weight, double originalWeight) {}

    /** The keys of a call, with the way from them to its result. */
    interface Request {
        Selection selection();

        /** @param writtenType the type that the result will be stored as */
        Reading read(Call call, Optional<String> writtenType);
    }

    /** What was read, and what can then be done with it. */
    record Reading(Input input, Supplier<PairSummary.Facts> sparsify) {}

    abstract String name();

    abstract Request request(ConfigMap config);

    final Stream<PairRow> streamMode(@Nullable Map<String, Object> config) {
        return run(name() + ".stream", config, call -> {
            Reading reading = request(call.config()).read(call, Optional.empty());
            PairSummary.Facts facts = sparsify(call, reading);
            Scope scope = reading.input().scope();
            Graph kept = facts.result().graph();
            return IntStream.range(0, kept.edgeCount())
                    .mapToObj(edge -> new PairRow(
                            scope.node(kept.sources()[edge]),
                            scope.node(kept.targets()[edge]),
                            kept.weights()[edge],
                            facts.originalWeight(edge)));
        });
    }

    final Stream<PairSummary> statsMode(@Nullable Map<String, Object> config) {
        return run(
                name() + ".stats",
                config,
                call -> Stream.of(new PairSummary(
                        sparsify(call, request(call.config()).read(call, Optional.empty())), call)));
    }

    final Stream<PairSummary.Written> writeMode(@Nullable Map<String, Object> config) {
        return run(name() + ".write", config, call -> {
            Request request = request(call.config());
            WriteTarget target = WriteTarget.ofPairs(call.config(), request.selection());
            Reading reading = request.read(call, target.type());
            Writer writer = new Writer(reading.input(), target);
            PairSummary.Facts facts = sparsify(call, reading);
            return Stream.of(new PairSummary.Written(
                    facts, call, writer.write(facts.result().graph(), facts::originalWeight)));
        });
    }

    final Stream<PairSummary.Projected> projectMode(@Nullable String graphName, @Nullable Map<String, Object> config) {
        return run(name() + ".project", config, call -> {
            Request request = request(call.config());
            GdsCatalog catalog = call.catalog(graphName);
            Reading reading = request.read(call, Optional.empty());
            PairSummary.Facts facts = sparsify(call, reading);
            catalog.project(reading.input().scope(), facts.result().graph(), facts.warnings());
            return Stream.of(new PairSummary.Projected(facts, call, catalog.name()));
        });
    }

    /** The pairs are never counted, so a budget is not cut down to their number. */
    static Options options(Call call, GoalKeys goalKeys) {
        return goalKeys.options(goalKeys.goal(Integer.MAX_VALUE), call.computing());
    }

    /** The scope of an estimate, which takes the config of any mode. */
    static Scope scopeOfEstimate(Call call, Selection selection) {
        Keys.projectedType(call.config());
        return call.scope(
                selection, WriteTarget.ofPairsIfGiven(call.config(), selection).flatMap(WriteTarget::type));
    }

    private static PairSummary.Facts sparsify(Call call, Reading reading) {
        PairSummary.Facts facts = reading.sparsify().get();
        call.note(
                "%,d pairs, kept %,d, measuredEps %.4f",
                facts.pairCount(),
                facts.result().graph().edgeCount(),
                facts.result().bounds().eps());
        return facts;
    }
}
