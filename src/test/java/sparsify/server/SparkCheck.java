package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import sparsify.graph.Graph;
import sparsify.source.similarity.Bandwidth;
import sparsify.source.similarity.Measure;
import sparsify.spark.FileCase;
import sparsify.testing.Client;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;
import sparsify.testing.Oracle;
import sparsify.testing.Points;

/** The Spark jar on a cluster of executor processes. */
class SparkCheck {
    @TempDir
    Path folder;

    @Test
    void theLibraryOutlivesAnExecutorAndTheCommandNamesWhatIsWrong() {
        Cluster.Run run = Cluster.drive("sparsify.spark.Scenarios", folder.toString());
        assertThat(run.status()).as(run.log()).isZero();
        Map<String, List<String>> shown = outcomes(run);
        Graphs kept = new Graphs(200);
        shown.get("edge").stream()
                .map(edge -> edge.split(","))
                .forEach(edge -> kept.edge(
                        Integer.parseInt(edge[0]), Integer.parseInt(edge[1]), Double.parseDouble(edge[2]) * 6 / 11));
        double measured = Double.parseDouble(shown.get("measuredEps").get(0));
        assertThat(new Oracle(Graphs.complete(200)).eps(Graphs.spread(kept.build(), Graphs.complete(200))))
                .isBetween(0.45, measured);
        assertThat(measured).isLessThanOrEqualTo(0.6);
        assertThat(shown.get("edge")).hasSizeLessThan(1600);
        Map.ofEntries(
                        Map.entry("killed", "true, the same: true"),
                        Map.entry("descriptions", "sparsify: certifying, pass N, sparsify: factoring, pass N"),
                        Map.entry("cached", "0"),
                        Map.entry("negative", "The weight from 2 to 3 is -4.0"),
                        Map.entry("output after a failure", "false"),
                        Map.entry("parquet", "\"nodeCount\":3,\"relationshipCount\":4,\"keptCount\":2"),
                        Map.entry("exists", "Add --overwrite"),
                        Map.entry("failed overwrite", "negativeWeights"),
                        Map.entry("kept", "[[1,2,2.5], [2,3,4.0]]"),
                        Map.entry("overwrite", "Rows with a null node were skipped: 1."),
                        Map.entry("replaced", "[[1,2,4.0]]"),
                        Map.entry("over the input", "overlaps the input"),
                        Map.entry("no input", "does not exist"),
                        Map.entry("no column", "no column 'source'. Its columns are: 'a.b', 'to', 'w'"),
                        Map.entry("float ids", "ids must be integers or texts"),
                        Map.entry("too many values", "The line 'b,c,0,75'"),
                        Map.entry("no parquet", "--format csv"),
                        Map.entry("empty", "\"keptCount\":0"),
                        Map.entry(
                                "number ids",
                                "1-2 1.0, 2-3 1.0 [There is no column 'weight', so every row has the weight 1. To use one of ['score']"),
                        Map.entry("decimal dataset", "2-9007199254740993 1.0 []"),
                        Map.entry("text ids", "'007'-'2' 1.0, '1'-'b' 1.0, '2'-'b' 1.0"),
                        Map.entry("date ids", "of the type date, but ids must be integers or texts"),
                        Map.entry("mixed files", "b.parquet could not be read"),
                        Map.entry("files", "[bad.csv, empty.csv, in, none, out]"))
                .forEach((name, outcome) -> assertThat(shown.get(name))
                        .as(name)
                        .singleElement()
                        .asString()
                        .contains(outcome));
    }

    @Test
    void vectorsGiveAProvedResultThatNoClusterChanges() {
        Cluster.Run run = Cluster.drive("sparsify.spark.VectorScenarios");
        assertThat(run.status()).as(run.log()).isZero();
        Map<String, List<String>> shown = outcomes(run);
        List<double[]> points = Points.clouds(700, 12, 4, 1.5, 1);
        Map.of(
                        "listed", new Measure(Measure.Metric.COSINE, 1, false, 0.2, 2.5),
                        "computed", new Measure(Measure.Metric.GAUSSIAN, Bandwidth.of(points, Jobs.job()), false, 0, 1))
                .forEach((name, measure) -> {
                    Graph all = Points.pairs(points, measure);
                    Graphs kept = new Graphs(points.size());
                    shown.get(name + " edge").stream()
                            .map(edge -> edge.split(","))
                            .forEach(edge -> kept.edge(
                                    Integer.parseInt(edge[0]), Integer.parseInt(edge[1]), Double.parseDouble(edge[2])));
                    double measured =
                            Double.parseDouble(shown.get(name + " measuredEps").get(0));
                    assertThat(new Oracle(all).eps(Graphs.spread(kept.build(), all)))
                            .isBetween(0.4, measured);
                    assertThat(measured).isLessThanOrEqualTo(0.6);
                    assertThat(shown.get(name + " edge")).hasSizeLessThan(8 * points.size());
                    assertThat(shown.get(name + " pairCount")).containsExactly(String.valueOf(all.edgeCount()));
                });
        assertThat(shown.get("killed")).containsExactly("true, the same: true");
        assertThat(shown.get("cached")).containsExactly("0");
    }

