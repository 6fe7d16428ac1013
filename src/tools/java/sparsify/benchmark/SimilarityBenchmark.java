package sparsify.benchmark;

import static sparsify.testing.Jobs.job;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.driver.Record;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.server.Server;
import sparsify.testing.Client;
import sparsify.testing.Points;

/** All pairs of embeddings: whole calls beside bare BLAS and beside the other ways. */
final class SimilarityBenchmark {
    private static final int DIMENSION = 256;
    private static final int TOPICS = 20;
    /** For the whole calls, since listing the pairs in Cypher is slow. */
    private static final int LISTED = 5_000;

    private static final int SIDE = 512;
    private static final int COLUMN_MAJOR = 102;
    private static final int PLAIN = 111;
    private static final int TRANSPOSED = 112;
    private static final String OURS =
            "CALL sparsify.similarity.stats({nodeProperty: 'x', similarityCutoff: 0.3, eps: 0.5, concurrency: 2, effort: '%s'})";

    private SimilarityBenchmark() {}

    /** One row for each way in which the pairs are gone through. */
    static void tiles() {
        List<double[]> vectors = Points.clouds(20_000, DIMENSION, TOPICS, 1, 1);
        Blas blas = Backend.get(job()).require("");
        double floor = Report.seconds(() -> bareProducts(blas, vectors.size()));
        System.out.printf(Locale.ROOT, "%nBare sgemm takes %.2f s.%n", floor);
        Report.header("keys | edges | pairPasses | pairSeconds | s | ÷ sgemm | edges per node | proved error");
        try (Server server = ServerBenchmark.large().start()) {
            Points.store(server.client(), "N", vectors);
            Stream.of("similarityCutoff: 0.3", "metric: 'scaledCosine'", "metric: 'gaussian', bandwidth: 1")
                    .forEach(keys -> whole(server.client(), keys, floor));
        }
    }

    /** Topics of 400 vectors, whose cutoff leaves few edges between them. */
    static void million() {
        List<double[]> vectors = Points.clouds(1_000_000, 128, 2_500, 1, 1);
        try (Server server = ServerBenchmark.large().jvm("-Xms8g", "-Xmx8g").start()) {
            Points.store(server.client(), "N", vectors);
            String call =
                    "CALL sparsify.similarity.%s({nodeProperty: 'x', similarityCutoff: 0.45, eps: 0.5, concurrency: 2, effort: 'low'})";
            Record estimate = server.client().row(call.formatted("estimate"));
            long start = System.nanoTime();
            Record summary = server.client().row(call.formatted("stats"));
            Report.header("edges | pairSeconds | diskBytes | estimate | s | edges per node | proved error | warnings");
            Report.row(
                    "%,d | %.0f | %,d | %s | %.0f | %.1f | %.3f | %s",
                    summary.get("pairCount").asLong(),
                    estimate.get("pairSeconds").asDouble(),
                    estimate.get("diskBytes").asLong(),
                    estimate.get("requiredMemory").asString(),
                    (System.nanoTime() - start) / 1e9,
                    summary.get("keptCount").asDouble() / vectors.size(),
                    summary.get("measuredEps").asDouble(),
                    summary.get("warnings"));
        }
    }

    static void calls() {
        try (Server server = ServerBenchmark.large().withGds().start()) {
            Client db = server.client();
            Points.store(db, "N", Points.clouds(LISTED, DIMENSION, TOPICS, 1, 1));
            db.row(OURS.formatted("normal"));
            Ways ways = new Ways(db, LISTED);
            ways.time("sparsify.similarity", OURS.formatted("normal"));
            ways.time("the same at low effort", OURS.formatted("low"));
            ways.time(
                    "gds.knn, with its projection",
                    "CALL gds.graph.project('all', 'N', '*', {nodeProperties: 'x'})",
                    "CALL gds.knn.stats('all', {nodeProperties: {x: 'COSINE'}, concurrency: 2}) YIELD similarityPairs RETURN similarityPairs AS keptCount");
            ways.time("pairs listed into sparsify.aggregate", """
                    MATCH (n:N) WITH collect({id: n.id, x: n.x}) AS items
                    UNWIND items AS a UNWIND items AS b WITH a, b WHERE a.id < b.id
                    WITH a.id AS u, b.id AS v, 2 * vector.similarity.cosine(a.x, b.x) - 1 AS w WHERE w > 0.3
                    WITH sparsify.aggregate(u, v, w, {eps: 0.5, concurrency: 2}) AS s
                    RETURN s.keptCount AS keptCount, s.measuredEps AS measuredEps""");
        }
    }

    private static void whole(Client db, String keys, double floor) {
        String call = "CALL sparsify.similarity.%s({nodeProperty: 'x', eps: 0.5, concurrency: 2, " + keys + "})";
        Record estimate = db.row(call.formatted("estimate"));
        long start = System.nanoTime();
        Record summary = db.row(call.formatted("stats"));
        double seconds = (System.nanoTime() - start) / 1e9;
        Report.row(
                "`%s` | %,d | %d | %.1f | %.1f | %.0f | %.1f | %.3f",
                keys,
                summary.get("pairCount").asLong(),
                estimate.get("pairPasses").asLong(),
                estimate.get("pairSeconds").asDouble(),
                seconds,
                seconds / floor,
                summary.get("keptCount").asDouble() / summary.get("nodeCount").asLong(),
                summary.get("measuredEps").asDouble());
    }

    /** As many tiles in single precision on two threads, by the bundled OpenBLAS, with nothing done to them. */
    private static void bareProducts(Blas blas, int count) {
        long tiles = Math.round(count * (count + (double) SIDE) / 2 / SIDE / SIDE);
        job().forEach(2, thread -> {
            FloatBuffer vectors = floats(SIDE * DIMENSION);
            FloatBuffer products = floats(SIDE * SIDE);
            try {
                Class<?> whole = int.class;
                Method sgemm = Class.forName(
                                "org.bytedeco.openblas.global.openblas",
                                true,
                                blas.getClass().getClassLoader())
                        .getMethod(
                                "cblas_sgemm",
                                whole,
                                whole,
                                whole,
                                whole,
                                whole,
                                whole,
                                float.class,
                                FloatBuffer.class,
                                whole,
                                FloatBuffer.class,
                                whole,
                                float.class,
                                FloatBuffer.class,
                                whole);
                for (int tile = thread; tile < tiles; tile += 2) {
                    sgemm.invoke(
                            null,
                            COLUMN_MAJOR,
                            TRANSPOSED,
                            PLAIN,
                            SIDE,
                            SIDE,
                            DIMENSION,
                            1f,
                            vectors,
                            DIMENSION,
                            vectors,
                            DIMENSION,
                            0f,
                            products,
                            SIDE);
                }
            } catch (ReflectiveOperationException failure) {
                throw new IllegalStateException(failure);
            }
        });
    }

    private static FloatBuffer floats(int count) {
        FloatBuffer buffer = ByteBuffer.allocateDirect(Float.BYTES * count)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
        IntStream.range(0, count).forEach(i -> buffer.put(i, (float) Math.sin(i)));
        return buffer;
    }
}
