package sparsify.benchmark;

import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import sparsify.benchmark.Inputs.Input;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.linalg.sparse.ConjugateGradients;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.Vectors;
import sparsify.score.SampledFactor;
import sparsify.server.Processes;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.tuning.Tuning;

/** One Laplacian system, built and solved to 1e-8, three ways; and whether the block kernels are vectorised. */
public final class SolverBenchmark {
    private static final double TOLERANCE = 1e-8;
    private static final int MOST_JACOBI_STEPS = 10_000;

    private SolverBenchmark() {}

    /** Prints the nanoseconds per nonzero of a product with 32 vectors. */
    public static void main(String[] arguments) {
        Graph graph = Families.communities(4000, 100, 1);
        GraphLaplacian laplacian = new GraphLaplacian(graph);
        float[][] x = new float[4000][32];
        float[][] y = new float[4000][32];
        double seconds = Report.seconds(() -> {
            for (int repeat = 0; repeat < 50; repeat++) {
                laplacian.multiply(x, y, job(1));
            }
        });
        System.out.println(1e9 * seconds / 50 / (2 * graph.edgeCount()));
    }

    static void run(Inputs inputs) {
        Report.header("graph | edges | ours, s | steps | Jacobi ÷ ours | EJML Cholesky ÷ ours");
        List<Input> graphs = List.of(
                new Input("mesh", () -> Graphs.grid(250)),
                new Input("mesh, weights over 12 orders", () -> Families.spread(Graphs.grid(250), 12, 1)),
                new Input("near-tree", () -> Families.nearTree(10_000, 1)),
                new Input("star of cliques", () -> Families.starOfCliques(100, 100, 1)),
                new Input("communities", () -> Families.communities(2500, 100, 1)));
        inputs.forEach(graphs, graph -> true, (name, whole) -> {
            Graph graph = Conditioning.normalised(Decomposition.blocks(whole, job()).stream()
                    .map(Piece::graph)
                    .max(Comparator.comparingInt(Graph::edgeCount))
                    .orElseThrow());
            double[] currents = factor(graph).randomCurrents(new SplittableRandom(2));
            AtomicInteger steps = new AtomicInteger();
            double ours = Report.seconds(() -> steps.set(solve(graph, currents)));
            long start = System.nanoTime();
            boolean converged = jacobi(graph, currents);
            double jacobi = (System.nanoTime() - start) / 1e9;
            // EJML has no ordering against fill, so it gets only graphs that are small or banded as they come.
            boolean banded = IntStream.range(0, graph.edgeCount())
                            .mapToLong(edge -> graph.targets()[edge] - graph.sources()[edge])
                            .sum()
                    < 300L * graph.edgeCount();
            Report.row(
                    "%s | %,d | %.3f | %d | %s%.1f | %s",
                    name,
                    graph.edgeCount(),
                    ours,
                    steps.get(),
                    converged ? "" : "unconverged at ",
                    jacobi / ours,
                    banded || graph.nodeCount() <= 6000
                            ? String.format(Locale.ROOT, "%.1f", Report.once(() -> cholesky(graph, currents)) / ours)
                            : "not run");
        });
        Report.header("block product, ns per nonzero for 32 vectors | with the Vector API | ratio");
        double plain = kernel("-XX:+UseSuperWord");
        double fast = kernel(ServerBenchmark.VECTOR_API);
        Report.row("%.1f | %.1f | %.1f", plain, fast, plain / fast);
    }

    /** From the last line, since the JVM warns of the module first. */
    private static double kernel(String option) {
        String printed = Processes.output(new ProcessBuilder(
                Processes.jdkTool("java"),
                option,
                "-cp",
                System.getProperty("java.class.path"),
                SolverBenchmark.class.getName()));
        return Double.parseDouble(
                printed.strip().lines().reduce((earlier, later) -> later).orElseThrow());
    }

    private static Factor factor(Graph graph) {
        return SampledFactor.factor(graph, Tuning.DEFAULT.plain(), new SplittableRandom(1), job(1));
    }

    private static int solve(Graph graph, double[] currents) {
        ConjugateGradients solver = new ConjugateGradients(factor(graph), currents.clone());
        GraphLaplacian laplacian = new GraphLaplacian(graph);
        Job job = job(1);
        double goal = TOLERANCE * TOLERANCE * solver.energy();
        int steps = 0;
        for (; solver.energy() > goal; steps++) {
            laplacian.multiply(solver.direction(), solver.product(), job);
            if (!solver.step()) {
                throw new IllegalStateException("The solver broke down");
            }
        }
        return steps;
    }

    private static boolean jacobi(Graph graph, double[] currents) {
        double[] degrees = graph.degrees();
        double[] solution = new double[degrees.length];
        double[] residual = currents.clone();
        double[] direction = new double[degrees.length];
        double[] scratch = new double[degrees.length];
        double energy = Double.POSITIVE_INFINITY;
        double goal = 0;
        for (int step = 0; step < MOST_JACOBI_STEPS && energy > goal; step++) {
            for (int u = 0; u < scratch.length; u++) {
                scratch[u] = residual[u] / degrees[u];
            }
            double next = Vectors.dot(residual, scratch);
            goal = step == 0 ? TOLERANCE * TOLERANCE * next : goal;
            Vectors.combine(1, scratch, next / energy, direction);
            energy = next;
            Arrays.fill(scratch, 0);
            Vectors.addLaplacian(graph, 1, direction, scratch);
            double length = energy / Vectors.dot(direction, scratch);
            Vectors.combine(length, direction, 1, solution);
            Vectors.combine(-length, scratch, 1, residual);
        }
        return energy <= goal;
    }

    /** With node 0 grounded. */
    private static void cholesky(Graph graph, double[] currents) {
        int size = graph.nodeCount() - 1;
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size, size, size + 2 * graph.edgeCount());
        double[] degrees = graph.degrees();
        for (int node = 0; node < size; node++) {
            entries.addItem(node, node, degrees[node + 1]);
        }
        for (int edge = graph.firstEdges()[1]; edge < graph.edgeCount(); edge++) {
            entries.addItem(graph.sources()[edge] - 1, graph.targets()[edge] - 1, -graph.weights()[edge]);
            entries.addItem(graph.targets()[edge] - 1, graph.sources()[edge] - 1, -graph.weights()[edge]);
        }
        var solver = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
        if (!solver.setA(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null))) {
            throw new IllegalStateException("EJML found the matrix indefinite");
        }
        solver.solve(new DMatrixRMaj(Arrays.copyOfRange(currents, 1, size + 1)), new DMatrixRMaj(size, 1));
    }
}
