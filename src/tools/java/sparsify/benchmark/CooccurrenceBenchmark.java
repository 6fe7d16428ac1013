package sparsify.benchmark;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.neo4j.driver.Record;
import sparsify.graph.Graph;
import sparsify.server.Server;
import sparsify.testing.Baskets;
import sparsify.testing.Client;

/** Shared neighbours from the packaged jar, beside the two ways that users have without it. */
final class CooccurrenceBenchmark {
    private static final int MEMBERS = 22_500;

    private static final String OURS =
            "CALL sparsify.cooccurrence.stats({nodeLabels: 'Member', relationshipTypes: 'R', eps: 0.5, concurrency: 2, effort: '%s'})";

    private static final String JACCARD =
            "CALL sparsify.cooccurrence.stats({nodeLabels: 'Member', relationshipTypes: 'R', metric: 'jaccard', eps: 0.5, concurrency: 2, %s})";

    private CooccurrenceBenchmark() {}

    static void jaccard() {
        try (Server server = new Server().jvm("-Xms2g", "-Xmx2g").withGds().start()) {
            Client db = server.client();
            store(db);
            Ways ways = new Ways(db, MEMBERS);
            ways.time("Jaccard with a cutoff of 0.1", JACCARD.formatted("similarityCutoff: 0.1"));
            ways.time("the same at low effort", JACCARD.formatted("similarityCutoff: 0.1, effort: 'low'"));
            ways.time(
                    "gds.nodeSimilarity with that cutoff, and its projection",
                    "CALL gds.graph.project('all', 'N', 'R')",
                    "CALL gds.nodeSimilarity.stats('all', {similarityCutoff: 0.1, concurrency: 2}) YIELD similarityPairs RETURN similarityPairs AS keptCount");
            ways.time("Jaccard of all pairs", JACCARD.formatted("similarityCutoff: 0"));
        }
    }

    /** The usual shape, and three on which a random walk mixes slowly. Each is warmed up at low effort. */
    static void shapes() {
        int members = 200_000;
        Map<String, Supplier<Baskets>> shapes = new LinkedHashMap<>();
        shapes.put("Zipf's law", () -> Baskets.zipf(members, 20_000, 10, 50, 1));
        shapes.put("heavy tiny groups in a faint huge one", () -> Baskets.households(members));
        shapes.put("the same, overlapping and of uneven weight", () -> Baskets.tangled(members, 1));
        shapes.put("groups that do not mix", () -> Baskets.segregated(members, 20_000, 10, 50, 1));
        Report.header("shape | memberships | Cypher scan, s | at low effort, s | s | ÷ the first | edges per node");
        double usual = 0;
        for (Map.Entry<String, Supplier<Baskets>> shape : shapes.entrySet()) {
            try (Server server = ServerBenchmark.large().start()) {
                Client db = server.client();
                Graph memberships = store(db, shape.getValue().get());
                String call = OURS.replace("eps", "relationshipWeightProperty: 'w', eps");
                double scan = Report.seconds(() -> db.run("MATCH (:N)-[r:R]->(:N) RETURN sum(r.w)"));
                double low = Report.seconds(() -> db.row(call.formatted("low")));
                long start = System.nanoTime();
                double kept = db.row(call.formatted("normal")).get("keptCount").asDouble();
                double seconds = (System.nanoTime() - start) / 1e9;
                usual = usual == 0 ? seconds : usual;
                Report.row(
                        "%s | %,d | %.1f | %.1f | %.1f | %.1f | %.1f",
                        shape.getKey(), memberships.edgeCount(), scan, low, seconds, seconds / usual, kept / members);
            }
        }
    }

    /** From the memberships to communities. */
    static void communities() {
        try (Server server = ServerBenchmark.large().withGds().start()) {
            Client db = server.client();
            store(db);
            Report.header("way | s | ÷ ours");
            double ours = Report.seconds(
                    () -> db.run(
                            "CALL sparsify.communities.stats({graph: 'cooccurrence', nodeLabels: 'Member', relationshipTypes: 'R', concurrency: 2})"));
            Report.row("sparsify.communities | %.1f | 1", ours);
            double usual = Report.once(() -> {
                AnswerBenchmark.nodeSimilarity(db);
                db.run("CALL gds.leiden.stats" + AnswerBenchmark.LEIDEN);
            });
            Report.row("gds.nodeSimilarity and gds.leiden, with their projection | %.1f | %.1f", usual, usual / ours);
        }
    }

    static void run() {
        try (Server server = ServerBenchmark.large().withGds().start()) {
            Client db = server.client();
            store(db);
            Ways ways = new Ways(db, MEMBERS);
            ways.time("sparsify.cooccurrence", OURS.formatted("normal"));
            ways.time("the same at low effort", OURS.formatted("low"));
            ways.time(
                    "gds.nodeSimilarity, with its projection",
                    "CALL gds.graph.project('all', 'N', 'R')",
                    "CALL gds.nodeSimilarity.stats('all', {concurrency: 2}) YIELD similarityPairs RETURN similarityPairs AS keptCount");
            ways.time("pairs listed into sparsify.aggregate", """
                    MATCH (a:Member)-[:R]->()<-[:R]-(b) WHERE id(a) < id(b)
                    WITH sparsify.aggregate(a, b, 1.0, {eps: 0.5, concurrency: 2}) AS s
                    RETURN s.keptCount AS keptCount, s.measuredEps AS measuredEps""");
        }
    }

    /** Stores the memberships, and warms the server up. */
    private static void store(Client db) {
        Graph memberships = store(db, Baskets.zipf(MEMBERS, 4_700, 17, 2, 1));
        Record summary = db.row(OURS.formatted("normal"));
        System.out.printf(
                "%n%,d members, %,d memberships, a pairCount of %,d%n",
                MEMBERS, memberships.edgeCount(), summary.get("pairCount").asLong());
    }

    private static Graph store(Client db, Baskets baskets) {
        Graph memberships = baskets.strengths();
        db.store("N", "R", memberships);
        db.run("MATCH (n:N) WHERE n.id < " + baskets.members() + " SET n:Member");
        return memberships;
    }
}
