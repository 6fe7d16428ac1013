package sparsify.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.graph.Graph;
import sparsify.linalg.dense.Arena;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.dense.IsotropicVectors;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;

class BarriersTest {
    /** The barriers and the limits are the paper's, and the eigenvalues are found afresh by EJML. */
    @ParameterizedTest
    @CsvSource({"2, 1", "4, 1", "9, 1", "2, 10", "4, 10", "9, 10"})
    void theInvariantsHoldAfterEveryAdvance(double d, int batch) {
        Graph graph = Graphs.random(31, 0.7, 3, batch);
        Oracle oracle = new Oracle(graph);
        int rank = 30;
        double root = Math.sqrt(d);
        double lowerLimit = 1 / root;
        double upperLimit = (root - 1) / (d + root);
        Blas blas = Backend.get(job()).require("");
        try (Arena arena = blas.arena()) {
            Barriers barriers = new Barriers(
                    IsotropicVectors.ofGraph(graph, arena, job()), oracle.leverage(), d, batch, blas, arena, job());
            while (barriers.steps() < d * rank) {
                barriers.advance((long) (d * rank) - barriers.steps());
                double[] weights = barriers.weights();
                Arrays.setAll(weights, edge -> weights[edge] * graph.weights()[edge]);
                double[] spectrum = oracle.spectrum(graph.withWeights(weights));
                double lower = barriers.steps() - rank / lowerLimit;
                double upper = rank / upperLimit + barriers.steps() * (root + 1) / (root - 1);
                assertThat(spectrum[0]).isGreaterThan(lower);
                assertThat(spectrum[rank - 1]).isLessThan(upper);
                assertThat(Arrays.stream(spectrum)
                                .map(value -> 1 / (value - lower))
                                .sum())
                        .isLessThan(lowerLimit * (1 + 1e-9));
                assertThat(Arrays.stream(spectrum)
                                .map(value -> 1 / (upper - value))
                                .sum())
                        .isLessThan(upperLimit * (1 + 1e-9));
                assertThat(barriers.error())
                        .isCloseTo(
                                (spectrum[rank - 1] - spectrum[0]) / (spectrum[rank - 1] + spectrum[0]), within(1e-8));
            }
            assertThat(barriers.usedCount()).isLessThanOrEqualTo((int) d * rank);
            assertThat(barriers.error()).isLessThanOrEqualTo(2 * root / (d + 1));
        }
    }
}
