package sparsify.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.testing.Chains;
import sparsify.testing.ExactOracle;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.tuning.Tuning;

class DrawsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @CsvSource({
        "1, 0.5",
        "10, 0.3",
        "40, 0.99",
        "1000, 0.4",
        "5e9, 1e-9",
        "5e9, 0.7",
        "1e15, 0.5",
        "1e24, 1e-3",
        "1e24, 1e-20"
    })
    void binomialsHaveTheirMeanAndVariance(double trials, double p) {
        int draws = 20_000;
        double deviation = Math.sqrt(trials * p * (1 - p));
        double[] standard = DoubleStream.generate(() -> (Binomial.draw(trials, p, random) - trials * p) / deviation)
                .limit(draws)
                .toArray();
        assertThat(Arrays.stream(standard).sum() / draws).isCloseTo(0, within(0.035));
        assertThat(Arrays.stream(standard).map(x -> x * x).sum() / draws).isCloseTo(1, within(0.07));
    }

    @Test
    void everyDrawIsUnbiased() {
        double[] scores = {1, 0.5, 0.2, 0.05};
        List<Supplier<double[]>> draws = List.of(
                () -> Draws.independent(scores, 3, random),
                () -> Draws.withReplacement(scores, 3, random, job()),
                () -> Draws.inRounds(scores, 3, random, job()));
        for (Supplier<double[]> draw : draws) {
            double[] means = new double[scores.length];
            for (int repeat = 0; repeat < 100_000; repeat++) {
                double[] factors = draw.get();
                Arrays.setAll(means, i -> means[i] + factors[i] / 100_000);
            }
            assertThat(means).containsExactly(new double[] {1, 1, 1, 1}, within(0.04));
        }
    }

    @Test
    void drawsWithReplacementAddUpToTheirCount() {
        double[] factors = Draws.withReplacement(new double[] {0.5, 0.25, 0.25}, 7e9, random, job());
        assertThat(factors[0] * 3.5e9 + (factors[1] + factors[2]) * 1.75e9).isCloseTo(7e9, within(1e-3));
    }

    @Test
    void anEdgeIsInSpanningTreesAsOftenAsItsLeverageSays() {
        Graph graph = Graphs.random(12, 0.25, 2, 4);
        double[] shares = Arrays.stream(SpanningForests.count(graph, 40_000, 1, job()))
                .map(count -> count / 40_000)
                .toArray();
        assertThat(shares).containsExactly(new Oracle(graph).leverage(), within(0.012));
        assertThat(Arrays.stream(shares).sum()).isCloseTo(11, within(1e-9));
    }

    @Test
    void wholeTreesComeInProportionToTheProductsOfTheirWeights() {
        // Four nodes of degree 3, of which two are joined by a triangle on a chain, and two by an edge and a chain.
        Graph shape = new Graphs(7)
                .clique(1, 3, 1)
                .edge(0, 2, 1)
                .edge(0, 3, 1)
                .edge(0, 4, 1)
                .edge(4, 1, 1)
                .edge(4, 5, 1)
                .edge(5, 1, 1)
                .edge(2, 6, 1)
                .edge(6, 3, 1)
                .build();
        Graph graph = Families.spread(shape, 0.7, 1);
        int draws = 60_000;
        int[] seen = new int[1 << graph.edgeCount()];
        for (int seed = 0; seed < draws; seed++) {
            double[] counts = SpanningForests.count(graph, 1, seed, job(1));
            seen[
                    IntStream.range(0, counts.length)
                            .map(edge -> (int) counts[edge] << edge)
                            .sum()]++;
        }
        double[] products = IntStream.range(0, seen.length)
                .mapToDouble(mask -> treeWeight(graph, mask))
                .toArray();
        double total = Arrays.stream(products).sum();
        for (int mask = 0; mask < seen.length; mask++) {
            double expected = draws * products[mask] / total;
            assertThat((double) seen[mask]).isCloseTo(expected, within(4.5 * Math.sqrt(expected)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 8, 500})
    void manyTreesOfChainsFollowTheLeveragesAtAnyWeights(double orders) {
        for (Graph shape : List.of(Graphs.cycle(9), Chains.ladder(6), Chains.triangles(5, true), Chains.theta(4))) {
            Graph graph = Families.spread(shape, orders, 3);
            double[] counts = SpanningForests.count(graph, 200_000, 1, job());
            ExactOracle oracle = new ExactOracle(graph);
            for (int edge = 0; edge < counts.length; edge++) {
                assertThat(counts[edge] / 200_000).isCloseTo(oracle.leverage(edge), within(0.005));
            }
        }
    }

    /** A walk would take some 1e11 steps on each of these. */
    @Test
    void longChainsGetTheirTreesWithoutAWalk() {
        for (Graph graph : List.of(
                Graphs.cycle(400_000),
                Chains.ladder(150_000),
                Chains.triangles(150_000, true),
                Chains.subdivided(Graphs.complete(4), 100_000))) {
            Graph tree = graph.keeping(SpanningForests.count(graph, 1, 1, job()));
            assertThat(tree.edgeCount()).isEqualTo(graph.nodeCount() - 1);
            assertThat(DisjointSets.componentsOf(tree).count()).isOne();
        }
    }

    @Test
    void noWalkWaitsAtABridgeAndAHopelessOneIsRefused() {
        assertThat(Arrays.stream(SpanningForests.count(Graphs.dumbbell(20, 1, 1e-200), 1, 1, job()))
                        .sum())
                .isEqualTo(39);
        assertThatThrownBy(() -> SpanningForests.count(Graphs.dumbbell(20, 2, 1e-200), 1, 1, job()))
                .hasMessageContaining("random walk");
    }

    @Test
    void balancedSamplesHaveEvenDegrees() {
        Graph graph = Graphs.complete(300);
        double[] scores = new double[graph.edgeCount()];
        Arrays.fill(scores, 2.0 / 300);
        Sample sample = new Rounding(Pool.whole(graph, scores), true, Tuning.DEFAULT, 1, job()).draw(10, job());
        double[] ones = new double[sample.size()];
        Arrays.fill(ones, 1);
        assertThat(Arrays.stream(sample.graph().withWeights(ones).degrees()))
                .allSatisfy(degree -> assertThat(degree).isCloseTo(20, within(4.0)));
    }

    /** The product of the weights of some edges, or 0 if they are no spanning tree. */
    private static double treeWeight(Graph graph, int mask) {
        DisjointSets sets = new DisjointSets(graph.nodeCount());
        double product = 1;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if ((mask >> edge & 1) == 1) {
                product *= sets.union(graph.sources()[edge], graph.targets()[edge]) ? graph.weights()[edge] : 0;
            }
        }
        return sets.count() == 1 ? product : 0;
    }
}
