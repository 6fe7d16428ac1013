package sparsify.server;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import sparsify.files.EdgeFile;
import sparsify.files.Hints;
import sparsify.files.KeptFile;
import sparsify.files.Unreadable;
import sparsify.testing.Client;

/** The demo on a user's own edge list. */
final class OwnFile {
    /** Small enough for Browser to draw: the kept edges around the node that has most. */
    static final String FIRST_QUERY = "MATCH (hub:Node) WITH hub ORDER BY COUNT { (hub)-[:KEPT]-() } DESC LIMIT 1"
            + " MATCH path = (hub)-[:KEPT*1..2]-() RETURN path LIMIT 300";

    private static final int ROWS_PER_BATCH = 50_000;
    /** What a server needs to start, and for each row to hold it and sparsify it in the heap. */
    private static final long LEAST_HEAP = 2L << 30;

    private static final int HEAP_PER_ROW = 400;

    private final Path input;
    private final Path output;
    private final double eps;
    private final Map<String, Object> reading;
    private final EdgeFile file;

    /** Reads the file, so that a refusal comes before any server starts. */
    OwnFile(Map<String, String> options) throws IOException {
        input = Path.of(options.get("edges")
                .replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home"))));
        output = Path.of(options.getOrDefault("kept", "target/kept-edges.csv"));
        String given = options.getOrDefault("eps", "0.3");
        eps = given.matches("0?[.,]\\d+") ? Double.parseDouble(given.replace(',', '.')) : 0;
        if (eps == 0) {
            throw new Unreadable("-Deps is '" + given + "', but it must be between 0 and 1, such as 0.3.");
        }
        String negatives = choice(options, "negativeWeights", "refuse", "skip", "absolute");
        reading = Map.of(
                "relationshipTypes", "LINK",
                "nodeLabels", "Node",
                "relationshipWeightProperty", "weight",
                "negativeWeights", negatives,
                "aggregation", choice(options, "aggregation", "sum", "max", "min", "mean"));
        file = EdgeFile.read(
                input,
                new Hints(
                        options.getOrDefault("charset", ""),
                        options.getOrDefault("columns", ""),
                        options.getOrDefault("decimal", "")));
        if (Files.exists(output) && (Files.isDirectory(output) || Files.isSameFile(input, output))) {
            throw new Unreadable(
                    output + " is a folder or the input, which is never written over. Name another file with -Dkept.");
        }
        for (int row = 0; row < file.weights().length && negatives.equals("refuse"); row++) {
            if (file.weights()[row] < 0) {
                throw new Unreadable("Line " + file.lines()[row] + " has the negative weight " + file.weights()[row]
                        + ". Add -DnegativeWeights=skip, or -DnegativeWeights=absolute if the sign means nothing.");
            }
        }
    }

    long serverHeap() {
        return Math.max(LEAST_HEAP, (long) HEAP_PER_ROW * file.weights().length);
    }

    /** Stores the file as (:Node {name})-[:LINK {weight}]->(), and what is kept as KEPT relationships. */
    void show(Client db, PrintStream out) throws IOException {
        out.printf(
                "%nRead %s: %,d rows, %,d nodes%n  %s%n",
                input, file.weights().length, file.names().size(), file.how().replace("; ", "\n  "));
        store(db);
        out.printf("%n       kept    share   measured error%n");
        for (Record row : db.run("CALL sparsify.tradeoff($config)", Map.of("config", reading))) {
            out.printf(
                    "%,11d   %5.1f%%   %14.4f%n",
                    row.get("keptCount").asLong(),
                    100 * row.get("keptRatio").asDouble(),
                    row.get("measuredEps").asDouble());
        }
        Map<String, Object> parameters = Map.of("config", reading, "eps", eps);
        Record summary = db.run(
                        "WITH $config AS config CALL sparsify.resistance.stats(config {.*, eps: $eps}) YIELD keptCount, keptRatio, measuredEps, certificate, warnings RETURN *",
                        parameters)
                .get(0);
        out.printf(
                "%nAt eps %s it kept %,d (%.1f%%), with a measured error of %.4f (%s).%n",
                eps,
                summary.get("keptCount").asLong(),
                100 * summary.get("keptRatio").asDouble(),
                summary.get("measuredEps").asDouble(),
                summary.get("certificate").asString());
        summary.get("warnings").values().forEach(warning -> out.println("  " + warning.asString()));
        List<KeptFile.Edge> kept = db.run("""
                        WITH $config AS config
                        CALL sparsify.resistance(config {.*, eps: $eps}) YIELD source, target, weight, originalWeight
                        CALL (source, target, weight) { CREATE (source)-[:KEPT {weight: weight}]->(target) } IN TRANSACTIONS
                        RETURN source.name, target.name, weight, originalWeight""", parameters).stream()
                .map(row -> new KeptFile.Edge(
                        row.get(0).asString(),
                        row.get(1).asString(),
                        row.get(2).asDouble(),
                        row.get(3).asDouble()))
                .toList();
        long marked = KeptFile.write(output, kept, file.european());
        out.println("Wrote them to " + output.toAbsolutePath());
        if (marked > 0) {
            out.printf(
                    "  Names that start with an added apostrophe, so that a spreadsheet leaves them as text: %,d%n",
                    marked);
        }
    }

    private void store(Client db) {
        List<String> ids = new ArrayList<>();
        for (int first = 0; first < file.names().size(); first += ROWS_PER_BATCH) {
            List<String> names =
                    file.names().subList(first, Math.min(file.names().size(), first + ROWS_PER_BATCH));
            db.run(
                            "UNWIND $names AS name CREATE (node:Node {name: name}) RETURN elementId(node)",
                            Map.of("names", names))
                    .forEach(row -> ids.add(row.get(0).asString()));
        }
        for (int first = 0; first < file.weights().length; first += ROWS_PER_BATCH) {
            db.run(
                    "UNWIND $rows AS row MATCH (a) WHERE elementId(a) = row[0] MATCH (b) WHERE elementId(b) = row[1] CREATE (a)-[:LINK {weight: row[2]}]->(b)",
                    Map.of(
                            "rows",
                            IntStream.range(first, Math.min(file.weights().length, first + ROWS_PER_BATCH))
                                    .mapToObj(row -> List.of(
                                            ids.get(file.sources()[row]),
                                            ids.get(file.targets()[row]),
                                            file.weights()[row]))
                                    .toList()));
        }
    }

    /** The first is the default. */
    private static String choice(Map<String, String> options, String name, String... allowed) {
        String value = options.getOrDefault(name, allowed[0]);
        if (!List.of(allowed).contains(value)) {
            throw new Unreadable(
                    "-D" + name + " is '" + value + "', but it must be " + String.join(" or ", allowed) + ".");
        }
        return value;
    }
}
