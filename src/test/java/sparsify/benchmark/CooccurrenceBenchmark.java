package sparsify.benchmark;

import java.util.Locale;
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

    private CooccurrenceBenchmark() {}

    static void run() {
        try (Server server = ServerBenchmark.large().withGds().start()) {
            Client db = server.client();
            Graph memberships = Baskets.zipf(MEMBERS, 4_700, 17, 2, 1).strengths();
            db.store("N", "R", memberships);
            db.run("MATCH (n:N) WHERE n.id < " + MEMBERS + " SET n:Member");
            Record summary = db.row(OURS.formatted("normal"));
            System.out.printf(
                    "%n%,d members, %,d memberships, %,d pairs%n",
                    MEMBERS, memberships.edgeCount(), summary.get("pairCount").asLong());
            Report.header("way | s | ÷ ours | edges per node | proved error");
            double ours = Report.once(() -> db.row(OURS.formatted("normal")));
            row("sparsify.cooccurrence", ours, ours, summary);
            timed("the same at low effort", ours, () -> db.row(OURS.formatted("low")));
            timed("gds.nodeSimilarity, with its projection", ours, () -> {
                db.run("CALL gds.graph.project('all', 'N', 'R')");
                return db.row(
                        "CALL gds.nodeSimilarity.stats('all', {concurrency: 2}) YIELD similarityPairs RETURN similarityPairs AS keptCount, null AS measuredEps");
            });
            timed("pairs listed into sparsify.aggregate", ours, () -> db.row("""
                    MATCH (a:Member)-[:R]->()<-[:R]-(b) WHERE id(a) < id(b)
                    WITH sparsify.aggregate(a, b, 1.0, {eps: 0.5, concurrency: 2}) AS s
                    RETURN s.keptCount AS keptCount, s.measuredEps AS measuredEps"""));
        }
    }

    private static void timed(String way, double ours, Supplier<Record> work) {
        long start = System.nanoTime();
        Record summary = work.get();
        row(way, (System.nanoTime() - start) / 1e9, ours, summary);
    }

    private static void row(String way, double seconds, double ours, Record summary) {
        Report.row(
                "%s | %.1f | %.1f | %.1f | %s",
                way,
                seconds,
                seconds / ours,
                summary.get("keptCount").asDouble() / MEMBERS,
                summary.get("measuredEps").isNull()
                        ? "none"
                        : String.format(
                                Locale.ROOT, "%.3f", summary.get("measuredEps").asDouble()));
    }
}
