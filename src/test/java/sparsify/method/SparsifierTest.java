package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Graphs.spread;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.analysis.Tradeoff;
import sparsify.certify.Certificate;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sampling;
import sparsify.engine.Sparsification;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;
import sparsify.testing.ExactOracle;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.whole.ListedGraph;

class SparsifierTest {
    private static final List<Graph> GRAPHS = List.of(
            Graphs.complete(60),
            Graphs.dumbbell(40, 2, 0.01),
            Graphs.random(180, 0.3, 4, 1),
            Families.social(150, 30, 2),
            Families.cliques(12, 9),
            Graphs.grid(9));

    static Stream<Arguments> methods() {
        return Stream.of(
                Arguments.of(Named.of("resistance", new Resistance()), Solver.DENSE),
                Arguments.of(Named.of("resistance", new Resistance()), Solver.SPARSE),
                Arguments.of(Named.of("connectivity", new Connectivity()), Solver.DENSE),
                Arguments.of(Named.of("connectivity", new Connectivity()), Solver.SPARSE),
                Arguments.of(Named.of("uniform", new Uniform()), Solver.AUTO),
                Arguments.of(Named.of("bss", new Bss()), Solver.AUTO));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theTrueErrorIsWithinTheReportedOneWhichIsWithinEps(Sparsifier sparsifier, Solver solver) {
        for (Graph graph : GRAPHS) {
            Oracle oracle = new Oracle(graph);
            for (double eps : new double[] {0.25, 0.6, 0.95}) {
                Sparsification result = run(sparsifier, graph, new Goal.Accuracy(eps), solver);
                assertThat(result.bounds().eps())
                        .isLessThanOrEqualTo(eps)
                        .isBetween(
                                oracle.eps(spread(result.graph(), graph)) - 1e-9,
                                oracle.eps(spread(result.graph(), graph)) + 0.03);
                assertThat(result.bounds().certificate())
                        .isEqualTo(result.solver() == Solver.DENSE ? Certificate.EXACT : Certificate.PROBABILISTIC);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aBudgetIsNeverExceededDownToAForest(Sparsifier sparsifier, Solver solver) {
        for (Graph graph : GRAPHS) {
            int components = DisjointSets.componentsOf(graph).count();
            int forest = graph.nodeCount() - components;
            // The barriers' steps grow steeply with the budget.
            int most = sparsifier instanceof Bss ? 6 * forest : Integer.MAX_VALUE;
            int middle = Math.min(most, (2 * forest + graph.edgeCount()) / 3);
            for (int budget : new int[] {forest, forest + 3, middle, graph.edgeCount()}) {
                Sparsification result = run(sparsifier, graph, new Goal.Budget(budget), solver);
                assertThat(result.keptCount()).isBetween((int) (0.85 * budget), budget);
                assertThat(DisjointSets.componentsOf(graph.keeping(spread(result.graph(), graph)))
                                .count())
                        .isEqualTo(components);
                assertThat(new Oracle(graph).eps(spread(result.graph(), graph)))
                        .isLessThanOrEqualTo(result.bounds().eps() + 1e-9);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyCutOfASmallGraphIsWithinEps(Sparsifier sparsifier, Solver solver) {
        Graph graph = Graphs.random(14, 0.9, 1, 3);
        Sparsification result = run(sparsifier, graph, new Goal.Accuracy(0.5), solver);
        assertThat(result.keptCount()).isLessThan(graph.edgeCount());
        double[] weights = spread(result.graph(), graph);
        for (int mask = 1; mask < 1 << 13; mask++) {
            double before = 0;
            double after = 0;
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                int crosses = (mask >> graph.sources()[edge] ^ mask >> graph.targets()[edge]) & 1;
                before += crosses * graph.weights()[edge];
                after += crosses * weights[edge];
            }
            assertThat(after / before)
                    .isBetween(result.bounds().lambdaMin(), result.bounds().lambdaMax());
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theResultIsTheSameAtEveryConcurrency(Sparsifier sparsifier, Solver solver) {
        Graph graph = sparsifier instanceof Bss ? Graphs.random(200, 0.5, 1, 1) : Families.social(1500, 40, 1);
        Options options = new Options(new Goal.Accuracy(0.6), Effort.NORMAL, solver, 3);
        Sparsification alone = sparsifier.sparsify(graph, options, job(1));
        Sparsification shared = sparsifier.sparsify(graph, options, job(4));
        assertThat(Arrays.equals(shared.graph().weights(), alone.graph().weights()))
                .isTrue();
        assertThat(shared.bounds()).isEqualTo(alone.bounds());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aBridgeKeepsItsWeightAndAWeakCutItsValue(Sparsifier sparsifier, Solver solver) {
        for (int links : new int[] {1, 3}) {
            Graph graph = Graphs.dumbbell(20, links, 1e-40);
            Sparsification result = run(sparsifier, graph, new Goal.Accuracy(0.6), solver);
            assertThat(result.keptCount()).isLessThan(graph.edgeCount());
            assertThat(spread(result.graph(), graph)[graph.firstEdges()[1] - 1])
                    .isCloseTo(links * 1e-40, withinPercentage(links == 1 ? 0 : 1e-10));
            assertThat(new ExactOracle(graph)
                            .within(
                                    spread(result.graph(), graph),
                                    result.bounds().lambdaMin(),
                                    result.bounds().lambdaMax()))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1000, -100, 100, 1000})
    void theScaleOfTheWeightsChangesNothing(int exponent) {
        Graph graph = Graphs.random(50, 0.8, 1, 1);
        double[] plain = run(new Resistance(), graph, new Goal.Accuracy(0.5), Solver.AUTO)
                .graph()
                .weights();
        Graph scaled = graph.withWeights(Arrays.stream(graph.weights())
                .map(weight -> Math.scalb(weight, exponent))
                .toArray());
        assertThat(run(new Resistance(), scaled, new Goal.Accuracy(0.5), Solver.AUTO)
                        .graph()
                        .weights())
                .containsExactly(Arrays.stream(plain)
                        .map(weight -> Math.scalb(weight, exponent))
                        .toArray());
    }

    /** A random regular graph of degree D has the error 2 √(D − 1) / D against a complete graph: 15 at eps 0.5. */
    @Test
    void aCompleteGraphEndsSparserThanARamanujanGraph() {
        assertThat(run(new Resistance(), Graphs.complete(300), new Goal.Accuracy(0.5), Solver.AUTO)
                        .keptCount())
                .isLessThan(300 * 13 / 2);
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE", "SPARSE"})
    void highEffortKeepsFewerAndAtABudgetErrsLess(Solver solver) {
        Graph graph = Families.social(150, 40, 5);
        Goal accuracy = new Goal.Accuracy(0.2);
        Sparsification high = new Resistance().sparsify(graph, new Options(accuracy, Effort.HIGH, solver, 1), job());
        assertThat(high.keptCount())
                .isLessThan(run(new Resistance(), graph, accuracy, solver).keptCount());
        assertThat(new Oracle(graph).eps(spread(high.graph(), graph)))
                .isLessThanOrEqualTo(high.bounds().eps())
                .isLessThanOrEqualTo(0.2);
        Goal budget = new Goal.Budget(graph.edgeCount() / 2);
        assertThat(new Resistance()
                        .sparsify(graph, new Options(budget, Effort.HIGH, solver, 1), job())
                        .bounds()
                        .eps())
                .isLessThan(
                        run(new Resistance(), graph, budget, solver).bounds().eps());
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE", "SPARSE"})
    void lowEffortIsProvedTooAndKeepsMore(Solver solver) {
        Graph graph = Families.social(400, 200, 5);
        Goal goal = new Goal.Accuracy(0.4);
        Sparsification low = new Resistance().sparsify(graph, new Options(goal, Effort.LOW, solver, 1), job());
        assertThat(low.bounds().eps()).isBetween(new Oracle(graph).eps(spread(low.graph(), graph)), 0.4);
        int normal = run(new Resistance(), graph, goal, solver).keptCount();
        assertThat(low.keptCount()).isBetween(normal + 1, 2 * normal);
        assertThat(low.warnings()).isEmpty();
        assertThat(new Uniform()
                        .sparsify(graph, new Options(goal, Effort.LOW, solver, 1), job())
                        .warnings())
                .singleElement()
                .asString()
                .contains("effort: 'low' changes nothing");
    }

    @Test
    void manyTinyComponentsAreEachSparsified() {
        Graph graph = Families.cliques(100_000, 5);
        Sparsification result = run(new Resistance(), graph, new Goal.Accuracy(0.5), Solver.AUTO);
        assertThat(result.keptCount()).isLessThan(900_000);
        Oracle oracle = new Oracle(Graphs.complete(5));
        double[] weights = spread(result.graph(), graph);
        for (int first = 0; first < graph.edgeCount(); first += 1000) {
            assertThat(oracle.eps(Arrays.copyOfRange(weights, first, first + 10)))
                    .isLessThanOrEqualTo(result.bounds().eps());
        }
    }

    @ParameterizedTest
    @EnumSource(Sampling.class)
    void theoremWeightsAreUnbiasedAndTheirErrorIsReported(Sampling sampling) {
        Graph graph = Graphs.random(7, 0.8, 1, 2);
        Oracle oracle = new Oracle(graph);
        double[] means = new double[graph.edgeCount()];
        for (int seed = 0; seed < 4000; seed++) {
            Options options = new Options(
                    new Goal.Theorem(0.5, sampling, OptionalDouble.of(2)), Effort.NORMAL, Solver.DENSE, seed);
            Sparsification result = new Resistance().sparsify(graph, options, job());
            assertThat(result.bounds().eps()).isCloseTo(oracle.eps(spread(result.graph(), graph)), within(1e-4));
            Arrays.setAll(
                    means, edge -> means[edge] + spread(result.graph(), graph)[edge] / graph.weights()[edge] / 4000);
        }
        assertThat(Arrays.stream(means)).allSatisfy(mean -> assertThat(mean).isCloseTo(1, within(0.12)));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theTheoremsKeepTheirPromiseEvenWithBillionsOfSamples(Sparsifier sparsifier, Solver solver) {
        Graph graph = Graphs.complete(120);
        for (Sampling sampling :
                sparsifier instanceof Resistance ? Sampling.values() : new Sampling[] {Sampling.INDEPENDENT}) {
            for (double eps : new double[] {0.9, 1e-5}) {
                Sparsification result =
                        run(sparsifier, graph, new Goal.Theorem(eps, sampling, OptionalDouble.empty()), solver);
                assertThat(new Oracle(graph).eps(spread(result.graph(), graph)))
                        .isLessThanOrEqualTo(Math.min(eps, result.bounds().eps() + 1e-9));
            }
        }
    }

    @Test
    void bssMeetsItsBoundWhateverTheSeed() {
        Graph graph = Graphs.random(80, 0.9, 2, 1);
        Goal goal = new Goal.Theorem(0.8, Sampling.INDEPENDENT, OptionalDouble.empty());
        Sparsification result = run(new Bss(), graph, goal, Solver.AUTO);
        assertThat(result.keptCount()).isLessThanOrEqualTo(4 * 79);
        assertThat(new Oracle(graph).eps(spread(result.graph(), graph))).isLessThanOrEqualTo(0.8);
        assertThat(new Bss()
                        .sparsify(graph, new Options(goal, Effort.NORMAL, Solver.AUTO, 99), job())
                        .graph()
                        .weights())
                .containsExactly(result.graph().weights());
        assertThatThrownBy(() -> run(new Bss(), Graphs.cycle(1537), goal, Solver.AUTO))
                .hasMessageContainingAll("1,536", "sparsify.resistance");
    }

    @Test
    void uniformSamplingLosesTheBridgeOfADumbbell() {
        Goal goal = new Goal.Theorem(0.5, Sampling.INDEPENDENT, OptionalDouble.of(4));
        long broken = IntStream.range(0, 20)
                .filter(seed -> new Uniform()
                                .sparsify(
                                        Graphs.dumbbell(60, 1, 1),
                                        new Options(goal, Effort.NORMAL, Solver.AUTO, seed),
                                        job())
                                .bounds()
                                .lambdaMin()
                        == 0)
                .count();
        assertThat(broken).isGreaterThan(12);
    }

    @Test
    void aRowOfTheTradeoffPredictsTheSizeAtItsEps() {
        for (Graph graph :
                List.of(Families.social(400, 60, 1), Graphs.complete(150), Families.similarity(500, 80, 1))) {
            List<Tradeoff.Row> rows = Tradeoff.of(new ListedGraph(graph), Solver.AUTO, 1, Long.MAX_VALUE, job())
                    .rows();
            assertThat(rows).hasSizeBetween(9, 11);
            assertThat(rows.get(0).keptCount()).isGreaterThan(graph.edgeCount() * 8 / 10);
            assertThat(rows.get(rows.size() - 1).keptCount()).isLessThanOrEqualTo(graph.nodeCount() * 3 / 2);
            for (Tradeoff.Row row : rows) {
                double size = run(new Resistance(), graph, new Goal.Accuracy(row.measuredEps()), Solver.AUTO)
                        .keptCount();
                // Near a forest the error hardly moves with the size.
                double slack = row.measuredEps() < 0.7 ? 0.2 : 0.35;
                assertThat(size / row.keptCount()).as("%s", row).isCloseTo(1, within(slack));
            }
        }
    }

    private static Sparsification run(Sparsifier sparsifier, Graph graph, Goal goal, Solver solver) {
        return sparsifier.sparsify(graph, new Options(goal, Effort.NORMAL, solver, 1), job());
    }
}
