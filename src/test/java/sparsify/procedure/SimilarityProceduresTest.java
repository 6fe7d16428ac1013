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
import sparsify.source.similarity.Measure;
import sparsify.testing.Client;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.testing.Points;

class SimilarityProceduresTest {
    /** Whole numbers and floats. The last is constant. */
    private static final String ARROWS =
            "UNWIND [[1, [2, 1, 2]], [2, [0.0, 3.0, 4.0]], [4, [-4, 3, 0]], [8, [0, 0, 0]]] AS p CREATE (:V {id: p[0], x: p[1]})";

    private final Client db = Harness.empty();

    static Stream<Arguments> keys() {
        return Stream.of(
                Arguments.of("", new double[] {11 / 15.0, 9 / 25.0}),
                Arguments.of(", negativeWeights: 'absolute'", new double[] {11 / 15.0, 1 / 3.0, 9 / 25.0}),
                Arguments.of(", similarityCutoff: 0.36, power: 2", new double[] {121 / 225.0}),
                Arguments.of(", metric: 'scaledCosine'", new double[] {13 / 15.0, 1 / 3.0, 17 / 25.0}),
                Arguments.of(", metric: 'pearson'", new double[] {102 / Math.sqrt(78 * 222)}),
                Arguments.of(
                        ", metric: 'gaussian', bandwidth: 2, similarityCutoff: 0.1",
                        new double[] {Math.exp(-1.5), Math.exp(-9 / 8.0)}));
    }

    @ParameterizedTest
    @MethodSource("keys")
    void pairsHaveTheWeightsOfTheirMetric(String keys, double[] expected) {
        db.run(ARROWS);
        List<Double> weights = db.numbers(
                "CALL sparsify.similarity({nodeProperty: 'x', eps: 0.01" + keys
                        + "}) YIELD source, target, weight, originalWeight WHERE weight = originalWeight RETURN weight ORDER BY source.id + target.id");
        assertThat(weights.stream().mapToDouble(weight -> weight).toArray()).containsExactly(expected, within(1e-12));
    }

    @Test
    void allModesTellOfTheSameResult() {
        List<double[]> points = Points.clouds(300, 800, 3, 1, 1);
        Points.store(db, "V", points);
        String call =
                "CALL sparsify.similarity%s({nodeLabels: 'V', nodeProperty: 'x', metric: 'gaussian', eps: 0.5%s})";
        String pairs = " YIELD source, target, weight RETURN source.id, target.id, weight";
        List<Record> rows = db.run(call.formatted("", "") + pairs);
        Graphs kept = new Graphs(300);
        rows.forEach(row ->
                kept.edge(row.get(0).asInt(), row.get(1).asInt(), row.get(2).asDouble()));
        Record stats = db.row(call.formatted(".stats", ""));
        double bandwidth = stats.get("configuration").get("bandwidth").asDouble();
        double[] spectrum = new Oracle(
                        Points.pairs(points, new Measure(Measure.Metric.GAUSSIAN, bandwidth, false, 0, 1)))
                .spectrum(kept.build());
        assertThat(stats.get("pairCount").asInt()).isEqualTo(300 * 299 / 2);
        assertThat(stats.get("keptCount").asInt())
                .isEqualTo(rows.size())
                .isEqualTo(kept.build().edgeCount())
                .isLessThan(2100);
        assertThat(stats.get("lambdaMin").asDouble()).isBetween(0.5, spectrum[0]);
        assertThat(stats.get("lambdaMax").asDouble()).isBetween(spectrum[spectrum.length - 1], 1.5);
        assertThat(db.run(call.formatted(".stream", ", concurrency: 1, bandwidth: " + bandwidth) + pairs))
                .isEqualTo(rows);
        Record estimate = db.row(call.formatted(".estimate", ", writeRelationshipType: 'T'"));
        assertThat(estimate.asMap())
                .containsAllEntriesOf(Map.of("nodeCount", 300L, "dimension", 800L, "pairCount", 44_850L));
        assertThat(estimate.get("bytesMin").asLong())
                .isGreaterThan(8 * 300 * 800)
                .isLessThan(estimate.get("bytesMax").asLong());
        assertThat(db.row(call.formatted(".write", ", writeRelationshipType: 'T'"))
                        .get("relationshipsWritten")
                        .asInt())
                .isEqualTo(rows.size());
        assertThat(db.run("MATCH (source)-[r:T]->(target) RETURN source.id, target.id, r.weight AS weight"))
                .containsExactlyInAnyOrderElementsOf(rows);
        assertThat(db.value("CALL sparsify.info() YIELD limits RETURN limits.nativeBytesInUse")
                        .asLong())
                .isZero();
    }

    @Test
    void aCutoffOnNeo4jsScaleFindsNeo4jsPairs() {
        Points.store(db, "V", Points.clouds(120, 16, 4, 0.7, 1));
        String call = "CALL sparsify.similarity.stats({nodeProperty: 'x', similarityCutoff: 0.8%s})";
        Record scaled = db.row(call.formatted(", metric: 'scaledCosine'"));
        assertThat(scaled.get("pairCount").asInt())
                .isGreaterThan(100)
                .isEqualTo(db.value(
                                "MATCH (a:V), (b:V) WHERE a.id < b.id AND vector.similarity.cosine(a.x, b.x) > 0.8 RETURN count(*)")
                        .asInt());
        assertThat(scaled.get("warnings").toString()).doesNotContain("scaledCosine");
        assertThat(db.row(call.formatted("")).get("warnings").toString()).contains("metric: 'scaledCosine'");
    }

