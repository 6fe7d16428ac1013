package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import sparsify.testing.Client;

/** The operator's settings for the disk, and a server that is killed while it spills. */
@Tag("stress")
class SpillIT {
    private static final String ROWS =
            "UNWIND range(1, %d) AS i RETURN sparsify.aggregate(i %% 997, i %% 991, 1, {memoryBudget: '1m', eps: 0.9}).keptCount";

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "finds the server's open files in /proc")
    void theFolderAndTheLimitHoldAndAKilledServerLeavesNothing() {
        try (Server server = new Server()) {
            Path folder = server.home().resolve("spill");
            Client db = server.jvm("-Dsparsify.spillFolder=" + folder, "-Dsparsify.spillLimit=20m")
                    .start()
                    .client();
            assertThat(db.refusal(ROWS.formatted(1_000_000))).contains("20.0 MiB", "sparsify.spillLimit");
            assertThat(db.value("CALL sparsify.info() YIELD limits RETURN limits.spillBytesInUse")
                            .asLong())
                    .isZero();
            CompletableFuture<?> endless = Transactions.inBackground(
                    () -> db.run(
                            "UNWIND range(0, 1000000) AS j UNWIND range(1, 50000) AS i WITH i WHERE j * i = 0 RETURN sparsify.aggregate(i % 997, i % 991, 1, {memoryBudget: '1m'})"));
            Processes.await(
                    "the call has spilled",
                    () -> db.value("CALL sparsify.info() YIELD limits RETURN limits.spillBytesInUse")
                                    .asLong()
                            > 0);
            assertThat(Processes.output(new ProcessBuilder(
                            "ls", "-l", "/proc/" + server.process().pid() + "/fd")))
                    .contains(folder + "/sparsify-spill-");
            server.kill();
            assertThatThrownBy(endless::join).isInstanceOf(CompletionException.class);
            assertThat(folder).isEmptyDirectory();
            Client again = server.jvm("-Dsparsify.spillLimit=0").start().client();
            assertThat(again.refusal(ROWS.formatted(10_000))).contains("memoryBudget", "sparsify.spillLimit=0");
        }
    }
}
