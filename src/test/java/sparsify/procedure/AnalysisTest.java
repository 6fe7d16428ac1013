package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsify.procedure.Harness.TRIANGLE;
import static sparsify.procedure.Harness.W;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import sparsify.testing.Client;

class AnalysisTest {
    private final Client db = Harness.empty();

    @ParameterizedTest
    @ValueSource(strings = {"dense", "sparse"})
    void resistanceDistancesAddUpInSeries(String solver) {
        db.edges("[[0, 1, 1], [1, 2, 1], [2, 0, 1], [2, 3, 0.5], [7, 8, 1]]");
        String query = "MATCH (a {id: 0}), (b {id: %d}) CALL sparsify.resistanceDistance([[a, b]], {solver: '" + solver
                + "', " + W + "}) YIELD resistance, commuteTime RETURN resistance, commuteTime";
        assertThat(db.row(query.formatted(3)).get(0).asDouble()).isCloseTo(8.0 / 3, within(1e-9));
        assertThat(db.row(query.formatted(3)).get(1).asDouble()).isCloseTo(7 * 8.0 / 3, within(1e-9));
        assertThat(db.row(query.formatted(0)).asMap()).containsValues(0.0);
        assertThat(db.row(query.formatted(8)).asMap().values()).containsOnly(Double.POSITIVE_INFINITY);
        assertThat(
                        db.refusal(
                                "CREATE (x:Other) WITH x CALL sparsify.resistanceDistance([[x, x]], {nodeLabels: 'N'}) YIELD resistance RETURN resistance"))
                .contains("not in the selection");
    }

    @Test
    void cutsComeWithTheirSideAndTheirRelationships() {
        db.edges("[[0, 1, 0.1], [1, 2, 0.1], [2, 1, 0.1], [2, 0, 0.7], [2, 3, 5]]");
        String shown =
                " YIELD value, nodes, relationships UNWIND nodes AS n WITH value, relationships, n ORDER BY n.id RETURN round(value, 9), collect(n.id), size(relationships)";
        assertThat(db.row("CALL sparsify.minCut({" + W + "})" + shown).values().toString())
                .isEqualTo("[0.3, [1], 3]");
        assertThat(db.row("MATCH (s {id: 3}), (t {id: 0}) CALL sparsify.minCut({sourceNode: s, targetNode: t, " + W
                                + "})" + shown)
                        .values()
                        .toString())
                .isEqualTo("[0.8, [1, 2, 3], 2]");
        db.run("CREATE (:N {id: 9})");
        assertThat(db.row("CALL sparsify.minCut({" + W + "})" + shown).values().toString())
                .isEqualTo("[0.0, [9], 0]");
    }

    @Test
    void parallelRelationshipsEnterTreesByTheirShare() {
        db.edges("[[0, 1, 1], [1, 0, 3], [5, 6, 1]]");
        Record drawn = db.row("UNWIND range(1, 2000) AS seed CALL sparsify.spanningTree({randomSeed: seed, " + W
                + "}) YIELD relationship RETURN count(*), count(CASE relationship.w WHEN 3 THEN 1 END)");
        assertThat(drawn.get(0).asInt()).isEqualTo(4000);
        assertThat(drawn.get(1).asInt()).isBetween(1420, 1580);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SET r.s = 1 | sparseWeightProperty: 's'
            SET r.s = '1' | sparseWeightProperty: 's', solver: 'sparse'
            CREATE (b)-[:THIN]->(a) | sparseRelationshipType: 'THIN'
            CREATE (a)-[:THIN {w: 1}]->(b) | sparseRelationshipType: 'THIN', relationshipWeightProperty: 'w'
            CREATE (a)-[:THIN {weight: 1, w: 7}]->(b) | sparseRelationshipType: 'THIN', relationshipWeightProperty: 'w'
            CREATE (a)-[:THIN {s: 0.5}]->(b), (b)-[:THIN {s: 0.5}]->(a) | sparseRelationshipType: 'THIN', sparseWeightProperty: 's'
            """)
    void aPathIsMeasuredAgainstItsTriangleHoweverItIsStored(String store, String config) {
        db.edges(TRIANGLE);
        db.run("MATCH (a)-[r]->(b) WHERE a.id < 2 " + store);
        Record row = db.row("CALL sparsify.verify({" + config + "})");
        assertThat(row.get("lambdaMin").asDouble()).isBetween(1.0 / 3 - 1e-6, 1.0 / 3);
        assertThat(row.get("lambdaMax").asDouble()).isOne();
        assertThat(row.get("worstCutEps").asDouble()).isEqualTo(0.5);
        assertThat(row.get("worstCutNodes").size()).isOne();
    }

    @Test
    void theTradeoffFallsInSizeAndRisesInError() {
        db.clique(60);
        List<Record> rows = db.run("CALL sparsify.tradeoff()");
        assertThat(rows)
                .hasSize(10)
                .map(row -> row.get("measuredEps").asDouble())
                .isSorted();
        assertThat(rows).map(row -> -row.get("keptRatio").asDouble()).isSorted();
    }

    @ParameterizedTest
    @ValueSource(strings = {"leverage", "bss"})
    void vectorsAreSampledAndWritten(String method) {
        db.run("UNWIND range(1, 300) AS i CREATE (:V {x: [1, 0, 0], stale: 1})");
        db.run("CREATE (v:V {rare: true}) WITH v CALL db.create.setNodeVectorProperty(v, 'x', [0.0, 0.001, 0.0])");
        String config = "{nodeLabels: 'V', nodeProperty: 'x', method: '" + method + "'%s}";
        assertThat(db.value("CALL sparsify.vectors(" + config.formatted("")
                                + ") YIELD node, leverage WHERE node.rare RETURN leverage")
                        .asDouble())
                .isCloseTo(1, within(1e-9));
        assertThat(db.refusal("CALL sparsify.vectors.write(" + config.formatted(", writeProperty: 'stale'") + ")"))
                .contains("overwrite");
        Record written = db.row(
                "CALL sparsify.vectors.write(" + config.formatted(", writeProperty: 'stale', overwrite: true") + ")");
        assertThat(written.asMap()).containsAllEntriesOf(Map.of("rank", 2L, "dimension", 3L, "nodeCount", 301L));
        assertThat(db.value("MATCH (v:V) RETURN count(v.stale)").asInt())
                .isEqualTo(written.get("keptCount").asInt())
                .isLessThan(30);
        assertThat(db.value("MATCH (v:V) WHERE v.rare IS NULL RETURN sum(v.stale)")
                        .asDouble())
                .isBetween(210.0, 390.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            null | is missing
            [1.0] | entries
            [1.0, 0.0 / 0.0] | NaN at index 1
            ['1', 'b'] | not a list
            7 | not a list
            """)
    void aBadVectorIsRefusedByItsNode(String vector, String fault) {
        String id = db.value("CREATE (:V {x: [1.0, 2.0]}), (bad:V {x: " + vector + "}) RETURN elementId(bad)")
                .asString();
        assertThat(db.refusal("CALL sparsify.vectors({nodeProperty: 'x'})")).contains(id, fault);
    }
}
