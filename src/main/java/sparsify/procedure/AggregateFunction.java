package sparsify.procedure;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserAggregationFunction;
import org.neo4j.procedure.UserAggregationResult;
import org.neo4j.procedure.UserAggregationUpdate;

/** {@code sparsify.aggregate}. */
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
            started(config).add(source, target, weight, config);
        }

        @UserAggregationResult
        public Map<String, Object> result() {
            return started(null).finish();
        }

        private Aggregation started(@Nullable Map<String, Object> config) {
            if (aggregation == null) {
                Call call = new Call(context, NAME, config);
                aggregation = call.guarded(() -> new Aggregation(call, config));
            }
            return aggregation;
        }
    }
}
