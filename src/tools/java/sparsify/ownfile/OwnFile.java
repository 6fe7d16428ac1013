package sparsify.ownfile;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;
import sparsify.files.Sheet;
import sparsify.report.AnswerWarnings;
import sparsify.testing.Client;

/** The demo on a user's own edges, memberships or vectors. */
public final class OwnFile {
    /** Small enough for Browser to draw: the kept edges around the node that has most. */
    public static final String FIRST_QUERY =
            "MATCH (hub:Node) WITH hub ORDER BY COUNT { (hub)-[:KEPT]-() } DESC LIMIT 1"
                    + " MATCH path = (hub)-[:KEPT*1..2]-() RETURN path LIMIT 300";

    private static final long LEAST_HEAP = 2L << 30;

    private final Options options;
    private final Map<String, Object> selection;
    private final Input input;
    private final Input.Contents contents;

    /** The calls repeat each other's warnings about the graph. */
    private final Set<String> said = new LinkedHashSet<>();

    /** Reads the file, so that a refusal comes before any server starts. */
    public OwnFile(Options options) throws IOException {
        this.options = options;
        record Kind(Map<String, Object> selection, Function<Options, Input> reader) {}
        Kind kind = switch (options.kind()) {
            case "memberships" -> new Kind(MembershipInput.SELECTION, MembershipInput::new);
            case "vectors" -> new Kind(VectorInput.SELECTION, VectorInput::new);
            default -> new Kind(EdgeInput.SELECTION, EdgeInput::new);
        };
        selection = kind.selection;
        options.check(selection);
        input = kind.reader.apply(options);
        contents = input.contents();
        options.makeOutputFolders();
    }

    public long serverHeap() {
        return Math.max(LEAST_HEAP, contents.heapBytes());
    }

    /** Stores the file, with what is kept as KEPT relationships and each node's {@code community}. */
    public void show(Client db, PrintStream out) throws IOException {
        out.printf("%nRead %s: %s%n", options.input(), contents.size());
        contents.how().lines().forEach(line -> out.println("  " + line));
        contents.warnings().forEach(warning -> out.println("Warning: " + warning));
        input.store(
                db,
                Input.inBatches(
                        db,
                        "CREATE (node:Node {number: row[0], name: row[1]}) RETURN elementId(node)",
                        contents.names().size(),
                        3,
                        node -> List.of(node, contents.names().get(node))));
        List<Findings.Pair> kept = sparsify(db, out);
        Record found = call(db, "communities.write", config(Map.of("writeProperty", "community"), "gamma"))
                .get(0);
        int[] communityOf = db.run("MATCH (node:Node) RETURN node.community ORDER BY node.number").stream()
                .mapToInt(row -> row.get(0).asInt())
                .toArray();
        Findings findings = new Findings(contents.names(), kept, communityOf, embed(db, out));
        showCommunities(found, findings, out);
        write(findings, out);
    }

    private List<Findings.Pair> sparsify(Client db, PrintStream out) {
        Map<String, Object> config = ofSparsifier("eps");
        input.preview(procedure -> call(db, procedure, ofSparsifier()), out);
        Record summary = call(db, input.sparsifier() + ".stats", config).get(0);
        Value inForce = summary.get("configuration");
        out.printf(
                "%nAt eps %s it kept %,d %s, with a measured error of %.4f (%s).%n",
                inForce.get("eps").asDouble(),
                summary.get("keptCount").asLong(),
                input.outOf(summary),
                summary.get("measuredEps").asDouble(),
                summary.get("certificate").asString());
        if (inForce.containsKey("metric")) {
            out.println("  The metric is " + inForce.get("metric").asString()
                    + (inForce.containsKey("bandwidth")
                            ? ", with a bandwidth of %.4g."
                                    .formatted(inForce.get("bandwidth").asDouble())
                            : "."));
        }
        warn(summary, out);
        // A write would hold the whole result in one transaction. The stream has the same pairs, and goes in batches.
        return db.run("CALL sparsify." + input.sparsifier() + """
                        ($config) YIELD source, target, weight, originalWeight
                        CALL (source, target, weight) { CREATE (source)-[:KEPT {weight: weight}]->(target) } IN TRANSACTIONS
                        RETURN source.number, target.number, weight, originalWeight""", Map.of("config", config)).stream()
                .map(row -> new Findings.Pair(
                        row.get(0).asInt(),
                        row.get(1).asInt(),
                        row.get(2).asDouble(),
                        row.get(3).asDouble()))
                .toList();
    }

    /** The pairs and the communities do not depend on it, so a graph that has no embedding gets them still. */
    private Coordinates embed(Client db, PrintStream out) {
        int[] componentOf = new int[contents.names().size()];
        double[][] embedding = new double[componentOf.length][0];
        try {
            for (Record row : db.run(
                    "CALL sparsify.spectralEmbedding($config) YIELD node, componentId, embedding RETURN node.number, componentId, embedding",
                    Map.of("config", config(Map.of())))) {
                componentOf[row.get(0).asInt()] = row.get(1).asInt();
                embedding[row.get(0).asInt()] = row.get(2).asList(Value::asDouble).stream()
                        .mapToDouble(value -> value)
                        .toArray();
            }
        } catch (ClientException refusal) {
            out.println("Warning: The coordinates are left at 0. " + causeOf(refusal));
        }
        return Coordinates.of(componentOf, embedding);
    }

