package sparsify.procedure;

import java.util.Arrays;
import java.util.LinkedHashMap;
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
import sparsify.answer.Communities;
import sparsify.config.AnswerKeys;
import sparsify.config.ConfigMap;
import sparsify.config.GraphKind;
import sparsify.engine.Effort;
import sparsify.report.AnswerWarnings;
import sparsify.store.NodeSeeds;

/** {@code sparsify.communities} and its modes. */
public class CommunityProcedures extends AnswerProcedures<Communities.Result> {
    private static final String NAME = "sparsify.communities";
    private static final String PURPOSE =
            "Finds communities of high modularity in the whole graph, be it stored, or implied by shared neighbours or by vectors.";

    public record CommunityRow(Node node, long communityId) {
        static CommunityRow of(Node node, int number, Answering.Result<Communities.Result> result) {
            return new CommunityRow(node, result.answer().ids()[number]);
        }
    }

    /** The row of the stats mode. */
    public static class Stats {
        public final long nodeCount;
        public final long componentCount;
        public final long communityCount;
        public final double modularity;
        public final Map<String, Object> communityDistribution;
        public final List<String> warnings;
        public final long preProcessingMillis;
        public final long computeMillis;
        public final Map<String, Object> configuration;

        Stats(Answering.Result<Communities.Result> result) {
            nodeCount = result.nodeCount();
            componentCount = result.componentCount();
            communityCount = result.answer().sizes().length;
            modularity = result.answer().modularity();
            communityDistribution = distribution(result.answer().sizes());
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

        Written(Answering.Written<Communities.Result> written) {
            super(written.result());
            nodePropertiesWritten = written.count();
            writeMillis = written.millis();
        }
    }

    @NotThreadSafe
    @Procedure(name = NAME, mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<CommunityRow> communities(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config, CommunityRow::of);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stream", mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<CommunityRow> stream(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config, CommunityRow::of);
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
    Answering.Question<Communities.Result> question(ConfigMap config) {
        double gamma = AnswerKeys.gamma(config);
        Optional<String> seedProperty = AnswerKeys.seedProperty(config);
        return new Answering.Question<>() {
            @Override
            public Answer<Communities.Result> answer(Optional<NodeSeeds> seeds, Effort effort, long seed) {
                return new Communities(
                        gamma,
                        seeds.filter(known -> known.valueCount() > 0).map(NodeSeeds::communityIds),
                        effort,
                        seed);
            }

            @Override
            public List<String> warnings(Communities.Result answer, Optional<NodeSeeds> seeds, GraphKind kind) {
                return AnswerWarnings.of(answer, gamma, kind);
            }

            @Override
            public List<IntFunction<Optional<?>>> properties(Communities.Result answer, Optional<NodeSeeds> seeds) {
                return List.of(node -> Optional.of(answer.ids()[node]));
            }

            @Override
            public Optional<String> seedProperty() {
                return seedProperty;
            }

            @Override
            public NodeSeeds.Kind seedKind() {
                return NodeSeeds.Kind.COMMUNITIES;
            }
        };
    }

    /** Of ascending sizes, under the keys that GDS has. A percentile is the size of some community. */
    private static Map<String, Object> distribution(int[] sizes) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("min", percentile(sizes, 0));
        for (int perMille : new int[] {10, 50, 100, 250, 500, 750, 900, 950, 990, 999}) {
            map.put("p" + (perMille % 10 == 0 ? perMille / 10 : perMille), percentile(sizes, perMille));
        }
        map.put("max", percentile(sizes, 1000));
        map.put("mean", Arrays.stream(sizes).average().orElse(0));
        return map;
    }

    private static long percentile(int[] sizes, long perMille) {
        return sizes.length == 0 ? 0 : sizes[(int) Math.max(0, (perMille * sizes.length + 999) / 1000 - 1)];
    }
}
