package sparsify.benchmark;

import static sparsify.testing.Jobs.job;

import java.io.Serializable;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.Resources;
import sparsify.linalg.Solver;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.sparse.Rows;
import sparsify.method.Resistance;
import sparsify.server.Server;
import sparsify.source.EdgeSource;
import sparsify.source.EdgeStream;
import sparsify.source.StreamCost;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Measure;
import sparsify.source.similarity.Precision;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.testing.Client;
import sparsify.testing.Points;
import sparsify.testing.WholeGraphs;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** All pairs of embeddings: the passes, one pass beside bare BLAS, and whole calls beside the other ways. */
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

    static void tiles() {
        Blas blas = Backend.get(job()).require("");
        List<double[]> vectors = Points.clouds(20_000, DIMENSION, TOPICS, 1, 1);
        double floor = Report.seconds(() -> bareProducts(blas, vectors.size()));
        Report.header(
                "vectors | cutoff | edges | passes | s | edges per node | bare sgemm, s | a pass that computes every pair ÷ that");
        for (double cutoff : new double[] {0.3, 0}) {
            passes(blas, vectors, cutoff, floor);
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

    private static void passes(Blas blas, List<double[]> vectors, double cutoff, double floor) {
        Kernel kernel = Kernel.of(vectors, new Measure(Measure.Metric.COSINE, 1, false, cutoff, 1), job());
        SimilarityGraph graph = new SimilarityGraph(kernel, Optional.of(blas), Precision.SINGLE, 1e-3);
        CountedSource counted = new CountedSource(graph);
        long start = System.nanoTime();
        WholeGraph whole = WholeGraphs.listingAtMost(0, new StreamedGraph(counted));
        Sparsification found = new Resistance()
                .sparsify(whole, new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1), job());
        double seconds = (System.nanoTime() - start) / 1e9;
        // With little native memory, no tile is kept between passes.
        Job lean = new Job(Host.NONE, new Resources(2, 120 << 20), 2);
        try (EdgeStream stream =
                graph.among(IntStream.range(0, vectors.size()).toArray(), 1, whole.edgeCount(job()), lean)) {
            stream.degrees(lean);
            double[][] block =
                    Points.clouds(Rows.WIDTH, vectors.size(), 1, 0, 1).toArray(double[][]::new);
            double pass = Report.seconds(() -> stream.multiply(block, new double[Rows.WIDTH][vectors.size()], lean));
            Report.row(
                    "%,d | %.1f | %,d | %d | %.1f | %.1f | %.2f | %.1f",
                    vectors.size(),
                    cutoff,
                    whole.edgeCount(job()),
                    counted.passes,
                    seconds,
                    (double) found.keptCount() / vectors.size(),
                    floor,
                    pass / floor);
        }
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

    /** Counts the passes of all its streams. */
    private static final class CountedSource implements EdgeSource {
        private final EdgeSource source;
        private int passes;

        CountedSource(EdgeSource source) {
            this.source = source;
        }

        @Override
        public int nodeCount() {
            return source.nodeCount();
        }

        @Override
        public StreamCost cost(int count, Job job) {
            return source.cost(count, job);
        }

        @Override
        public EdgeStream among(int[] nodes, double scale, long mostEdges, Job job) {
            EdgeStream stream = source.among(nodes, scale, mostEdges, job);
            return new EdgeStream(nodes.length) {

                @Override
                public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
                    passes++;
                    stream.sweep(sweep, results, job);
                }

                @Override
                public double[] degrees(Job job) {
                    passes++;
                    return stream.degrees(job);
                }

                @Override
                public void multiply(double[][] x, double[][] y, Job job) {
                    passes++;
                    stream.multiply(x, y, job);
                }

                @Override
                public void close() {
                    stream.close();
                }
            };
        }
    }
}