    @TestFactory
    Stream<DynamicTest> filesAreReadRightlyOrRefusedByName() {
        Cluster.Run run = Cluster.drive("sparsify.spark.FileScenarios", folder.toString());
        assertThat(run.status()).as(run.log()).isZero();
        Map<String, List<String>> shown = outcomes(run);
        return Stream.concat(
                FileCase.all().stream()
                        .map(tried -> dynamicTest(tried.name(), () -> {
                            String[] outcome = shown.get(tried.name()).get(0).split(" \\| ", 2);
                            assertThat(outcome[0])
                                    .as("%s: %s", tried.name(), outcome[1])
                                    .isEqualTo(tried.edges());
                            assertThat(outcome[1])
                                    .as(tried.name())
                                    .contains(tried.words().isEmpty() ? List.of("[]") : tried.words());
                        })),
                Stream.of(dynamicTest(
                        "no stack trace", () -> assertThat(run.log()).doesNotContain("\tat "))));
    }

    @Test
    void twentyMillionRowsInOneSplitFitASmallExecutor() {
        Cluster.Run run = Cluster.drive("sparsify.spark.LongSplit");
        assertThat(run.printed()).as(run.log()).contains("200000 edges of the weights [[100.0]]");
    }

    @Test
    void theOutputOfTheCommandIsVerifiedInNeo4j() throws IOException {
        Graph graph = Families.spread(Families.communities(400, 80, 1), 1, 1);
        IntFunction<String> name = node -> "\" Z\u00fcrich, \"\"" + node + "\"\"\"";
        try (Server server = new Server()) {
            Path imports = Files.createDirectories(server.home().resolve("import"));
            Path input = Files.writeString(
                    imports.resolve("edges.csv"),
                    IntStream.range(0, graph.edgeCount())
                            .mapToObj(edge -> name.apply(graph.sources()[edge]) + ","
                                    + name.apply(graph.targets()[edge]) + "," + graph.weights()[edge])
                            .collect(Collectors.joining("\r\n", "source,target,weight\r\n", "")));
            Cluster.Run run = Cluster.submit(
                    "--input",
                    input.toString(),
                    "--output",
                    imports.resolve("out").toString(),
                    "--format",
                    "csv",
                    "--eps",
                    "0.5",
                    "--memoryBudget",
                    "1");
            assertThat(run.status()).as(run.log()).isZero();
            JsonNode summary =
                    new ObjectMapper().readTree(run.printed().get(run.printed().size() - 1));
            Client db = server.start().client();
            db.run("CREATE CONSTRAINT FOR (n:N) REQUIRE n.name IS UNIQUE");
            String load =
                    "LOAD CSV WITH HEADERS FROM $file AS row MERGE (a:N {name: row.source}) MERGE (b:N {name: row.target}) CREATE (a)-[:%s {weight: toFloat(row.weight)}]->(b)";
            db.run(load.formatted("WHOLE"), Map.of("file", "file:///edges.csv"));
            try (DirectoryStream<Path> parts = Files.newDirectoryStream(imports.resolve("out"), "part-*.csv")) {
                parts.forEach(
                        part -> db.run(load.formatted("THIN"), Map.of("file", "file:///out/" + part.getFileName())));
            }
            assertThat(db.value("RETURN COUNT { ()-[:THIN]->() }").asInt())
                    .isEqualTo(summary.get("keptCount").asInt())
                    .isLessThan(8 * 400);
            assertThat(db.row(
                                    "CALL sparsify.verify({relationshipTypes: 'WHOLE', relationshipWeightProperty: 'weight', sparseRelationshipType: 'THIN'})")
                            .get("measuredEps")
                            .asDouble())
                    .isBetween(0.4, summary.get("measuredEps").asDouble());
            assertThat(summary.get("measuredEps").asDouble()).isLessThanOrEqualTo(0.5);
        }
    }

    @Test
    void helpAndBadKeysNeedNoSession() {
        assertThat(Cluster.submit("--help").printed()).anyMatch(line -> line.contains("--keepCount"));
        Cluster.Run run = Cluster.submit("--input", "a", "--output", "b", "--epsilon", "0.1");
        assertThat(run.status()).isOne();
        assertThat(run.log()).contains("'epsilon'", "Did you mean 'eps'?").doesNotContain("Running Spark");
    }

    private static Map<String, List<String>> outcomes(Cluster.Run run) {
        return run.printed().stream()
                .map(line -> line.split(" => ", 2))
                .filter(parts -> parts.length == 2)
                .collect(Collectors.groupingBy(
                        parts -> parts[0], Collectors.mapping(parts -> parts[1], Collectors.toList())));
    }
}
