package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.neo4j.driver.Record;
import sparsify.testing.Client;

/** The README's run, the recipes in cypher-shell and the docs' examples, on a server with no setting changed. */
class RecipesIT {
    private static Server server;
    private static Client db;
    private static String demo;

    @BeforeAll
    static void start() {
        server = new Server().start();
        db = server.client();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Demo.show(db, new PrintStream(printed, true, StandardCharsets.UTF_8));
        demo = printed.toString(StandardCharsets.UTF_8);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void theDemoRemovesAGoodPartAtEpsOneTenth() {
        assertThat(demo)
                .contains("ND4J 1.0.0")
                .containsPattern("0.1 +\\d\\d.\\d{3} +[123]\\d.\\d% +0.(0\\d{3}|1000) +exact")
                .containsPattern("sparsify.cooccurrence +[\\d,]{6} +\\d,\\d{3} +0.[23]")
                .containsPattern("sparsify.similarity +124,750 +\\d,\\d{3} +0.[23]")
                .containsPattern("3 communities, of modularity 0.[56]")
                .containsPattern("500 of 500");
    }

    @Test
    void bothVersionsOfCypherWork() {
        for (String version : Libraries.isNeo4j5() ? List.of("5") : List.of("5", "25")) {
            Record row = db.row(
                    "CYPHER " + version
                            + " MATCH (a:Item)-[r:SIMILAR]->(b) WHERE b.id < 50 WITH collect(r) AS few, sparsify.aggregate(a, b, r.score, {eps: 0.5}) AS computed"
                            + " CALL sparsify.resistance.stats({relationships: few, relationshipWeightProperty: 'score', eps: 0.5}) YIELD keptCount RETURN keptCount, computed.keptCount");
            assertThat(row.values())
                    .allSatisfy(count -> assertThat(count.asInt()).isBetween(49, 400));
        }
    }

    @Test
    void everyRecipeHasATest() throws IOException {
        String tests = Stream.of("RecipesIT", "GdsIT", "MemoryIT", "LoadCsvIT", "LoadMembershipsIT", "LoadVectorsIT")
                .map(name -> Scripts.read(Path.of("src/test/java/sparsify/server", name + ".java")))
                .reduce(Scripts.read(Path.of("src/tools/java/sparsify/server/Demo.java")), String::concat);
        try (Stream<Path> recipes = Files.list(Path.of("cypher"))) {
            assertThat(recipes)
                    .isNotEmpty()
                    .allSatisfy(recipe -> assertThat(tests)
                            .contains('"' + recipe.getFileName().toString().replace(".cypher", "\"")));
        }
    }

    @Test
    void chooseEps() {
        List<String> lines = shell("choose-eps").lines().toList();
        assertThat(lines).hasSize(13);
        assertThat(lines.get(12)).matches("62\\d\\d, 0\\.[23]\\d+");
    }

    @Test
    void writeWeights() {
        shell("write-weights");
        assertThat(
                        db.numbers(
                                "MATCH (n:Item)-[r:SIMILAR]-() WITH n, sum(r.sparseScore) / sum(r.score) AS ratio RETURN ratio"))
                .hasSize(500)
                .allMatch(ratio -> Math.abs(ratio - 1) <= 0.3);
        assertThat(db.value("MATCH ()-[r:SIMILAR]->() WHERE r.sparseScore IS NOT NULL RETURN count(*)")
                        .asInt())
                .isLessThan(10_000);
    }

    @Test
    void theNightlyRefreshKeepsItsRelationshipsAndItsCommunityIds() {
        String stored = "MATCH (a)-[r:SIMILAR_SPARSE]->(b) RETURN elementId(r), r.weight ORDER BY a.id, b.id";
        String ids = "MATCH (item:Item) RETURN item.community ORDER BY item.id";
        shell("nightly-refresh");
        List<Record> first = db.run(stored);
        // Ids that a search without seeds would never give.
        db.run("MATCH (item:Item) SET item.community = 70 - item.community");
        List<Double> communities = db.numbers(ids);
        shell("nightly-refresh");
        assertThat(db.run(stored)).hasSizeBetween(499, 10_000).isEqualTo(first);
        assertThat(db.numbers(ids)).isEqualTo(communities).containsOnly(68.0, 69.0, 70.0);
        db.run("MATCH (item:Item) REMOVE item.community, item.lastCommunity");
    }

    @Test
    void coOccurrence() {
        assertThat(shell("co-occurrence")).contains("134, 20", "133, 21", "133, 22");
        String all = "MATCH (a:Customer)-[:BOUGHT]->()<-[:BOUGHT]-(b) WHERE a.id < b.id CREATE (a)-[:SHARES]->(b)";
        db.run(all);
        assertThat(db.row("CALL sparsify.verify({relationshipTypes: 'SHARES', sparseRelationshipType: 'BUYS_LIKE'})")
                        .get("measuredEps")
                        .asDouble())
                .isBetween(0.25, 0.3);
        db.run("MATCH (customer:Customer) REMOVE customer.segment");
    }

    @Test
    void embeddings() {
        assertThat(shell("embeddings")).contains("167, [0], [0]", "167, [1], [1]", "166, [2], [2]");
        db.run("MATCH (item:Item) REMOVE item.community, item.predicted, item.confidence, item.coordinates");
    }

    @Test
    void theManualCountsTheDistinctPairsRightly() {
        long distinct = db.value(
                        "MATCH (a:Customer)-[:BOUGHT]->()<-[:BOUGHT]-(b) WHERE a.id < b.id RETURN count(DISTINCT [a, b])")
                .asLong();
        assertThat(Scripts.read(Path.of("docs/computed-graphs.md")))
                .contains(String.format(Locale.ROOT, "%,d of the pairs", distinct));
    }

    @Test
    void criticalRelationships() {
        double lightest = db.value("MATCH (n:Item)-[r:SIMILAR]-() WITH n, sum(r.score) AS degree RETURN min(degree)")
                .asDouble();
        List<String> lines = shell("critical-relationships").lines().toList();
        assertThat(lines).hasSize(8);
        assertThat(Double.parseDouble(lines.get(1).split(", ")[2])).isBetween(1 / lightest, 2.5 / lightest);
        assertThat(Double.parseDouble(lines.get(7).split(", ")[0])).isCloseTo(lightest, within(1e-9));
    }

    @Test
    void theAuditShowsThatAThresholdLosesTheWeakLinks() {
        String[] found = shell("audit").lines().toList().get(1).split(", ");
        assertThat(Double.parseDouble(found[0])).isLessThan(0.2);
        assertThat(Double.parseDouble(found[3])).isGreaterThan(0.8);
    }

    @TestFactory
    Stream<DynamicTest> theExamplesInTheDocsGiveWhatTheyShow() throws IOException {
        List<Example> examples = Example.inDocs();
        assertThat(examples).hasSizeGreaterThan(8);
        return examples.stream().map(example -> DynamicTest.dynamicTest(example.name(), () -> example.check(db)));
    }

    private static String shell(String recipe) {
        return server.shell(Scripts.recipe(recipe));
    }
}
