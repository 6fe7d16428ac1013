package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsify.procedure.Harness.W;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import sparsify.server.Transactions;
import sparsify.testing.Client;
import sparsify.testing.Graphs;

/** {@code aggregation} and {@code negativeWeights}. */
class WeightKeysTest {
    private final Client db = Harness.empty();

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2, 6, 1 | aggregation: 'sum' | 9 | 9
            2, 6, 1 | aggregation: 'MAX' | 6 | 6
            2, 6, 1 | aggregation: 'min' | 1 | 1
            2, 6, 1 | aggregation: 'mean' | 3 | 3
            2, 6, 0 | aggregation: 'min' | 2 | 2
            2, 6, 0 | aggregation: 'mean' | 4 | 4
            2, 6, 3 | aggregation: 'sum', weightMeaning: 'distance' | 1 | 1
            2, 8, 5 | aggregation: 'max', weightMeaning: 'distance' | 8 | 0.125
            4, 2, 5 | aggregation: 'min', weightMeaning: 'distance' | 2 | 0.5
            2, 9, 1 | aggregation: 'mean', weightMeaning: 'distance' | 4 | 0.25
            -2, 6, 1 | negativeWeights: 'skip' | 7 | 7
            '-2', 6, 1 | negativeWeights: 'absolute' | 9 | 9
            -8, 6, 1 | negativeWeights: 'absolute', aggregation: 'max' | 8 | 8
            -8, 6, 2 | negativeWeights: 'skip', aggregation: 'mean' | 4 | 4
            -1, 4, 4 | negativeWeights: 'skip', weightMeaning: 'distance' | 2 | 0.5
            -2, 4, 4 | negativeWeights: 'absolute', weightMeaning: 'distance', aggregation: 'min' | 2 | 0.5
            """)
    void everyProcedureSeesTheSameEdge(String weights, String keys, double weight, double strength) {
        db.edges("[i IN range(0, 2) | [i % 2, 1 - i % 2, [" + weights + "][i]]]");
        String config = "{" + W + ", " + keys + "}";
        for (String method : List.of("resistance", "connectivity", "bss", "uniform")) {
            Record row = db.row("CALL sparsify." + method + "(" + config + ")");
            assertThat(row.get("weight").asDouble()).isCloseTo(weight, within(1e-12));
            assertThat(row.get("originalWeight").asDouble()).isCloseTo(weight, within(1e-12));
        }
        assertThat(db.numbers(
                        "MATCH (a)-[r]->(b) RETURN sparsify.aggregate(a, b, r.w, {" + keys + "}).edges[0].weight"))
                .allSatisfy(found -> assertThat(found).isCloseTo(weight, within(1e-12)));
        for (String strengths : List.of(
                "CALL sparsify.minCut(%s) YIELD value RETURN value",
                "CALL sparsify.edgeConnectivity(%s) YIELD connectivity RETURN connectivity",
                "CALL sparsify.leverage(%s) YIELD resistance RETURN 1 / resistance",
                "MATCH (n) WITH collect(n) AS pair CALL sparsify.resistanceDistance([pair], %s) YIELD resistance RETURN 1 / resistance")) {
            assertThat(db.numbers(strengths.formatted(config)))
                    .isNotEmpty()
                    .allSatisfy(found -> assertThat(found).isCloseTo(strength, within(1e-12)));
        }
        for (String mode : List.of("stats", "estimate")) {
            assertThat(db.row("CALL sparsify.resistance." + mode + "(" + config + ")")
                            .get("relationshipCount")
                            .asInt())
                    .isEqualTo(3);
        }
    }

    @ParameterizedTest
    @CsvSource({"sum, 0.5", "max, 1", "min, 1", "mean, 1"})
    void aBridgeStoredBothWaysOutranksATriangleUnlessItIsSummed(String rule, double leverage) {
        db.edges("[[0, 1, 1], [1, 2, 1], [2, 0, 1], [2, 3, 5], [3, 2, 5]]");
        String config = W + ", aggregation: '" + rule + "'";
        db.run("CALL sparsify.leverage.write({" + config + ", writeProperty: 's'})");
        for (String query : List.of(
                "MATCH ()-[r]->() RETURN r.s ORDER BY r.w",
                "CALL sparsify.leverage({" + config
                        + "}) YIELD relationship, leverage RETURN leverage ORDER BY relationship.w")) {
            assertThat(db.numbers(query).stream().mapToDouble(x -> x).toArray())
                    .containsExactly(new double[] {2.0 / 3, 2.0 / 3, 2.0 / 3, leverage, leverage}, within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"sum, 0.75", "mean, 0.75", "max, 1", "min, 0"})
    void aTreeDrawsAmongTheRelationshipsThatMakeTheWeight(String rule, double heavyShare) {
        db.edges("[i IN range(0, 1599) | [i / 2, i / 2 + 1, 1 + 2 * ((i + i / 2) % 2)]]");
        List<Double> drawn = db.numbers("CALL sparsify.spanningTree({" + W + ", aggregation: '" + rule
                + "'}) YIELD relationship RETURN relationship.w");
        assertThat(drawn).hasSize(800);
        assertThat(drawn.stream().filter(weight -> weight == 3).count() / 800.0)
                .isCloseTo(heavyShare, within(heavyShare == 0.75 ? 0.05 : 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "aggregation: 'max', negativeWeights: 'skip'",
                "aggregation: 'min', negativeWeights: 'absolute'",
                "aggregation: 'mean', negativeWeights: 'absolute'",
                "aggregation: 'mean', negativeWeights: 'skip', weightMeaning: 'distance'",
                "aggregation: 'max', negativeWeights: 'absolute', weightMeaning: 'distance'"
            })
    void aWrittenResultVerifiesWithTheSameConfig(String keys) {
        db.store("N", "R", Graphs.random(40, 0.9, 1, 1));
        db.run("MATCH (a)-[r]->(b) CREATE (b)-[:R {w: r.w * ((a.id + b.id) % 4 - 0.5)}]->(a)");
        String config = "{relationshipTypes: 'R', " + W + ", " + keys + ", ";
        for (List<String> target : List.of(
                List.of("writeProperty: 's'", "sparseWeightProperty: 's'"),
                List.of("writeRelationshipType: 'THIN'", "sparseRelationshipType: 'THIN'"))) {
            double written = db.row("CALL sparsify.resistance.write(" + config + "eps: 0.5, " + target.get(0) + "})")
                    .get("measuredEps")
                    .asDouble();
            assertThat(db.row("CALL sparsify.verify(" + config + target.get(1) + "})")
                            .get("measuredEps")
                            .asDouble())
                    .isBetween(0.3, 0.5)
                    .isCloseTo(written, within(0.02));
        }
    }

    @Test
    void aSparsifierStoredBothWaysIsAggregatedLikeItsOriginal() {
        db.run("CREATE (a)-[:R {w: 2}]->(b), (a)-[:COPY {weight: 2}]->(b), (b)-[:COPY {weight: 2}]->(a)");
        String verify = "CALL sparsify.verify({" + W
                + ", sparseRelationshipType: 'COPY', aggregation: '%s'}) YIELD lambdaMax RETURN lambdaMax";
        assertThat(db.value(verify.formatted("sum")).asDouble()).isCloseTo(2, within(1e-6));
        assertThat(db.value(verify.formatted("mean")).asDouble()).isCloseTo(1, within(1e-6));
    }

    /** The write has read the old weight by the time that it waits for the lock. */
    @ParameterizedTest
    @ValueSource(strings = {"negativeWeights: 'skip'", "negativeWeights: 'absolute', aggregation: 'max'"})
    void aWriteNoticesThatASignChanged(String keys) {
        db.edges("[[0, 1, 1], [1, 0, 5]]");
        assertThat(Transactions.outdated(
                        db,
                        "MATCH (a {id: 0})-[r]->(b) SET a.seen = true, b.seen = true, r.w = -r.w",
                        "CALL sparsify.resistance.write({" + W + ", " + keys + ", writeProperty: 's'})"))
                .contains("changed or deleted");
    }

    @Test
    void warningsAndRefusalsNameTheKeys() {
        db.edges("[[0, 1, 1], [1, 0, 1], [1, 2, -0.25], [2, 3, -4], [3, 4, 0]]");
        assertThat(db.refusal("CALL sparsify.tradeoff({" + W + "})"))
                .contains("negativeWeights", "'skip'", "'absolute'");
        String keys = "negativeWeights: 'skip', aggregation: 'min'";
        for (String query : List.of(
                "CALL sparsify.resistance.stats({" + W + ", " + keys + "}) YIELD warnings RETURN warnings",
                "MATCH (a)-[r]->(b) RETURN sparsify.aggregate(a, b, r.w, {" + keys + "}).warnings")) {
            assertThat(db.value(query).asList(Value::asString))
                    .anyMatch(warning -> warning.endsWith("negativeWeights: 'skip': 2."))
                    .anyMatch(warning -> warning.endsWith("no edges: 1."))
                    .anyMatch(warning -> warning.endsWith("aggregation: 'min': 1 fewer."));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"skip", "absolute"})
    void anInfiniteNegativeWeightIsStillRefused(String rule) {
        db.edges("[[0, 1, -1.0 / 0.0]]");
        assertThat(db.refusal("CALL sparsify.leverage({" + W + ", negativeWeights: '" + rule + "'})"))
                .contains("-Infinity", "finite");
    }
}
