package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.neo4j.driver.Record;
import sparsify.testing.Client;
import sparsify.testing.Families;
import sparsify.testing.Graphs;

/** A 512 MB heap, beside a page cache of 2 GB. */
@Tag("stress")
class MemoryIT {
    private static Server server;
    private static Client db;

    @BeforeAll
    static void start() {
        server = new Server()
                .jvm(
                        "-Xms512m",
                        "-Xmx512m",
                        "-XX:+AlwaysPreTouch",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-Dsparsify.nativeMemory=6m")
                .setting("server.memory.pagecache.size=2g")
                .setting("db.memory.transaction.max=100m")
                .start();
        db = server.client();
        db.store("Large", "LARGE", Families.communities(32_000, 60, 1));
        db.store("Middle", "MIDDLE", Families.social(900, 60, 1));
        db.store("Small", "SMALL", Graphs.random(400, 0.1, 1, 1));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aCallThatWillNotFitIsRefusedWithTheAmounts() {
        assertThat(db.refusal("CALL sparsify.resistance.stats({nodeLabels: 'Large', eps: 0.1})"))
                .contains("Not enough heap", "needs", "512.0 MiB", "estimate", "db.memory.transaction.max");
        assertThat(db.row("CALL sparsify.resistance.estimate({nodeLabels: 'Large', eps: 0.1})")
                        .get("bytesMax")
                        .asLong())
                .isGreaterThan(100 << 20);
        assertThat(
                        db.refusal(
                                "UNWIND range(1, 3000) AS a UNWIND range(1, a) AS b RETURN sparsify.aggregate(a, b, 1, {memoryBudget: '4g'}).keptCount"))
                .contains("Not enough heap");
    }

    @Test
    void aDenseRequestBeyondTheBudgetIsRefusedAndAutoTakesThePathThatFits() {
        assertThat(db.refusal("CALL sparsify.leverage({nodeLabels: 'Middle', solver: 'dense'})"))
                .contains("7.", "6.0 MiB", "solver: 'sparse'", "sparsify.nativeMemory");
        assertThat(db.row("CALL sparsify.resistance.stats({nodeLabels: 'Middle'})")
                        .get("solver")
                        .asString())
                .isEqualTo("sparse");
        assertThat(db.row("CALL sparsify.resistance.stats({nodeLabels: 'Small'})")
                        .get("solver")
                        .asString())
                .isEqualTo("dense");
    }

    @Test
    void aWriteTooLargeForOneTransactionGoesInBatches() {
        db.run("UNWIND range(0, 599) AS id CREATE (:Item {id: id})");
        db.run(
                "MATCH (a:Item) CALL (a) { MATCH (b:Item) WHERE a.id < b.id CREATE (a)-[:SIMILAR {score: 1.0}]->(b) } IN TRANSACTIONS OF 20 ROWS");
        assertThat(
                        db.refusal(
                                "CALL sparsify.resistance.write({relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score', eps: 0.02, writeRelationshipType: 'AT_ONCE'})"))
                .contains("does not fit in one transaction", "IN TRANSACTIONS");
        assertThat(db.value("RETURN COUNT { ()-[:AT_ONCE]->() }").asInt()).isZero();
        String written = server.shell(Scripts.recipe("large-write")).strip().replaceAll("(?s).*\\s", "");
        Record stored = db.row("MATCH ()-[r:SIMILAR_BATCHED]->() RETURN count(r), sum(r.weight)");
        assertThat(stored.get(0).asInt()).isEqualTo(Integer.parseInt(written)).isLessThan(179_700);
        assertThat(stored.get(1).asDouble() / 179_700).isBetween(0.98, 1.02);
    }

    /** JavaCPP, left to itself, refuses to allocate once the process passes four times the heap. */
    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "reads the process's size from /proc")
    void aPageCacheFarLargerThanTheHeapIsNoObstacle() {
        for (int batch = 0; batch < 200 && status("VmRSS") < 4.2 * (512 << 10); batch++) {
            db.run("UNWIND range(1, 12) AS i CREATE (:Ballast {bytes: $bytes})", Map.of("bytes", new byte[1 << 20]));
        }
        assertThat(status("VmRSS")).isGreaterThan(4 * (512 << 10));
        assertThat(db.value(
                                "CALL sparsify.leverage({nodeLabels: 'Small', solver: 'dense'}) YIELD leverage RETURN round(sum(leverage), 6)")
                        .asDouble())
                .isEqualTo(399);
    }

    /** Each dense call takes 1.8 MB, so a leak would add more than a gigabyte. */
    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "reads the process's size from /proc")
    void aThousandCallsLeaveNoThreadsAndNoNativeMemory() {
        calls(100);
        Map<String, Long> before = Map.of("VmRSS", status("VmRSS"), "Threads", status("Threads"));
        calls(1000);
        assertThat(status("VmRSS") - before.get("VmRSS")).as("growth in KiB").isLessThan(150_000);
        assertThat(status("Threads")).isLessThanOrEqualTo(before.get("Threads") + 4);
        assertThat(db.row("CALL sparsify.info()")
                        .get("limits")
                        .get("nativeBytesInUse")
                        .asLong())
                .isZero();
    }

    private static void calls(int count) {
        db.run(
                "MATCH (a:Small {id: 0}) MERGE (a)-[:TORN {w: 1e-310}]->(b:Small {id: 400}) MERGE (b)-[:TORN {w: 1e-310}]->(a) WITH b MATCH (c:Small {id: 1}) MERGE (b)-[:TORN {w: 1e-310}]->(c)");
        for (int call = 0; call < count; call++) {
            String query =
                    "CALL sparsify.leverage({nodeLabels: 'Small', solver: 'dense', relationshipWeightProperty: 'w'%s}) YIELD leverage RETURN leverage LIMIT 1";
            if (call % 4 == 0) {
                // This one fails while it holds its matrix.
                assertThat(db.refusal(query.formatted(""))).contains("orders of magnitude");
            } else {
                assertThat(db.run(query.formatted(", relationshipTypes: 'SMALL'")))
                        .hasSize(1);
            }
        }
        db.run("MATCH (b:Small {id: 400}) DETACH DELETE b");
    }

    private static long status(String field) {
        String status =
                Scripts.read(Path.of("/proc", String.valueOf(server.process().pid()), "status"));
        return Long.parseLong(status.replaceAll("(?s).*\\n" + field + ":\\s*(\\d+).*", "$1"));
    }
}
