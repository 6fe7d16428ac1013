package sparsify.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.driver.Record;
import sparsify.graph.Graph;
import sparsify.job.Bytes;
import sparsify.server.Cluster;
import sparsify.server.Scripts;
import sparsify.server.Server;
import sparsify.server.Transactions;
import sparsify.testing.Client;
import sparsify.testing.Families;

/** Whole calls, with the packaged jar in a real server. */
final class ServerBenchmark {
    private static final String CALL =
            "CALL sparsify.resistance.%s({nodeLabels: 'N', relationshipWeightProperty: 'w', eps: 0.5, concurrency: %d})";

    static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

    private ServerBenchmark() {}

    private record Timed(double seconds, double eps) {}

    static Server large() {
        return new Server()
                .jvm("-Xms3g", "-Xmx3g", "-XX:+AlwaysPreTouch", "-Djava.rmi.server.hostname=127.0.0.1")
                .setting("server.memory.pagecache.size=2g");
    }

    static void scale(Inputs inputs) {
        Report.header(
                "graph | relationships | Cypher scan, s | call, s | call ÷ scan | at low effort ÷ scan | compute, 1 thread ÷ 2 | peak heap | per relationship | estimate");
        inputs.forEach(List.of(Inputs.COMMUNITIES_5M), graph -> true, (name, graph) -> {
            try (Server server = large().start()) {
                Client db = server.client();
                db.store("N", "R", graph);
                double scan = Report.seconds(() -> db.run("MATCH (:N)-[r:R]->(:N) RETURN sum(r.w)"));
                double call = Report.seconds(() -> db.row(CALL.formatted("stats", 2)));
                double low =
                        Report.seconds(() -> db.row(CALL.formatted("stats", 2).replace("eps", "effort: 'low', eps")));
                double speedUp = DoubleStream.generate(() -> computeMillis(db, 1) / computeMillis(db, 2))
                        .limit(3)
                        .sorted()
                        .toArray()[1];
                long peak = PeakHeap.during(server, CALL.formatted("stats", 2), Map.of());
                Report.row(
                        "%s | %,d | %.1f | %.1f | %.1f | %.1f | %.2f | %s | %d B | %s",
                        name,
                        graph.edgeCount(),
                        scan,
                        call,
                        call / scan,
                        low / scan,
                        speedUp,
                        Bytes.format(peak),
                        peak / graph.edgeCount(),
                        db.row(CALL.formatted("estimate", 2))
                                .get("requiredMemory")
                                .asString());
                if (inputs.files().isEmpty()) {
                    latencies(
                            db,
                            "resistance({nodeLabels: 'N', eps: 0.5})",
                            "reading",
                            "finding blocks",
                            "factoring",
                            "searching",
                            "certifying");
                }
            }
        });
    }

    /** The same call in a server without the module of the Vector API, and in one with it. */
    static void kernels(Inputs inputs) {
        Report.header("graph | relationships | plain, s | with the Vector API, s | plain ÷ that | the same result");
        List<Inputs.Input> graphs = List.of(
                new Inputs.Input("communities", () -> Families.communities(10_000, 105, 1)),
                new Inputs.Input("similarity", () -> Families.similarity(10_000, 107, 1)));
        inputs.forEach(graphs, graph -> true, (name, graph) -> {
            Timed plain = timed(large(), graph);
            Timed fast = timed(large().jvm(VECTOR_API), graph);
            Report.row(
                    "%s | %,d | %.2f | %.2f | %.2f | %s",
                    name,
                    graph.edgeCount(),
                    plain.seconds,
                    fast.seconds,
                    plain.seconds / fast.seconds,
                    plain.eps == fast.eps ? "yes" : "no");
        });
    }

    /** The least of some runs, of which the first few wait for the JIT. */
    private static Timed timed(Server unstarted, Graph graph) {
        try (Server server = unstarted.start()) {
            Client db = server.client();
            db.store("N", "R", graph);
            double seconds = DoubleStream.generate(() -> Report.once(() -> db.row(CALL.formatted("stats", 2))))
                    .limit(8)
                    .min()
                    .orElseThrow();
            return new Timed(
                    seconds,
                    db.row(CALL.formatted("stats", 2)).get("measuredEps").asDouble());
        }
    }

