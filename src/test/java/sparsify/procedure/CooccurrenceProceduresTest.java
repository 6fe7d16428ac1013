package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import sparsify.server.Transactions;
import sparsify.source.Memberships;
import sparsify.testing.Baskets;
import sparsify.testing.Client;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;

class CooccurrenceProceduresTest {
    /** Ann and Bob share a film and a book; Cy has the book, and a film of his own; Di has nothing. */
    private static final String LIBRARY = """
            CREATE (ann:Person {id: 1}), (bob:Person {id: 2}), (cy:Person {id: 4}), (:Person {id: 8}), (film:Film), (book:Book),
                   (ann)-[:LIKES {w: 3}]->(film), (bob)-[:LIKES {w: 1}]->(film), (ann)-[:LIKES {w: 4}]->(book),
                   (bob)-[:LIKES {w: 2}]->(book), (cy)-[:LIKES {w: 6}]->(book), (cy)-[:LIKES {w: 8}]->(:Film)""";

    private static final String WEIGHTS =
            "CALL sparsify.cooccurrence({eps: 0.01, %s}) YIELD source, target, weight, originalWeight WHERE weight = originalWeight RETURN originalWeight ORDER BY source.id + target.id";

    private final Client db = Harness.empty();

    static Stream<Arguments> keys() {
        return Stream.of(
                Arguments.of("", new double[] {2, 1, 1}),
                Arguments.of(", " + Harness.W, new double[] {11, 24, 12}),
                Arguments.of(
                        ", metric: 'cosine', " + Harness.W,
                        new double[] {11 / Math.sqrt(125), 24 / 50.0, 12 / Math.sqrt(500)}),
                Arguments.of(", metric: 'newman'", new double[] {1.5, 0.5, 0.5}),
                Arguments.of(
                        ", metric: 'adamicAdar'",
                        new double[] {1 / Math.log(2) + 1 / Math.log(3), 1 / Math.log(3), 1 / Math.log(3)}),
                Arguments.of(", metric: 'resourceAllocation', " + Harness.W, new double[] {3 / 4.0 + 8 / 12.0, 2, 1}),
                Arguments.of(", viaLabels: 'Film'", new double[] {1}),
                Arguments.of(", viaLabels: ['Book', 'Film'], orientation: 'natural'", new double[] {2, 1, 1}));
    }

