package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparsify.server.Transactions.awaitStatus;
import static sparsify.server.Transactions.inBackground;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.TransientException;
import sparsify.testing.Client;
import sparsify.testing.Families;
import sparsify.testing.Graphs;

/** Calls beside each other, beside writers, and cut short. */
@Tag("stress")
class ConcurrencyIT {

    private static Server server;
    private static Client db;

    @BeforeAll
    static void start() {
        server = new Server()
                .jvm("-Dsparsify.threads=2", "-Dsparsify.nativeMemory=400m")
                .setting("db.transaction.monitor.check.interval=200ms")
                .start();
        db = server.client();
        db.store("Large", "LARGE", Families.social(6000, 100, 1));
        db.store("Small", "SMALL", Graphs.random(200, 0.3, 1, 1));
        db.store("Weak", "WEAK", Graphs.dumbbell(100, 2, 1e-9));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            leverage({nodeLabels: 'Large', solver: 'dense'}) | scoring: [1-9]%
            leverage({nodeLabels: 'Large', solver: 'sparse', tolerance: 0.001}) | scoring: .*
            resistance({nodeLabels: 'Large', effort: 'high'}) | searching: [1-9]%
            spanningTree({nodeLabels: 'Weak', relationshipWeightProperty: 'w'}) | walking: .*
            communities({graph: 'cooccurrence', nodeLabels: 'Large', effort: 'high'}) | finding communities: .*
            spectralEmbedding({nodeLabels: 'Large', embeddingDimension: 300}) | finding eigenvectors: [1-9]%
            """)
    void terminationStopsTheWorkAndItsWorkers(String call, String status) {
        int finished = count(" done after");
        CompletableFuture<List<Record>> running = inBackground(() -> db.run("CALL sparsify." + call));
        Transactions.terminate(db, awaitStatus(db, "sparsify.*: " + status.replace("[1-9]%", "[1-9]\\d?%"), running));
        assertThatThrownBy(running::join).hasMessageContaining("terminated");
        assertThat(Transactions.threadsInPlugin(server)).isEmpty();
        assertThat(count(" done after")).as("calls that ran to their end").isEqualTo(finished);
        assertThat(nativeInUse()).isZero();
    }

    @Test
    void aTimeoutStopsAnEndlessWalkAndIsLogged() {
        try (Session session = db.session()) {
            TransactionConfig limit = TransactionConfig.builder()
                    .withTimeout(Duration.ofMillis(1500))
                    .build();
            assertThatThrownBy(() -> session.run(
                                    "CALL sparsify.spanningTree({nodeLabels: 'Weak', relationshipWeightProperty: 'w'})",
                                    limit)
                            .list())
                    .hasMessageContaining("timeout");
        }
        assertThat(Transactions.threadsInPlugin(server)).isEmpty();
        assertThat(server.log()).containsPattern("sparsify.spanningTree stopped by \\w+ after \\d+ ms, 200 nodes");
    }

    @Test
    void thirtyTwoClientsGetTheAnswersTheyWouldGetAlone() {
        List<String> queries = List.of(
                        "resistance({eps: 0.5,",
                        "resistance({solver: 'sparse',",
                        "bss({eps: 0.8,",
                        "connectivity({concurrency: 64,")
                .stream()
                .map(call -> "CALL sparsify." + call
                        + " nodeLabels: 'Small', relationshipWeightProperty: 'w'}) YIELD weight RETURN collect(weight)")
                .toList();
        List<List<Record>> alone = queries.stream().map(db::run).toList();
        List<CompletableFuture<List<Record>>> clients = IntStream.range(0, 32)
                .mapToObj(client -> inBackground(() -> db.run(queries.get(client % 4))))
                .toList();
        assertThat(Transactions.threads(server))
                .filteredOn(thread -> thread.startsWith("\"sparsify-"))
                .hasSizeLessThanOrEqualTo(2);
        for (int client = 0; client < 32; client++) {
            assertThat(clients.get(client).join()).isEqualTo(alone.get(client % 4));
        }
    }

    /** Each stream holds 20 MB while it is open, and Neo4j keeps about as much in hand for the transaction. */
    @Test
    void aStreamCutShortHoldsNothing() {
        try (Session session = db.session();
                Transaction open = session.beginTransaction()) {
            for (int repeat = 0; repeat < 8; repeat++) {
                assertThat(open.run(
                                        "CALL sparsify.leverage({nodeLabels: 'Large', solver: 'sparse'}) YIELD leverage RETURN leverage LIMIT 1")
                                .list())
                        .hasSize(1);
            }
            assertThat(
                            db.numbers(
                                    "SHOW TRANSACTIONS YIELD estimatedUsedHeapMemory RETURN coalesce(estimatedUsedHeapMemory, 0)"))
                    .hasSize(2)
                    .allMatch(bytes -> bytes < 40e6);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"writeRelationshipType: 'RACE', writeProperty: 'race'", "writeProperty: 'race'"})
    void twoWritesToOneTargetLeaveOneOfThemWhole(String target) {
        String write = "CALL sparsify.resistance.write({nodeLabels: 'Small', relationshipTypes: 'SMALL', " + target
                + ", %s}) YIELD keptCount RETURN keptCount";
        for (boolean overwrite : new boolean[] {false, true}) {
            try (Session session = db.session();
                    Transaction first = session.beginTransaction()) {
                int firstCount = first.run(write.formatted("eps: 0.4, overwrite: true"))
                        .single()
                        .get(0)
                        .asInt();
                CompletableFuture<Integer> second =
                        inBackground(() -> db.value(write.formatted("eps: 0.8, overwrite: " + overwrite))
                                .asInt());
                Transactions.awaitBlocked(db);
                first.commit();
                if (!overwrite) {
                    assertThatThrownBy(second::join).hasMessageContaining("overwrite: true");
                }
                int expected = overwrite ? second.join() : firstCount;
                assertThat(db.value("MATCH (:Small)-[r]->() WHERE r.race IS NOT NULL RETURN count(*)")
                                .asInt())
                        .isEqualTo(expected);
            }
        }
        db.run("MATCH (:Small)-[r]->() REMOVE r.race WITH r WHERE type(r) = 'RACE' DELETE r");
    }

    /** The second starts from a result that the first then changes, and so must not go by what it has read. */
    @ParameterizedTest
    @ValueSource(strings = {"writeRelationshipType: 'RACE', writeProperty: 'race'", "writeProperty: 'race'"})
    void twoRefreshesAtOnceLeaveOneWholeResult(String target) {
        String graph = "nodeLabels: 'Small', relationshipTypes: 'SMALL', ";
        String refresh = "CALL sparsify.resistance.write({" + graph + target + ", refresh: true, eps: %s})";
        String holders =
                "MATCH (a:Small)-[r]->(b) WHERE r.race IS NOT NULL RETURN a.id, b.id, r.race ORDER BY a.id, b.id";
        db.run(refresh.formatted(0.7));
        List<Record> before = db.run(holders);
        try (Session session = db.session();
                Transaction first = session.beginTransaction()) {
            Record other = first.run(refresh.formatted(0.35)).single();
            CompletableFuture<Record> second = inBackground(() -> db.row(refresh.formatted(0.7)));
            Transactions.awaitBlocked(db);
            first.commit();
            Record last = second.join();
            assertThat(db.run(holders)).isEqualTo(before);
            assertThat(last.get("relationshipsCreated")).isEqualTo(other.get("relationshipsDeleted"));
            assertThat(last.get("relationshipsDeleted")).isEqualTo(other.get("relationshipsCreated"));
            assertThat(last.get("relationshipsDeleted").asInt()).isPositive();
        }
        db.run("MATCH (:Small)-[r]->() REMOVE r.race WITH r WHERE type(r) = 'RACE' DELETE r");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SET r.w = 7", "DELETE r"})
    void aChangeDuringAWriteIsAClearErrorAndNothingIsWritten(String change) {
        db.run("MATCH (n:Busy) DETACH DELETE n");
        db.store("Busy", "BUSY", Graphs.complete(20));
        assertThat(
                        Transactions.outdated(
                                db,
                                "MATCH (a:Busy {id: 0})-[r]->(b {id: 1}) SET a.seen = true, b.seen = true " + change,
                                "CALL sparsify.resistance.write({nodeLabels: 'Busy', relationshipWeightProperty: 'w', writeProperty: 's'})"))
                .contains("changed or deleted", "run the call again");
        assertThat(db.value("MATCH (:Busy)-[r]->() WHERE r.s IS NOT NULL RETURN count(*)")
                        .asInt())
                .isZero();
    }

    /** Neo4j ends the transaction that holds fewer locks, which here is the write. */
    @Test
    void aDriverRetriesAWriteThatDeadlocksWithAnotherWriter() {
        db.store("Crossed", "CROSSED", Graphs.complete(3));
        String lock = "MATCH (n:Crossed) WITH n ORDER BY id(n) %s LIMIT 1 SET n.seen = true";
        List<String> codes = new CopyOnWriteArrayList<>();
        try (Session session = db.session();
                Transaction other = session.beginTransaction()) {
            other.run("MATCH (n:Small) SET n.seen = true").consume();
            other.run(lock.formatted("DESC")).consume();
            CompletableFuture<List<Record>> write = inBackground(() -> db.managed(
                    "CALL sparsify.leverage.write({nodeLabels: 'Crossed', writeProperty: 's'})",
                    failure -> codes.add(failure.code())));
            Transactions.awaitBlocked(db);
            other.run(lock.formatted("ASC")).consume();
            other.commit();
            write.join();
        }
        assertThat(codes).containsExactly("Neo.TransientError.Transaction.DeadlockDetected");
        assertThat(db.numbers("MATCH (:Crossed)-[r]->() RETURN round(3 * r.s, 9)"))
                .containsExactly(2.0, 2.0, 2.0);
    }

    @Test
    void aDeletionDuringAStreamIsAClearError() {
        db.store("Doomed", "DOOMED", Graphs.complete(100));
        try (Session session =
                db.driver().session(SessionConfig.builder().withFetchSize(10).build())) {
            var rows = session.run("CALL sparsify.leverage({nodeLabels: 'Doomed'}) YIELD leverage RETURN leverage");
            rows.next();
            db.run("MATCH (n:Doomed) DETACH DELETE n");
            assertThatThrownBy(rows::list)
                    .hasMessageContainingAll("SparsifyException", "changed or deleted")
                    .isInstanceOfSatisfying(
                            TransientException.class,
                            failure -> assertThat(failure.code()).isEqualTo(Transactions.OUTDATED));
        }
    }

    @Test
    void aDriverRetriesAWriteWhoseSelectionChangedAndGetsTheNewAnswer() {
        db.store("Retried", "RETRIED", Graphs.complete(3));
        List<String> codes = new CopyOnWriteArrayList<>();
        Transactions.behind(
                db,
                "MATCH (a:Retried {id: 0})-[r]-(b {id: 1}) SET a.seen = true, b.seen = true DELETE r",
                () -> db.managed(
                        "CALL sparsify.leverage.write({nodeLabels: 'Retried', writeProperty: 's'})",
                        failure -> codes.add(failure.code())));
        assertThat(codes).containsExactly(Transactions.OUTDATED);
        // Two bridges are left, where each side of the triangle had two thirds.
        assertThat(db.numbers("MATCH (:Retried)-[r]->() RETURN round(r.s, 9)")).containsExactly(1.0, 1.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (:Weak)-[r]->() WITH collect(r) AS listed DELETE listed[0]",
                "MATCH (n:Weak)-[r]->() WITH collect(r) AS listed, collect(n) AS nodes DETACH DELETE nodes[0]",
                "CREATE ()-[r:WEAK]->() DELETE r WITH [r] AS listed"
            })
    void whatTheQueryItselfDeletedIsNotWorthARetry(String deletion) {
        assertThat(
                        db.refusal(
                                deletion
                                        + " WITH listed CALL sparsify.leverage({relationships: listed}) YIELD leverage RETURN leverage"))
                .contains("deleted by this transaction itself");
    }

    @Test
    void aNodeThatTheQueryItselfDeletedIsNotWorthARetry() {
        String deletion = "MATCH (n:Weak) WITH collect(n) AS listed DETACH DELETE listed[0] WITH listed";
        assertThat(db.refusal(deletion + " CALL sparsify.leverage({nodes: listed}) YIELD leverage RETURN leverage"))
                .contains("A node", "deleted by this transaction itself");
    }

    @Test
    void aReadOnlySessionCanComputeAndCannotWrite() {
        try (Session session = db.driver()
                .session(SessionConfig.builder()
                        .withDefaultAccessMode(AccessMode.READ)
                        .build())) {
            assertThat(session.run("CALL sparsify.uniform.stats({nodeLabels: 'Weak'})")
                            .list())
                    .hasSize(1);
            assertThatThrownBy(() -> session.run(
                                    "CALL sparsify.uniform.write({nodeLabels: 'Weak', writeProperty: 'forbidden'})")
                            .list())
                    .hasMessageContaining("read access mode");
        }
        assertThat(db.value("MATCH (:Weak)-[r]->() WHERE r.forbidden IS NOT NULL RETURN count(*)")
                        .asInt())
                .isZero();
    }

    private static long nativeInUse() {
        return db.row("CALL sparsify.info()")
                .get("limits")
                .get("nativeBytesInUse")
                .asLong();
    }

    private static int count(String text) {
        return (int) server.log()
                .lines()
                .filter(line -> line.contains(text) && !line.contains("sparsify.info"))
                .count();
    }
}
