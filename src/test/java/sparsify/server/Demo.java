package sparsify.server;

import java.io.PrintStream;
import java.util.Map;
import org.neo4j.driver.Record;

/** The README's run command: a real server, the sample graph, and the main call at three accuracies. */
public final class Demo {
    /** Turns off "Connect result nodes". */
    static final String ONLY_RESULTS = ":config autoComplete: false";

    /** Small enough for Browser to draw. */
    static final String FIRST_QUERY = "MATCH (a:Item)-[r:SIMILAR]->(b:Item) WHERE b.id < 45 WITH collect(r) AS few"
            + " CALL sparsify.resistance({relationships: few, relationshipWeightProperty: 'score', eps: 0.5})"
            + " YIELD source, relationship, target RETURN source, relationship, target";

    private Demo() {}

    /** With the argument "true", the server stays up with Neo4j Browser. */
    public static void main(String[] arguments) {
        boolean browser = arguments.length > 0 && Boolean.parseBoolean(arguments[0]);
        try (Server server = browser ? new Server().withBrowser() : new Server()) {
            System.out.println("Starting Neo4j " + Libraries.NEO4J + " on loopback, with the plugin ...");
            show(server.start(), System.out);
            if (browser) {
                System.out.printf(
                        "%nNeo4j Browser: %s%nUser: %s   Password: %s%n",
                        server.browserAddress(), Server.USER, server.password());
                System.out.printf(
                        "%nFirst stop Browser from drawing the dropped relationships too:%n%n%s%n", ONLY_RESULTS);
                System.out.printf("%nThen try:%n%n%s%n", FIRST_QUERY);
                System.out.printf("%nCtrl-C stops the server and deletes its data.%n");
                server.process().onExit().join();
            }
        }
    }

    static void show(Server server, PrintStream out) {
        Scripts.run("sample-graph", server.client());
        Record size = server.client().row("RETURN COUNT { (:Item) }, COUNT { ()-[:SIMILAR]->() }");
        out.printf(
                "Sample graph: %,d nodes, %,d relationships%n",
                size.get(0).asLong(), size.get(1).asLong());
        out.printf(
                "Backend: %s%n%n",
                server.client().row("CALL sparsify.info()").get("backend").asString());
        out.println("  eps     kept   share   measured error   certificate   seconds");
        for (double eps : new double[] {0.1, 0.3, 0.5}) {
            Record row = server.client()
                    .run(
                            "CALL sparsify.resistance.stats({relationshipWeightProperty: 'score', eps: $eps})",
                            Map.of("eps", eps))
                    .get(0);
            out.printf(
                    "  %.1f  %,7d  %5.1f%%   %14.4f   %11s   %7.1f%n",
                    eps,
                    row.get("keptCount").asLong(),
                    100 * row.get("keptRatio").asDouble(),
                    row.get("measuredEps").asDouble(),
                    row.get("certificate").asString(),
                    (row.get("preProcessingMillis").asLong()
                                    + row.get("computeMillis").asLong())
                            / 1000.0);
        }
    }
}
