package sparsify.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.engine.Effort;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.linalg.Conditioning;
import sparsify.linalg.sparse.Vectors;
import sparsify.source.Memberships;
import sparsify.testing.Baskets;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;

class SpectralEmbeddingTest {
    @ParameterizedTest(name = "{0}, {2}")
    @MethodSource("sparsify.answer.Shapes#inEveryForm")
    void itHasTheLeastEigenpairsOfADenseSolver(String name, Graph graph, Form form) {
        double[] spectrum = spectrum(graph);
        for (double tolerance : new double[] {1e-2, 1e-7}) {
            SpectralEmbedding.Result found =
                    form.answer(graph, new SpectralEmbedding(OptionalInt.empty(), tolerance, Effort.NORMAL, 1));
            assertThat(found.eigenvalues())
                    .hasSize(Math.min(8, spectrum.length))
                    .isSorted();
            for (int i = 0; i < found.eigenvalues().length; i++) {
                assertThat(found.eigenvalues()[i])
                        .isPositive()
                        .isCloseTo(spectrum[i], within(tolerance * Math.abs(spectrum[i]) + 1e-14));
            }
            assertAsPromised(graph, found, tolerance);
        }
    }

    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void soItHasAtAnySizeAndSpanOfWeights(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graph graph =
                Graphs.random(random.nextInt(2, 120), Math.pow(random.nextDouble(), 4), 40 * random.nextDouble(), seed);
        itHasTheLeastEigenpairsOfADenseSolver("", graph, Form.values()[random.nextInt(3)]);
    }

    @ParameterizedTest
    @EnumSource
    void aLongCycleHasEachEigenvalueTwice(Form form) {
        Graph cycle = Graphs.cycle(5_000);
        SpectralEmbedding.Result found = form.answer(cycle, of(6));
        for (int i = 0; i < 6; i++) {
            assertThat(found.eigenvalues()[i])
                    .isCloseTo(1 - Math.cos(2 * Math.PI * (1 + i / 2) / 5_000), withinPercentage(0.1));
        }
        assertAsPromised(cycle, found, 0.01);
    }

    /**
     * Nearly all eigenvalues lie within a hundredth of 1, so any vector at all is within the tolerance of one. Nodes
     * three apart are tied in a ring, which spreads those out and leaves the three blocks' own two as they are.
     */
    @Test
    void aFewEigenvaluesJustUnderAllOthersAreNotMissed() {
        int size = 30_000;
        Baskets baskets = new Baskets(size, 4 + size);
        IntStream.range(0, size)
                .forEach(u -> baskets.add(u, 3, 1)
                        .add(u, u % 3, 0.4)
                        .add(u, 4 + u, 13)
                        .add((u + 3) % size, 4 + u, 13));
        double degree = size - 1 + 0.16 * (size / 3.0 - 1) + 2 * 169;
        double[] values = of(2).of(baskets.whole(Memberships.Metric.COUNT, 0), 0, Jobs.job())
                .eigenvalues();
        assertThat(values).containsExactly(new double[] {size / degree, size / degree}, within(1e-6));
    }

    /** The residual says next to nothing of such a node, whose entry could be anything. */
    @ParameterizedTest
    @ValueSource(doubles = {6, 12, 60})
    void aFaintNodeLiesWhereItsNeighboursPutIt(double orders) {
        Graph graph = Shapes.withFaintNodes(Shapes.planted(600, 3, 0.2, 0.02, 1), orders, 1);
        double[] degrees = graph.degrees();
        for (Form form : Form.values()) {
            SpectralEmbedding.Result found = form.answer(graph, of(8));
            for (int i = 0; i < 8; i++) {
                double[] residual = residual(graph, found.coordinates()[i], found.eigenvalues()[i]);
                assertThat(IntStream.range(0, 600)
                                .mapToDouble(u -> Math.abs(residual[u]) / degrees[u])
                                .max()
                                .orElseThrow())
                        .isLessThan(0.1);
            }
        }
    }

