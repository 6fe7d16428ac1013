package sparsify.procedure;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.config.ConfigMap;
import sparsify.config.CooccurrenceKeys;
import sparsify.config.GoalKeys;
import sparsify.config.Selection;
import sparsify.config.Weighting;
import sparsify.job.Bytes;
import sparsify.method.Cooccurrence;
import sparsify.source.Memberships;
import sparsify.store.Neighbours;
import sparsify.store.Scope;
import sparsify.store.StoredMemberships;

/** {@code sparsify.cooccurrence} and its modes. */
public class CooccurrenceProcedures extends PairProcedures {
    private static final String NAME = "sparsify.cooccurrence";
    private static final String PURPOSE =
            "Links nodes by the neighbours that they share, and keeps few of the pairs, reweighted so that every cut and the whole spectrum stay within eps of all pairs. The pairs are never listed.";

    public record EstimateRow(
            long nodeCount,
            long relationshipCount,
            long pairCount,
            long bytesMin,
            long bytesMax,
            String requiredMemory) {}

    @NotThreadSafe
    @Procedure(name = NAME, mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<PairRow> cooccurrence(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stream", mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<PairRow> stream(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stats", mode = Mode.READ)
    @Description(PURPOSE + SparsifierProcedures.STATS)
    public Stream<PairSummary> stats(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return statsMode(config);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".write", mode = Mode.WRITE)
    @Description(PURPOSE + WRITE)
    public Stream<PairSummary.Written> write(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return writeMode(config);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".project", mode = Mode.READ)
    @Description(PURPOSE + SparsifierProcedures.PROJECT)
    public Stream<PairSummary.Projected> project(
            @Name("graphName") @Nullable String graphName,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return projectMode(graphName, config);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".estimate", mode = Mode.READ)
    @Description(PURPOSE + SparsifierProcedures.ESTIMATE)
    public Stream<EstimateRow> estimate(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run(
                NAME + ".estimate",
                config,
                call -> Stream.of(request(call.config()).estimate(call)));
    }

    @Override
    String name() {
        return NAME;
    }

    @Override
    Sharing request(ConfigMap config) {
        return new Sharing(
                GoalKeys.ofUnlisted(config),
                Selection.ofMembers(config),
                CooccurrenceKeys.from(config),
                Weighting.ofStrengths(config));
    }

    record Sharing(GoalKeys goalKeys, Selection selection, CooccurrenceKeys grouping, Weighting weighting)
            implements Request {
        @Override
        public Reading read(Call call, Optional<String> writtenType) {
            StoredMemberships input = new StoredMemberships(
                    call.scope(selection, writtenType), grouping, weighting, writtenType.isPresent());
            call.note("%,d members, %,d relationships", input.scope().nodeCount(), input.relationshipCount());
            Memberships memberships = input.memberships();
            return new Reading(
                    input,
                    () -> new PairSummary.Facts(
                            call.compute(0, job -> Cooccurrence.sparsify(memberships, options(call, goalKeys), job)),
                            memberships::weight,
                            memberships.pairCount(),
                            memberships.componentCount(),
                            input.warnings()));
        }

        EstimateRow estimate(Call call) {
            Scope scope = scopeOfEstimate(call, selection);
            scope.requireWeights(weighting);
            Neighbours.Counts counts = new Neighbours(scope, grouping).count();
            long least = StoredMemberships.BYTES_PER_RELATIONSHIP * counts.relationships();
            long most = least
                    + Scope.BYTES_PER_NODE * (scope.nodeCount() + counts.groups())
                    + Cooccurrence.heapBytes(
                            scope.nodeCount(),
                            counts.groups(),
                            counts.relationships(),
                            counts.pairs(),
                            options(call, goalKeys),
                            call.job());
            return new EstimateRow(
                    scope.nodeCount(), counts.relationships(), counts.pairs(), least, most, Bytes.range(least, most));
        }
    }
}
