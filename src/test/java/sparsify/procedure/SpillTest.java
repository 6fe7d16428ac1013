package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_max_size;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import sparsify.job.Resources;
import sparsify.server.Transactions;
import sparsify.testing.Client;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;

/** {@code sparsify.resistance} on 135,000 relationships, where a transaction may hold 14 MiB. */
class SpillTest {
    private static final int SIZE = 300;
    private static final long LIMIT = 14 << 20;

    private static final String WEIGHTS = Harness.W + ", negativeWeights: 'skip'";
    private static final String CALL =
            "CALL sparsify.resistance%s({relationshipTypes: 'R', " + WEIGHTS + ", eps: 0.7%s})";

    private static Client db;

    /** Each pair thrice, at 2, 1 and 6; and a bridge of 49, a self-loop and a negative weight. */
    @BeforeAll
    static void store() {
        db = Harness.empty();
        db.run("UNWIND range(0, %d) AS id CREATE (:N {id: id})".formatted(SIZE));
        db.run("UNWIND [2, 1, 6] AS w MATCH (a:N), (b:N) WHERE a.id < b.id < %d CREATE (b)-[:R {w: w}]->(a)"
                .formatted(SIZE));
        db.run(
                "MATCH (a {id: 0}), (b {id: %d}) CREATE (a)-[:R {w: 49}]->(b), (b)-[:R {w: 1}]->(b), (b)-[:R {w: -1}]->(a)"
                        .formatted(SIZE));
    }

    @AfterEach
    void theDiskIsFreeAgain() {
        assertThat(Resources.shared().disk().used()).isZero();
    }

