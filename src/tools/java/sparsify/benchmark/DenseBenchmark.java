package sparsify.benchmark;

import static sparsify.testing.Jobs.job;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import sparsify.barrier.Barriers;
import sparsify.benchmark.Inputs.Input;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.graph.Graph;
import sparsify.job.Bytes;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.linalg.Solver;
import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.linalg.dense.IsotropicVectors;
import sparsify.linalg.dense.Matrix;
import sparsify.method.Bss;
import sparsify.method.Resistance;
import sparsify.method.VectorSampling;
import sparsify.score.Leverage;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;

/** Everything that runs on ND4J. */
final class DenseBenchmark {
    private static final int COLUMN_MAJOR = 102;

    private DenseBenchmark() {}

    static void againstLapack(Inputs inputs) {
        Report.header(
                "graph | nodes | edges | LAPACK inversion, s | exact scores ÷ that | sparsification ÷ that | native peak, n × n matrices");
        List<Input> graphs = List.of(
                new Input("similarity", () -> Families.similarity(5201, 80, 1)),
                new Input("social", () -> Families.social(5201, 80, 1)));
        inputs.forEach(graphs, graph -> graph.nodeCount() <= 6000, (name, graph) -> {
            double floor = Report.seconds(() -> invert(graph));
            Watch watch = new Watch();
            double scores = Report.seconds(() -> Leverage.of(graph, Solver.DENSE, 0.1, 1, job()));
            double whole = Report.seconds(() -> MethodBenchmark.run(
                    new Resistance(), graph, 0.3, Effort.NORMAL, Solver.DENSE, new Job(watch, Jobs.RESOURCES, 2)));
            Report.row(
                    "%s | %,d | %,d | %.2f | %.2f | %.1f | %.2f",
                    name,
                    graph.nodeCount(),
                    graph.edgeCount(),
                    floor,
                    scores / floor,
                    whole / floor,
                    watch.nativePeak / (8.0 * graph.nodeCount() * graph.nodeCount()));
        });
    }

    static void crossover() {
        Report.header("nodes | edges | n³ ÷ m | leverage: dense ÷ sparse | resistance: dense ÷ sparse");
        for (int size : new int[] {500, 1000, 2000, 4000}) {
            for (int degree : new int[] {20, 200}) {
                Graph graph = Families.social(size, degree, 1);
                Report.row(
                        "%,d | %,d | %.0e | %.1f | %.1f",
                        size,
                        graph.edgeCount(),
                        Math.pow(size, 3) / graph.edgeCount(),
                        Report.seconds(() -> Leverage.of(graph, Solver.DENSE, 0.1, 1, job()))
                                / Report.seconds(() -> Leverage.of(graph, Solver.SPARSE, 0.1, 1, job())),
                        sparsify(graph, Solver.DENSE) / sparsify(graph, Solver.SPARSE));
            }
        }
    }

    static void largest() {
        Report.header(
                "nodes | exact scores, s | their sum | native peak | longest time between checks for cancellation, s");
        Graph graph = Graphs.random(DenseLaplacian.MAX_NODES, 0.02, 1, 1);
        Watch watch = new Watch();
        long start = System.nanoTime();
        double[] scores = Leverage.of(graph, Solver.DENSE, 0.1, 1, new Job(watch, Jobs.RESOURCES, 2))
                .scores();
        Report.row(
                "%,d | %.0f | %.6f | %s | %.2f",
                graph.nodeCount(),
                (System.nanoTime() - start) / 1e9,
                Arrays.stream(scores).sum(),
                Bytes.format(watch.nativePeak),
                watch.longestGap / 1e9);
    }

