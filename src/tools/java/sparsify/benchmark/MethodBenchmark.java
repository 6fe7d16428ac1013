package sparsify.benchmark;

import static sparsify.testing.Jobs.job;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.alg.flow.GusfieldEquivalentFlowTree;
import sparsify.analysis.Tradeoff;
import sparsify.benchmark.Inputs.Input;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Solver;
import sparsify.method.Bss;
import sparsify.method.Connectivity;
import sparsify.method.Resistance;
import sparsify.method.Sparsifier;
import sparsify.method.Uniform;
import sparsify.score.EdgeConnectivity;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.JGraphT;
import sparsify.whole.ListedGraph;

/** The methods without a database: where their time goes, and what they keep. */
final class MethodBenchmark {
    private MethodBenchmark() {}

    static Sparsification run(Sparsifier method, Graph graph, double eps, Effort effort, Solver solver, Job job) {
        return method.sparsify(graph, new Options(new Goal.Accuracy(eps), effort, solver, 42), job);
    }

    static void phases(Inputs inputs) {
        Report.header(
                "graph | edges | kept at eps 0.5 | blocks | factor and scores | search | certificate | small pieces | all, s | tradeoff ÷ call | connectivity, s");
        List<Input> graphs = List.of(
                new Input("communities", () -> Families.communities(10_000, 105, 1)),
                Inputs.COMMUNITIES_5M,
                Inputs.SIMILARITY_5M,
                new Input("100,000 cliques of 5", () -> Families.cliques(100_000, 5)));
        inputs.forEach(graphs, graph -> true, (name, graph) -> {
            run(new Resistance(), graph, 0.5, Effort.NORMAL, Solver.AUTO, job());
            Job job = job();
            Sparsification result = run(new Resistance(), graph, 0.5, Effort.NORMAL, Solver.AUTO, job);
            job.phase("end");
            Map<String, Long> nanos = job.phaseNanos();
            double all = nanos.values().stream().mapToLong(time -> time).sum() / 1e9;
            Report.row(
                    "%s | %,d | %.1f%% | %.2f | %.2f | %.2f | %.2f | %.2f | %.2f | %.1f | %.1f",
                    name,
                    graph.edgeCount(),
                    share(result, graph),
                    seconds(nanos, "finding blocks"),
                    seconds(nanos, "factoring") + seconds(nanos, "scoring"),
                    seconds(nanos, "searching"),
                    seconds(nanos, "certifying"),
                    seconds(nanos, "sparsifying"),
                    all,
                    Report.once(() -> Tradeoff.of(new ListedGraph(graph), Solver.AUTO, 42, Long.MAX_VALUE, job()))
                            / all,
                    Report.once(() -> run(new Connectivity(), graph, 0.5, Effort.NORMAL, Solver.AUTO, job())));
        });
    }

    static void effort(Inputs inputs) {
        Report.header("graph | edges | low keeps, eps 0.3 | normal | high");
        List<Input> graphs = List.of(
                new Input("social", () -> Families.social(2500, 100, 1)),
                new Input("similarity", () -> Families.similarity(3500, 120, 1)),
                new Input("similarity", () -> Families.similarity(10_000, 120, 1)));
        run(new Resistance(), Graphs.complete(400), 0.3, Effort.NORMAL, Solver.SPARSE, job());
        inputs.forEach(
                graphs,
                graph -> true,
                (name, graph) -> Report.row(
                        "%s | %,d | %s",
                        name,
                        graph.edgeCount(),
                        Stream.of(Effort.values())
                                .map(effort -> cell(new Resistance(), graph, effort))
                                .collect(Collectors.joining(" | "))));
    }

    static void methods(Inputs inputs) {
        Report.header("graph | edges | resistance | resistance, high | bss | connectivity | uniform");
        List<Input> graphs = List.of(
                new Input("complete", () -> Graphs.complete(300)),
                new Input("dumbbell with two links", () -> Graphs.dumbbell(150, 2, 1)),
                new Input("social", () -> Families.social(300, 100, 1)),
                new Input("similarity", () -> Families.similarity(300, 150, 1)));
        run(new Resistance(), Graphs.complete(200), 0.3, Effort.NORMAL, Solver.DENSE, job());
        inputs.forEach(
                graphs,
                graph -> graph.nodeCount() <= 500,
                (name, graph) -> Report.row(
                        "%s | %,d | %s | %s | %s | %s | %s",
                        name,
                        graph.edgeCount(),
                        cell(new Resistance(), graph, Effort.NORMAL),
                        cell(new Resistance(), graph, Effort.HIGH),
                        cell(new Bss(), graph, Effort.NORMAL),
                        cell(new Connectivity(), graph, Effort.NORMAL),
                        cell(new Uniform(), graph, Effort.NORMAL)));
    }

    static void flows(Inputs inputs) {
        Report.header("graph | nodes | edges | edgeConnectivity, s | JGraphT, s | ratio");
        List<Input> graphs = List.of(
                new Input("social", () -> Families.social(1000, 36, 1)),
                new Input("similarity", () -> Families.similarity(5000, 90, 1)));
        inputs.forEach(graphs, graph -> true, (name, graph) -> {
            double ours = Report.seconds(() -> EdgeConnectivity.exact(graph, job()));
            if (graph.edgeCount() > 20_000) {
                Report.row("%s | %,d | %,d | %.3f | not run | ", name, graph.nodeCount(), graph.edgeCount(), ours);
            } else {
                double theirs = Report.once(
                        () -> new GusfieldEquivalentFlowTree<>(JGraphT.of(graph)).getMaximumFlowValue(0, 1));
                Report.row(
                        "%s | %,d | %,d | %.3f | %.1f | %.0f",
                        name, graph.nodeCount(), graph.edgeCount(), ours, theirs, theirs / ours);
            }
        });
    }

    private static String cell(Sparsifier method, Graph graph, Effort effort) {
        long start = System.nanoTime();
        Sparsification result = run(method, graph, 0.3, effort, Solver.AUTO, job());
        return String.format(Locale.ROOT, "%.1f%%, %.1f s", share(result, graph), (System.nanoTime() - start) / 1e9);
    }

    private static double share(Sparsification result, Graph graph) {
        return 100.0 * result.keptCount() / graph.edgeCount();
    }

    private static double seconds(Map<String, Long> nanos, String phase) {
        return nanos.getOrDefault(phase, 0L) / 1e9;
    }
}