    /** The clique has the eigenvalue 300 / 299, and its one further node lowers that a little. */
    @Test
    void theAnswersSpillToo() {
        db.run("MATCH (n:N) WHERE n.id < 2 SET n.known = n.id");
        String call = "CALL sparsify.%s({relationshipTypes: 'R', " + WEIGHTS + "%s})";
        limited(() -> {
            Record communities = db.row(call.formatted("communities.stats", ""));
            Record embedding = db.row(call.formatted("spectralEmbedding.stats", ", embeddingDimension: 2"));
            assertThat(communities.get("modularity").asDouble()).isBetween(-1e-12, 1e-3);
            assertThat(embedding.get("eigenvalues").get(1).asDouble()).isCloseTo(300.0 / 299, within(1e-4));
            assertThat(List.of(communities, embedding))
                    .allMatch(row -> row.get("warnings").toString().contains("spilled to disk"));
            assertThat(db.value(call.formatted("propagateLabels", ", seedProperty: 'known'")
                                    + " YIELD node, label WHERE node.id = " + SIZE + " RETURN label")
                            .asInt())
                    .isZero();
            assertThat(db.row(call.formatted("communities.estimate", ""))
                            .get("diskBytes")
                            .asLong())
                    .isPositive();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            aggregation: 'sum'                            | 9
            aggregation: 'mean', weightMeaning: 'distance' | 3
            """)
    void theResultHasEverythingThatItHasInTheHeap(String keys, double original) {
        limited(() -> {
            List<Record> rows = db.run(CALL.formatted("", ", " + keys)
                    + " YIELD source, target, relationship, weight, originalWeight, score RETURN source.id, target.id, weight, originalWeight, score,"
                    + " NOT EXISTS { (source)-[r:R]-(target) WHERE r.w > 0 AND id(r) < id(relationship) } AS lowest");
            Graphs kept = new Graphs(SIZE);
            for (Record row : rows) {
                assertThat(row.get("lowest").asBoolean()).isTrue();
                if (row.get(1).asInt() == SIZE) {
                    assertThat(row.values(Value::asObject)).containsExactly(0L, (long) SIZE, 49.0, 49.0, 1.0, true);
                } else {
                    assertThat(row.get("originalWeight").asDouble()).isCloseTo(original, within(1e-12));
                    assertThat(row.get("score").asDouble()).isCloseTo(2.0 / SIZE, withinPercentage(5));
                    double ratio = row.get("weight").asDouble() / original;
                    kept.edge(row.get(0).asInt(), row.get(1).asInt(), keys.contains("distance") ? 1 / ratio : ratio);
                }
            }
            Record stats = db.row(CALL.formatted(".stats", ", concurrency: 1, " + keys));
            double[] spectrum = new Oracle(Graphs.complete(SIZE)).spectrum(kept.build());
            assertThat(stats.get("lambdaMin").asDouble()).isBetween(0.3, spectrum[0]);
            assertThat(stats.get("lambdaMax").asDouble()).isBetween(spectrum[SIZE - 2], 1.7);
            assertThat(stats.get("keptCount").asInt())
                    .isEqualTo(rows.size())
                    .isEqualTo(kept.build().edgeCount() + 1)
                    .isLessThan(5 * SIZE);
            assertThat(stats.asMap())
                    .containsAllEntriesOf(
                            Map.of("nodeCount", SIZE + 1L, "relationshipCount", 134_553L, "componentCount", 1L));
            assertThat(stats.get("warnings").toString())
                    .contains("spilled to disk", "Self-loops", "negative", "89,700 fewer");
        });
    }

    @Test
    void aWeightOfZeroIsNoEdge() {
        db.run("MATCH (a {id: 0}) CREATE (a)-[:R {w: 0}]->(:Apart)");
        try {
            limited(() -> {
                Record stats = db.row(CALL.formatted(".stats", ", effort: 'low'"));
                assertThat(stats.get("componentCount").asInt()).isEqualTo(2);
                assertThat(stats.get("warnings").toString()).contains("spilled to disk", "weight 0");
            });
        } finally {
            db.run("MATCH (n:Apart) DETACH DELETE n");
        }
    }

    @Test
    void anEstimateTellsTheDiskAndABudgetIsKeptOrRefused() {
        assertThat(db.row(CALL.formatted(".estimate", "")).get("diskBytes").asLong())
                .isZero();
        limited(() -> {
            assertThat(db.row(CALL.formatted(".estimate", "")).get("diskBytes").asLong())
                    .isBetween(24L * 134_551 + 16 * 44_851, 48L * 134_553);
            assertThat(db.row("CALL sparsify.resistance.stats({relationshipTypes: 'R', keepCount: 1000})")
                            .get("keptCount")
                            .asInt())
                    .isBetween(980, 1000);
            assertThat(db.refusal("CALL sparsify.resistance.stats({relationshipTypes: 'R', keepRatio: 0.001})"))
                    .contains("smallest keepRatio that will do is 0.0022297");
        });
    }

    @Test
    void aWriteIsWholeAndNoticesAChangeToARelationshipThatItDropped() {
        String write = CALL.formatted(".write", ", writeProperty: 's', overwrite: true");
        String change = "MATCH (a {id: 7})-[r {w: 6}]->(b {id: 3}) SET a.seen = true, b.seen = true, r.w = 5";
        limited(() -> assertThat(Transactions.outdated(db, change, write)).contains("changed or deleted"));
        db.run("MATCH ()-[r {w: 5}]->() SET r.w = 6");
        String written = "MATCH ()-[r:R]->() WHERE r.s IS NOT NULL RETURN count(*)";
        assertThat(db.value(written).asInt()).isZero();
        List<Record> summary = new ArrayList<>();
        limited(() -> summary.add(db.row(write)));
        assertThat(summary.get(0).get("warnings").toString()).contains("spilled to disk");
        assertThat(summary.get(0).get("relationshipsWritten")).isEqualTo(db.value(written));
        assertThat(db.row("CALL sparsify.verify({" + WEIGHTS + ", sparseWeightProperty: 's'})")
                        .get("measuredEps")
                        .asDouble())
                .isBetween(0.6, 0.7);
    }

    @Test
    void aRefreshPastTheHeapChangesOnlyWhatItMust() {
        String refresh = CALL.formatted(".write", ", writeRelationshipType: 'T', refresh: true");
        String scale = "MATCH ({id: 7})-[r:R]-() SET r.w = r.w * ";
        List<Record> nights = new ArrayList<>();
        try {
            limited(() -> nights.addAll(List.of(db.row(refresh), db.row(refresh))));
            db.run(scale + 4);
            limited(() -> nights.add(db.row(refresh)));
            assertThat(db.row("CALL sparsify.verify({relationshipTypes: 'R', " + WEIGHTS
                                    + ", sparseRelationshipType: 'T'})")
                            .get("measuredEps")
                            .asDouble())
                    .isBetween(0.6, 0.705);
        } finally {
            db.run(scale + (nights.size() < 2 ? 1 : 0.25));
            db.run("MATCH ()-[r:T]->() DELETE r");
        }
        assertThat(nights).allMatch(row -> row.get("warnings").toString().contains("spilled to disk"));
        List<Integer> changes = nights.stream()
                .map(row -> Stream.of("Created", "Deleted", "Updated")
                        .mapToInt(what -> row.get("relationships" + what).asInt())
                        .sum())
                .toList();
        assertThat(changes.get(1)).isZero();
        assertThat(changes.get(2)).isBetween(1, changes.get(0) / 5);
    }

    @Test
    void theDiskIsFreedWhenAStreamIsCutShortOrTheQueryFailsElsewhere() {
        limited(() -> db.row(CALL.formatted("", ", effort: 'low'") + " YIELD weight RETURN weight LIMIT 1"));
        assertThatThrownBy(
                        () -> db.run(
                                "UNWIND range(1, 50000) AS i RETURN sparsify.aggregate(i % 97, i % 89, 1 + 1 / (40000 - i), {memoryBudget: '1m'})"))
                .hasMessageContaining("by zero");
    }

    private static void limited(Runnable test) {
        Harness.limited(LIMIT, memory_transaction_max_size, test);
    }
}
