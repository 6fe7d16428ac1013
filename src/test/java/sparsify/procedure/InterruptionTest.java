package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.Neo4jException;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Resources;
import sparsify.server.Transactions;
import sparsify.testing.Client;

/** In the harness, because a server's thread can be interrupted only from inside its process. */
class InterruptionTest {
    @Test
    void aDriverRetriesACallWhoseWaitWasInterrupted() {
        Client db = Harness.empty();
        db.clique(200);
        List<Neo4jException> failures = new CopyOnWriteArrayList<>();
        Job other = new Job(Host.NONE, Resources.shared(), 1);
        try (Reservation all = other.reserveNative(other.nativeBudget(), "")) {
            CompletableFuture<List<Record>> call = Transactions.inBackground(() -> db.managed(
                    "CALL sparsify.leverage({solver: 'dense'}) YIELD leverage RETURN round(sum(leverage), 6)",
                    failure -> {
                        failures.add(failure);
                        all.close();
                    }));
            Transactions.awaitStatus(db, ".*waiting for native memory.*", call);
            Thread.getAllStackTraces().forEach((thread, stack) -> {
                if (Arrays.stream(stack)
                        .anyMatch(isotropic -> isotropic.getClassName().equals("sparsify.job.Quota"))) {
                    thread.interrupt();
                }
            });
            assertThat(call.join().get(0).get(0).asDouble()).isEqualTo(199);
        }
        assertThat(failures).singleElement().satisfies(failure -> {
            assertThat(failure.code()).isEqualTo("Neo.TransientError.Transaction.Interrupted");
            assertThat(failure).hasMessageContainingAll("SparsifyException", "interrupted");
        });
    }
}
