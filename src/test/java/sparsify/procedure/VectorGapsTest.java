package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import sparsify.graph.Graph;
import sparsify.server.Transactions;
import sparsify.source.similarity.Measure;
import sparsify.testing.Client;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.testing.Points;

/** Vectors that are missing, have gaps, are stored as text or differ in length. */
class VectorGapsTest {
    private static final String SKIP = "nodeProperty: 'x', missingVectors: 'skip', eps: 0.5";
    private static final String WHOLE = "nodeProperty: 'x', nodeLabels: 'Whole', eps: 0.5";
    private static final String PAIRWISE = "nodeProperty: 'x', metric: 'pearson', missingValues: 'pairwise'";

    private final Client db = Harness.empty();

    @ParameterizedTest
    @ValueSource(strings = {"null", "[]", "''", "'[]'", "0.0 / 0.0"})
    void aMissingVectorIsRefusedWithTheKeyThatSkipsIt(String value) {
        db.run("CREATE ({x: [1, 2]}), (n {id: 1}) SET n.x = " + value);
        String node = db.value("MATCH (n {id: 1}) RETURN elementId(n)").asString();
        for (String procedure : List.of("similarity", "vectors")) {
            assertThat(db.refusal("CALL sparsify." + procedure + "({nodeProperty: 'x'})"))
                    .contains(node, "missingVectors: 'skip'");
            assertThat(db.row("CALL sparsify." + procedure + ".stats({" + SKIP + "})")
                            .get("warnings")
                            .toString())
                    .contains("missingVectors: 'skip': 1.");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cosine", "gaussian"})
    void skippedNodesAreAloneBesideTheGraphOfTheOthers(String metric) {
        storeWithEveryThirdMissing();
        String call = "CALL sparsify.similarity%s({metric: '" + metric + "', %s})";
        String pairs =
                " YIELD source, target, weight, originalWeight RETURN source.id, target.id, weight, originalWeight";
        List<Record> rows = db.run(call.formatted("", WHOLE) + pairs);
        assertThat(db.run(call.formatted("", SKIP) + pairs)).isNotEmpty().isEqualTo(rows);
        assertThat(db.row(call.formatted(".write", SKIP + ", writeRelationshipType: 'T', writeOriginalProperty: 'o'"))
                        .asMap())
                .containsAllEntriesOf(Map.of("nodeCount", 90L, "componentCount", 31L));
        assertThat(
                        db.run(
                                "MATCH (source)-[r]->(target) RETURN source.id, target.id, r.weight AS weight, r.o AS originalWeight"))
                .containsExactlyInAnyOrderElementsOf(rows);
        assertThat(db.row(call.formatted(".estimate", SKIP)).asMap())
                .containsAllEntriesOf(Map.of("nodeCount", 90L, "dimension", 4L, "pairCount", 60L * 59 / 2));
    }

    @Test
    void skippedNodesAreLeftOutOfASampleAndLoseAnOldWeight() {
        storeWithEveryThirdMissing();
        db.run("MATCH (n {id: 0}) SET n.kept = 1.0");
        assertThat(db.refusal("CALL sparsify.vectors.write({writeProperty: 'kept', " + SKIP + "})"))
                .contains("overwrite: true");
        assertThat(db.value("CALL sparsify.vectors.write({writeProperty: 'kept', overwrite: true, " + SKIP
                                + "}) YIELD nodeCount")
                        .asInt())
                .isEqualTo(60);
        assertThat(db.run("MATCH (node) WHERE node.kept IS NOT NULL RETURN node.id, node.kept AS weight"))
                .hasSizeBetween(4, 59)
                .containsExactlyInAnyOrderElementsOf(
                        db.run("CALL sparsify.vectors({" + WHOLE + "}) YIELD node, weight RETURN node.id, weight"));
    }

    @Test
    void aWriteNoticesAVectorThatHasArrived() {
        storeWithEveryThirdMissing();
        assertThat(Transactions.outdated(
                        db,
                        "MATCH (n {id: 3}) SET n.x = [1, 1, 1, 1]",
                        "CALL sparsify.similarity.write({writeRelationshipType: 'T', " + SKIP + "})"))
                .contains("changed or deleted");
    }

    @Test
    void noVectorAtAllIsAnEmptyResult() {
        db.run("CREATE ({x: []}), ()");
        assertThat(db.row("CALL sparsify.similarity.stats({" + SKIP + "})").asMap())
                .containsAllEntriesOf(Map.of("nodeCount", 2L, "componentCount", 2L, "keptCount", 0L));
        assertThat(db.run("CALL sparsify.vectors({" + SKIP + "})")).isEmpty();
    }

    @Test
    void textGivesWhatItsNumbersGive() {
        db.run("CREATE ({id: 1, x: '[3, 4e0]'}), ({id: 2, x: split('1.0;0', ';')}), ({id: 4, x: [0, 2]})");
        db.run("CALL sparsify.similarity.write({nodeProperty: 'x', writeRelationshipType: 'T'})");
        assertThat(db.numbers("MATCH (a)-[r]->(b) RETURN r.weight ORDER BY a.id + b.id"))
                .containsExactly(0.6, 0.8);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4})
    void theRarerLengthIsBlamedWhereverItComes(int odd) {
        db.run("UNWIND range(0, 5) AS id CREATE ({id: id})");
        db.run(
                "MATCH (n) WITH n ORDER BY id(n) WITH collect(n) AS all UNWIND range(0, 5) AS i WITH all[i] AS n, i SET n.x = range(1, CASE i WHEN $odd THEN 2 ELSE 3 END)",
                Map.of("odd", odd));
        String node =
                db.value("MATCH (n) WHERE size(n.x) = 2 RETURN elementId(n)").asString();
        assertThat(db.refusal("CALL sparsify.similarity({nodeProperty: 'x'})"))
                .contains(node + " has 2 entries", "length 2: 1.", "length 3: 5.");
    }

    @Test
    void aPairIsCorrelatedOverThePositionsThatBothHave() {
        db.run("""
                WITH 0.0 / 0.0 AS gap
                CREATE ({id: 1, x: [1.0, 2.0, 3.0, 100.0, gap]}), ({id: 2, x: '[1, 3, 2, NA, -50]'}),
                       ({id: 4, x: [gap, gap, 1.0, 2.0, 3.0]}), ({id: 8, x: [gap, gap, gap, 1.0, 2.0]})""");
        assertThat(db.refusal("CALL sparsify.similarity({nodeProperty: 'x', metric: 'pearson'})"))
                .contains("NaN at index", "missingValues: 'pairwise'");
        assertThat(db.refusal("CALL sparsify.similarity({nodeProperty: 'x', missingValues: 'pairwise'})"))
                .contains("only with metric: 'pearson'");
        Record written =
                db.row("CALL sparsify.similarity.write({negativeWeights: 'absolute', writeRelationshipType: 'T', "
                        + PAIRWISE + "})");
        assertThat(db.value("MATCH (a)-[r]->(b) RETURN [a.id + b.id, r.weight]").asList())
                .containsExactly(3L, 0.5);
        assertThat(written.get("warnings").toString()).contains("1 are constant, or have under three", "by chance: 1.");
    }

    @Test
    void theBoundHoldsAgainstAllPairwiseCorrelations() {
        List<double[]> points = Points.withGaps(Points.clouds(150, 12, 3, 1, 1), 0.1, 1);
        Points.store(db, "V", points);
        Graph all = Points.pairwise(points, new Measure(Measure.Metric.PEARSON, 1, false, 0, 1));
        Graphs kept = new Graphs(150);
        for (Record row : db.run(
                "CALL sparsify.similarity({" + PAIRWISE
                        + "}) YIELD source, target, weight, originalWeight RETURN source.id, target.id, weight, originalWeight")) {
            int u = Math.min(row.get(0).asInt(), row.get(1).asInt());
            int v = Math.max(row.get(0).asInt(), row.get(1).asInt());
            assertThat(row.get(3).asDouble()).isCloseTo(all.weights()[all.edge(u, v)], within(1e-12));
            kept.edge(u, v, row.get(2).asDouble());
        }
        assertThat(new Oracle(all).eps(Graphs.spread(kept.build(), all))).isBetween(0.2, 0.3);
    }

    private void storeWithEveryThirdMissing() {
        Points.store(db, "V", Points.clouds(90, 4, 2, 0.5, 1));
        db.run("MATCH (n) WHERE n.id % 3 = 0 SET n.x = [null, [], ''][n.id / 3 % 3]");
        db.run("MATCH (n) WHERE n.id % 3 > 0 SET n:Whole");
    }
}
