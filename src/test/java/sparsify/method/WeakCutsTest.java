package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Graphs.spread;
import static sparsify.testing.Jobs.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import sparsify.analysis.ResistanceDistance;
import sparsify.analysis.Tradeoff;
import sparsify.analysis.Verification;
import sparsify.certify.Bounds;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sampling;
import sparsify.engine.Sparsification;
import sparsify.flow.MinCut;
import sparsify.graph.Graph;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.sample.SpanningForests;
import sparsify.score.EdgeConnectivity;
import sparsify.score.Leverage;
import sparsify.testing.ExactOracle;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;
import sparsify.whole.ListedGraph;

/** The table of weak cuts in docs/operations.md, tried row by row; and weights that underflow. */
class WeakCutsTest {
    private static final int SIDE = 10;
    private static final int LINKS = 4;

    private static final Map<String, BiConsumer<Graph, Solver>> CALLS = Map.of(
            "a sparsifier with `eps`", (graph, solver) -> sparsify(graph, new Goal.Accuracy(0.6), solver),
            "a sparsifier with `keepRatio` or `keepCount`",
                    (graph, solver) -> sparsify(graph, new Goal.Budget(60), solver),
            "the same, at fewer relationships than a spanning tree for each scale of weights",
                    (graph, solver) -> sparsify(graph, new Goal.Budget(2 * SIDE), solver),
            "a sparsifier with `guarantee: 'theorem'`",
                    (graph, solver) ->
                            sparsify(graph, new Goal.Theorem(0.5, Sampling.INDEPENDENT, OptionalDouble.of(3)), solver),
            "`tradeoff`",
                    (graph, solver) -> assertThat(Tradeoff.of(new ListedGraph(graph), solver, 1, Long.MAX_VALUE, job())
                                    .rows())
                            .hasSizeGreaterThan(5),
            "`verify`", WeakCutsTest::verify,
            "`leverage`",
                    (graph, solver) -> assertThat(
                                    Leverage.of(graph, solver, 0.02, 1, job()).scores()[SIDE - 1])
                            .isCloseTo(1.0 / LINKS, withinPercentage(10)),
            "`resistanceDistance`",
                    (graph, solver) -> assertThat(ResistanceDistance.of(
                                                    new ListedGraph(graph),
                                                    new int[] {0},
                                                    new int[] {SIDE},
                                                    solver,
                                                    1,
                                                    job())
                                            .resistances()[0]
                                    * weak(graph))
                            .isCloseTo(1.0 / LINKS, withinPercentage(1e-4)),
            "`edgeConnectivity`, `minCut`",
                    (graph, solver) -> assertThat(List.of(
                                    MinCut.global(graph, job()).value(),
                                    EdgeConnectivity.exact(graph, job()).values()[SIDE - 1]))
                            .allSatisfy(value -> assertThat(value / weak(graph)).isCloseTo(LINKS, within(1e-9))),
            "`spanningTree`", (graph, solver) -> walk(graph));

    static Stream<Arguments> cells() throws IOException {
        List<String[]> rows = Files.readAllLines(Path.of("docs/operations.md")).stream()
                .dropWhile(line -> !line.startsWith("| call | `solver: 'dense'` | `solver: 'sparse'` |"))
                .skip(2)
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> line.substring(2, line.length() - 2).split(" \\| "))
                .toList();
        assertThat(rows).map(row -> row[0]).containsExactlyInAnyOrderElementsOf(CALLS.keySet());
        return rows.stream()
                .flatMap(row -> Stream.of(
                        Arguments.of(row[0], Solver.DENSE, row[1]), Arguments.of(row[0], Solver.SPARSE, row[2])));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void aCallIsRightDownToItsLimitAndNeverWrongBeyond(String call, Solver solver, String limit) {
        double weakest = limit.equals("any") ? Double.MIN_VALUE : Double.parseDouble(limit);
        for (double weight : new double[] {1e-9, 1e-12, 1e-17, 1e-40, 1e-200, 1e-300, 1e-313, weakest}) {
            try {
                CALLS.get(call).accept(Graphs.dumbbell(SIDE, LINKS, weight), solver);
            } catch (SparsifyException refusal) {
                assertThat(weight).as(refusal.getMessage()).isLessThan(weakest);
                assertThat(solver == Solver.DENSE && refusal.getMessage().contains("solver"))
                        .as(refusal.getMessage())
                        .isFalse();
            }
        }
    }

