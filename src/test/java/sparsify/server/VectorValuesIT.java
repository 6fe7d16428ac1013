package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;

/** Community Edition holds a VECTOR property only until the commit, so all of this is in one open transaction. */
@DisabledIf(value = "sparsify.server.Libraries#isNeo4j5", disabledReason = "Neo4j 5 has no VECTOR type")
class VectorValuesIT {
    private static final String KEPT =
            "CALL sparsify.vectors({nodeProperty: '%s', eps: 0.5}) YIELD node, weight, leverage"
                    + " RETURN node.id, weight, leverage";

    @Test
    void aVectorOfAnyTypeGivesWhatItsListGives() {
        try (Server server = new Server().start();
                Session session = server.client().session()) {
            try (Transaction open = session.beginTransaction()) {
                open.run("UNWIND range(1, 200) AS i CREATE (:V {id: i})");
                for (String type : List.of("INTEGER8", "INTEGER16", "INTEGER32", "INTEGER64", "FLOAT32", "FLOAT64")) {
                    String scale = type.startsWith("FLOAT") ? "0.1" : type.equals("INTEGER8") ? "1" : "301";
                    open.run("CYPHER 25 MATCH (n:V) SET n.x = vector([n.id % 7 - 3, n.id % 11, (n.id - 100) * " + scale
                            + "], 3, " + type + ") WITH n SET n.list = toFloatList(n.x)");
                    List<Record> kept = open.run(KEPT.formatted("x")).list();
                    assertThat(kept)
                            .as(type)
                            .hasSizeBetween(3, 100)
                            .isEqualTo(open.run(KEPT.formatted("list")).list());
                    Record written = open.run(
                                    "CALL sparsify.vectors.write({nodeProperty: 'x', eps: 0.5, writeProperty: 'w', overwrite: true})")
                            .single();
                    assertThat(written.get("nodePropertiesWritten").asInt()).isEqualTo(kept.size());
                }
            }
            assertThat(
                            server.client()
                                    .refusal(
                                            "CYPHER 25 CREATE (:V {x: [1, 2, 3]}), (:V {x: vector([1, 2], 2, FLOAT32)})"
                                                    + " WITH 1 AS one CALL sparsify.vectors({nodeProperty: 'x'}) YIELD weight RETURN weight"))
                    .contains("entries, but that of");
        }
    }
}
