package sparsify.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.graph.Graph;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;
import sparsify.testing.Oracle;

/** The sizes lie on both sides of one and of two panels; the sparse graphs have nodes of low degree. */
class DenseLaplacianTest {
    @ParameterizedTest
    @CsvSource({"2, 1", "40, 0.3", "161, 0.5", "162, 0.5", "321, 0.5", "322, 0.5", "400, 0.01", "600, 0.04"})
    void resistancesAreEjmls(int size, double density) {
        Graph graph = Graphs.random(size, density, 3, size);
        SplittableRandom random = new SplittableRandom(1);
        int[] from = random.ints(200, 0, size).toArray();
        int[] to = random.ints(200, 0, size).toArray();
        double[] resistances = DenseLaplacian.resistances(graph, from, to, job());
        Oracle oracle = new Oracle(graph);
        for (int i = 0; i < from.length; i++) {
            assertThat(resistances[i]).isCloseTo(oracle.resistance(from[i], to[i]), withinPercentage(1e-6));
        }
        assertThat(Jobs.RESOURCES.nativeInUse()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"50, 0.5", "350, 0.3", "350, 0.02"})
    void definitenessTurnsAtTheEndsOfTheSpectrum(int size, double density) {
        Graph graph = Graphs.random(size, density, 2, size);
        Graph other = Families.spread(graph, 1, 7);
        double[] spectrum = new Oracle(graph).spectrum(other);
        for (double nudge : new double[] {-1e-7, 1e-7}) {
            assertThat(DenseLaplacian.isDefinite(graph.plus(spectrum[size - 2] * (1 + nudge), other, -1), job()))
                    .isEqualTo(nudge > 0);
            assertThat(DenseLaplacian.isDefinite(graph.plus(-spectrum[0] * (1 - nudge), other, 1), job()))
                    .isEqualTo(nudge > 0);
        }
    }

    @Test
    void aWeakCutDoesNotHideAViolation() {
        Graph graph = Graphs.dumbbell(100, 2, 1e-40);
        Graph heavier = Graphs.dumbbell(100, 2, 1.2e-40);
        assertThat(DenseLaplacian.isDefinite(graph.plus(1.199, heavier, -1), job()))
                .isFalse();
        assertThat(DenseLaplacian.isDefinite(graph.plus(1.201, heavier, -1), job()))
                .isTrue();
    }
}
