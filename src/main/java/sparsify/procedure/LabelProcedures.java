package sparsify.procedure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.answer.Answer;
import sparsify.answer.LabelPropagation;
import sparsify.config.AnswerKeys;
import sparsify.config.ConfigMap;
import sparsify.config.GraphKind;
import sparsify.config.Key;
import sparsify.engine.Effort;
import sparsify.report.AnswerWarnings;
import sparsify.store.NodeSeeds;

/** {@code sparsify.propagateLabels} and its modes. */
public class LabelProcedures extends AnswerProcedures<LabelPropagation.Result> {
    private static final String NAME = "sparsify.propagateLabels";
    private static final String PURPOSE =
            "Gives every node a class from the few that have one in seedProperty, by how the whole graph links it to those.";

    public record LabelRow(
            Node node, @Nullable Object label, @Nullable Double score) {
        static LabelRow of(Node node, int number, Answering.Result<LabelPropagation.Result> result) {
            return new LabelRow(
                    node,
                    labelOf(number, result.answer(), result.seeds()).orElse(null),
                    scoreOf(number, result.answer()).orElse(null));
        }
    }

    /** The row of the stats mode. */
    public static class Stats {
        public final long nodeCount;
        public final long componentCount;
        public final long seedCount;
        public final long labelCount;
        public final long unreachedCount;
        public final double residual;
        public final List<String> warnings;
        public final long preProcessingMillis;
        public final long computeMillis;
        public final Map<String, Object> configuration;

        Stats(Answering.Result<LabelPropagation.Result> result) {
            nodeCount = result.nodeCount();
            componentCount = result.componentCount();
            seedCount = result.seeds().orElseThrow().seedCount();
            labelCount = result.seeds().orElseThrow().valueCount();
            unreachedCount = result.answer().unreachedCount();
            residual = result.answer().residual();
            warnings = result.warnings();
            preProcessingMillis = result.preProcessingMillis();
            computeMillis = result.computeMillis();
            configuration = result.configuration();
        }
    }

    /** The row of the write mode. */
    public static final class Written extends Stats {
        public final long nodePropertiesWritten;
        public final long writeMillis;

        Written(Answering.Written<LabelPropagation.Result> written) {
            super(written.result());
            nodePropertiesWritten = written.count();
            writeMillis = written.millis();
        }
    }

    @NotThreadSafe
    @Procedure(name = NAME, mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<LabelRow> propagateLabels(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config, LabelRow::of);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stream", mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<LabelRow> stream(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config, LabelRow::of);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stats", mode = Mode.READ)
    @Description(PURPOSE + STATS)
    public Stream<Stats> stats(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return statsMode(config, Stats::new);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".write", mode = Mode.WRITE)
    @Description(PURPOSE + WRITE)
    public Stream<Written> write(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return writeMode(config, Written::new);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".estimate", mode = Mode.READ)
    @Description(PURPOSE + ESTIMATE)
    public Stream<EstimateRow> estimate(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return estimateMode(config);
    }

    @Override
    String name() {
        return NAME;
    }

    @Override
    Answering.Question<LabelPropagation.Result> question(ConfigMap config) {
        String seedProperty = AnswerKeys.requiredSeedProperty(config);
        return new Answering.Question<>() {
            @Override
            public Answer<LabelPropagation.Result> answer(Optional<NodeSeeds> seeds, Effort effort, long seed) {
                return new LabelPropagation(seeds.orElseThrow().numbers(), effort, seed);
            }

            @Override
            public List<String> warnings(LabelPropagation.Result answer, Optional<NodeSeeds> seeds, GraphKind kind) {
                return AnswerWarnings.of(answer, seeds.orElseThrow().valueCount(), kind);
            }

            @Override
            public List<IntFunction<Optional<?>>> properties(
                    LabelPropagation.Result answer, Optional<NodeSeeds> seeds) {
                return List.of(node -> labelOf(node, answer, seeds), node -> scoreOf(node, answer));
            }

            @Override
            public List<Key<String>> furtherKeys() {
                return List.of(AnswerKeys.SCORE_PROPERTY);
            }

            @Override
            public Optional<String> seedProperty() {
                return Optional.of(seedProperty);
            }
        };
    }

    private static Optional<Object> labelOf(int node, LabelPropagation.Result answer, Optional<NodeSeeds> seeds) {
        return scoreOf(node, answer).map(reached -> seeds.orElseThrow().value(answer.classes()[node]));
    }

    private static Optional<Double> scoreOf(int node, LabelPropagation.Result answer) {
        return answer.classes()[node] == LabelPropagation.NONE ? Optional.empty() : Optional.of(answer.scores()[node]);
    }
}