    static void cancellation() {
        try (Server server = large().jvm("-Dsparsify.nativeMemory=3g").start()) {
            server.client().store("N", "R", Families.social(12_000, 100, 1));
            server.client().store("M", "S", Families.social(1500, 100, 1));
            server.client().run("MATCH (n:N) WHERE n.id < 1000 SET n.known = n.id");
            server.client().run("CALL sparsify.info()");
            latencies(server.client(), "leverage({nodeLabels: 'N', solver: 'dense'})", "scoring: [1-9]");
            latencies(server.client(), "bss({nodeLabels: 'M'})", "searching: [1-9]");
            String shared = "({graph: 'cooccurrence', nodeLabels: 'N', effort: 'high', %s})";
            latencies(server.client(), "communities" + shared.formatted("gamma: 1"), "finding communities");
            latencies(
                    server.client(),
                    "spectralEmbedding" + shared.formatted("embeddingDimension: 512"),
                    "finding eigenvectors: [1-9]");
            latencies(
                    server.client(),
                    "propagateLabels" + shared.formatted("seedProperty: 'known'"),
                    "propagating labels: [1-9]");
        }
    }

    static void aggregate() {
        Report.header("heap | rows | nodes | kept | measuredEps | s | warning");
        try (Server server =
                new Server().jvm("-Xmx1g", "-XX:+ExitOnOutOfMemoryError").start()) {
            server.client().run("UNWIND range(0, 19999) AS id CREATE (:N {id: id})");
            long start = System.nanoTime();
            Record row = server.client().row("""
                    MATCH (n:N) WITH collect(n) AS nodes
                    UNWIND range(0, 19999999) AS row
                    WITH nodes[toInteger(rand() * 20000)] AS a, nodes[toInteger(rand() * 20000)] AS b
                    WITH sparsify.aggregate(a, b, 1.0, {eps: 0.5}) AS s
                    RETURN s.relationshipCount, s.nodeCount, size(s.edges), s.measuredEps, s.warnings[-1]""");
            Report.row(
                    "1 GiB | %,d | %,d | %,d | %.3f | %.0f | %s",
                    row.get(0).asLong(),
                    row.get(1).asLong(),
                    row.get(2).asLong(),
                    row.get(3).asDouble(),
                    (System.nanoTime() - start) / 1e9,
                    row.get(4).asString());
        }
    }

    static void csv() {
        Report.header("heap | lines | outcome | s");
        try (Server server =
                new Server().jvm("-Xmx1g", "-XX:+ExitOnOutOfMemoryError").start()) {
            Files.write(
                    server.home().resolve("import/edges.csv"),
                    Stream.concat(
                                    Stream.of("source,target,weight"),
                                    IntStream.range(0, 1_000_000)
                                            .mapToObj(i -> "p" + i % 9973 + ",p" + i % 9967 + ",1.5"))
                            .toList());
            for (int run = 0; run < 2; run++) {
                long start = System.nanoTime();
                String outcome =
                        Scripts.run("load-csv", server.client()).get(0).get(0).asString();
                Report.row("1 GiB | 1,000,000 | %s | %.0f", outcome, (System.nanoTime() - start) / 1e9);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static void spark() {
        Report.header("input | edges | nodes | passes | kept | measuredEps | s | ÷ the first");
        Cluster.Run run = Cluster.drive("sparsify.spark.Timings");
        run.printed().forEach(System.out::println);
        if (run.status() != 0) {
            throw new IllegalStateException(run.log());
        }
    }

    private static double computeMillis(Client db, int concurrency) {
        return db.row(CALL.formatted("stats", concurrency)).get("computeMillis").asDouble();
    }

    /** From TERMINATE TRANSACTION to the error at the client, which comes only when all workers have stopped. */
    private static void latencies(Client db, String call, String... phases) {
        Report.header("call | terminated in | stopped after, s");
        for (String phase : phases) {
            CompletableFuture<?> running = Transactions.inBackground(() -> db.run("CALL sparsify." + call));
            String id = Transactions.awaitStatus(db, ".*: " + phase + ".*", running);
            Report.row(
                    "%s | %s | %.2f",
                    call.replaceAll("\\(.*", ""), phase.replaceAll(":.*", ""), Report.once(() -> {
                        Transactions.terminate(db, id);
                        running.exceptionally(terminated -> null).join();
                    }));
        }
    }
}
