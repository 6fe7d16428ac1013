package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_database_max_size;
import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_global_max_size;
import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_max_size;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Value;
import org.neo4j.graphdb.config.Setting;
import sparsify.testing.Client;

/** {@code sparsify.aggregate} under the server's limits on transactions. */
class AggregateMemoryTest {
    private static final long LIMIT = 20 << 20;

    private final Client db = Harness.empty();

    @Test
    void theDefaultBudgetFollowsEachLimit() {
        String budget = "RETURN sparsify.aggregate(0, 1).configuration.memoryBudget";
        for (Setting<Long> setting : List.of(
                memory_transaction_max_size,
                memory_transaction_database_max_size,
                memory_transaction_global_max_size)) {
            Harness.limited(
                    LIMIT,
                    setting,
                    () -> assertThat(db.value(budget).asLong())
                            .as(setting.name())
                            .isEqualTo(12 << 20));
        }
        assertThat(db.value(budget).asLong())
                .isEqualTo((long) (0.4 * Runtime.getRuntime().maxMemory()));
    }

    @Test
    void rowsBeyondTheLimitAreSpilledWithoutAKey() {
        Harness.limited(LIMIT, memory_transaction_max_size, () -> {
            Value summary = db.value(
                    "UNWIND range(1, 900) AS a UNWIND range(1, a - 1) AS b RETURN sparsify.aggregate(a, b, 1, {eps: 0.7, solver: 'sparse'})");
            assertThat(summary.get("warnings").toString()).contains("spilled to disk");
            assertThat(summary.get("measuredEps").asDouble()).isLessThanOrEqualTo(0.7);
        });
    }

    @Test
    void aSmallGroupTakesAboutAKibibyte() {
        Harness.limited(
                LIMIT,
                memory_transaction_max_size,
                () -> assertThat(db.value(
                                        "UNWIND range(0, 29999) AS i WITH i / 2 AS group, sparsify.aggregate(i, i + 1) AS s RETURN sum(s.keptCount)")
                                .asInt())
                        .isEqualTo(30_000));
    }
}
