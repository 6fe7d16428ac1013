package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.procedure.Harness.W;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import sparsify.testing.Client;

/** {@code overwriteScope} and {@code writeOriginalProperty}, in every write of a relationship type. */
class WriteKeysTest {
    private static final String AT_FIRST = "RETURN COUNT { ({id: 0})-[:T]-() }";

    private final Client db = Harness.empty();

    /** Each has a mode and further keys left open. */
    static Stream<String> calls() {
        return Stream.concat(
                        Stream.of("resistance", "connectivity", "bss", "uniform")
                                .map(method -> method + "%s({relationshipTypes: 'R', " + W),
                        Stream.of(
                                "resistance%s({weightMeaning: 'distance', relationshipTypes: 'R', " + W,
                                "cooccurrence%s({relationshipTypes: 'IN', " + W,
                                "similarity%s({nodeProperty: 'x'"))
                .map(call -> "CALL sparsify." + call + ", nodeLabels: 'N', eps: 0.6%s})");
    }

    @BeforeEach
    void storeAllThreeKinds() {
        db.clique(24);
        db.run("MATCH (a)-[r]->(b) SET r.w = 1 + (a.id + b.id) % 3 CREATE (b)-[:R {w: 0.5}]->(a)");
        db.run("CREATE (g:Group) WITH g MATCH (n:N) SET n.x = [n.id, 9] CREATE (n)-[:IN {w: 1 + n.id % 2}]->(g)");
    }

    @ParameterizedTest
    @MethodSource("calls")
    void aNodeThatLeftTheSelectionKeepsItsRelationshipsUnlessTheTypeIsReplaced(String call) {
        assertThat(write(call, ", overwrite: true").get("warnings").toString()).doesNotContain("overwriteScope");
        int left = db.value(AT_FIRST).asInt();
        db.run("MATCH (n {id: 0}) REMOVE n:N");
        assertThat(write(call, ", overwrite: true").get("warnings").toString())
                .contains("left as they are: " + left + ".", "overwriteScope");
        assertThat(db.value(AT_FIRST).asInt()).isPositive().isEqualTo(left);
        Record summary = write(call, ", overwrite: true, overwriteScope: 'type'");
        assertThat(summary.get("warnings").toString()).doesNotContain("overwriteScope");
        assertThat(db.value(AT_FIRST).asInt()).isZero();
        assertThat(db.value("RETURN COUNT { ()-[:T]->() }")).isEqualTo(summary.get("keptCount"));
    }

    @ParameterizedTest
    @MethodSource("calls")
    void theTrueWeightIsStoredAsItIsStreamed(String call) {
        write(call, ", writeOriginalProperty: 'true'");
        String pair = " RETURN source.id + target.id, source.id * target.id, ";
        assertThat(db.run("MATCH (source)-[r:T]->(target)" + pair + "r.weight AS weight, r.true AS originalWeight"))
                .anyMatch(row -> !row.get("weight").equals(row.get("originalWeight")))
                .containsExactlyInAnyOrderElementsOf(db.run(call.formatted("", "")
                        + " YIELD source, target, weight, originalWeight" + pair + "weight, originalWeight"));
        db.row(call.formatted(
                ".estimate", ", writeRelationshipType: 'T', writeOriginalProperty: 'true', overwriteScope: 'type'"));
    }

    @Test
    void anEmptySelectionReplacesTheTypeByNothing() {
        db.run("CALL sparsify.resistance.write({writeRelationshipType: 'T'})");
        db.run(
                "CALL sparsify.resistance.write({nodes: [], writeRelationshipType: 'T', overwrite: true, overwriteScope: 'type'})");
        assertThat(db.value("RETURN COUNT { ()-[:T]->() }").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            resistance.write({nodeLabels: 'N', writeRelationshipType: 'IN', overwriteScope: 'type'})  | already holds data, such as
            resistance.write({nodeLabels: 'N', writeRelationshipType: 'R', overwrite: true, overwriteScope: 'type'})    | never written over
            cooccurrence.write({nodeLabels: 'N', writeRelationshipType: 'IN', overwrite: true, overwriteScope: 'type'}) | never written over
            resistance.write({writeRelationshipType: 'T', overwriteScope: 'all'})            | 'selection' or 'type'
            resistance.write({writeProperty: 's', overwriteScope: 'type'})                   | only with writeRelationshipType
            resistance.write({writeProperty: 's', writeOriginalProperty: 'w'})               | only with writeRelationshipType
            resistance.write({writeRelationshipType: 'T', writeOriginalProperty: 'weight'})  | is also the writeProperty
            leverage.write({writeProperty: 's', overwriteScope: 'type'})                     | writes only a property
            resistance.stats({writeOriginalProperty: 'o'})                                   | writes nothing
            """)
    void badKeysChangeNothing(String call, String cause) {
        List<Object> before = db.snapshot();
        assertThat(db.refusal("CALL sparsify." + call)).contains(cause);
        assertThat(db.snapshot()).isEqualTo(before);
    }

    private Record write(String call, String keys) {
        return db.row(call.formatted(".write", ", writeRelationshipType: 'T'" + keys));
    }
}
