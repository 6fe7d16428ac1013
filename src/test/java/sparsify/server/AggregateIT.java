package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;

/** A real server restricts its plugins, which the in-process one does not. */
@Tag("stress")
class AggregateIT {
    /** At 10 KiB each, these groups would need four times the heap. */
    @Test
    void aRestrictedPluginSeesTheLimitAndManyGroupsFitInASmallHeap() {
        try (Server server = new Server()
                .jvm("-Xmx256m", "-XX:+ExitOnOutOfMemoryError")
                .setting("db.memory.transaction.max=120m")
                .start()) {
            Record row = server.client()
                    .row("UNWIND range(1, 100000) AS i WITH i, sparsify.aggregate(0, i, 1, {eps: 0.5}) AS s"
                            + " RETURN sum(s.keptCount), max(s.configuration.memoryBudget)");
            assertThat(row.get(0).asInt()).isEqualTo(100_000);
            assertThat(row.get(1).asLong()).isEqualTo(72 << 20);
        }
    }
}
