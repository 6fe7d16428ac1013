package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Value;
import sparsify.testing.Client;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;

class AggregateTest {
    private final Client db = Harness.empty();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "eps: 0.6",
                "eps: 0.6, memoryBudget: '1m'",
                "keepRatio: 0.1",
                "keepCount: 2409",
                "keepCount: 2409, memoryBudget: '2m'",
                "keepRatio: 0.1, memoryBudget: '2m'"
            })
    void aComputedGraphIsWithinItsBounds(String config) {
        db.run("UNWIND range(0, 219) AS id CREATE (:N {id: id})");
        Value summary =
                db.value("MATCH (a:N), (b:N) WHERE a.id < b.id RETURN sparsify.aggregate(a, b, 1.0, {" + config + "})");
        Graphs kept = new Graphs(220);
        summary.get("edges")
                .values()
                .forEach(edge -> kept.edge(
                        edge.get("source").get("id").asInt(),
                        edge.get("target").get("id").asInt(),
                        edge.get("weight").asDouble()));
        double[] spectrum = new Oracle(Graphs.complete(220)).spectrum(kept.build());
        assertThat(Math.max(1 - spectrum[0], spectrum[218] - 1))
                .isLessThanOrEqualTo(summary.get("measuredEps").asDouble());
        assertThat(summary.get("measuredEps").asDouble()).isLessThanOrEqualTo(config.startsWith("eps") ? 0.6 : 0.8);
        assertThat(summary.get("relationshipCount").asInt()).isEqualTo(24_090);
        assertThat(summary.get("keptCount").asInt())
                .isEqualTo(summary.get("edges").size())
                .isLessThanOrEqualTo(config.startsWith("eps") ? 1400 : 2409);
        assertThat(summary.get("warnings").toString().contains("spilled to disk"))
                .isEqualTo(config.contains("memoryBudget"));
    }

    @Test
    void repeatsAddUpAndNullNodesAreSkipped() {
        Value summary = db.value(
                "UNWIND [['a', 'b', 1], ['b', 'a', '2'], ['a', null, 1], ['c', 'c', 1]] AS row RETURN sparsify.aggregate(row[0], row[1], row[2], null)");
        assertThat(summary.get("edges").asList()).containsExactly(Map.of("source", "a", "target", "b", "weight", 3.0));
        assertThat(summary.get("warnings").toString()).contains("null node", "Self-loops", "Parallel");
    }

    @Test
    void valuesThatCypherHoldsEqualAreOneNode() {
        String values = "[date('1999-03-07').year, 1999, 1999.0, date('1999-03-07').day, 7.0, '7', 0, -0.0,"
                + " 9007199254740992.0, 9007199254740992, 9007199254740993, -9223372036854775808.0, 'a', split('ab', '')[0]]";
        Value edges = db.value("UNWIND " + values + " AS v RETURN sparsify.aggregate(v, 'hub').edges");
        assertThat(edges.asList(edge -> List.of(
                        edge.get("source").asObject(), edge.get("weight").asInt())))
                .containsExactlyInAnyOrder(
                        List.of(1999L, 3),
                        List.of(7L, 2),
                        List.of("7", 1),
                        List.of(0L, 2),
                        List.of(1L << 53, 2),
                        List.of((1L << 53) + 1, 1),
                        List.of(Long.MIN_VALUE, 1),
                        List.of("a", 2));
    }

    @Test
    void noRowIsLostOrRepeatedAtAnySizeOfGroup() {
        assertThat(
                        db.numbers(
                                "UNWIND range(1, 70) AS size UNWIND range(1, size) AS i"
                                        + " WITH size, sparsify.aggregate(0, 1, i) AS s RETURN s.edges[0].weight - size * (size + 1) / 2"))
                .hasSize(70)
                .containsOnly(0.0);
    }

    @Test
    void eachGroupIsItsOwnGraphAndNoRowsAreAnEmptyOne() {
        assertThat(
                        db.numbers(
                                "UNWIND range(1, 5) AS i WITH i % 2 AS odd, sparsify.aggregate(0, i) AS s RETURN s.keptCount ORDER BY odd"))
                .isEqualTo(List.of(2.0, 3.0));
        assertThat(db.value("UNWIND [] AS i RETURN sparsify.aggregate(i, i, 1, {})")
                        .get("edges")
                        .asList())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0, i, -1, {} | from 0 to 1 is -1
            0, i, null, {} | defaultWeight
            0.5, i, 1, {} | a node, an integer or a text
            0.0 / 0.0, i, 1, {} | a node, an integer or a text
            9223372036854775808.0, i, 1, {} | a node, an integer or a text
            0, i, 1, {eps: i / 10.0} | differs
            0, i, 1, {epsilon: 0.1} | Did you mean
            """)
    void badRowsAreRefused(String arguments, String message) {
        assertThat(db.refusal("UNWIND [1, 2] AS i RETURN sparsify.aggregate(" + arguments + ")"))
                .contains(message);
    }
}
