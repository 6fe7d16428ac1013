package sparsify.procedure;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserAggregationFunction;
import org.neo4j.procedure.UserAggregationResult;
import org.neo4j.procedure.UserAggregationUpdate;
import sparsify.job.SparsifyException;

/** {@code sparsify.aggregate}. Neo4j takes an aggregation function as not thread-safe unless it is marked. */
public class AggregateFunction extends Procedures {
    private static final String NAME = "sparsify.aggregate";

    @UserAggregationFunction(NAME)
    @Description(
            "Sparsifies a graph that a query computes, row by row, without storing it. Returns the summary as a map, with the kept {source, target, weight} in edges.")
    public Aggregator aggregate() {
        return new Aggregator(this);
    }

    /** One group's rows. The config is an argument, so it is known only with the first of them. */
    public static final class Aggregator {
        private final Procedures context;
        private @Nullable Map<String, Object> groupConfig;
        private @Nullable FirstRows first;
        private @Nullable Aggregation aggregation;

        Aggregator(Procedures context) {
            this.context = context;
        }

        @UserAggregationUpdate
        public void update(
                @Name("source") @Nullable Object source,
                @Name("target") @Nullable Object target,
                @Name(value = "weight", defaultValue = "1.0") @Nullable Object weight,
                @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
            if (first == null) {
                first = new FirstRows(new ServerHost(context, NAME));
                groupConfig = config;
            } else if (!Objects.equals(groupConfig, config)) {
                throw new SparsifyException(
                        "The config differs from one row to the next. Give every row of a group the same one.");
            }
            if (aggregation != null) {
                aggregation.add(source, target, weight);
            } else if (!first.add(new FirstRows.Row(source, target, weight))) {
                aggregation = start();
            }
        }

        @UserAggregationResult
        public Map<String, Object> result() {
            Aggregation ending = aggregation == null ? start() : aggregation;
            // Neo4j holds on to this until all groups are done.
            aggregation = null;
            return ending.finish();
        }

        private Aggregation start() {
            Call call = new Call(context, NAME, groupConfig);
            Aggregation started =
                    call.guarded(() -> new Aggregation(call, MemoryLimits.ofTransaction(context.database)));
            if (first != null) {
                try (FirstRows waiting = first) {
                    waiting.rows().forEach(row -> started.add(row.source(), row.target(), row.weight()));
                }
            }
            return started;
        }
    }
}
