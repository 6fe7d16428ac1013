package sparsify.benchmark;

import static sparsify.testing.Jobs.job;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.analysis.Verification;
import sparsify.certify.Bounds;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;
import sparsify.method.Resistance;
import sparsify.testing.Graphs;
import sparsify.whole.ListedGraph;

/**
 * The error at equal size against what users do today. Each rival's weights are multiplied by the one factor that
 * serves it best, which no user could know, so its error never exceeds 1.
 */
final class RivalsBenchmark {
    private static final double[] SHARES = {0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9};
    private static final List<String> NAMES =
            List.of("sparsify.resistance", "uniform sampling", "top-k neighbours", "weight threshold");

    private RivalsBenchmark() {}

    static void run(Inputs inputs) {
        Report.header("graph | kept | " + String.join(" | ", NAMES));
        Plots plots = new Plots("error (eps)");
        inputs.forEach(List.of(Inputs.SOCIAL, Inputs.SIMILARITY), graph -> graph.nodeCount() <= 6000, (name, graph) -> {
            Rivals rivals = new Rivals(Dataset.ofGraph(name, graph), graph.edgeCount());
            plots.start(String.format(
                    Locale.ROOT, "per cent kept of a %s graph (%,d relationships)", name, graph.edgeCount()));
            for (double share : SHARES) {
                int size = (int) (share * graph.edgeCount());
                if (size >= graph.nodeCount()) {
                    double[] found = errorsAt(size, graph, rivals);
                    IntStream.range(0, found.length).forEach(way -> plots.add(NAMES.get(way), 100 * share, found[way]));
                    Report.row(
                            "%s | %.0f%% | %.3f | %.3f | %.3f | %.3f",
                            name, 100 * share, found[0], found[1], found[2], found[3]);
                }
            }
        });
        plots.save("error-by-size");
    }

    private static double[] errorsAt(int size, Graph graph, Rivals rivals) {
        double[] ours = Graphs.spread(
                new Resistance()
                        .sparsify(graph, new Options(new Goal.Budget(size), Effort.NORMAL, Solver.AUTO, 42), job())
                        .graph(),
                graph);
        double[] uniform = new double[graph.edgeCount()];
        new SplittableRandom(1)
                .ints(0, uniform.length)
                .distinct()
                .limit(size)
                .forEach(edge -> uniform[edge] = graph.weights()[edge]);
        return new double[] {
            measure(graph, ours).eps(),
            atBestScale(graph, uniform),
            atBestScale(graph, Graphs.spread(rivals.topK(size), graph)),
            atBestScale(graph, Graphs.spread(rivals.threshold(size), graph))
        };
    }

    private static double atBestScale(Graph graph, double[] weights) {
        return measure(graph, weights).centre(weights).eps();
    }

    private static Bounds measure(Graph graph, double[] weights) {
        return Verification.of(new ListedGraph(graph), graph.keeping(weights), Solver.DENSE, 1, job())
                .bounds();
    }
}
