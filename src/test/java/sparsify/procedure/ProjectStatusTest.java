package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilders;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserFunction;
import sparsify.store.TransientRefusal;
import sparsify.testing.Client;

/** What becomes of a failure inside GDS. The real one cannot be made to fail at will, so a stand-in does. */
class ProjectStatusTest {
    private static final String CALL = "CALL sparsify.resistance.project('g')";
    private static final AtomicReference<RuntimeException> NEXT_FAILURE = new AtomicReference<>();

    private static Neo4j neo4j;
    private static Client db;

    public static class FailingGds {
        @UserFunction("gds.graph.exists")
        public boolean exists(@Name("name") String name) {
            return false;
        }

        @UserFunction("gds.graph.project")
        public String project(
                @Name("name") String name,
                @Name("source") Object source,
                @Name("target") Object target,
                @Name("data") Map<String, Object> data,
                @Name("config") Map<String, Object> config) {
            RuntimeException failure = NEXT_FAILURE.getAndSet(null);
            if (failure != null) {
                throw failure;
            }
            return name;
        }
    }

    @BeforeAll
    static void start() {
        neo4j = Neo4jBuilders.newInProcessBuilder()
                .withDisabledServer()
                .withConfig(GraphDatabaseSettings.udc_enabled, false)
                .withProcedure(ResistanceProcedures.class)
                .withFunction(FailingGds.class)
                .build();
        db = new Client(neo4j.boltURI());
        db.edges(Harness.TRIANGLE);
    }

    @AfterAll
    static void stop() {
        db.close();
        neo4j.close();
    }

    @Test
    void aTransientFailureKeepsItsStatusAndIsRetried() {
        NEXT_FAILURE.set(new IllegalStateException(new TransientRefusal(Status.Transaction.DeadlockDetected, "locks")));
        List<String> codes = new ArrayList<>();
        assertThat(db.managed(CALL, failure -> codes.add(failure.code()))).hasSize(1);
        assertThat(codes).containsExactly("Neo.TransientError.Transaction.DeadlockDetected");
    }

    @Test
    void memoryThatOthersHoldIsTransientAndATransactionsOwnLimitIsNot() {
        NEXT_FAILURE.set(new MemoryLimitExceededException(
                1 << 20, 1 << 30, 1 << 30, Status.General.MemoryPoolOutOfMemoryError, "pool"));
        assertThat(db.refusal(CALL, "Neo.TransientError.General.MemoryPoolOutOfMemoryError"))
                .contains("Run the call again");
        NEXT_FAILURE.set(new MemoryLimitExceededException(
                1 << 20, 1 << 20, 1 << 20, Status.General.TransactionOutOfMemoryError, "own"));
        // Neo4j has ended the transaction for it, and says so in its own words.
        assertThatThrownBy(() -> db.run(CALL))
                .isInstanceOf(ClientException.class)
                .hasMessageContaining("db.memory.transaction.max");
    }

    @Test
    void anyOtherFailureIsFinal() {
        NEXT_FAILURE.set(new IllegalArgumentException("no such label"));
        assertThat(db.refusal(CALL)).contains("GDS refused the graph 'g'", "no such label");
    }
}