    static void barriers() {
        Report.header("nodes | edges | batched, s | decomposing at every step, s | ratio");
        Graph graph = Families.social(300, 100, 1);
        double batched = Report.seconds(() -> barriers(graph, Barriers.batchFor(299)));
        double stepwise = Report.once(() -> barriers(graph, 1));
        Report.row("300 | %,d | %.1f | %.0f | %.0f", graph.edgeCount(), batched, stepwise, stepwise / batched);
        Graph larger = Inputs.SOCIAL.graph().get();
        Report.row(
                "1,000 | %,d | %.0f | not run | ",
                larger.edgeCount(),
                Report.once(() -> MethodBenchmark.run(new Bss(), larger, 0.5, Effort.NORMAL, Solver.AUTO, job())));
    }

    static void vectors() {
        Report.header("vectors | dimensions | kept at eps 0.3 | s | longest time between checks for cancellation, s");
        SplittableRandom random = new SplittableRandom(1);
        for (int[] shape : new int[][] {{100_000, 256}, {3_000, VectorSampling.MAX_DIMENSION}}) {
            List<double[]> vectors = Stream.generate(
                            () -> random.doubles(shape[1], -1, 1).toArray())
                    .limit(shape[0])
                    .toList();
            Watch watch = new Watch();
            long start = System.nanoTime();
            double[] weights = VectorSampling.of(
                            vectors,
                            VectorSampling.Method.LEVERAGE,
                            new Goal.Accuracy(0.3),
                            1,
                            new Job(watch, Jobs.RESOURCES, 2))
                    .weights();
            Report.row(
                    "%,d | %,d | %,d | %.1f | %.2f",
                    shape[0],
                    shape[1],
                    Arrays.stream(weights).filter(weight -> weight > 0).count(),
                    (System.nanoTime() - start) / 1e9,
                    watch.longestGap / 1e9);
        }
    }

    private static double sparsify(Graph graph, Solver solver) {
        return Report.once(() -> MethodBenchmark.run(new Resistance(), graph, 0.3, Effort.NORMAL, solver, job()));
    }

    private static void barriers(Graph graph, int batch) {
        Blas blas = Backend.get(job()).require("");
        try (Arena arena = blas.arena()) {
            new Barriers(
                            IsotropicVectors.ofGraph(graph, arena, job()),
                            Leverage.exact(graph, job()),
                            Barriers.degreeFor(0.5),
                            batch,
                            blas,
                            arena,
                            job())
                    .runToError(0.5);
        }
    }

    /** dpotrf and dpotri of L + I on two threads of the bundled OpenBLAS, which only its own class loader can see. */
    private static void invert(Graph graph) {
        Blas blas = Backend.get(job()).require("");
        int size = graph.nodeCount();
        try (Arena arena = blas.arena()) {
            Matrix matrix = arena.zeros(size, size);
            double[] degrees = graph.degrees();
            for (int node = 0; node < size; node++) {
                matrix.set(node, node, degrees[node] + 1);
            }
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                matrix.set(graph.targets()[edge], graph.sources()[edge], -graph.weights()[edge]);
            }
            Class<?> lapack = Class.forName(
                    "org.bytedeco.openblas.global.openblas",
                    true,
                    blas.getClass().getClassLoader());
            lapack.getMethod("blas_set_num_threads", int.class).invoke(null, 2);
            for (String routine : List.of("LAPACKE_dpotrf", "LAPACKE_dpotri")) {
                lapack.getMethod(routine, int.class, byte.class, int.class, DoubleBuffer.class, int.class)
                        .invoke(null, COLUMN_MAJOR, (byte) 'L', size, matrix.data(), size);
            }
            lapack.getMethod("blas_set_num_threads", int.class).invoke(null, 1);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Notes what it sees whenever a job asks whether to go on. */
    private static final class Watch implements Host {
        private long last;
        private long longestGap;
        private long nativePeak;

        @Override
        public void checkCancelled() {
            long now = System.nanoTime();
            longestGap = last == 0 ? 0 : Math.max(longestGap, now - last);
            last = now;
            nativePeak = Math.max(nativePeak, Jobs.RESOURCES.nativeInUse());
        }
    }
}