    @Test
    void bssTakesACutTooWeakForAnEigendecomposition() {
        Graph graph = Graphs.dumbbell(300, 2, 2e-10);
        Sparsification result =
                new Bss().sparsify(graph, new Options(new Goal.Accuracy(0.9), Effort.NORMAL, Solver.AUTO, 1), job());
        double cut = spread(result.graph(), graph)[graph.firstEdges()[1] - 1]
                + spread(result.graph(), graph)[graph.firstEdges()[2] - 1];
        assertThat(result.keptCount()).isLessThan(3 * 600);
        assertThat(cut / 4e-10)
                .isBetween(result.bounds().lambdaMin(), result.bounds().lambdaMax());
        assertThat(result.bounds().eps()).isLessThanOrEqualTo(0.9);
    }

    /** Four clumps and three outliers on a line, with weights from 1 down to the least double. */
    @ParameterizedTest
    @EnumSource(names = {"DENSE", "SPARSE"})
    void gaussianWeightsThatUnderflowFitABudget(Solver solver) {
        double[] places = DoubleStream.concat(
                        IntStream.range(0, 28).mapToDouble(i -> new double[] {0, 9, 22, 49.6}[i % 4] + i / 60.0),
                        DoubleStream.of(-27, -12, 76.9))
                .toArray();
        Graphs pairs = new Graphs(places.length);
        for (int u = 0; u < places.length; u++) {
            for (int v = 0; v < u; v++) {
                pairs.edge(u, v, Math.exp(-Math.pow(places[u] - places[v], 2)));
            }
        }
        Graph graph = pairs.build();
        assertThat(Arrays.stream(graph.weights()).min().orElseThrow()).isLessThan(1e-320);
        assertThat(sparsify(graph, new Goal.Budget(graph.edgeCount() / 2), solver))
                .first(InstanceOfAssertFactories.DOUBLE)
                .isLessThan(0.5);
        List<Tradeoff.Row> rows = Tradeoff.of(new ListedGraph(graph), solver, 1, Long.MAX_VALUE, job())
                .rows();
        assertThat(rows).hasSizeGreaterThan(5);
        assertThat(rows.get(rows.size() - 1).keptCount()).isLessThan(4 * places.length);
    }

    /** The error of each method, which is checked. */
    private static List<Double> sparsify(Graph graph, Goal goal, Solver solver) {
        ExactOracle oracle = new ExactOracle(graph);
        return Stream.of(new Resistance(), new Connectivity(), new Uniform(), new Bss())
                .limit(solver == Solver.DENSE ? 4 : 3)
                .map(method -> {
                    Sparsification result = method.sparsify(graph, new Options(goal, Effort.NORMAL, solver, 1), job());
                    Bounds bounds = result.bounds();
                    assertThat(oracle.within(spread(result.graph(), graph), bounds.lambdaMin(), bounds.lambdaMax()))
                            .isTrue();
                    assertThat(result.keptCount())
                            .isLessThanOrEqualTo(
                                    goal instanceof Goal.Budget budget ? budget.edgeCount() : graph.edgeCount());
                    if (!(goal instanceof Goal.Theorem || method instanceof Uniform)) {
                        assertThat(bounds.lambdaMin())
                                .as("%s at %s", method, weak(graph))
                                .isGreaterThan(1e-3);
                    }
                    return bounds.eps();
                })
                .toList();
    }

    /** The cut is kept at the mean of its links' ratios, 0.65, and everything else at 0.9 or more. */
    private static void verify(Graph graph, Solver solver) {
        double[] weights = new double[graph.edgeCount()];
        Arrays.setAll(
                weights,
                edge -> graph.weights()[edge]
                        * (graph.weights()[edge] < 1
                                ? 0.5 + graph.sources()[edge] / 10.0
                                : 0.9 + graph.sources()[edge] / 100.0));
        Verification found = Verification.of(new ListedGraph(graph), graph.withWeights(weights), solver, 1, job());
        assertThat(found.bounds().lambdaMin()).isBetween(0.649, 0.65);
        assertThat(found.worstCutEps()).isCloseTo(0.35, within(1e-9));
        assertThat(new ExactOracle(graph)
                        .within(
                                weights,
                                found.bounds().lambdaMin(),
                                found.bounds().lambdaMax()))
                .isTrue();
    }

    /** A walk across the weakest cut would take minutes, so it is enough that one is under way. */
    private static void walk(Graph graph) {
        AtomicInteger checks = new AtomicInteger();
        Host impatient = new Host() {
            @Override
            public void checkCancelled() {
                if (checks.incrementAndGet() > 20) {
                    throw new CancellationException();
                }
            }
        };
        try {
            assertThat(Arrays.stream(SpanningForests.count(graph, 1, 1, new Job(impatient, Jobs.RESOURCES, 1)))
                            .sum())
                    .isEqualTo(2 * SIDE - 1);
        } catch (CancellationException underWay) {
            assertThat(weak(graph)).isGreaterThanOrEqualTo(1e-10);
        }
    }

    private static double weak(Graph dumbbell) {
        return dumbbell.weights()[SIDE - 1];
    }
}
