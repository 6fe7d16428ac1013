package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.exceptions.TransientException;
import sparsify.source.Memberships;
import sparsify.testing.Baskets;
import sparsify.testing.Client;
import sparsify.testing.Families;
import sparsify.testing.Graphs;

@EnabledIf(value = "sparsify.server.Libraries#isNeo4j5", disabledReason = "GDS 2.13 runs on Neo4j 5 only")
@Tag("stress")
class GdsIT {
    private static Server server;
    private static Client db;

    @BeforeAll
    static void start() {
        server = new Server().withGds().start();
        db = server.client();
        db.store("N", "R", Graphs.random(40, 0.9, 1, 1));
        db.run("CREATE (:N:Lone {id: 40})");
        Scripts.run("sample-graph", db);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"resistance", "connectivity", "bss", "uniform"})
    void theProjectionIsTheStreamedGraphUndirectedWithItsLoneNodes(String method) {
        String config = "{nodeLabels: 'N', relationshipWeightProperty: 'w', eps: 0.5}";
        Record summary = db.row("CALL sparsify." + method + ".project('" + method + "', " + config + ")");
        assertThat(summary.get("graphName").asString()).isEqualTo(method);
        Record listed = db.row("CALL gds.graph.list('" + method + "') YIELD nodeCount, schemaWithOrientation");
        assertThat(listed.get("nodeCount").asInt()).isEqualTo(41);
        assertThat(listed.get("schemaWithOrientation").toString()).contains("UNDIRECTED", "Lone");
        List<Record> streamed = db.run(
                "CALL sparsify." + method + "(" + config
                        + ") YIELD source, target, weight UNWIND [[source.id, target.id], [target.id, source.id]] AS pair RETURN pair, weight");
        assertThat(
                        db.run(
                                "CALL gds.graph.relationshipProperty.stream('" + method
                                        + "', 'weight') YIELD sourceNodeId, targetNodeId, propertyValue"
                                        + " RETURN [gds.util.asNode(sourceNodeId).id, gds.util.asNode(targetNodeId).id] AS pair, propertyValue AS weight"))
                .hasSize(2 * summary.get("keptCount").asInt())
                .containsExactlyInAnyOrderElementsOf(streamed);
        assertThat(db.refusal("CALL sparsify." + method + ".project('" + method + "')"))
                .contains("already has", "gds.graph.drop");
    }

    @Test
    void pairsThatShareNeighboursAreProjected() {
        db.run("CREATE (topic:Topic) WITH topic UNWIND range(1, 80) AS id CREATE (:Reader {id: id})-[:READS]->(topic)");
        Record summary = db.row("CALL sparsify.cooccurrence.project('readers', {nodeLabels: 'Reader', eps: 0.5})");
        Record listed = db.row("CALL gds.graph.list('readers') YIELD nodeCount, relationshipCount");
        assertThat(listed.get(0).asInt()).isEqualTo(80);
        assertThat(listed.get(1).asInt())
                .isEqualTo(2 * summary.get("keptCount").asInt())
                .isLessThan(1200);
        assertThat(
                        db.numbers(
                                "CALL gds.degree.stream('readers', {relationshipWeightProperty: 'weight'}) YIELD score RETURN score / 79"))
                .allMatch(ratio -> Math.abs(ratio - 1) <= 0.5);
    }

    @Test
    void theExamplesOfHelpProjectTheSampleData() {
        List<Record> rows = db.run("CALL sparsify.help('.project') YIELD example");
        assertThat(rows).hasSize(6);
        for (Record row : rows) {
            String example = row.get(0).asString().replace("project('", "project('example of ");
            Record summary = db.row(example);
            assertThat(db.run(
                                    "CALL gds.graph.drop($name) YIELD relationshipCount",
                                    Map.of("name", summary.get("graphName")))
                            .get(0)
                            .get(0)
                            .asLong())
                    .as(example)
                    .isPositive()
                    .isEqualTo(2 * summary.get("keptCount").asLong());
        }
    }

    @Test
    void aNameStaysTextAndGdsCanWriteBack() {
        db.run("CALL sparsify.resistance.project(\"a') //`\", {nodeLabels: 'N'})");
        db.run("CALL gds.degree.write(\"a') //`\", {writeProperty: 'degree', relationshipWeightProperty: 'weight'})");
        assertThat(
                        db.numbers(
                                "MATCH (n:N) RETURN n.degree / CASE WHEN n:Lone THEN 1 ELSE COUNT { (n)--() } END AS ratio ORDER BY ratio"))
                .startsWith(0.0)
                .filteredOn(ratio -> Math.abs(ratio - 1) <= 0.3)
                .hasSize(40);
    }

    @Test
    void nodesWithoutEdgesAreAGraphAndNoNodesAreNone() {
        db.run("CALL sparsify.resistance.project('lone', {nodeLabels: 'Lone'})");
        assertThat(db.value("CALL gds.graph.list('lone') YIELD nodeCount").asInt())
                .isOne();
        assertThat(db.row("CALL sparsify.resistance.project('none', {relationships: []})")
                        .get("warnings")
                        .toString())
                .contains("no graph was made");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            resistance   | nodeLabels: 'N'
            cooccurrence | nodeLabels: 'N'
            similarity   | nodes: COLLECT { MATCH (n:Item) WHERE n.id < 41 RETURN n }, nodeProperty: 'position'
            """)
    void aDriversRetryReplacesTheGraphOfItsFailedAttempt(String method, String keys) {
        String call = "CALL sparsify.%s.project('retried %1$s', {%s})".formatted(method, keys);
        AtomicInteger attempts = new AtomicInteger();
        try (Session session = db.session()) {
            Record summary = session.executeRead(transaction -> {
                Record row = transaction.run(call).single();
                transaction
                        .run(
                                "CALL gds.degree.mutate($name, {mutateProperty: 'd'})",
                                Map.of("name", row.get("graphName")))
                        .consume();
                if (attempts.incrementAndGet() == 1) {
                    throw new TransientException("Neo.TransientError.Transaction.Outdated", "once");
                }
                return row;
            });
            assertThat(summary.get("warnings").toString()).contains("earlier attempt");
        }
        assertThat(attempts).hasValue(2);
        assertThat(nodeCount("retried " + method)).isEqualTo(41);
        assertThat(db.refusal(call)).contains("already has");
    }

    @Test
    void theGraphOfAFailedQueryGivesWayUnlessItWasUsedOrMadeAnew() {
        String failing =
                "CALL sparsify.resistance.project('%s', {nodeLabels: 'N'}) YIELD nodeCount RETURN 1 / (nodeCount - 41)";
        for (String name : List.of("failed", "used", "anew")) {
            assertThatThrownBy(() -> db.run(failing.formatted(name))).hasMessageContaining("by zero");
        }
        db.run("CALL gds.degree.mutate('used', {mutateProperty: 'd'})");
        db.run(
                "CALL gds.graph.drop('anew') YIELD graphName CALL gds.graph.project('anew', 'N', 'R') YIELD nodeCount RETURN 1");
        String other = "CALL sparsify.resistance.project('%s', {nodeLabels: 'Lone'})";
        db.run(other.formatted("failed"));
        assertThat(nodeCount("failed")).isOne();
        for (String name : List.of("used", "anew")) {
            assertThat(db.refusal(other.formatted(name))).contains("already has");
            assertThat(nodeCount(name)).isEqualTo(41);
        }
    }

    /** Such a commit can fail after the plugin was told of it. */
    @Test
    void afterACommitWithWritesOnlyTheSameCallReplacesTheGraph() {
        String call = "CALL sparsify.resistance.project('written', {nodeLabels: '%s'}) YIELD nodeCount CREATE (:Log)";
        db.run(call.formatted("N"));
        assertThat(db.refusal(call.formatted("Lone"))).contains("already has");
        db.run(call.formatted("N"));
        assertThat(nodeCount("written")).isEqualTo(41);
    }

    /** The collector of queries listens where Enterprise Edition's query.log does. */
    @Test
    void theKeptEdgesAreParametersOfAQueryThatTheServerSees() {
        db.run("CALL db.stats.stop('QUERIES')");
        db.run("CALL db.stats.clear('QUERIES')");
        db.run("CALL db.stats.collect('QUERIES')");
        db.run("CALL sparsify.resistance.project('seen', {nodeLabels: 'N'})");
        db.run("CALL db.stats.stop('QUERIES')");
        assertThat(db.value(
                                "CALL db.stats.retrieve('QUERIES') YIELD data WHERE data.query STARTS WITH 'UNWIND' RETURN keys(data.invocations[0].params)")
                        .asList())
                .contains("nodes", "sources", "targets", "weights");
    }

    @Test
    void theRecipesFindTheThreeGroups() {
        assertThat(server.shell(Scripts.recipe("gds"))).contains("167, [0]", "167, [1]", "166, [2]");
    }

    /** GDS also judges our communities, so the modularity that we report is checked by another program. */
    @ParameterizedTest
    @CsvSource({"COUNT, count", "COSINE, cosine", "JACCARD, jaccard"})
    void communitiesAreAsGoodAsThoseOfLeidenOnTheListedPairs(Memberships.Metric metric, String name) {
        Baskets baskets = Baskets.zipf(500, 300, 4, 6, 1);
        db.store(name, "IN", baskets.strengths());
        db.store(name + "Listed", "PAIR", baskets.pairs(metric));
        Record ours = db.row(
                "CALL sparsify.communities.write({graph: 'cooccurrence', nodes: COLLECT { MATCH (n:%s) WHERE n.id < 500 RETURN n }, relationshipWeightProperty: 'w', metric: '%1$s', writeProperty: 'ours'})"
                        .formatted(name));
        db.run("MATCH (a:%s), (b:%1$sListed) WHERE a.id = b.id SET b.ours = a.ours".formatted(name));
        db.run(
                "CALL gds.graph.project('%s', '%1$sListed', {PAIR: {orientation: 'UNDIRECTED', properties: 'w'}}, {nodeProperties: 'ours'})"
                        .formatted(name));
        String weighted = "('" + name + "', {relationshipWeightProperty: 'w', concurrency: 1, %s})";
        db.run("CALL gds.leiden.mutate" + weighted.formatted("randomSeed: 1, mutateProperty: 'theirs'"));
        String judge = "CALL gds.modularity.stats" + weighted + " YIELD modularity";
        assertThat(ours.get("modularity").asDouble())
                .isCloseTo(
                        db.value(judge.formatted("communityProperty: 'ours'")).asDouble(), within(1e-9))
                .isGreaterThanOrEqualTo(
                        db.value(judge.formatted("communityProperty: 'theirs'")).asDouble() - 1e-4);
    }

    @Test
    void aProjectionInWhichCommunitiesWouldBeNoiseSaysSo() {
        db.store("Even", "EVEN", Graphs.complete(150));
        assertThat(db.value("CALL sparsify.resistance.project('even', {nodeLabels: 'Even', eps: 0.5}) YIELD warnings")
                        .toString())
                .contains("sparsify.communities");
    }

    @Test
    void theTypeCanBeNamedAndASparseGraphIsSmallerThanTheFullOne() {
        db.store("Wide", "WIDE", Families.communities(5000, 30, 1));
        String call = "CALL sparsify.resistance.project('%s', {nodeLabels: 'Wide', eps: 0.7, effort: 'low'%s})";
        db.run(call.formatted("untyped", ""));
        db.run(call.formatted("typed", ", mutateRelationshipType: \"a') //`\""));
        db.run("CALL gds.graph.project('whole', 'Wide', {WIDE: {orientation: 'UNDIRECTED', properties: 'w'}})");
        String listed =
                "CALL gds.graph.list('%s') YIELD schemaWithOrientation AS schema, sizeInBytes RETURN keys(schema.relationships)[0], sizeInBytes";
        assertThat(db.row(listed.formatted("untyped")).get(0).asString()).isEqualTo("__ALL__");
        Record typed = db.row(listed.formatted("typed"));
        assertThat(typed.get(0).asString()).isEqualTo("a') //`");
        assertThat(typed.get(1).asLong())
                .isPositive()
                .isLessThan(db.row(listed.formatted("whole")).get(1).asLong());
        assertThat(db.refusal(call.formatted("all", ", mutateRelationshipType: '*'")))
                .contains("one name");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UNDIRECTED", "NATURAL"})
    void aGraphOfTheCatalogIsThinnedAndNotDoubled(String orientation) {
        db.run("CALL gds.graph.drop('dense', false) YIELD graphName RETURN graphName");
        db.run(
                "CALL gds.graph.project('dense', 'N', {R: {orientation: $way, properties: {weight: {property: 'w'}}}})",
                Map.of("way", orientation));
        Scripts.run("gds-catalog", db);
        assertThat(db.value("CALL gds.graph.list('thin') YIELD relationshipCount")
                        .asInt())
                .isLessThan(db.value("RETURN COUNT { ()-[:R]-() }").asInt());
        assertThat(
                        db.numbers(
                                "CALL gds.degree.stream('thin', {relationshipWeightProperty: 'weight'}) YIELD nodeId, score"
                                        + " MATCH (n) WHERE id(n) = nodeId OPTIONAL MATCH (n)-[r:R]-() WITH n, score, sum(r.w) AS degree RETURN (score + 1e-9) / (degree + 1e-9)"))
                .hasSize(41)
                .allMatch(ratio -> Math.abs(ratio - 1) <= 0.3);
    }

    private static int nodeCount(String graphName) {
        return db.value("CALL gds.graph.list('" + graphName + "') YIELD nodeCount")
                .asInt();
    }
}
