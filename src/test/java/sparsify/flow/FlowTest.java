package sparsify.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.StoerWagnerMinimumCut;
import org.jgrapht.alg.flow.GusfieldEquivalentFlowTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.score.EdgeConnectivity;
import sparsify.testing.Chains;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.JGraphT;

class FlowTest {
    static Stream<Graph> graphs() {
        return Stream.concat(
                IntStream.range(0, 40)
                        .mapToObj(seed -> Graphs.random(10 + seed, seed % 4 * 0.1 + 0.03, seed % 3 * 2, seed)),
                Stream.of(
                        Graphs.grid(7),
                        Families.spread(Chains.ladder(20), 1, 1),
                        Families.spread(Chains.triangles(15, true), 1, 2),
                        Families.spread(Chains.triangles(15, false), 1, 3),
                        Families.spread(Chains.theta(6), 1, 4),
                        Families.spread(Chains.subdivided(Graphs.complete(5), 3), 1, 5),
                        Graphs.dumbbell(10, 3, 0.1),
                        Families.starOfCliques(5, 8, 2),
                        Families.spread(Families.starOfCliques(6, 6, 3), 1, 1)));
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void connectivitiesAreThoseOfJGraphTAndTheBoundsLieUnderThem(Graph graph) {
        var oracle = new GusfieldEquivalentFlowTree<>(JGraphT.of(graph));
        EdgeConnectivity exact = EdgeConnectivity.exact(graph, job());
        double[] bounds = ForestBounds.connectivities(graph, job());
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            double expected = oracle.getMaximumFlowValue(graph.sources()[edge], graph.targets()[edge]);
            assertThat(exact.values()[edge]).isCloseTo(expected, withinPercentage(1e-5));
            assertThat(bounds[edge]).isBetween(graph.weights()[edge], expected * (1 + 1e-7));
        }
        assertThat(Arrays.stream(exact.scores(graph)).sum()).isLessThanOrEqualTo(graph.nodeCount() - 1 + 1e-9);
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void theGlobalCutIsThatOfStoerAndWagner(Graph graph) {
        Cut cut = MinCut.global(graph, job());
        assertThat(cut.value())
                .isCloseTo(new StoerWagnerMinimumCut<>(JGraphT.of(graph)).minCutWeight(), withinPercentage(1e-8));
        assertThat(valueOf(graph, cut.membership(graph.nodeCount()))).isCloseTo(cut.value(), withinPercentage(1e-8));
        assertThat(cut.side().length).isBetween(1, graph.nodeCount() / 2);
    }

    @Test
    void cutsOfExtremeWeightsAreThoseOfBruteForce() {
        for (int seed = 0; seed < 200; seed++) {
            Graph graph = Graphs.random(8, 0.4, 60, seed);
            double[] connectivities = EdgeConnectivity.exact(graph, job()).values();
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                int u = graph.sources()[edge];
                int v = graph.targets()[edge];
                double least = IntStream.range(0, 256)
                        .filter(mask -> (mask >> u & 1) > (mask >> v & 1))
                        .mapToDouble(mask -> valueOf(graph, sideOf(mask)))
                        .min()
                        .orElseThrow();
                Cut cut = MinCut.between(graph, u, v, job());
                assertThat(cut.value()).isCloseTo(least, withinPercentage(1e-8));
                assertThat(cut.side()).contains(u).doesNotContain(v);
                assertThat(connectivities[edge]).isCloseTo(least, withinPercentage(1e-8));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 400})
    void everyCutOfAReducibleGraphIsThatOfBruteForce(double orders) {
        for (int seed = 0; seed < 150; seed++) {
            Graph graph = Families.spread(Chains.grown(10, seed), orders, seed);
            double[] cuts = IntStream.range(0, 1 << 10)
                    .mapToDouble(mask -> valueOf(graph, sideOf(mask)))
                    .toArray();
            Cut global = MinCut.global(graph, job());
            assertThat(global.value())
                    .isCloseTo(Arrays.stream(cuts, 1, cuts.length - 1).min().orElseThrow(), withinPercentage(1e-11))
                    .isEqualTo(valueOf(graph, global.membership(10)));
            double[] connectivities = EdgeConnectivity.exact(graph, job()).values();
            double[] bounds = boundsThroughTheReduction(graph);
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                double least = cuts[leastCut(cuts, graph.sources()[edge], graph.targets()[edge])];
                assertThat(connectivities[edge]).isCloseTo(least, withinPercentage(1e-11));
                assertThat(bounds[edge]).isBetween(graph.weights()[edge], least * (1 + 1e-13));
            }
            for (int target = 0; target < 9; target++) {
                int least = leastCut(cuts, 9, target);
                Cut cut = MinCut.between(graph, 9, target, job());
                assertThat(cut.value()).isCloseTo(cuts[least], withinPercentage(1e-11));
                assertThat(cut.side()).contains(9).doesNotContain(target);
                if (orders == 0) {
                    assertThat(cut.membership(10)).isEqualTo(sideOf(least));
                }
            }
        }
    }

