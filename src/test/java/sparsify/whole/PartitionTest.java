package sparsify.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.junit.jupiter.api.Test;
import sparsify.certify.Bounds;
import sparsify.graph.Decomposition;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.score.NoiseModel;
import sparsify.source.Draw;
import sparsify.testing.ExactOracle;
import sparsify.testing.Graphs;
import sparsify.testing.JGraphT;

/** What the promise rests on before any piece is proved: the survey, the edges across weak cuts, and the shares. */
class PartitionTest {
    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void aSurveyFindsComponentsBridgesAndWeakCuts(@ForAll long seed) {
        Graph graph = ofManyScales(new SplittableRandom(seed));
        BiconnectivityInspector<Integer, ?> truth = new BiconnectivityInspector<>(JGraphT.of(graph));

        Survey survey = new Survey(new ListedGraph(graph).stream(), graph.nodeCount(), job());

        assertThat(survey.edgeCount).isEqualTo(graph.edgeCount());
        assertThat(graph.nodeCount() - survey.linkage.merges().size())
                .isEqualTo(truth.getConnectedComponents().size());
        Graph inner = inner(graph, survey);
        assertThat(DisjointSets.componentsOf(inner).count())
                .isEqualTo(Arrays.stream(survey.labels).distinct().count());
        assertThat(new BiconnectivityInspector<>(JGraphT.of(inner)).getBridges())
                .isEmpty();
        for (Piece cluster : Decomposition.components(inner, job())) {
            double[] degrees = cluster.graph().degrees();
            for (int cut = 1; cut < 1 << Math.min(9, degrees.length - 1); cut++) {
                int side = cut;
                IntPredicate inside = node -> (side >> node & 1) == 1;
                double[] greatest = new double[2];
                IntStream.range(0, degrees.length)
                        .forEach(node ->
                                greatest[side >> node & 1] = Math.max(greatest[side >> node & 1], degrees[node]));
                assertThat(across(cluster.graph(), inside)).isGreaterThan(0.9e-9 * Math.min(greatest[0], greatest[1]));
            }
        }
    }

    @Property(tries = 400, seed = "2", shrinking = ShrinkingMode.OFF)
    void whatIsLeftOutOrMovedIsWithinTheBounds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graph graph = ofManyScales(random);
        double eps = new double[] {0, 1e-9, 0.1, 0.9}[random.nextInt(4)];
        Survey survey = new Survey(new ListedGraph(graph).stream(), graph.nodeCount(), job());

        Crossings crossings =
                Crossings.of(new ListedGraph(graph).stream(), survey, new Partition.Rules(eps, 0, 0, 0), job());

        Graph rest = inner(graph, survey).plus(1, crossings.graph(), 1);
        Bounds bounds = crossings.bounds();
        assertThat(new ExactOracle(graph).within(Graphs.spread(rest, graph), bounds.lambdaMin(), bounds.lambdaMax()))
                .as("%s", bounds)
                .isTrue();
        assertThat(bounds.eps()).isLessThanOrEqualTo(0.16 * eps);
        Statistics.collect(rest.edgeCount() < graph.edgeCount());
        Statistics.coverage(share -> share.check(true).percentage(percent -> percent > 20));
    }

    /** The path beside the edge of 1e-26 has the resistance 8e20, which makes a stretch of 8e-6. */
    @Test
    void anEdgeThatIsLeftOutCostsItsStretch() {
        Graphs ring = new Graphs(11).edge(0, 10, 1e-26);
        IntStream.range(0, 10).forEach(node -> ring.edge(node, node + 1, node == 0 || node == 9 ? 1 : 1e-20));

        Partition partition = new ListedGraph(ring.build()).partition(new Partition.Rules(0.5, 0, 0, 0), job());

        assertThat(partition.listed().get(0).graph().get().edgeCount()).isEqualTo(10);
        assertThat(1 - partition.bounds().lambdaMin()).isBetween(8e-6, 8.1e-6);
    }

    @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
    void sharesUseTheBudgetUpAndGiveCliquesOneDegree(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] sizes = random.ints(random.nextInt(1, 8), 3, 60).toArray();
        List<BudgetShares.Claim> claims = Arrays.stream(sizes)
                .mapToObj(size -> new BudgetShares.Claim(
                        NoiseModel.of(Draw.whole(Graphs.complete(size)), edge -> 2.0 / size),
                        size - 1,
                        size * (size - 1L) / 2))
                .toList();
        int least = claims.stream().mapToInt(BudgetShares.Claim::least).sum();
        long most = claims.stream().mapToLong(BudgetShares.Claim::most).sum();
        int budget = random.nextInt(least, (int) most + 10);

        int[] shares = BudgetShares.of(claims, budget - least, job());

        assertThat((long) Arrays.stream(shares).sum()).isEqualTo(Math.min(budget, most));
        double rate = IntStream.range(0, sizes.length)
                .mapToDouble(i -> shares[i] / (sizes[i] - 1.0))
                .max()
                .orElseThrow();
        for (int i = 0; i < sizes.length; i++) {
            assertThat((long) shares[i])
                    .isBetween((long) claims.get(i).least(), claims.get(i).most());
            assertThat((double) shares[i])
                    .isGreaterThanOrEqualTo(Math.min(claims.get(i).most(), (rate - 1.1) * (sizes[i] - 1)));
        }
    }

    /** Points on a line, in clumps and with outliers, under a Gaussian kernel; some pairs are missing. */
    private static Graph ofManyScales(SplittableRandom random) {
        double[] places = new double[random.nextInt(1, 15)];
        double gap = random.nextDouble(1, 9);
        Arrays.setAll(places, node -> random.nextInt(4) * gap + random.nextDouble(random.nextBoolean() ? 0.5 : gap));
        double density = random.nextBoolean() ? 1 : 0.4;
        Graphs graph = new Graphs(places.length);
        for (int u = 0; u < places.length; u++) {
            for (int v = 0; v < u; v++) {
                graph.edge(u, v, random.nextDouble() < density ? Math.exp(-Math.pow(places[u] - places[v], 2)) : 0);
            }
        }
        return graph.build();
    }

    private static Graph inner(Graph graph, Survey survey) {
        return graph.keeping(graph.perEdge(
                (u, v) -> survey.labels[u] == survey.labels[v] ? graph.weights()[graph.edge(u, v)] : 0, job()));
    }

    private static double across(Graph graph, IntPredicate inside) {
        return IntStream.range(0, graph.edgeCount())
                .filter(edge -> inside.test(graph.sources()[edge]) != inside.test(graph.targets()[edge]))
                .mapToDouble(edge -> graph.weights()[edge])
                .sum();
    }
}
