package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Graphs.spread;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import sparsify.certify.Bounds;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sampling;
import sparsify.engine.Sparsification;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.score.Leverage;
import sparsify.testing.ExactOracle;
import sparsify.testing.Graphs;
import sparsify.testing.JGraphT;

/** Multigraphs with extreme weights: a true and tight bound, or a refusal beyond the stated limits. */
class HardGraphsTest {
    private static final List<Sparsifier> METHODS =
            List.of(new Resistance(), new Connectivity(), new Uniform(), new Bss());

    /** @param clustered whether weights follow the nodes, which makes faint nodes and weak cuts, or are independent */
    record Recipe(int nodes, int rows, int groups, int centre, int orders, boolean clustered, long seed) {
        Graph build() {
            SplittableRandom random = new SplittableRandom(seed);
            double[] levels = random.doubles(4).toArray();
            Graphs graph = new Graphs(nodes);
            for (int row = 0; row < rows; row++) {
                int u = random.nextInt(nodes);
                int v = random.nextInt(nodes);
                double level = clustered ? levels[(u % 2) + 2 * (v % 2)] : random.nextDouble();
                if (u % groups == v % groups) {
                    graph.edge(u, v, Math.pow(10, Math.max(-322, Math.min(305, centre + orders * (level - 0.5)))));
                }
            }
            return graph.build();
        }
    }

    @Provide
    Arbitrary<Recipe> recipes() {
        return Combinators.combine(
                        Arbitraries.integers().between(1, 18),
                        Arbitraries.of(0, 5, 20, 60, 200, 400),
                        Arbitraries.of(1, 1, 1, 3, 5),
                        Arbitraries.of(0, 0, 0, -300, 300, -320),
                        Arbitraries.of(0, 2, 8, 12, 20, 30, 100, 600),
                        Arbitraries.of(true, false),
                        Arbitraries.longs())
                .as(Recipe::new);
    }

    @Property(tries = 12_000, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyResultIsWithinItsBounds(@ForAll("recipes") Recipe recipe, @ForAll Solver solver, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed ^ recipe.hashCode());
        Graph graph = recipe.build();
        double eps = new double[] {1e-300, 1e-6, 0.1, 0.3, 0.6, 0.9, 1 - 1e-12}[random.nextInt(7)];
        int forest = graph.nodeCount() - DisjointSets.componentsOf(graph).count();
        Goal goal = switch (random.nextInt(4)) {
            case 0 -> new Goal.Budget(random.nextInt(forest, graph.edgeCount() + 1));
            case 1 ->
                new Goal.Theorem(
                        eps,
                        Sampling.values()[random.nextInt(2)],
                        random.nextBoolean() ? OptionalDouble.of(1.5) : OptionalDouble.empty());
            default -> new Goal.Accuracy(eps);
        };
        Sparsifier method = METHODS.get(solver == Solver.SPARSE ? random.nextInt(3) : random.nextInt(4));
        try {
            Sparsification result = method.sparsify(graph, new Options(goal, Effort.NORMAL, solver, seed), job());
            assertThat(Arrays.stream(spread(result.graph(), graph)))
                    .allMatch(weight -> weight >= 0 && Double.isFinite(weight));
            assertThat(Arrays.stream(result.scores())).allMatch(score -> score >= 0);
            assertTrueAndTight(graph, result, goal, method + " " + goal);
            assertThat(goal instanceof Goal.Accuracy ? result.bounds().eps() : 0)
                    .isLessThanOrEqualTo(eps);
            assertThat(result.keptCount())
                    .isLessThanOrEqualTo(goal instanceof Goal.Budget budget ? budget.edgeCount() : graph.edgeCount());
            Statistics.collect("answered");
        } catch (SparsifyException refusal) {
            assertThat(refusal).hasMessageContaining("orders of magnitude");
            assertThat(goal).as(refusal.getMessage()).isNotInstanceOf(Goal.Accuracy.class);
            assertThat(weakestCutInOrders(graph))
                    .as("%s %s: %s", method, goal, refusal.getMessage())
                    .isGreaterThan(solver == Solver.SPARSE ? 14 : 300);
            if (goal instanceof Goal.Budget budget) {
                int least = Integer.parseInt(refusal.getMessage().replaceAll(".*will do is (\\d+).*", "$1"));
                Options allowed = new Options(new Goal.Budget(least), Effort.NORMAL, solver, seed);
                assertThat(least).isGreaterThan(budget.edgeCount());
                assertThat(method.sparsify(graph, allowed, job()).keptCount()).isLessThanOrEqualTo(least);
            }
            Statistics.collect("refused");
        }
        Statistics.coverage(share -> share.check("answered").percentage(percent -> percent > 95));
    }

    @Property(tries = 600, seed = "2", shrinking = ShrinkingMode.OFF)
    void everyScoreIsRight(@ForAll("recipes") Recipe recipe, @ForAll boolean dense) {
        Graph graph = recipe.build();
        try {
            double[] scores = Leverage.of(graph, dense ? Solver.DENSE : Solver.SPARSE, 0.1, 1, job())
                    .scores();
            ExactOracle oracle = new ExactOracle(graph);
            for (int edge = 0; edge < scores.length; edge += 1 + scores.length / 4) {
                double truth = oracle.leverage(edge);
                assertThat(Math.abs(scores[edge] - truth)).isLessThanOrEqualTo((dense ? 1e-9 : 0.6) * truth + 1e-25);
            }
        } catch (SparsifyException refusal) {
            assertThat(refusal).hasMessageContaining("orders of magnitude");
            assertThat(weakestCutInOrders(graph)).isGreaterThan(dense ? 300 : 20);
        }
    }

    /** The bounds hold, and would not if both lay a little further in. */
    private static void assertTrueAndTight(Graph graph, Sparsification result, Goal goal, String call) {
        ExactOracle oracle = new ExactOracle(graph);
        Bounds bounds = result.bounds();
        assertThat(oracle.within(spread(result.graph(), graph), bounds.lambdaMin(), bounds.lambdaMax()))
                .as(call)
                .isTrue();
        // Pieces of different scales are measured apart, and a piece far under the others may not show in the sum.
        DoubleSummaryStatistics weights = Arrays.stream(graph.weights()).summaryStatistics();
        if (bounds.eps() > 1e-4 && (goal instanceof Goal.Theorem || weights.getMax() / weights.getMin() < 1e10)) {
            double tighter =
                    0.98 * bounds.eps() - (goal instanceof Goal.Accuracy accuracy ? 0.01 * accuracy.eps() : 1e-5);
            assertThat(oracle.within(spread(result.graph(), graph), 1 - tighter, 1 + tighter))
                    .as("%s is loose: %s", call, bounds)
                    .isFalse();
        }
    }

    /** How far the lightest edge of a heaviest spanning forest lies under the heaviest, by JGraphT. */
    private static double weakestCutInOrders(Graph graph) {
        var negated = JGraphT.of(graph.withWeights(Arrays.stream(graph.weights())
                .map(weight -> -Math.log10(weight))
                .toArray()));
        DoubleSummaryStatistics forest = new KruskalMinimumSpanningTree<>(negated)
                .getSpanningTree().getEdges().stream()
                        .mapToDouble(negated::getEdgeWeight)
                        .summaryStatistics();
        return forest.getMax() - forest.getMin();
    }
}
