package sparsify.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.analysis.ResistanceDistance;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;
import sparsify.source.ListedOperator;
import sparsify.testing.ExactOracle;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.tuning.Tuning;
import sparsify.whole.ListedGraph;

class LeverageTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 50, 400})
    void completeGraphsAndCyclesHaveTheirClosedForms(int size) {
        assertThat(Arrays.stream(exact(Graphs.complete(size))))
                .allSatisfy(score -> assertThat(score).isCloseTo(2.0 / size, within(1e-12)));
        assertThat(Arrays.stream(exact(Graphs.cycle(size))))
                .allSatisfy(score -> assertThat(score).isCloseTo(1 - 1.0 / size, within(1e-12)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-30, 1, 1e30, 1e300})
    void aBridgeOfAnyWeightScoresOneAndLeavesTheCliquesAlone(double weight) {
        Graph graph = Graphs.dumbbell(20, 1, weight);
        double[] scores = exact(graph);
        for (int edge = 0; edge < scores.length; edge++) {
            assertThat(scores[edge]).isCloseTo(crosses(graph, edge, 20) ? 1 : 0.1, within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 200})
    void weakLinksShareOneUnitOfLeverage(int size) {
        Graph graph = Graphs.dumbbell(size, 4, 1e-100);
        double[] scores = exact(graph);
        for (int edge = 0; edge < scores.length; edge++) {
            assertThat(scores[edge]).isCloseTo(crosses(graph, edge, size) ? 0.25 : 2.0 / size, within(1e-11));
        }
    }

    @Test
    void weightsOverTwoHundredOrdersGiveEveryDigit() {
        for (int seed = 0; seed < 10; seed++) {
            Graph graph = Graphs.random(14, 0.3, 200, seed);
            double[] scores = exact(graph);
            ExactOracle oracle = new ExactOracle(graph);
            for (int edge = 0; edge < scores.length; edge++) {
                assertThat(scores[edge]).isCloseTo(oracle.leverage(edge), withinPercentage(1e-8));
            }
        }
    }

    @Test
    void scoresAddUpToNodesLessComponents() {
        assertThat(Arrays.stream(exact(Families.cliques(30, 7))).sum()).isCloseTo(180, within(1e-9));
        assertThat(Arrays.stream(exact(Graphs.random(900, 0.01, 40, 1))).sum()).isCloseTo(899, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.05})
    void sketchedScoresMeetTheirTolerance(double tolerance) {
        for (Graph graph : new Graph[] {
            Graphs.grid(20),
            Families.spread(Graphs.grid(20), 12, 1),
            Families.starOfCliques(8, 20, 2),
            Graphs.dumbbell(30, 3, 1e-14)
        }) {
            double[] truth = exact(graph);
            double[] scores =
                    Leverage.of(graph, Solver.SPARSE, tolerance, 1, job()).scores();
            double[] errors = IntStream.range(0, truth.length)
                    .mapToDouble(edge -> Math.abs(scores[edge] / truth[edge] - 1))
                    .toArray();
            assertThat(Math.sqrt(Arrays.stream(errors)
                            .map(error -> error * error)
                            .average()
                            .orElseThrow()))
                    .isLessThan(tolerance);
            assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(5 * tolerance);
        }
    }

    @Test
    void aSampleThatMissesANarrowCutIsMended() {
        Graph graph = Graphs.dumbbell(420, 300, 1e-5);
        double[] scores = SampledFactor.of(
                        new ListedOperator(graph), Tuning.DEFAULT.plain(), new SplittableRandom(1), job())
                .scores()
                .resistances()
                .scores(graph, job());
        assertThat(IntStream.range(0, scores.length)
                        .filter(edge -> crosses(graph, edge, 420))
                        .mapToDouble(edge -> scores[edge])
                        .sum())
                .isBetween(0.3, 3.0);
    }

    @Test
    void whatTheArithmeticCannotDoIsSaid() {
        assertThatThrownBy(() -> Leverage.of(Graphs.dumbbell(20, 2, 1e-60), Solver.SPARSE, 0.1, 1, job()))
                .hasMessageContaining("orders of magnitude");
        Graph beyondDoubles = new Graphs(4)
                .edge(0, 1, 1e300)
                .edge(1, 2, 1e-300)
                .edge(2, 3, 1e300)
                .edge(3, 0, 1e-300)
                .build();
        assertThatThrownBy(() -> exact(beyondDoubles)).hasMessageContaining("orders of magnitude");
    }

    @Test
    void aGraphTooLargeForTheDensePathIsRefused() {
        assertThatThrownBy(() -> exact(Graphs.cycle(16_001)))
                .hasMessageContainingAll("16,000", "16,001", "solver: 'sparse'");
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void distancesAcrossBlocksAndBridgesAreEjmls(Solver solver) {
        Graph graph = Graphs.random(300, 0.002, 3, 9);
        int[] from = new SplittableRandom(1).ints(100, 0, 300).toArray();
        int[] to = new SplittableRandom(2).ints(100, 0, 300).toArray();
        ResistanceDistance distances = ResistanceDistance.of(new ListedGraph(graph), from, to, solver, 1, job());
        Oracle oracle = new Oracle(graph);
        for (int pair = 0; pair < from.length; pair++) {
            double expected = oracle.resistance(from[pair], to[pair]);
            assertThat(distances.resistances()[pair]).isCloseTo(expected, withinPercentage(1e-6));
            assertThat(distances.commuteTimes()[pair])
                    .isCloseTo(2 * Arrays.stream(graph.weights()).sum() * expected, withinPercentage(1e-6));
        }
    }

    private static boolean crosses(Graph dumbbell, int edge, int size) {
        return dumbbell.sources()[edge] < size && dumbbell.targets()[edge] >= size;
    }

    private static double[] exact(Graph graph) {
        return Leverage.of(graph, Solver.DENSE, 0.1, 1, job()).scores();
    }
}