    @Test
    void aSecondWriteIsRefusedOrReplacesTheFirst() {
        db.run(ARROWS);
        String write = "CALL sparsify.similarity.write({nodeProperty: 'x', writeRelationshipType: 'NEAR'%s})";
        db.run(write.formatted(""));
        List<Object> first = db.snapshot();
        assertThat(db.refusal(write.formatted(""))).contains("overwrite: true");
        assertThat(db.snapshot()).isEqualTo(first);
        db.run(write.formatted(", overwrite: true, similarityCutoff: 0.5"));
        assertThat(db.numbers("MATCH ()-[r:NEAR]->() RETURN r.weight")).containsExactly(11 / 15.0);
    }

    @Test
    void aWriteNoticesThatAVectorChanged() {
        db.run(ARROWS);
        assertThat(Transactions.outdated(
                        db,
                        "MATCH (n {id: 8}) SET n.x = [1, 1, 1]",
                        "CALL sparsify.similarity.write({nodeProperty: 'x', writeRelationshipType: 'NEAR'})"))
                .contains("changed or deleted");
        assertThat(db.value("RETURN COUNT { ()-[:NEAR]->() }").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            nodeLabels: 'V'                          | 2 | 1 are all zeros
            metric: 'pearson'                        | 3 | 1 are constant
            similarityCutoff: 1                      | 4 | No similarity is above similarityCutoff
            metric: 'gaussian', bandwidth: 0.01      | 4 | a wider bandwidth
            nodes: []                                | 0 | Fewer than two vectors
            """)
    void loneNodesAndEmptyResultsAreExplained(String keys, int components, String warning) {
        db.run(ARROWS);
        Record stats = db.row("CALL sparsify.similarity.stats({nodeProperty: 'x', " + keys + "})");
        assertThat(stats.get("componentCount").asInt()).isEqualTo(components);
        assertThat(stats.get("warnings").toString()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ({nodeLabels: 'V'})                                        | nodeProperty is missing | Name the property
            ({nodeProperty: 'id'})                                     | not a list              | leave the node out
            ({nodeProperty: 'x', metric: 'euclidean'})                 | 'euclidean'             | metric: 'gaussian'
            ({nodeProperty: 'x', bandwidth: 2})                        | bandwidth               | metric: 'gaussian'
            ({nodeProperty: 'x', metric: 'gaussian', bandwidth: 0})    | bandwidth is 0          | above 0
            ({nodeProperty: 'x', similarityCutoff: -0.5})              | similarityCutoff        | negativeWeights
            ({nodeProperty: 'x', power: 0})                            | power is 0              | above 0
            ({nodeProperty: 'x', negativeWeights: 'refuse'})           | 'refuse'                | 'skip' or 'absolute'
            ({nodeProperty: 'x', threshold: 0.5})                      | 'threshold'             | Did you mean 'similarityCutoff'?
            ({nodeProperty: 'x', topK: 10})                            | 'topK'                  | give keepCount
            ({nodeProperty: 'x', keepRatio: 0.5})                      | 'keepRatio'             | give keepCount
            ({nodeProperty: 'x', keepCount: 1})                        | keepCount 1             | will do is 2
            .write({nodeProperty: 'x', writeProperty: 's'})            | writeRelationshipType is missing | name their type
            """)
    void badCallsAreRefusedWithCauseAndRemedy(String call, String cause, String remedy) {
        db.run(ARROWS);
        List<Object> before = db.snapshot();
        assertThat(db.refusal("CALL sparsify.similarity" + call)).contains(cause, remedy);
        assertThat(db.snapshot()).isEqualTo(before);
    }

    @Test
    void aCutoffListsTheEdgesOnceAndTheEstimateSaysSo() {
        List<double[]> points = Points.clouds(2100, 12, 30, 3, 1);
        Points.store(db, "V", points);
        db.run("CREATE (:V:Broken {x: 'no vector'})");
        String call = "CALL sparsify.similarity.%s({nodeProperty: 'x', eps: 0.5, effort: 'low'%s})";

        Record cut = db.row(call.formatted("estimate", ", similarityCutoff: 0.8"));
        Record dense = db.row(call.formatted("estimate", ", metric: 'gaussian'"));
        db.run("MATCH (n:Broken) DELETE n");
        Record stats = db.row(call.formatted("stats", ", similarityCutoff: 0.8"));

        assertThat(cut.get("pairPasses").asInt()).isOne();
        assertThat(cut.get("diskBytes").asLong()).isZero();
        assertThat(cut.get("pairSeconds").asDouble()).isPositive();
        assertThat(dense.get("pairPasses").asInt()).isGreaterThan(10);
        assertThat(stats.get("pairCount").asInt())
                .isEqualTo(Points.pairs(points, new Measure(Measure.Metric.COSINE, 1, false, 0.8, 1))
                        .edgeCount());
        assertThat(stats.get("measuredEps").asDouble()).isBetween(0.4, 0.5);
        assertThat(stats.get("warnings").asList()).isEmpty();
    }

    /** Only the first node has a vector, so the refusal comes before the other is read. */
    @Test
    void aSelectionBeyondTheLargestSizeIsRefusedAtOnce() {
        db.run("CREATE (:V {x: range(1, 8193)}), (:V)");
        assertThat(db.refusal("CALL sparsify.similarity({nodeProperty: 'x'})"))
                .contains("at most 10,000,000 vectors and 8,192 dimensions", "Leave some out with nodeLabels");
    }
}
