package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_max_size;
import static sparsify.procedure.Harness.W;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import sparsify.graph.Graph;
import sparsify.testing.Baskets;
import sparsify.testing.Client;
import sparsify.testing.Graphs;

/** The same relationships, stored in another order and under other ids, give the same result to the last bit. */
class OrderTest {
    private static final String WRITTEN = "MATCH (a)-[r:T]->(b) RETURN a.id, b.id, properties(r) ORDER BY a.id, b.id";

    private final Client db = Harness.empty();
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(strings = {"sum", "mean"})
    void parallelRelationshipsInBothDirections(String aggregation) {
        String keys = "relationshipTypes: 'R', aggregation: '" + aggregation + "', " + W;
        assertSameInAnyOrder(
                rows(Graphs.complete(40), 3),
                () -> List.of(
                        written("resistance.write({eps: 0.5, " + keys),
                        db.run("CALL sparsify.leverage({" + keys
                                + "}) YIELD relationship, leverage RETURN relationship.w AS w, leverage ORDER BY w"),
                        db.run("CALL sparsify.spanningTree({" + keys + "}) YIELD relationship RETURN relationship.w"),
                        db.run("CALL sparsify.minCut({" + keys
                                + "}) YIELD value, relationships RETURN value, [r IN relationships | r.w]")));
    }

    @Test
    void relationshipsThatAreSpilled() {
        assertSameInAnyOrder(rows(Graphs.complete(200), 6), () -> {
            List<Object> found = new ArrayList<>();
            Harness.limited(12 << 20, memory_transaction_max_size, () -> {
                assertThat(db.value("CALL sparsify.resistance.write({relationshipTypes: 'R', eps: 0.7, effort: 'low', "
                                        + W + ", writeRelationshipType: 'T', overwrite: true}) YIELD warnings")
                                .toString())
                        .contains("spilled");
                found.addAll(db.run(WRITTEN));
            });
            return found;
        });
    }

    @Test
    void memberships() {
        String write = "cooccurrence.write({nodes: COLLECT { MATCH (n) WHERE n.id < 200 RETURN n }, eps: 0.5, " + W;
        assertSameInAnyOrder(rows(Baskets.zipf(200, 30, 4, 1, 1).strengths(), 3), () -> {
            List<Record> first = written(write);
            assertThat(written(write)).isEqualTo(first);
            return first;
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"1g", "100k"})
    void theRowsOfAQuery(String budget) {
        List<List<Number>> rows = rows(Graphs.complete(60), 12);
        // A pair of so many rows is sorted in another way.
        rows.addAll(rows(Graphs.complete(3), 300));
        db.run("UNWIND range(0, 19) AS id CREATE (:N {id: id})");
        String query = """
                WITH COLLECT { MATCH (n) RETURN n ORDER BY n.id } + range(20, 39) + [i IN range(40, 59) | 'n' + i] AS names
                UNWIND $rows AS row
                WITH sparsify.aggregate(names[row[0]], names[row[1]], row[2], {eps: 0.5, memoryBudget: $budget}) AS result
                RETURN result.edges, any(warning IN result.warnings WHERE warning CONTAINS 'spilled')""";
        Record first = db.run(query, Map.of("rows", rows, "budget", budget)).get(0);
        assertThat(first.get(0).size()).isBetween(59, 600);
        assertThat(first.get(1).asBoolean()).isEqualTo(budget.equals("100k"));
        Collections.shuffle(rows, random);
        assertThat(db.run(query, Map.of("rows", rows, "budget", budget))).containsExactly(first);
    }

    @Test
    void aCopyRunsAsItsRelationshipsDoOrElseFromTheLowerId() {
        db.run("UNWIND range(0, 3) AS id CREATE (:N {id: id})");
        db.edges("[[1, 0, 1], [1, 0, 1], [1, 2, 1], [3, 2, 1], [2, 3, 1]]");
        db.run("CALL sparsify.resistance.write({writeRelationshipType: 'T'})");
        assertThat(db.numbers("MATCH (a)-[:T]->(b) WHERE a.id + b.id < 5 RETURN a.id"))
                .containsExactly(1.0, 1.0);
        assertThat(db.value("MATCH (a)-[:T]->(b) WHERE a.id + b.id = 5 RETURN id(a) < id(b)")
                        .asBoolean())
                .isTrue();
    }

    private List<Record> written(String call) {
        db.run("CALL sparsify." + call + ", writeRelationshipType: 'T', overwrite: true})");
        return db.run(WRITTEN);
    }

    /** Each edge several times, in either direction, with weights whose sums round. */
    private List<List<Number>> rows(Graph graph, int copies) {
        List<List<Number>> rows = new ArrayList<>();
        for (int row = 0; row < copies * graph.edgeCount(); row++) {
            int u = graph.sources()[row / copies];
            int v = graph.targets()[row / copies];
            boolean ascends = random.nextBoolean();
            rows.add(List.of(ascends ? u : v, ascends ? v : u, 0.1 + random.nextDouble()));
        }
        return rows;
    }

    private void assertSameInAnyOrder(List<List<Number>> rows, Supplier<List<?>> result) {
        db.run(
                "UNWIND $rows AS row UNWIND row[0..2] AS end WITH max(end) AS last UNWIND range(0, last) AS id CREATE (:N {id: id})",
                Map.of("rows", rows));
        store(rows);
        List<?> first = result.get();
        db.run("MATCH ()-[r]->() DELETE r");
        Collections.shuffle(rows, random);
        store(rows);
        assertThat(result.get()).isNotEmpty().isEqualTo(first);
    }

    private void store(List<List<Number>> rows) {
        db.run(
                "MATCH (n) WITH n ORDER BY n.id WITH collect(n) AS nodes"
                        + " UNWIND $rows AS row WITH nodes[row[0]] AS a, nodes[row[1]] AS b, row[2] AS w CREATE (a)-[:R {w: w}]->(b)",
                Map.of("rows", rows));
    }
}
