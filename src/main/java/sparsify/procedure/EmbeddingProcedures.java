package sparsify.procedure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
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
import sparsify.answer.SpectralEmbedding;
import sparsify.config.AnswerKeys;
import sparsify.config.ConfigMap;
import sparsify.config.GraphKind;
import sparsify.engine.Effort;
import sparsify.report.AnswerWarnings;
import sparsify.store.NodeSeeds;

/** {@code sparsify.spectralEmbedding} and its modes. */
public class EmbeddingProcedures extends AnswerProcedures<SpectralEmbedding.Result> {
    private static final String NAME = "sparsify.spectralEmbedding";
    private static final String PURPOSE =
            "Gives each node a few coordinates, so that well-linked nodes lie close together: the first eigenvectors of the whole graph's Laplacian.";

    public record EmbeddingRow(Node node, long componentId, List<Double> embedding) {
        static EmbeddingRow of(Node node, int number, Answering.Result<SpectralEmbedding.Result> result) {
            return new EmbeddingRow(
                    node,
                    result.answer().components()[number],
                    list(result.answer().of(number)));
        }
    }

    /** The row of the stats mode. */
    public static class Stats {
        public final long nodeCount;
        public final long componentCount;
        public final List<Double> eigenvalues;
        public final List<Double> residuals;
        public final List<String> warnings;
        public final long preProcessingMillis;
        public final long computeMillis;
        public final Map<String, Object> configuration;

        Stats(Answering.Result<SpectralEmbedding.Result> result) {
            nodeCount = result.nodeCount();
            componentCount = result.componentCount();
            eigenvalues = list(result.answer().eigenvalues());
            residuals = list(result.answer().residuals());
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

        Written(Answering.Written<SpectralEmbedding.Result> written) {
            super(written.result());
            nodePropertiesWritten = written.count();
            writeMillis = written.millis();
        }
    }

    @NotThreadSafe
    @Procedure(name = NAME, mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<EmbeddingRow> spectralEmbedding(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config, EmbeddingRow::of);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stream", mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<EmbeddingRow> stream(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config, EmbeddingRow::of);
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
    Answering.Question<SpectralEmbedding.Result> question(ConfigMap config) {
        OptionalInt dimension = AnswerKeys.embeddingDimension(config);
        double tolerance = AnswerKeys.embeddingTolerance(config);
        return new Answering.Question<>() {
            @Override
            public Answer<SpectralEmbedding.Result> answer(Optional<NodeSeeds> seeds, Effort effort, long seed) {
                return new SpectralEmbedding(dimension, tolerance, effort, seed);
            }

            @Override
            public List<String> warnings(SpectralEmbedding.Result answer, Optional<NodeSeeds> seeds, GraphKind kind) {
                AnswerKeys.showEmbeddingDimension(config, answer.eigenvalues().length);
                return AnswerWarnings.of(answer, kind);
            }

            @Override
            public List<IntFunction<Optional<?>>> properties(
                    SpectralEmbedding.Result answer, Optional<NodeSeeds> seeds) {
                return List.of(node -> Optional.of(answer.of(node)));
            }
        };
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