    /** A flow per node would take hours at this size. */
    @Test
    void aLongRingIsCutAtItsTwoLightestEdges() {
        int size = 400_000;
        Graphs ring = new Graphs(size);
        for (int u = 0; u < size; u++) {
            ring.edge(u, (u + 1) % size, size + u);
        }
        Graph graph = ring.build();
        double[] expected = Arrays.stream(graph.weights())
                .map(weight -> weight + (weight == size ? size + 1 : size))
                .toArray();
        EdgeConnectivity connectivity = EdgeConnectivity.affordable(graph, job());
        assertThat(connectivity.exact()).isTrue();
        assertThat(connectivity.values()).isEqualTo(expected);
        assertThat(MinCut.global(graph, job()).side()).containsExactly(1);
        Cut cut = MinCut.between(graph, 1000, 0, job());
        assertThat(cut.value()).isEqualTo(2.0 * size + 1000);
        assertThat(cut.side()).hasSize(1000);
    }

    @Test
    void longLaddersAndRingsOfTrianglesNeedNoFlows() {
        Graph ladder = Chains.ladder(150_000);
        double[] values = EdgeConnectivity.exact(ladder, job()).values();
        assertThat(Arrays.stream(values).filter(value -> value == 3).count()).isEqualTo(150_000 - 2);
        assertThat(Arrays.stream(values).filter(value -> value == 2).count()).isEqualTo(2 * 150_000);
        assertThat(MinCut.global(ladder, job()).value()).isEqualTo(2);
        Graph triangles = Chains.triangles(150_000, true);
        assertThat(Arrays.stream(EdgeConnectivity.exact(triangles, job()).values())
                        .sum())
                .isEqualTo(150_000 * (4 + 2 + 2));
    }

    @Test
    void weightsWithoutAFiniteSumAreRefused() {
        Graph graph = new Graphs(3).clique(0, 3, 1e308).build();
        assertThatThrownBy(() -> EdgeConnectivity.exact(graph, job())).hasMessageContaining("more than a float");
        assertThatThrownBy(() -> MinCut.global(graph, job())).hasMessageContaining("more than a float");
        assertThatThrownBy(() -> MinCut.between(graph, 0, 1, job())).hasMessageContaining("more than a float");
    }

    private static double[] boundsThroughTheReduction(Graph graph) {
        double[] bounds = graph.weights().clone();
        for (Piece block : Decomposition.blocks(graph, job())) {
            block.scatter(Connectivities.of(block.graph(), core -> false, job()).values(), bounds);
        }
        return bounds;
    }

    /** Least cuts are closed under intersection, so the first has the smallest side. */
    private static int leastCut(double[] cuts, int source, int target) {
        return IntStream.range(0, cuts.length)
                .filter(mask -> (mask >> source & 1) > (mask >> target & 1))
                .reduce((best, mask) -> cuts[mask] < cuts[best] ? mask : best)
                .orElseThrow();
    }

    private static boolean[] sideOf(int mask) {
        boolean[] inside = new boolean[10];
        for (int node = 0; node < inside.length; node++) {
            inside[node] = (mask >> node & 1) == 1;
        }
        return inside;
    }

    private static double valueOf(Graph graph, boolean[] inside) {
        return IntStream.range(0, graph.edgeCount())
                .filter(edge -> inside[graph.sources()[edge]] != inside[graph.targets()[edge]])
                .mapToDouble(edge -> graph.weights()[edge])
                .sum();
    }
}
