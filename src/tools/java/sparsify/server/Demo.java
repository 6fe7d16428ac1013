package sparsify.server;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.Neo4jException;
import sparsify.files.Unreadable;
import sparsify.ownfile.Options;
import sparsify.ownfile.OwnFile;
import sparsify.testing.Client;

/** The README's run command: a real server, and the main calls on sample data or on the user's own file. */
public final class Demo {
    /** Turns off "Connect result nodes". */
    static final String ONLY_RESULTS = ":config autoComplete: false";
    /** Small enough for Browser to draw. */
    static final String FIRST_QUERY = "MATCH (a:Item)-[r:SIMILAR]->(b:Item) WHERE b.id < 60 WITH collect(r) AS few"
            + " CALL sparsify.resistance({relationships: few, relationshipWeightProperty: 'score', eps: 0.5})"
            + " YIELD source, relationship, target RETURN source, relationship, target";

    private Demo() {}

    /**
     * It runs within Maven's own process, so that a refusal can end that with its message alone.
     *
     * @param arguments each as name=value, where an empty value is none
     */
    public static void main(String[] arguments) {
        Map<String, String> options = new TreeMap<>();
        for (String argument : arguments) {
            String[] parts = argument.split("=", 2);
            if (!parts[1].isEmpty()) {
                options.put(parts[0], parts[1]);
            }
        }
        boolean browser = Boolean.parseBoolean(options.remove("browser"));
        try {
            run(options.isEmpty() ? Optional.empty() : Optional.of(new OwnFile(new Options(options))), browser);
        } catch (Unreadable | InvalidPathException refusal) {
            stop(refusal.getMessage());
        } catch (Neo4jException refusal) {
            stop(OwnFile.causeOf(refusal));
        } catch (IOException failure) {
            stop("A file could not be written: " + failure + ". Name another with -Dkept, -Dnodes or -Dpicture.");
        } catch (OutOfMemoryError full) {
            stop(
                    "The file does not fit in Maven's heap. Raise that, as with MAVEN_OPTS=-Xmx16g, or load the file into your own server with a recipe from cypher/.");
        }
    }

    private static void stop(String message) {
        System.err.printf("%nThe demo stopped. %s%n%n", message);
        System.exit(1);
    }

    private static void run(Optional<OwnFile> own, boolean browser) throws IOException {
        try (Server server = browser ? new Server().withBrowser() : new Server()) {
            System.out.println("Starting Neo4j " + Libraries.NEO4J + " on loopback, with the plugin ...");
            if (own.isPresent()) {
                own.get()
                        .show(
                                server.jvm("-Xmx" + own.get().serverHeap())
                                        .start()
                                        .client(),
                                System.out);
            } else {
                show(server.start().client(), System.out);
            }
            if (browser) {
                System.out.printf(
                        "%nNeo4j Browser: %s%nUser: %s   Password: %s%n",
                        server.browserAddress(), Server.USER, server.password());
                System.out.printf(
                        "%nFirst stop Browser from drawing the dropped relationships too:%n%n%s%n", ONLY_RESULTS);
                System.out.printf("%nThen try:%n%n%s%n", own.isPresent() ? OwnFile.FIRST_QUERY : FIRST_QUERY);
                System.out.printf("%nCtrl-C stops the server and deletes its data.%n");
                server.process().onExit().join();
            }
        }
    }

    static void show(Client db, PrintStream out) {
        Scripts.run("sample-graph", db);
        Record size = db.row("RETURN COUNT { (:Item) }, COUNT { ()-[:SIMILAR]->() }");
        out.printf(
                "Sample graph: %,d nodes, %,d relationships%n",
                size.get(0).asLong(), size.get(1).asLong());
        out.printf(
                "Backend: %s%n%n", db.row("CALL sparsify.info()").get("backend").asString());
        out.println("  eps     kept   share   measured error   certificate   seconds");
        for (double eps : new double[] {0.1, 0.3, 0.5}) {
            Record row = db.run(
                            "CALL sparsify.resistance.stats({relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score', eps: $eps})",
                            Map.of("eps", eps))
                    .get(0);
            out.printf(
                    "  %.1f  %,7d  %5.1f%%   %14.4f   %11s   %7.1f%n",
                    eps,
                    row.get("keptCount").asLong(),
                    100 * row.get("keptRatio").asDouble(),
                    row.get("measuredEps").asDouble(),
                    row.get("certificate").asString(),
                    seconds(row));
        }
        out.printf(
                "%nGraphs that are never stored, at eps 0.3: customers who bought the same product, and items by their position%n%n");
        out.println("  call                   pairCount     kept   measured error   seconds");
        showPairs(
                out,
                "sparsify.cooccurrence",
                db.row("CALL sparsify.cooccurrence.stats({nodeLabels: 'Customer', relationshipTypes: 'BOUGHT'})"));
        showPairs(
                out,
                "sparsify.similarity",
                db.row(
                        "CALL sparsify.similarity.stats({nodeLabels: 'Item', nodeProperty: 'position', metric: 'gaussian', bandwidth: 0.8})"));
        showAnswers(db, out);
    }

    private static void showAnswers(Client db, PrintStream out) {
        out.printf("%nAnswers about the three whole graphs, with no eps to choose%n%n");
        for (String[] graph : new String[][] {
            {"stored", "nodeLabels: 'Item', relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score'"},
            {"cooccurrence", "nodeLabels: 'Customer', relationshipTypes: 'BOUGHT'"}
        }) {
            Record row = db.row("CALL sparsify.communities.stats({graph: '" + graph[0] + "', " + graph[1] + "})");
            out.printf(
                    Locale.ROOT,
                    "  sparsify.communities       %-14s%d communities, of modularity %.3f%n",
                    graph[0],
                    row.get("communityCount").asLong(),
                    row.get("modularity").asDouble());
        }
        Record labels = db.row("""
                CALL sparsify.propagateLabels({graph: 'similarity', nodeLabels: 'Item', nodeProperty: 'position',
                  metric: 'gaussian', bandwidth: 0.8, seedProperty: 'known'})
                YIELD node, label
                RETURN count(CASE WHEN label = node.group THEN 1 END), count(*), count(node.known)""");
        out.printf(
                "  sparsify.propagateLabels   %-14s%d of %d items in their true group, from %d examples%n",
                "similarity",
                labels.get(0).asLong(),
                labels.get(1).asLong(),
                labels.get(2).asLong());
    }

    private static void showPairs(PrintStream out, String call, Record row) {
        out.printf(
                "  %-21s  %,9d  %,7d   %14.4f   %7.1f%n",
                call,
                row.get("pairCount").asLong(),
                row.get("keptCount").asLong(),
                row.get("measuredEps").asDouble(),
                seconds(row));
    }

    private static double seconds(Record summary) {
        return (summary.get("preProcessingMillis").asLong()
                        + summary.get("computeMillis").asLong())
                / 1000.0;
    }
}
