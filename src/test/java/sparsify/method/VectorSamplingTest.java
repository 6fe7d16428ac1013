package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sparsify.testing.Jobs.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparsify.method.VectorSampling.Method;
import sparsify.method.VectorSampling.Result;

class VectorSamplingTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<double[]> vectors = Stream.generate(
                    () -> random.doubles(12, -1, 1).map(x -> x * x * x).toArray())
            .limit(3000)
            .toList();

    @ParameterizedTest
    @EnumSource(Method.class)
    void theSecondMomentIsKeptAsReported(Method method) {
        for (Goal goal : List.of(
                new Goal.Accuracy(0.3),
                new Goal.Budget(200),
                new Goal.Theorem(0.5, Sampling.INDEPENDENT, OptionalDouble.empty()))) {
            Result result = VectorSampling.of(vectors, method, goal, 1, job());
            assertThat(error(vectors, result.weights()))
                    .isCloseTo(result.bounds().eps(), within(1e-8))
                    .isLessThan(goal instanceof Goal.Accuracy ? 0.3 : 0.6);
            assertThat(Arrays.stream(result.weights())
                            .filter(weight -> weight > 0)
                            .count())
                    .isLessThanOrEqualTo(goal instanceof Goal.Budget ? 200 : 1000);
            assertThat(Arrays.stream(result.leverage()).sum()).isCloseTo(12, within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void dependentAndZeroCoordinatesAndAnyScaleChangeNothing(Method method) {
        List<double[]> wider = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] extended = Arrays.copyOf(vector, 15);
            extended[12] = vector[0] - 3 * vector[1];
            extended[13] = vector[2] * 1e200;
            extended[3] *= 1e-200;
            wider.add(extended);
        }
        Result result = VectorSampling.of(wider, method, new Goal.Accuracy(0.4), 1, job());
        assertThat(result.rank()).isEqualTo(12);
        assertThat(error(vectors, result.weights())).isCloseTo(result.bounds().eps(), within(1e-8));
    }

    @Test
    void aFaintDirectionOffTheAxesIsKept() {
        List<double[]> line = new ArrayList<>(
                random.doubles(500, 1, 2).mapToObj(x -> new double[] {x, x}).toList());
        line.add(new double[] {1, 1 + 1e-8});
        Result result = VectorSampling.of(line, Method.LEVERAGE, new Goal.Accuracy(0.3), 1, job());
        assertThat(result.leverage()[500]).isCloseTo(1, within(1e-6));
        assertThat(result.weights()[500]).isBetween(0.7, 1.3);
    }

    @Test
    void zeroVectorsAreDroppedAndATightBudgetIsRefused() {
        assertThat(VectorSampling.of(
                                List.of(new double[2], new double[2]), Method.BSS, new Goal.Accuracy(0.3), 1, job())
                        .weights())
                .containsOnly(0);
        assertThatThrownBy(() -> VectorSampling.of(vectors, Method.LEVERAGE, new Goal.Budget(11), 1, job()))
                .hasMessageContainingAll("12 dimensions", "0.004");
    }

    private static double error(List<double[]> vectors, double[] weights) {
        SimpleMatrix all = new SimpleMatrix(vectors.toArray(double[][]::new));
        SimpleMatrix weighted = all.copy();
        for (int i = 0; i < weights.length; i++) {
            weighted.setRow(i, all.getRow(i).scale(weights[i]));
        }
        return all.transpose().mult(all).solve(all.transpose().mult(weighted)).eig().getEigenvalues().stream()
                .mapToDouble(value -> Math.abs(value.real - 1))
                .max()
                .orElseThrow();
    }
}
