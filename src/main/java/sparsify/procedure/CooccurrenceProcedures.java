package sparsify.procedure;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.linalg.sparse.PassCost;
import sparsify.store.CooccurrenceReader;

/** {@code sparsify.cooccurrence} and its modes. */
public class CooccurrenceProcedures extends SparsifierProcedures {
    private static final String NAME = "sparsify.cooccurrence";
    private static final String PURPOSE =
            "Links nodes by the neighbours that they share, and keeps few of the pairs, reweighted so that every cut and the whole spectrum stay within eps of all pairs. The pairs need not fit in memory.";

    public record EstimateRow(
            long nodeCount,
            long relationshipCount,
            long pairCount,
            long bytesMin,
            long bytesMax,
            String requiredMemory,
            String treeView,
            String timeFollows) {
        EstimateRow(Sparsifying.Estimate of) {
            this(
                    of.nodeCount(),
                    of.counts().rowCount(),
                    of.counts().pairCount(),
                    of.bytesMin(),
                    of.plan().bytes(),
                    of.range(),
                    of.plan().treeView(),
                    of.counts().extent().orElseThrow().passCost() == PassCost.DEAR ? "pairs" : "memberships");
        }
    }

    @Override
    Method method() {
        return Method.ofPairs(NAME, CooccurrenceReader::from);
    }

    @NotThreadSafe
    @Procedure(name = NAME, mode = Mode.READ)
    @Description(PURPOSE + STREAM_PAIRS)
    public Stream<PairRow> cooccurrence(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config, PairRow::of);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stream", mode = Mode.READ)
    @Description(PURPOSE + STREAM_PAIRS)
    public Stream<PairRow> stream(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config, PairRow::of);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stats", mode = Mode.READ)
    @Description(PURPOSE + STATS)
    public Stream<PairSummary> stats(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return statsMode(config, PairSummary::new);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".write", mode = Mode.WRITE)
    @Description(PURPOSE + WRITE_PAIRS)
    public Stream<PairSummary.Written> write(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return writeMode(config, PairSummary.Written::of);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".project", mode = Mode.READ)
    @Description(PURPOSE + PROJECT)
    public Stream<PairSummary.Projected> project(
            @Name("graphName") @Nullable String graphName,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return projectMode(graphName, config, PairSummary.Projected::new);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".estimate", mode = Mode.READ)
    @Description(PURPOSE + ESTIMATE)
    public Stream<EstimateRow> estimate(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return estimateMode(config, EstimateRow::new);
    }
}