    /** These are wide enough for ND4J. */
    @Test
    void manyDimensionsAndAllOfThem() {
        Graph graph = Graphs.random(400, 0.05, 1, 1);
        for (int count : new int[] {100, 399}) {
            SpectralEmbedding.Result found = Form.LISTED.answer(graph, of(count));
            assertThat(found.eigenvalues()).containsExactly(Arrays.copyOf(spectrum(graph), count), within(1e-3));
        }
        assertThat(Jobs.RESOURCES.nativeInUse()).isZero();
        assertThatThrownBy(() -> Form.LISTED.answer(graph, of(400)))
                .hasMessageContainingAll("embeddingDimension", "399");
        assertThatThrownBy(() -> Form.LISTED.answer(Graphs.cycle(900), of(600))).hasMessageContaining("at most 512");
    }

    @ParameterizedTest
    @EnumSource
    void theResultIsTheSameAtEveryConcurrency(Form form) {
        Graph graph = Shapes.planted(1_200, 6, 0.2, 0.0005, 1);
        assertThat(form.answer(graph, of(4), Jobs.job(1)))
                .usingRecursiveComparison()
                .isEqualTo(form.answer(graph, of(4), Jobs.job(4)));
    }

    @Test
    void aNodeWhoseWeightsVanishIsCountedAndHasZeros() {
        Graph graph = new Graphs(11).clique(0, 10, 1).edge(0, 10, 1e-120).build();
        SpectralEmbedding.Result found = Form.STREAM.answer(graph, of(2));
        assertThat(found.vanishedCount()).isOne();
        assertThat(found.of(10)).containsOnly(0);
        assertThat(found.eigenvalues()).containsOnly(new double[] {10.0 / 9}, within(1e-9));
    }

    private static SpectralEmbedding of(int dimension) {
        return new SpectralEmbedding(OptionalInt.of(dimension), 0.01, Effort.NORMAL, 1);
    }

    private static void assertAsPromised(Graph given, SpectralEmbedding.Result found, double tolerance) {
        Graph graph = Conditioning.normalised(given);
        double[] degrees = graph.degrees();
        double volume = Arrays.stream(degrees).sum();
        DisjointSets components = DisjointSets.componentsOf(graph);
        for (int i = 0; i < found.eigenvalues().length; i++) {
            double[] x = found.coordinates()[i];
            double[] residual = residual(graph, x, found.eigenvalues()[i]);
            double[] means = new double[x.length];
            double squares = 0;
            for (int u = 0; u < x.length; u++) {
                means[components.find(u)] += degrees[u] * x[u] / volume;
                squares += degrees[u] == 0 ? Math.abs(x[u]) : residual[u] / degrees[u] * residual[u] / volume;
            }
            assertThat(found.residuals()[i])
                    .isCloseTo(Math.sqrt(squares), within(1e-12))
                    .isLessThanOrEqualTo(Math.max(1e-10, tolerance * found.eigenvalues()[i]));
            assertThat(Arrays.stream(means).map(Math::abs).sum()).isLessThan(1e-9);
            assertThat(Arrays.stream(x).max().orElseThrow())
                    .isGreaterThanOrEqualTo(-Arrays.stream(x).min().orElseThrow());
            for (int j = 0; j <= i; j++) {
                double[] other = found.coordinates()[j];
                assertThat(IntStream.range(0, x.length)
                                .mapToDouble(u -> degrees[u] * x[u] * other[u] / volume)
                                .sum())
                        .isCloseTo(i == j ? 1 : 0, within(1e-8));
            }
        }
    }

    private static double[] residual(Graph graph, double[] x, double value) {
        double[] residual = graph.degrees();
        Arrays.setAll(residual, u -> -value * residual[u] * x[u]);
        Vectors.addLaplacian(graph, 1, x, residual);
        return residual;
    }

    /** By EJML, without the eigenvalue 0 of each component. */
    private static double[] spectrum(Graph graph) {
        int size = graph.nodeCount();
        double[] degrees = graph.degrees();
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        IntStream.range(0, size).forEach(u -> matrix.set(u, u, degrees[u] > 0 ? 1 : 0));
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int u = graph.sources()[edge];
            int v = graph.targets()[edge];
            matrix.set(u, v, -graph.weights()[edge] / Math.sqrt(degrees[u]) / Math.sqrt(degrees[v]));
            matrix.set(v, u, matrix.get(u, v));
        }
        var eigen = DecompositionFactory_DDRM.eig(size, false, true);
        assertThat(eigen.decompose(matrix)).isTrue();
        return IntStream.range(0, size)
                .mapToDouble(i -> eigen.getEigenvalue(i).real)
                .sorted()
                .skip(DisjointSets.componentsOf(graph).count())
                .toArray();
    }
}
