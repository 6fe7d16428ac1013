package sparsify.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.neo4j.driver.Record;
import sparsify.graph.Graph;
import sparsify.server.Server;
import sparsify.testing.Client;
import sparsify.testing.Nights;

/** Nightly writes with the packaged jar in a real server, while the graph changes by ever greater shares. */
final class RefreshBenchmark {
    private static final String WRITE =
            "CALL sparsify.resistance.write({nodeLabels: 'N', relationshipTypes: 'R', relationshipWeightProperty: 'w', eps: 0.5, writeRelationshipType: '%s', %s: true})";
    private static final double[] SHARES = {0, 0.0001, 0.001, 0.01, 0.01, 0.01, 0.03, 0.1, 0.3};

    private RefreshBenchmark() {}

    static void run(Inputs inputs) {
        inputs.forEach(List.of(Inputs.COMMUNITIES_5M), graph -> true, (name, graph) -> {
            Report.header(
                    name
                            + ", changed | created | deleted | updated | kept ÷ afresh | refresh, s | afresh, s | afresh ÷ refresh");
            // A write that changes a whole result takes up to 2 GB of the transaction.
            try (Server server = ServerBenchmark.large().jvm("-Xms6g", "-Xmx6g").start()) {
                nights(server.client(), graph);
            }
        });
    }

    private static void nights(Client db, Graph first) {
        db.store("N", "R", first);
        db.run(WRITE.formatted("KEPT", "refresh"));
        SplittableRandom random = new SplittableRandom(1);
        Graph graph = first;
        for (double share : SHARES) {
            Graph next = Nights.rewired(graph, share, random);
            db.relink("N", "R", graph, next);
            graph = next;
            List<Record> rows = new ArrayList<>();
            double refresh = Report.once(() -> rows.add(db.row(WRITE.formatted("KEPT", "refresh"))));
            double afresh = Report.once(() -> rows.add(db.row(WRITE.formatted("FRESH", "overwrite"))));
            db.run("MATCH ()-[r:FRESH]->() CALL (r) { DELETE r } IN TRANSACTIONS OF 100000 ROWS");
            double kept = rows.get(0).get("keptCount").asDouble();
            Report.row(
                    "%.2f%% | %.2f%% | %.2f%% | %.2f%% | %.2f | %.1f | %.1f | %.1f",
                    100 * share,
                    100 * rows.get(0).get("relationshipsCreated").asDouble() / kept,
                    100 * rows.get(0).get("relationshipsDeleted").asDouble() / kept,
                    100 * rows.get(0).get("relationshipsUpdated").asDouble() / kept,
                    kept / rows.get(1).get("keptCount").asDouble(),
                    refresh,
                    afresh,
                    afresh / refresh);
        }
    }
}
