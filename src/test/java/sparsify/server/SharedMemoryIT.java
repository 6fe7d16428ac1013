package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.exceptions.Neo4jException;
import sparsify.testing.Client;

/** A pool of 64 MiB for all transactions and no limit for one, on a server that writes 64,0 for that number. */
@Tag("stress")
class SharedMemoryIT {
    private static Server server;
    private static Client db;

    @BeforeAll
    static void start() {
        server = new Server()
                .jvm("-Duser.language=de", "-Duser.country=DE")
                .setting("dbms.memory.transaction.total.max=64m")
                .start();
        db = server.client();
        clique("Small", 250);
        clique("Middle", 550);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            CALL sparsify.leverage({nodeLabels: 'Middle'}) YIELD leverage RETURN round(sum(leverage)) | 48 | 549 | Not enough heap
            MATCH (a:Middle)-->(b) RETURN sparsify.aggregate(a.id, b.id, 1, {eps: 0.9}).nodeCount | 54 | 550 | Not enough heap
            CALL sparsify.uniform.write({nodeLabels: 'Small', relationshipTypes: 'R', keepRatio: 1, writeRelationshipType: 'COPY'}) YIELD keptCount RETURN keptCount | 48 | 31125 | nothing was written
            """)
    void aDriverRetriesACallWhoseMemoryOthersHold(String query, int held, int answer, String reason) {
        List<Neo4jException> failures = new ArrayList<>();
        try (Session session = db.session();
                Transaction other = session.beginTransaction()) {
            other.run(ballast(held)).consume();
            List<Record> rows = db.managed(query, failure -> {
                failures.add(failure);
                other.close();
            });
            assertThat(rows.get(0).get(0).asNumber().intValue()).isEqualTo(answer);
        }
        assertThat(failures).singleElement().satisfies(failure -> {
            assertThat(failure.code()).isEqualTo("Neo.TransientError.General.MemoryPoolOutOfMemoryError");
            assertThat(failure).hasMessageContainingAll("SparsifyException", "Other transactions hold", reason);
        });
    }

    @Test
    void aCallThatExceedsThePoolAloneIsNotRetried() {
        assertThat(
                        db.refusal(
                                "UNWIND range(1, 3000) AS a UNWIND range(1, a) AS b RETURN sparsify.aggregate(a, b, 1, {memoryBudget: '4g'}).keptCount"))
                .contains("Not enough heap", "dbms.memory.transaction.total.max");
    }

    @Test
    void memoryThatItsOwnTransactionHoldsIsNotWorthARetry() {
        assertThat(
                        db.refusal(
                                ballast(48)
                                        + " WITH count(*) AS made CALL sparsify.leverage({nodeLabels: 'Middle'}) YIELD leverage RETURN sum(leverage)"))
                .contains("Not enough heap", "dbms.memory.transaction.total.max");
    }

    @Test
    void aWriteThatExceedsThePoolAloneIsNotRetried() {
        assertThat(
                        db.refusal(
                                "CALL sparsify.uniform.write({nodeLabels: 'Middle', keepRatio: 1, writeRelationshipType: 'AT_ONCE'})"))
                .contains("does not fit in one transaction", "dbms.memory.transaction.total.max");
    }

    /** A query that leaves so many mebibytes in its transaction. */
    private static String ballast(int mebibytes) {
        return "UNWIND range(1, %d) AS i CREATE (:Ballast {mebibyte: [x IN range(1, 131072) | x + i]})"
                .formatted(mebibytes);
    }

    /** In batches that fit the pool. */
    private static void clique(String label, int size) {
        db.run("UNWIND range(1, %d) AS id CREATE (:%s {id: id})".formatted(size, label));
        db.run(
                "MATCH (a:%s) CALL (a) { MATCH (b:%1$s) WHERE a.id < b.id CREATE (a)-[:R]->(b) } IN TRANSACTIONS OF 20 ROWS"
                        .formatted(label));
    }
}
