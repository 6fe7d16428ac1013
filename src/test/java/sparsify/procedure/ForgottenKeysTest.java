package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.procedure.Harness.W;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Value;
import sparsify.testing.Client;

/** A call that is valid, but most likely not what was meant, names the key that it lacks. */
class ForgottenKeysTest {
    private final Client db = Harness.empty();

    @BeforeEach
    void storeAShop() {
        db.run("""
                CREATE (a:C), (b:C), (c:C), (p:P), (q:P), (a)-[:BOUGHT {w: 2}]->(p), (b)-[:BOUGHT {w: 1}]->(p),
                       (c)-[:BOUGHT {w: 1}]->(p), (a)-[:SAW {page: 'home', times: 1}]->(q), (b)-[:SAW {times: 1}]->(q),
                       (p)-[:FITS {score: '0.5'}]->(q)""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            resistance.stats({relationshipTypes: 'BOUGHT'})                         | ['w']
            uniform.write({nodeLabels: 'P', writeProperty: 's'})                    | ['score']
            leverage.write({writeProperty: 's'})                                    | ['score', 'w']
            cooccurrence.stats({nodeLabels: 'C'})                                   | ['w']
            bss.stats({relationshipWeightProperty: 'times', defaultWeight: 1})      | ['score', 'w']
            """)
    void weightsOfOneBesideNumbers(String call, String properties) {
        assertThat(warnings(call)).singleElement().asString().contains(properties, "relationshipWeightProperty");
    }

    @Test
    void nothingIsSaidWhereNothingIsForgotten() {
        assertThat(warnings("resistance.stats({relationshipTypes: 'SAW'})")).isEmpty();
        assertThat(warnings("resistance.stats({defaultWeight: 1, " + W + "})")).isEmpty();
        assertThat(warnings("resistance.stats({nodes: []})")).isEmpty();
        assertThat(warnings("cooccurrence.stats({nodeLabels: 'C', defaultWeight: 1, " + W + "})"))
                .isEmpty();
    }

    @Test
    void aWriteDoesNotTakeItsOwnPropertyForAForgottenWeight() {
        db.run("MATCH ()-[r:SAW]->() SET r.s = 7");
        assertThat(warnings("resistance.write({relationshipTypes: 'SAW', writeProperty: 's', overwrite: true})"))
                .isEmpty();
    }

    @Test
    void anEarlierResultAmongTheMemberships() {
        db.run("MATCH ()-[r]->() SET r = {}");
        String write = "cooccurrence.write({nodeLabels: 'C', writeRelationshipType: 'LIKE', overwrite: true})";
        assertThat(warnings(write)).isEmpty();
        assertThat(warnings(write)).isEmpty();
        assertThat(warnings("cooccurrence.stats({nodeLabels: 'C'})"))
                .anySatisfy(warning -> assertThat(warning).contains("'LIKE'", "relationshipTypes"));
        assertThat(warnings("cooccurrence.stats({nodeLabels: 'C', relationshipTypes: 'BOUGHT'})"))
                .isEmpty();
        db.run("MATCH ()-[r:BOUGHT|SAW]->() SET r.w = 2");
        assertThat(db.refusal("CALL sparsify.cooccurrence({nodeLabels: 'C', " + W + "})"))
                .contains("'LIKE'", "relationshipTypes");
    }

    @Test
    void anEarlierResultBesideAStoredGraph() {
        db.run("CALL sparsify.resistance.write({writeRelationshipType: 'THIN'})");
        assertThat(warnings("resistance.stats({})"))
                .anySatisfy(warning -> assertThat(warning).contains("'THIN'", "relationshipTypes"));
    }

    @Test
    void nodesWithoutRelationships() {
        assertThat(warnings("resistance.stats({nodeLabels: 'C', relationshipTypes: 'BOUGHT'})"))
                .singleElement()
                .asString()
                .contains("sparsify.cooccurrence");
    }

    private List<String> warnings(String call) {
        return db.value("CALL sparsify." + call + " YIELD warnings").asList(Value::asString).stream()
                .filter(warning -> !warning.startsWith("Little could be removed"))
                .toList();
    }
}