    @ParameterizedTest
    @MethodSource("keys")
    void pairsHaveTheWeightsOfTheirMetric(String keys, double[] expected) {
        db.run(LIBRARY);
        assertThat(weights("nodeLabels: 'Person'" + keys)).containsExactly(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [[1,9,2], [9,1,3], [2,9,1]]  |                              | 5
            [[1,9,2], [9,1,3], [2,9,1]]  | , aggregation: 'max'         | 3
            [[1,9,2], [9,1,3], [2,9,1]]  | , orientation: 'natural'     | 2
            [[9,1,2], [1,9,3], [9,2,2]]  | , orientation: 'reverse'     | 4
            [[1,9,-2], [2,9,3]]          | , negativeWeights: 'absolute' | 6
            [[1,9,null], [2,9,3]]        | , defaultWeight: 4           | 12
            [[1,9,2], [2,9,3], [2,2,5], [4,9,0]] |                      | 6
            """)
    void membershipsAreReadAsEdgesAre(String edges, String keys, double expected) {
        db.edges(edges);
        assertThat(weights("nodes: COLLECT { MATCH (n) WHERE n.id < 9 RETURN n }, " + Harness.W
                        + (keys == null ? "" : keys)))
                .containsExactly(expected);
    }

    @Test
    void aNodeMayBeBothMemberAndGroup() {
        db.edges("[[1, 2, 1], [2, 4, 1], [4, 8, 1], [1, 4, 1]]");
        assertThat(
                        db.numbers(
                                "CALL sparsify.cooccurrence({nodeLabels: 'N', eps: 0.01}) YIELD source, target RETURN source.id + target.id AS pair ORDER BY pair"))
                .containsExactly(3.0, 5.0, 6.0, 9.0, 10.0);
    }

    @Test
    void allModesTellOfTheSameResult() {
        Baskets baskets = Baskets.zipf(300, 30, 4, 1, 1);
        db.store("N", "R", baskets.strengths());
        db.run("MATCH (n) WHERE n.id < 300 SET n:Member");
        String call = "CALL sparsify.cooccurrence%s({nodeLabels: 'Member', " + Harness.W + ", eps: 0.5%s})";
        String pairs = " YIELD source, target, weight RETURN source.id, target.id, weight";
        List<Record> rows = db.run(call.formatted("", "") + pairs);
        Graphs kept = new Graphs(300);
        rows.forEach(row ->
                kept.edge(row.get(0).asInt(), row.get(1).asInt(), row.get(2).asDouble()));
        double[] spectrum = new Oracle(baskets.pairs(Memberships.Metric.COUNT)).spectrum(kept.build());
        Record stats = db.row(call.formatted(".stats", ""));
        assertThat(stats.keys())
                .containsExactly(
                        "nodeCount",
                        "pairCount",
                        "keptCount",
                        "componentCount",
                        "measuredEps",
                        "lambdaMin",
                        "lambdaMax",
                        "certificate",
                        "warnings",
                        "preProcessingMillis",
                        "computeMillis",
                        "configuration");
        assertThat(stats.get("pairCount"))
                .isEqualTo(db.value("MATCH (a:Member)-->()<--(b) WHERE a.id < b.id RETURN count(*)"));
        assertThat(stats.get("keptCount").asInt())
                .isEqualTo(rows.size())
                .isEqualTo(kept.build().edgeCount())
                .isLessThan(2100);
        assertThat(stats.get("lambdaMin").asDouble()).isBetween(0.5, spectrum[0]);
        assertThat(stats.get("lambdaMax").asDouble()).isBetween(spectrum[spectrum.length - 1], 1.5);
        assertThat(stats.get("certificate").asString()).isEqualTo("probabilistic");
        assertThat(db.run(call.formatted(".stream", ", concurrency: 1") + pairs))
                .isEqualTo(rows);
        Record estimate = db.row(call.formatted(".estimate", ", writeRelationshipType: 'T'"));
        assertThat(estimate.get("pairCount")).isEqualTo(stats.get("pairCount"));
        assertThat(estimate.get("bytesMin").asLong())
                .isPositive()
                .isLessThan(estimate.get("bytesMax").asLong());
        assertThat(db.row(call.formatted(".write", ", writeRelationshipType: 'T'"))
                        .get("relationshipsWritten")
                        .asInt())
                .isEqualTo(rows.size());
        assertThat(db.run("MATCH (source)-[r:T]->(target) RETURN source.id, target.id, r.weight AS weight"))
                .containsExactlyInAnyOrderElementsOf(rows);
        assertThat(db.row(
                                "CALL sparsify.cooccurrence.stats({nodeLabels: 'Member', relationshipTypes: 'R', keepCount: 900})")
                        .get("keptCount")
                        .asInt())
                .isBetween(880, 900);
    }

    @Test
    void aSecondWriteIsRefusedOrReplacesTheFirstAndNeverReadsIt() {
        db.run(LIBRARY);
        String write =
                "CALL sparsify.cooccurrence.write({nodeLabels: 'Person', eps: 0.01, writeRelationshipType: 'NEAR', writeProperty: 's'%s})";
        db.run(write.formatted(""));
        List<Object> first = db.snapshot();
        assertThat(db.refusal(write.formatted(""))).contains("overwrite: true");
        assertThat(db.snapshot()).isEqualTo(first);
        db.run(write.formatted(", overwrite: true, viaLabels: ['Film', 'Person']"));
        assertThat(db.numbers("MATCH ()-[r:NEAR]->() RETURN r.s")).containsExactly(1.0);
    }

    @Test
    void aWriteNoticesThatAMembershipChanged() {
        db.run(LIBRARY);
        assertThat(Transactions.outdated(
                        db,
                        "MATCH (ann {id: 1})-[r]->(book:Book) SET ann.seen = true, book.seen = true, r.w = 5",
                        "CALL sparsify.cooccurrence.write({nodeLabels: 'Person', " + Harness.W
                                + ", writeRelationshipType: 'NEAR'})"))
                .contains("changed or deleted");
        assertThat(db.value("RETURN COUNT { ()-[:NEAR]->() }").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            nodeLabels: 'Person', orientation: 'reverse'      | 4 | orientation: 'reverse'; try the other
            nodeLabels: 'Person', viaLabels: 'Person'         | 4 | check relationshipTypes, viaLabels
            nodeLabels: 'Film'                                | 2 | names the members, not their groups
            nodes: []                                         | 0 | Fewer than two nodes
            """)
    void noSharedNeighbourIsAnEmptyResultWithItsCause(String keys, long nodes, String cause) {
        db.run(LIBRARY);
        Record stats = db.row("CALL sparsify.cooccurrence.stats({" + keys + "})");
        assertThat(stats.asMap())
                .containsAllEntriesOf(Map.of(
                        "nodeCount",
                        nodes,
                        "componentCount",
                        nodes,
                        "pairCount",
                        0L,
                        "keptCount",
                        0L,
                        "measuredEps",
                        0.0));
        assertThat(stats.get("warnings").toString()).contains("No two selected nodes share a neighbour", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ({})                                                 | which nodes to link | nodeLabels
            ({nodeLabels: 'Person', metric: 'dice'})             | 'dice'              | 'adamicAdar'
            ({nodeLabels: 'Person', similarityMetric: 'cosine'}) | 'similarityMetric'  | Did you mean 'metric'?
            ({nodeLabels: 'Person', viaLabels: 'Films'})         | viaLabels           | Did you mean 'Film'?
            ({nodeLabels: 'Person', keepRatio: 0.5})             | 'keepRatio'         | give keepCount
            ({nodeLabels: 'Person', keepCount: 1})               | keepCount 1 is too few | will do is 2
            .write({nodeLabels: 'Person', writeProperty: 's'})   | writeRelationshipType is missing | name their type
            .write({nodeLabels: 'Person', writeRelationshipType: 'LIKES', overwrite: true}) | never written over | Name a new type
            .write({nodeLabels: '*', writeRelationshipType: 'LIKES', overwrite: true})      | never written over | Name a new type
            .write({nodeLabels: 'Person', relationshipTypes: 'LIKES', writeRelationshipType: 'LIKES'}) | never written over | Name a new type
            """)
    void badCallsAreRefusedWithCauseAndRemedy(String call, String cause, String remedy) {
        db.run(LIBRARY);
        List<Object> before = db.snapshot();
        assertThat(db.refusal("CALL sparsify.cooccurrence" + call)).contains(cause, remedy);
        assertThat(db.snapshot()).isEqualTo(before);
    }

    private double[] weights(String keys) {
        return db.numbers(WEIGHTS.formatted(keys)).stream()
                .mapToDouble(weight -> weight)
                .toArray();
    }
}
