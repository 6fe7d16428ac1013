package sparsify.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.whole.ListedGraph;

class VerificationTest {
    @ParameterizedTest
    @EnumSource(names = {"DENSE", "SPARSE"})
    void boundsHugTheSpectrumOfAnyGraphOnTheSameNodes(Solver solver) {
        for (int seed = 0; seed < 30; seed++) {
            int size = seed < 27 ? 25 : 200;
            Graph graph = Graphs.random(size, 0.02 + seed % 3 * 0.2, 2, seed);
            Graph other = seed % 2 == 0 ? Graphs.random(size, 0.05, 2, seed + 100) : Families.spread(graph, 1, seed);
            double[] spectrum = new Oracle(graph).spectrum(other);
            double top = spectrum[size - 2];
            Verification found = Verification.of(new ListedGraph(graph), other, solver, seed, job());
            assertThat(found.bounds().lambdaMin()).isBetween(spectrum[0] - 1e-4 * top, spectrum[0] + 1e-9);
            assertThat(found.bounds().lambdaMax()).isBetween(top - 1e-9, top * (1 + 1e-4));
            assertThat(cutError(graph, other, found.worstCutNodes()))
                    .isCloseTo(found.worstCutEps(), within(1e-9))
                    .isLessThanOrEqualTo(found.bounds().eps() + 1e-9);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE", "SPARSE"})
    void theWorstCutOfASmallGraphIsThatOfBruteForce(Solver solver) {
        for (int seed = 0; seed < 20; seed++) {
            Graph graph = Graphs.random(12, 0.1 + seed % 3 * 0.3, 0, seed);
            Graph other = Families.spread(graph, 0.6, seed);
            double worst = IntStream.range(1, 1 << 11)
                    .mapToDouble(mask -> cutError(
                            graph,
                            other,
                            IntStream.range(0, 12)
                                    .filter(node -> (mask >> node & 1) == 1)
                                    .toArray()))
                    .max()
                    .orElseThrow();
            assertThat(Verification.of(new ListedGraph(graph), other, solver, 1, job())
                            .worstCutEps())
                    .isCloseTo(worst, within(1e-12));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE", "SPARSE"})
    void partingGivesZeroAndJoiningGivesInfinity(Solver solver) {
        Graph joined = Graphs.dumbbell(30, 3, 0.1);
        Graph apart = Families.cliques(2, 30);
        Verification parted = Verification.of(new ListedGraph(joined), apart, solver, 1, job());
        assertThat(parted.bounds().lambdaMin()).isZero();
        assertThat(parted.bounds().lambdaMax()).isOne();
        assertThat(parted.worstCutEps()).isOne();
        assertThat(parted.worstCutNodes()).hasSize(30);
        Verification reverse = Verification.of(new ListedGraph(apart), joined, solver, 1, job());
        assertThat(reverse.bounds().lambdaMin()).isOne();
        assertThat(reverse.bounds().lambdaMax()).isInfinite();
        assertThat(reverse.worstCutEps()).isInfinite();
    }

    private static double cutError(Graph graph, Graph other, int[] side) {
        return Math.abs(cut(other, side) / cut(graph, side) - 1);
    }

    private static double cut(Graph graph, int[] side) {
        return IntStream.range(0, graph.edgeCount())
                .filter(edge -> Arrays.binarySearch(side, graph.sources()[edge]) < 0
                        != Arrays.binarySearch(side, graph.targets()[edge]) < 0)
                .mapToDouble(edge -> graph.weights()[edge])
                .sum();
    }
}
