package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import sparsify.server.Transactions;
import sparsify.testing.Client;
import sparsify.testing.Graphs;

/** Two cliques of five with a bridge, and a lone node. Their memberships and their vectors part them the same way. */
class AnswerProceduresTest {
    private static final String STORED = "nodeLabels: 'N', relationshipTypes: 'R'";

    private Client db;

    @BeforeEach
    void store() {
        db = Harness.empty();
        db.store(
                "N",
                "R",
                new Graphs(11).clique(0, 5, 1).clique(5, 5, 1).edge(4, 5, 1).build());
        db.run("MATCH (n:N) WHERE n.id < 10 UNWIND [n.id / 5, CASE WHEN n.id IN [4, 5] THEN 2 END] AS group"
                + " WITH n, group WHERE group IS NOT NULL MERGE (g:Group {id: group}) CREATE (n)-[:IN]->(g)");
        db.run("MATCH (n:N) SET n.x = CASE WHEN n.id < 5 THEN [1, 0.05] WHEN n.id < 10 THEN [0.05, 1] ELSE [0, 0] END,"
                + " n.known = CASE n.id WHEN 0 THEN 'left' WHEN 9 THEN 'right' END");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            graph: 'stored', relationshipTypes: 'R'
            graph: 'cooccurrence', relationshipTypes: 'IN'
            graph: 'cooccurrence', relationshipTypes: 'IN', metric: 'jaccard'
            graph: 'similarity', nodeProperty: 'x'
            """)
    void everyModeGivesTheSameAnswerOnEveryKindOfGraph(String kind) {
        String keys = "nodeLabels: 'N', " + kind;
        assertThat(byFirstAppearance(inEveryMode("communities", keys, "communityId")))
                .containsExactly(0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2);
        assertThat(inEveryMode("propagateLabels", keys + ", seedProperty: 'known'", "label"))
                .isEqualTo(Arrays.asList(
                        "left", "left", "left", "left", "left", "right", "right", "right", "right", "right", null));
        List<Object> embedding = inEveryMode("spectralEmbedding", keys + ", embeddingDimension: 1", "embedding");
        assertThat((double) ((List<?>) embedding.get(0)).get(0) * (double) ((List<?>) embedding.get(9)).get(0))
                .isBetween(-1.3, -0.99);
        assertThat(embedding.get(10)).isEqualTo(List.of(0.0));
    }

    @Test
    void theSummariesHaveTheirFigures() {
        Record communities = db.row("CALL sparsify.communities.stats({" + STORED + ", gamma: 0.5})");
        assertThat(communities.keys())
                .containsExactly(
                        "nodeCount",
                        "componentCount",
                        "communityCount",
                        "modularity",
                        "communityDistribution",
                        "warnings",
                        "preProcessingMillis",
                        "computeMillis",
                        "configuration");
        assertThat(communities.get("modularity").asDouble()).isCloseTo(20.0 / 21 - 0.25, within(1e-12));
        assertThat(communities.get("communityDistribution").asMap())
                .containsAllEntriesOf(Map.of("min", 1L, "p25", 1L, "p50", 5L, "p999", 5L, "max", 5L, "mean", 11.0 / 3));
        assertThat(communities.get("configuration").asMap())
                .containsEntry("gamma", 0.5)
                .doesNotContainKey("solver");
        assertThat(communities.get("warnings").asList()).isEmpty();

        Record embedding = db.row(
                "CALL sparsify.spectralEmbedding.stats({relationshipTypes: 'R', nodes: COLLECT { MATCH (n:N) WHERE n.id < 5 RETURN n }})");
        assertThat(embedding.get("eigenvalues").asList(Value::asDouble))
                .hasSize(4)
                .allMatch(value -> Math.abs(value - 1.25) < 1e-12);
        assertThat(embedding.get("configuration").asMap()).containsEntry("embeddingDimension", 4L);
        assertThat(byFirstAppearance(column("CALL sparsify.spectralEmbedding({" + STORED
                        + "}) YIELD node, componentId RETURN componentId ORDER BY node.id")))
                .containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1);

        Record labels = db.row("CALL sparsify.propagateLabels.stats({" + STORED + ", seedProperty: 'known'})");
        assertThat(labels.asMap())
                .containsAllEntriesOf(Map.of(
                        "nodeCount",
                        11L,
                        "componentCount",
                        2L,
                        "seedCount",
                        2L,
                        "labelCount",
                        2L,
                        "unreachedCount",
                        1L));
        assertThat(labels.get("residual").asDouble()).isLessThan(1e-6);
        assertThat(labels.get("warnings").toString()).contains("without seeds have no label: 1");
    }

    @ParameterizedTest
    @CsvSource({"communities, communityCount", "spectralEmbedding, size(eigenvalues)", "propagateLabels, seedCount"})
    void nothingSelectedIsAnEmptyAnswer(String name, String count) {
        String config = "({nodes: []" + (name.equals("propagateLabels") ? ", seedProperty: 'known'})" : "})");
        assertThat(db.run("CALL sparsify." + name + config)).isEmpty();
        assertThat(db.value("CALL sparsify." + name + ".stats" + config + " YIELD " + count.replaceAll("size|[()]", "")
                                + " RETURN " + count)
                        .asInt())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            communities({gamma: 0}) | gamma is 0
            communities({eps: 0.1}) | nothing is thinned
            communities({solver: 'dense'}) | chooses its own way
            communities({resolution: 2}) | 'gamma'
            communities({maxLevels: 2}) | effort sets
            communities({seedProperty: 'known'}) | ', but it must be an integer
            communities({seedProperty: 'knwon'}) | 'known'
            communities({metric: 'cosine'}) | graph: 'cooccurrence'
            communities.write({}) | writeProperty is missing
            communities.write({writeProperty: 'x'}) | overwrite: true
            communities.write({seedProperty: 'id', writeProperty: 'id', overwrite: true}) | holds the input
            communities.write({writeProperty: 'c', writeRelationshipType: 'C'}) | writes only a property
            spectralEmbedding({embeddingDimension: 0}) | 1 or more
            spectralEmbedding({relationshipTypes: 'R', embeddingDimension: 9999999999}) | only 9
            spectralEmbedding({tolerance: 1}) | between 0 and 1
            spectralEmbedding.write({graph: 'similarity', nodeProperty: 'x', writeProperty: 'x', overwrite: true}) | holds the input
            propagateLabels({}) | seedProperty is missing
            propagateLabels({seedProperty: 'x'}) | a list, but it must be an integer, a text or a boolean
            propagateLabels({seedProperty: 'known', nodeLabels: 'Group'}) | No selected node has a value
            propagateLabels({seedProperty: 'known', scoreProperty: 's'}) | propagateLabels.write
            propagateLabels.write({seedProperty: 'known', writeProperty: 'c', scoreProperty: 'c'}) | also the writeProperty
            propagateLabels.write({seedProperty: 'known', writeProperty: 'c', scoreProperty: 'known'}) | scoreProperty 'known' holds the input
            propagateLabels.write({seedProperty: 'known', writeProperty: 'c', scoreProperty: 'x'}) | scoreProperty 'x' already holds
            """)
    void aRefusalNamesItsCauseAndChangesNothing(String call, String words) {
        List<Object> before = db.snapshot();
        assertThat(db.refusal("CALL sparsify." + call)).contains(words);
        assertThat(db.snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            7    | 7.0   | 7    | 7     | one class
            true | false | true | false | blank text count as having none: 1
            1    | '1'   | 1    | 1     | several types
            """)
    void seedsKeepTheirTypes(String first, String second, String left, String right, String warning) {
        db.run("MATCH (n:N) SET n.known = CASE n.id WHEN 0 THEN %s WHEN 9 THEN %s WHEN 3 THEN ' ' END"
                .formatted(first, second));
        Record summary = db.row(
                "CALL sparsify.propagateLabels.write({" + STORED + ", seedProperty: 'known', writeProperty: 'c'})");
        assertThat(summary.get("warnings").toString()).contains(warning);
        assertThat(db.row(
                                "MATCH (a:N {id: 3}), (b:N {id: 8}) RETURN toString(a.c), toString(b.c), a.c = %s AND b.c = %s"
                                        .formatted(first, second))
                        .values(Value::asObject))
                .containsExactly(left, right, true);
    }

    @Test
    void anOverwriteLeavesNoOldValueOnANodeThatIsNotReached() {
        db.run("MATCH (n) SET n.c = 'old', n.s = 'old'");
        assertThat(db.value(
                                "CALL sparsify.propagateLabels.write({" + STORED
                                        + ", seedProperty: 'known', writeProperty: 'c', scoreProperty: 's', overwrite: true}) YIELD nodePropertiesWritten")
                        .asInt())
                .isEqualTo(20);
        assertThat(db.row("MATCH (a:N {id: 0}), (b:N {id: 10}), (g:Group {id: 0}) RETURN a.s, b.c, b.s, g.c")
                        .values(Value::asObject))
                .containsExactly(1.0, null, null, "old");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            MATCH (n:N {id: 3}) SET n.known = 'right'
            MATCH (a:N {id: 4})-[r:R]-(b:N {id: 5}) SET a.lock = 1, b.lock = 1 DELETE r
            """)
    void aWriteIsRefusedIfItsInputChangedMeanwhile(String change) {
        Transactions.outdated(
                db,
                change,
                "CALL sparsify.propagateLabels.write({" + STORED + ", seedProperty: 'known', writeProperty: 'c'})");
        assertThat(db.value("MATCH (n) RETURN count(n.c)").asInt()).isZero();
    }

    @Test
    void communitiesKeepTheirIdsAsTheGraphGrows() {
        db.run("MATCH (n:N) WHERE n.id < 9 SET n.old = 70 - n.id / 5");
        assertThat(db.numbers("CALL sparsify.communities({" + STORED
                        + ", seedProperty: 'old'}) YIELD node, communityId RETURN communityId ORDER BY node.id"))
                .containsExactly(70.0, 70.0, 70.0, 70.0, 70.0, 69.0, 69.0, 69.0, 69.0, 69.0, 71.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            communities       | randomSeed: 1
            spectralEmbedding | randomSeed: 1
            propagateLabels   | seedProperty: 'known'
            """)
    void whereNearlyAllPairsAreAlikeTheKeysThatSharpenAreNamed(String name, String keys) {
        db.run("MATCH (n:N) SET n.x = CASE WHEN n.id < 5 THEN [1, 0.6] ELSE [0.6, 1] END");
        String call = "CALL sparsify." + name + ".stats({graph: 'similarity', nodeLabels: 'N', nodeProperty: 'x', "
                + keys + "%s}) YIELD warnings";
        assertThat(db.value(call.formatted("")).toString()).contains("little structure", "similarityCutoff", "power");
        assertThat(db.value(call.formatted(", power: 30")).asList()).isEmpty();
    }

    @Test
    void anEmbeddingThatIsEasilyMisreadSaysSo() {
        String call = "CALL sparsify.spectralEmbedding.stats({" + STORED + ", " + Harness.W + "}) YIELD warnings";
        db.run("MATCH (:N {id: 4})-[r:R]-(:N {id: 5}) SET r.w = 1e-12");
        assertThat(db.value(call).toString()).contains("barely linked to the rest: 1");
        db.run("MATCH (:N {id: 4})-[r:R]-(:N {id: 5}) DELETE r");
        assertThat(db.value(call).toString()).contains("2 components", "componentId");
        db.run("MATCH (a:N {id: 0}), (b:N {id: 10}) CREATE (a)-[:R {w: 1e-4}]->(b)");
        assertThat(db.value(call).toString()).contains("tiny, or barely linked to the rest: 1");
    }

    @ParameterizedTest
    @CsvSource({"0.8, true", "0.02, false"})
    void aWrittenSparsifierWarnsIfItsCommunitiesAreNoise(double between, boolean warns) {
        db.store(
                "Dense",
                "DENSE",
                new Graphs(120)
                        .clique(0, 120, between)
                        .clique(0, 60, 1 - between)
                        .clique(60, 60, 1 - between)
                        .build());
        String call =
                "CALL sparsify.resistance.%s({nodeLabels: 'Dense', eps: 0.5, " + Harness.W + "%s}) YIELD warnings";
        assertThat(db.value(call.formatted("write", ", writeProperty: 'thin'"))
                        .toString()
                        .contains("sparsify.communities"))
                .isEqualTo(warns);
        assertThat(db.value(call.formatted("stats", "")).asList()).isEmpty();
    }

    /** Returns a column of the stream, by the nodes' ids. */
    private List<Object> inEveryMode(String name, String keys, String column) {
        String stream = "CALL sparsify." + name + "%s({" + keys + "}) YIELD node, " + column + " RETURN " + column
                + " ORDER BY node.id";
        List<Object> found = column(stream.formatted(""));
        assertThat(column(stream.formatted(".stream"))).isEqualTo(found);
        String write = "({" + keys + ", writeProperty: '" + name + "'})";
        Record estimate = db.row("CALL sparsify." + name + ".estimate" + write);
        assertThat(estimate.get("nodeCount").asInt()).isEqualTo(11);
        assertThat(estimate.get("bytesMax").asLong())
                .isGreaterThan(estimate.get("bytesMin").asLong());
        Record written = db.row("CALL sparsify." + name + ".write" + write);
        assertThat(column("MATCH (n:N) RETURN n." + name + " ORDER BY n.id")).isEqualTo(found);
        assertThat(written.get("nodePropertiesWritten").asLong())
                .isEqualTo(found.stream().filter(value -> value != null).count());
        assertThat(written.keys())
                .containsAll(db.row("CALL sparsify." + name + ".stats({" + keys + "})")
                        .keys())
                .contains("nodePropertiesWritten", "writeMillis");
        return found;
    }

    /** Ids follow the order of the nodes in the store, which reuses its own. */
    private static List<Integer> byFirstAppearance(List<Object> ids) {
        return ids.stream().map(ids.stream().distinct().toList()::indexOf).toList();
    }

    private List<Object> column(String query) {
        return db.run(query).stream().map(row -> row.get(0).asObject()).toList();
    }
}
