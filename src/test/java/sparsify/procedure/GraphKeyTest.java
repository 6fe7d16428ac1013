package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import sparsify.testing.Client;

/** The key {@code graph}, on the triangle 2, 1, 1 of shared neighbours and the path 0.6, 0.28 of cosines. */
class GraphKeyTest {
    private static final String SHARED = "graph: 'cooccurrence', nodeLabels: 'C', relationshipTypes: 'B'";
    private static final String ALIKE =
            "graph: 'similarity', nodeLabels: 'C', nodeProperty: 'x', missingVectors: 'skip'";

    private final Client db = Harness.empty();

    @BeforeEach
    void store() {
        db.run("""
                CREATE (a:C {id: 0, x: [1, 0]}), (b:C {id: 1, x: [3, 4]}), (c:C {id: 2, x: [-3, 4]}), (:C {id: 3}), (p:P), (q:P),
                  (a)-[:B]->(p), (b)-[:B]->(p), (c)-[:B]->(p), (a)-[:B]->(q), (b)-[:B]->(q),
                  (a)-[:T {weight: 2}]->(b), (b)-[:T {weight: 1}]->(c), (c)-[:T {weight: 9}]->(:Elsewhere)""");
    }

    @Test
    void aSparsifierIsMeasuredAgainstAllPairs() {
        Record shared =
                db.row("CALL sparsify.verify({sparseRelationshipType: 'T', graph: 'cooccurrence', nodeLabels: 'C'})");
        Record alike = db.row("CALL sparsify.verify({sparseRelationshipType: 'T', " + ALIKE + "})");

        // Without an edge of leverage 0.6, and with two bridges at other weights.
        assertThat(shared.get("lambdaMin").asDouble()).isBetween(0.4 - 1e-6, 0.4);
        assertThat(shared.get("worstCutEps").asDouble()).isEqualTo(0.5);
        assertThat(alike.get("lambdaMin").asDouble()).isCloseTo(2 / 0.6, within(1e-12));
        assertThat(alike.get("lambdaMax").asDouble()).isCloseTo(1 / 0.28, within(1e-12));
        assertThat(alike.get("warnings").toString()).contains("without a vector");
    }

    @Test
    void distancesAreThoseOfTheWholeGraph() {
        String query =
                "MATCH (a {id: 0}), (b:C) WHERE b.id > 1 CALL sparsify.resistanceDistance([[a, b]], {%s}) YIELD resistance RETURN 1 / resistance ORDER BY b.id";

        assertThat(db.numbers(query.formatted(SHARED)).get(0)).isCloseTo(1 / 0.6, within(1e-12));
        assertThat(db.numbers(query.formatted(ALIKE)).get(0)).isCloseTo(1 / (1 / 0.6 + 1 / 0.28), within(1e-12));
        assertThat(db.numbers(query.formatted(ALIKE)).get(1)).isZero();
    }

    @Test
    void aRowOfTheTradeoffIsWhatItsSizeGives() {
        db.run("CREATE (p:P) WITH p UNWIND range(1, 80) AS i CREATE (:D)-[:B]->(p)");

        List<Record> rows = db.run("CALL sparsify.tradeoff({graph: 'cooccurrence', nodeLabels: 'D'})");

        assertThat(rows).hasSize(10);
        assertThat(rows.get(0).get("keptRatio").asDouble())
                .isEqualTo(rows.get(0).get("keptCount").asInt() / 3160.0)
                .isGreaterThan(0.85);
        assertThat(db.row("CALL sparsify.cooccurrence.stats({nodeLabels: 'D', keepCount: "
                                + rows.get(4).get("keptCount") + "})")
                        .get("measuredEps")
                        .asDouble())
                .isCloseTo(rows.get(4).get("measuredEps").asDouble(), withinPercentage(25));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "verify({sparseRelationshipType: 'T', %s})",
                "tradeoff({%s})",
                "resistanceDistance([[a, a]], {%s})",
                "leverage.write({writeProperty: 's', %s})"
            })
    void theKeysOfSharedNeighboursWithoutItGetAWarning(String call) {
        assertThat(db.value("MATCH (a {id: 0}) CALL sparsify."
                                + call.formatted("nodeLabels: 'C', relationshipTypes: 'B'")
                                + " YIELD warnings RETURN warnings")
                        .toString())
                .contains("graph: 'cooccurrence'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "leverage",
                "leverage.write",
                "edgeConnectivity",
                "edgeConnectivity.write",
                "minCut",
                "spanningTree"
            })
    void whatAnswersWithRelationshipsRefusesTheOtherKinds(String name) {
        for (String keys : List.of(SHARED, ALIKE)) {
            assertThat(db.refusal("CALL sparsify." + name + "({" + keys + "})"))
                    .contains("graph is", "sparsify.resistanceDistance");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            tradeoff({graph: 'implied'})                                               | 'cooccurrence' or 'similarity'
            tradeoff({nodeProperty: 'x'})                                              | graph: 'similarity'
            resistance({graph: 'cooccurrence'})                                        | sparsify.cooccurrence
            verify({graph: 'cooccurrence', nodeLabels: 'C', sparseWeightProperty: 'weight'}) | sparseRelationshipType is missing
            """)
    void aMisplacedKeyIsRefusedWithItsPlace(String call, String advice) {
        assertThat(db.refusal("CALL sparsify." + call)).contains(advice);
    }
}
