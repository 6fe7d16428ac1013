package sparsify.ownfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.files.EdgeFile;
import sparsify.files.Hints;
import sparsify.files.Row;
import sparsify.files.Table;
import sparsify.graph.Graph;
import sparsify.server.Server;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;

/** The demo on each kind of file. What it writes is set against all pairs, which are computed here. */
class OwnFileIT {
    private static final int COUNT = 60;

    private static Server server;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        server = new Server().start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void edgesAreThinnedAndKeepTheirNamesAndTheirDecimalCommas() throws IOException {
        Graph graph = Families.spread(Graphs.complete(40), 1, 1);
        String text = lines(
                        "From;To;Weight",
                        graph.edgeCount(),
                        edge -> "ü" + graph.sources()[edge] + ";ü" + graph.targets()[edge] + ";"
                                + graph.weights()[edge])
                .replace('.', ',');
        String printed = run("edges", text + "\nü0;ü1;-1", Map.of("eps", "0,5", "negativeWeights", "skip"));
        assertThat(errorAgainst(graph)).isBetween(0.45, 0.5);
        assertThat(kept().european()).isTrue();
        assertThat(printed)
                .contains(
                        "semicolons", "decimal commas", "781 rows", "measured error", "kept " + kept().weights().length)
                .contains(folder.resolve("kept").toString());
    }

    /** Customers and products have the same ids. Each third of the customers has its own, and all share one. */
    @Test
    void customersAreLinkedByWhatTheyBought() throws IOException {
        String printed = run(
                "memberships",
                lines("customer,product", 4 * COUNT, row -> {
                    int customer = row / 4;
                    return "c" + customer + ",c" + (row % 4 == 0 ? 0 : 4 * (customer % 3) + row % 4);
                }),
                Map.of("eps", "0.4"));
        assertThat(errorAgainst(allPairs((u, v) -> u % 3 == v % 3 ? 4 : 1))).isBetween(0.3, 0.4);
        assertThirdsAreTheCommunities();
        assertThat(printed)
                .contains("240 memberships of 60 members in 10 groups", "whole graph: 3,", "typical groups: c5, c6, c7")
                .doesNotContain("The default");
    }

    @Test
    void vectorsThatAreAllAlikeArePointedOutAndTheAdviceWorks() throws IOException {
        IntFunction<double[]> vector = node -> IntStream.range(0, 3)
                .mapToDouble(j -> 10 + (j == node % 3 ? 3 : 0) + 0.3 * Math.sin(7 * node + j))
                .toArray();
        String text = lines(
                "name,kind,embedding",
                COUNT,
                node -> "v" + node + ",k" + node % 3 + ",\"" + Arrays.toString(vector.apply(node)) + "\"");
        assertThat(run("vectors", text, Map.of()))
                .contains("60 vectors of 3 numbers", "nearly all pairs alike", "-Dmetric=gaussian", "-Dcutoff=0.999");

        String printed = run("vectors", text, Map.of("metric", "gaussian", "bandwidth", "1.5"));
        assertThat(errorAgainst(allPairs((u, v) -> Math.exp(-IntStream.range(0, 3)
                                .mapToDouble(j -> Math.pow(vector.apply((int) u)[j] - vector.apply((int) v)[j], 2))
                                .sum()
                        / (2 * 1.5 * 1.5)))))
                .isBetween(0.2, 0.3);
        assertThirdsAreTheCommunities();
        assertThat(nodes()).allMatch(row -> row.cell(5).equals("k" + number(row.cell(0)) % 3));
        assertThat(printed).contains("100% have kind 'k2'").doesNotContain("Warning");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            edges       | a,a,1             | 1
            edges       | a,b,1/c,d,1       | 4
            memberships | ann,tea,1/bob,jam,1 | 2
            vectors     | a,1.5,0.5         | 1
            vectors     | a,1,0/b,-1,0/c,0,0 | 3
            """)
    void aFileWithFewPairsOrNoneStillGetsItsTableAndItsPicture(String kind, String text, int nodes) throws IOException {
        String printed = run(kind, text.replace('/', '\n'), Map.of());
        assertThat(printed.contains("drawn in a disc: " + nodes)).isEqualTo(!text.contains("c,d"));
        assertThat(nodes()).hasSize(nodes);
        assertThat(Files.readString(folder.resolve("picture")).split("<circle")).hasSize(nodes + 1);
    }

    /** Nodes of one community also lie nearer to each other than to any other. */
    private void assertThirdsAreTheCommunities() {
        List<Row> nodes = nodes();
        assertThat(nodes).hasSize(COUNT);
        for (Row a : nodes) {
            for (Row b : nodes) {
                boolean together = number(a.cell(0)) % 3 == number(b.cell(0)) % 3;
                double distance = Math.hypot(
                        Double.parseDouble(a.cell(3)) - Double.parseDouble(b.cell(3)),
                        Double.parseDouble(a.cell(4)) - Double.parseDouble(b.cell(4)));
                assertThat(List.of(a.cell(1).equals(b.cell(1)), distance < 1)).containsOnly(together);
            }
        }
    }

    private String run(String kind, String text, Map<String, String> more) throws IOException {
        Map<String, String> options = new HashMap<>(more);
        options.put(kind, Files.writeString(folder.resolve("it's.csv"), text).toString());
        List.of("kept", "nodes", "picture")
                .forEach(name -> options.put(name, folder.resolve(name).toString()));
        server.client().clear();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        new OwnFile(new Options(options)).show(server.client(), new PrintStream(printed, true, StandardCharsets.UTF_8));
        return printed.toString(StandardCharsets.UTF_8);
    }

    private EdgeFile kept() {
        return EdgeFile.read(folder.resolve("kept"), Hints.NONE);
    }

    private List<Row> nodes() {
        List<Row> rows = new ArrayList<>();
        new Table(folder.resolve("nodes"), Hints.NONE).forEach(rows::add);
        assertThat(rows.remove(0).cells()).startsWith("name", "community", "component", "x", "y");
        return rows;
    }

    private double errorAgainst(Graph graph) {
        EdgeFile written = kept();
        IntUnaryOperator node = place -> number(written.names().get(place));
        Graphs kept = new Graphs(graph.nodeCount());
        IntStream.range(0, written.weights().length)
                .forEach(row -> kept.edge(
                        node.applyAsInt(written.sources()[row]),
                        node.applyAsInt(written.targets()[row]),
                        written.weights()[row]));
        return new Oracle(graph).eps(Graphs.spread(kept.build(), graph));
    }

    private static Graph allPairs(DoubleBinaryOperator weight) {
        Graphs graph = new Graphs(COUNT);
        for (int u = 0; u < COUNT; u++) {
            for (int v = 0; v < u; v++) {
                graph.edge(u, v, weight.applyAsDouble(u, v));
            }
        }
        return graph.build();
    }

    private static int number(String name) {
        return Integer.parseInt(name.substring(1));
    }

    private static String lines(String header, int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", header + "\n", ""));
    }
}