    /** A refusal of the plugin's, without Neo4j's words around it. */
    public static String causeOf(RuntimeException refusal) {
        return Options.inWords(String.valueOf(refusal.getMessage()).replaceFirst("(?s).*SparsifyException\\S*: ", ""));
    }

    private void showCommunities(Record summary, Findings findings, PrintStream out) {
        List<int[]> communities = findings.communities();
        double modularity = summary.get("modularity").asDouble();
        out.printf(
                "%nCommunities of the whole graph: %,d, with a modularity of %.3f (under 0.1 is faint, over 0.3 is clear).%n",
                communities.size(), modularity);
        out.printf("%n  community      size   best linked%n");
        for (int[] nodes : communities.subList(0, Math.min(communities.size(), Picture.COLOURED))) {
            String common = input.common(nodes);
            out.printf(
                    "  %9d %,9d   %s%s%n",
                    findings.communityOf()[nodes[0]],
                    nodes.length,
                    findings.someNames(nodes),
                    common.isEmpty() ? "" : " (" + common + ")");
        }
        if (communities.size() > Picture.COLOURED) {
            out.printf(
                    "  and %,d more, of a size up to %,d%n",
                    communities.size() - Picture.COLOURED, communities.get(Picture.COLOURED).length);
        }
        out.println();
        warn(summary, out);
        input.advice(modularity < AnswerWarnings.FAINT
                        && !options.has("gamma")
                        && !findings.kept().isEmpty())
                .forEach(advice -> out.println("Warning: " + advice));
    }

    private void write(Findings findings, PrintStream out) throws IOException {
        List<String> names = findings.names();
        Set<String> marked = Sheet.write(
                options.output("kept"),
                Stream.concat(
                        Stream.of(List.of("source", "target", "weight", "originalWeight")),
                        findings.kept().stream()
                                .map(pair -> List.of(
                                        names.get(pair.source()),
                                        names.get(pair.target()),
                                        pair.weight(),
                                        pair.originalWeight()))),
                contents.european());
        List<String> header = new ArrayList<>(List.of("name", "community", "component", "x", "y"));
        contents.texts().keySet().forEach(text -> header.add(header.contains(text) ? text + " in the input" : text));
        Coordinates at = findings.coordinates();
        marked.addAll(Sheet.write(
                options.output("nodes"),
                Stream.concat(
                        Stream.of(header),
                        IntStream.range(0, names.size())
                                .mapToObj(node -> Stream.concat(
                                                Stream.of(
                                                        names.get(node),
                                                        findings.communityOf()[node],
                                                        at.componentOf()[node],
                                                        at.x()[node],
                                                        at.y()[node]),
                                                contents.texts().values().stream()
                                                        .map(column -> column.get(node)))
                                        .toList())),
                contents.european()));
        Picture.write(
                options.output("picture"),
                "%s: %,d nodes, %,d kept pairs"
                        .formatted(
                                options.input().getFileName(),
                                names.size(),
                                findings.kept().size()),
                findings);
        out.println("Wrote the kept pairs to " + options.output("kept").toAbsolutePath());
        out.println("Wrote the nodes, with their communities and coordinates, to "
                + options.output("nodes").toAbsolutePath());
        long unplaced = IntStream.range(0, names.size())
                .filter(node -> at.x()[node] == 0 && at.y()[node] == 0)
                .count();
        if (unplaced > 0) {
            out.printf(
                    "  Nodes whose component got no dimension, and which are at 0, 0 and drawn in a disc: %,d%n",
                    unplaced);
        }
        if (!marked.isEmpty()) {
            out.printf(
                    "  Names that start with an added apostrophe, so that a spreadsheet leaves them as text: %,d%n",
                    marked.size());
        }
        out.println("Open the picture in any browser: "
                + options.output("picture").toAbsolutePath().toUri());
    }

    private void warn(Record summary, PrintStream out) {
        summary.get("warnings").asList(Value::asString).stream()
                .filter(said::add)
                .forEach(warning -> out.println("Warning: " + Options.inWords(warning)));
    }

    private Map<String, Object> config(Map<String, Object> more, String... optionNames) {
        Map<String, Object> config = options.config(selection, optionNames);
        config.putAll(more);
        return config;
    }

    /** Its name says which graph it takes. */
    private Map<String, Object> ofSparsifier(String... optionNames) {
        Map<String, Object> config = options.config(selection, optionNames);
        config.remove("graph");
        return config;
    }

    private static List<Record> call(Client db, String procedure, Map<String, Object> config) {
        return db.run("CALL sparsify." + procedure + "($config)", Map.of("config", config));
    }
}
