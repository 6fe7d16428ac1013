package sparsify.benchmark;

import static sparsify.testing.Jobs.job;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparsify.benchmark.Inputs.Input;
import sparsify.certify.Bounds;
import sparsify.certify.Proved;
import sparsify.certify.Risk;
import sparsify.engine.Effort;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.linalg.Conditioning;
import sparsify.linalg.Solver;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.PassCost;
import sparsify.method.Resistance;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.PassesOnly;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/** What the engine's constants are worth, how steady its sizes are, and how many passes it takes. */
final class EngineBenchmark {
    private static final int SEEDS = 5;
    private static final PassCost DEAR = PassCost.DEAR;

    private static final Input CLUMPS = new Input("clumps", () -> Families.clumps(1500, 1));

    private EngineBenchmark() {}

    /** Each knob at its plainer value, against all at their defaults. */
    static void tuning(Inputs inputs) {
        List<Graph> graphs = new ArrayList<>();
        List<String> names = new ArrayList<>();
        List<Input> generated = List.of(
                Inputs.SOCIAL,
                new Input("similarity", () -> Families.similarity(1500, 100, 1)),
                new Input("clumps", () -> Families.clumps(800, 1)),
                new Input("mesh", () -> Families.spread(Graphs.grid(50), 2, 1)),
                new Input("teams", () -> Families.teams(400, 20, 1e-6)),
                new Input("gravity", () -> Families.gravity(400, 1)));
        inputs.forEach(generated, graph -> true, (name, graph) -> {
            names.add(name);
            graphs.add(graph);
        });
        trial(graphs, Tuning.DEFAULT);
        Trial usual = trial(graphs, Tuning.DEFAULT);
        Report.header("knob | value | tried | edges: " + String.join(" | ", names) + " | time");
        for (Knob knob : Knob.values()) {
            Trial tried = trial(graphs, Tuning.DEFAULT.with(knob, knob.plainer()));
            String sizes = IntStream.range(0, graphs.size())
                    .mapToObj(i -> String.format(Locale.ROOT, "%+.0f%%", 100 * (tried.sizes[i] / usual.sizes[i] - 1)))
                    .collect(Collectors.joining(" | "));
            Report.row(
                    "%s | %s | %s | %s | %.1f",
                    knob, shown(knob.value()), shown(knob.plainer()), sizes, tried.seconds / usual.seconds);
        }
    }

    static void seeds(Inputs inputs) {
        Report.header("graph | edges | kept at eps 0.3, least of five seeds | most ÷ least");
        List<Input> graphs = List.of(
                Inputs.SOCIAL,
                Inputs.SIMILARITY,
                CLUMPS,
                new Input("communities", () -> Families.communities(5000, 200, 1)));
        inputs.forEach(graphs, graph -> true, (name, graph) -> {
            IntSummaryStatistics sizes = IntStream.range(0, SEEDS)
                    .map(seed -> kept(graph, 0.3, seed, Tuning.DEFAULT))
                    .summaryStatistics();
            Report.row(
                    "%s | %,d | %.2f%% | %.3f",
                    name,
                    graph.edgeCount(),
                    100.0 * sizes.getMin() / graph.edgeCount(),
                    (double) sizes.getMax() / sizes.getMin());
        });
    }

    /** On the largest piece of each graph. */
    static void passes(Inputs inputs) {
        Report.header(
                "graph | nodes | edges | eps | passes | edges per node | measuredEps | edges ÷ those from the heap");
        List<Input> graphs = List.of(
                new Input("communities", () -> Families.communities(4000, 1000, 1)),
                new Input("similarity", () -> Families.similarity(5000, 1000, 1)),
                new Input("social", () -> Families.social(4000, 1000, 1)));
        inputs.forEach(graphs, graph -> true, (name, whole) -> {
            Graph graph = largestPiece(whole);
            for (double eps : new double[] {0.3, 0.5}) {
                PassesOnly source = new PassesOnly(graph, DEAR);
                Engine engine = Engine.ofPasses(source, Risk.PER_CALL, Tuning.DEFAULT, new SplittableRandom(1), job());
                Proved proved = Resistance.sparsify(engine, new Goal.Accuracy(eps), Tuning.DEFAULT)
                        .orElse(new Proved(graph, Bounds.IDENTICAL));
                double kept = proved.graph().edgeCount();
                Report.row(
                        "%s | %,d | %,d | %.1f | %d | %.1f | %.3f | %.2f",
                        name,
                        graph.nodeCount(),
                        graph.edgeCount(),
                        eps,
                        source.passes(),
                        kept / graph.nodeCount(),
                        proved.bounds().eps(),
                        kept / kept(graph, eps, 1, Tuning.DEFAULT));
            }
        });
    }

    private static Graph largestPiece(Graph whole) {
        return Conditioning.normalised(WeakCuts.separate(whole, block -> false, job()).stream()
                .map(Piece::graph)
                .max(Comparator.comparingInt(Graph::edgeCount))
                .orElseThrow());
    }

    private static Trial trial(List<Graph> graphs, Tuning tuning) {
        double[] sizes = new double[graphs.size()];
        return new Trial(
                sizes,
                Report.once(() -> Arrays.setAll(
                        sizes,
                        i -> Math.sqrt(
                                kept(graphs.get(i), 0.1, 1, tuning) * (double) kept(graphs.get(i), 0.5, 2, tuning)))));
    }

    private static int kept(Graph graph, double eps, long seed, Tuning tuning) {
        Options options = new Options(new Goal.Accuracy(eps), Effort.NORMAL, Solver.SPARSE, seed).with(tuning);
        return new Resistance().sparsify(graph, options, job()).keptCount();
    }

    private static String shown(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** @param sizes per graph, the geometric mean of the edges kept at eps 0.1 and at 0.5 */
    private record Trial(double[] sizes, double seconds) {}
}
