package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparsify.procedure.Harness.TRIANGLE;
import static sparsify.procedure.Harness.W;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import sparsify.testing.Client;

class WriteTest {
    private final Client db = Harness.empty();

    @ParameterizedTest
    @ValueSource(strings = {"writeProperty: 's'", "writeRelationshipType: 'THIN', writeProperty: 's'"})
    void aSecondWriteIsRefusedOrReplacesTheFirst(String target) {
        db.clique(50);
        db.run("CALL sparsify.resistance.write({eps: 0.2, " + target + "})");
        List<Object> first = db.snapshot();
        assertThat(db.refusal("CALL sparsify.resistance.write({eps: 0.7, " + target + "})"))
                .contains("overwrite: true");
        assertThat(db.snapshot()).isEqualTo(first);
        Record second = db.row("CALL sparsify.resistance.write({eps: 0.7, overwrite: true, " + target + "})");
        assertThat(second.get("relationshipCount").asInt()).isEqualTo(1225);
        assertThat(db.value("MATCH ()-[r]->() WHERE r.s IS NOT NULL RETURN count(*)"))
                .isEqualTo(second.get("keptCount"));
        assertThat(db.value("MATCH ()-[r:R]->() RETURN sum(r.w)").asDouble()).isEqualTo(1225);
    }

    @Test
    void overwriteClearsTheWholeSelectionAndNothingElse() {
        db.run(
                "CREATE (a:N)-[:R {w: 1, s: 9}]->(b:N), (b)-[:R {w: 1, s: 9}]->(a), (a)-[:R {s: 9}]->(a), (b)-[:R {w: 0, s: 9}]->(c:N),"
                        + " (a)-[:THIN]->(c), (c)-[:R {w: 1, s: 5}]->(d:Other), (c)-[:THIN]->(d)");
        db.run(
                "CALL sparsify.resistance.write({nodeLabels: 'N', relationshipTypes: 'R', writeProperty: 's', overwrite: true, "
                        + W + "})");
        assertThat(db.numbers("MATCH ()-[r]->() WHERE r.s IS NOT NULL RETURN r.s ORDER BY r.s"))
                .containsExactly(2.0, 5.0);
        db.run("CALL sparsify.resistance.write({nodeLabels: 'N', writeRelationshipType: 'THIN', overwrite: true, " + W
                + "})");
        assertThat(db.numbers("MATCH ()-[r:THIN]->() RETURN coalesce(r.weight, -1) AS weight ORDER BY weight"))
                .containsExactly(-1.0, 2.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "resistance.write({relationshipWeightProperty: 'w', writeProperty: 'w', overwrite: true})",
                "leverage.write({relationshipWeightProperty: 'w', writeProperty: 'w', overwrite: true})",
                "resistance.write({relationshipTypes: 'R', writeRelationshipType: 'R', overwrite: true})",
                "resistance.write({writeRelationshipType: 'R', overwrite: true})",
                "resistance.write({relationshipTypes: '*', writeRelationshipType: 'R'})",
                "resistance.write({relationships: COLLECT { MATCH ()-[r]->() RETURN r }, writeRelationshipType: 'R', overwrite: true})",
                "vectors.write({nodeProperty: 'id', writeProperty: 'id', overwrite: true})"
            })
    void theInputIsNeverWrittenOver(String call) {
        db.edges(TRIANGLE);
        List<Object> before = db.snapshot();
        assertThat(db.refusal("CALL sparsify." + call)).contains("never written over");
        assertThat(db.snapshot()).isEqualTo(before);
    }

    @Test
    void namesStayText() {
        db.run("CREATE ()-[:`urn:a/b#c d`]->()");
        db.run(
                "CALL sparsify.resistance.write($config)",
                Map.of(
                        "config",
                        Map.of(
                                "relationshipTypes",
                                "urn:a/b#c d",
                                "writeRelationshipType",
                                "x`]->() //",
                                "writeProperty",
                                "é `w%s")));
        assertThat(db.numbers("MATCH ()-[r]->() WHERE type(r) = 'x`]->() //' RETURN r['é `w%s']"))
                .containsExactly(1.0);
    }

    @Test
    void aLaterFailureOfTheQueryLeavesTheOldResult() {
        db.clique(30);
        db.run("CALL sparsify.resistance.write({writeRelationshipType: 'THIN'})");
        List<Object> before = db.snapshot();
        assertThatThrownBy(
                        () -> db.run(
                                "CALL sparsify.resistance.write({eps: 0.8, writeRelationshipType: 'THIN', overwrite: true}) YIELD keptCount RETURN 1 / (keptCount - keptCount)"))
                .hasMessageContaining("by zero");
        assertThat(db.snapshot()).isEqualTo(before);
    }

    @Test
    void theCallersOwnLocksAreNoObstacle() {
        db.edges(TRIANGLE);
        assertThat(
                        db.numbers(
                                "MATCH (n)-[r]->() SET r.seen = true, n.seen = true WITH count(*) AS locked CALL sparsify.resistance.write({writeProperty: 's'}) YIELD relationshipsWritten RETURN relationshipsWritten"))
                .containsExactly(3.0);
    }

    @Test
    void scoresAreWrittenOnEveryRelationship() {
        db.edges("[[0, 1, 1], [1, 0, 3], [1, 2, 2]]");
        assertThat(db.row("CALL sparsify.leverage.write({writeProperty: 'l', " + W + "})")
                        .get("relationshipsWritten")
                        .asInt())
                .isEqualTo(3);
        db.run("CALL sparsify.edgeConnectivity.write({writeProperty: 'k', " + W + "})");
        assertThat(db.numbers("MATCH ()-[r]->() RETURN r.l ORDER BY r.w")).containsExactly(0.25, 1.0, 0.75);
        assertThat(db.numbers("MATCH ()-[r]->() RETURN r.k ORDER BY r.w")).containsExactly(4.0, 2.0, 4.0);
        assertThat(db.refusal("CALL sparsify.leverage.write({writeProperty: 'k'})"))
                .contains("overwrite");
    }
}
