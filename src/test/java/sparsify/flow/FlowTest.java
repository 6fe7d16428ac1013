package sparsify.flow;

import static org.assertj.core.api.Assertions.assertThat;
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
import sparsify.graph.Graph;
import sparsify.score.EdgeConnectivity;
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
                        .mapToDouble(mask -> valueOf(
                                graph,
                                new Cut(
                                                0,
                                                IntStream.range(0, 8)
                                                        .filter(node -> (mask >> node & 1) == 1)
                                                        .toArray())
                                        .membership(8)))
                        .min()
                        .orElseThrow();
                Cut cut = MinCut.between(graph, u, v, job());
                assertThat(cut.value()).isCloseTo(least, withinPercentage(1e-8));
                assertThat(cut.side()).contains(u).doesNotContain(v);
                assertThat(connectivities[edge]).isCloseTo(least, withinPercentage(1e-8));
            }
        }
    }

    private static double valueOf(Graph graph, boolean[] inside) {
        return IntStream.range(0, graph.edgeCount())
                .filter(edge -> inside[graph.sources()[edge]] != inside[graph.targets()[edge]])
                .mapToDouble(edge -> graph.weights()[edge])
                .sum();
    }
}
