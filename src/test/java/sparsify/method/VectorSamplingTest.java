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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparsify.engine.Goal;
import sparsify.engine.Sampling;
import sparsify.method.VectorSampling.Method;
import sparsify.method.VectorSampling.Result;
import sparsify.testing.MomentOracle;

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
                .hasMessageContainingAll(
                        "12 dimensions", "keepCount that will do is 12", "keepRatio that will do is 0.004");
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void theBoundHoldsForVectorsThatAllButLieInAPlane(Method method) {
        List<double[]> flat = Stream.generate(() -> {
                    double x = random.nextGaussian();
                    double y = random.nextGaussian();
                    return new double[] {x, y, 0.3 * x + 0.7 * y + 1e-10 * random.nextGaussian()};
                })
                .limit(400)
                .toList();
        assertTrueAndTight(flat, method, 1, 1e-7);
    }

    /** Some coordinates are mixtures of the others but for a faint part, and each has a scale of its own. */
    @Property(tries = 60, seed = "1")
    void boundsAreTrueAndTightAtAnyConditioning(
            @ForAll Method method,
            @ForAll @IntRange(min = 2, max = 7) int dimension,
            @ForAll @IntRange(min = 0, max = 10) int faintDigits,
            @ForAll long seed) {
        SplittableRandom source = new SplittableRandom(seed);
        int strong = source.nextInt(1, dimension);
        double[] mixture = source.doubles((long) dimension * strong, -0.5, 0.5).toArray();
        double[] scales = source.doubles(dimension, -250, 250)
                .map(power -> Math.pow(10, power))
                .toArray();
        List<double[]> skewed = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            double[] vector = new double[dimension];
            for (int j = 0; j < dimension; j++) {
                vector[j] = source.nextGaussian() * (j < strong ? 1 : Math.pow(10, -faintDigits));
                for (int k = 0; j >= strong && k < strong; k++) {
                    vector[j] += mixture[j * strong + k] * vector[k];
                }
            }
            Arrays.setAll(vector, j -> vector[j] * scales[j]);
            skewed.add(vector);
        }
        assertTrueAndTight(skewed, method, seed, 1e-7);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void vectorsOfAnySizeGiveTrueBoundsAloneAndBesideOrdinaryOnes(Method method) {
        for (double size : new double[] {1e-321, 1e-310, 1e-170, 1e-158, 1e-100, 1e-12, 1e170, 1.7e308}) {
            for (int ordinary : new int[] {0, 10, 100}) {
                List<double[]> mixed = IntStream.range(0, 200)
                        .mapToObj(i -> random.doubles(3, -1, 1)
                                .map(x -> i < ordinary ? x : x * size)
                                .toArray())
                        .toList();
                assertTrueAndTight(mixed, method, 1, 1e-8);
            }
        }
    }

    @Test
    void aDrawThatKeepsNothingHasTheErrorOne() {
        Goal goal = new Goal.Theorem(0.5, Sampling.INDEPENDENT, OptionalDouble.of(1e-12));
        Result result = VectorSampling.of(vectors, Method.LEVERAGE, goal, 1, job());
        assertThat(result.weights()).containsOnly(0);
        assertThat(result.bounds().eps()).isEqualTo(1);
    }

    /** Under every goal, each bound holds and would not if it were narrower by the gap. */
    private static void assertTrueAndTight(List<double[]> vectors, Method method, long seed, double gap) {
        for (Goal goal : List.of(
                new Goal.Accuracy(0.3),
                new Goal.Budget(40),
                new Goal.Theorem(0.5, Sampling.INDEPENDENT, OptionalDouble.of(10)))) {
            Result result = VectorSampling.of(vectors, method, goal, seed, job());
            String what =
                    goal + " gives " + result.bounds() + " for " + Arrays.toString(vectors.get(vectors.size() - 1));
            assertThat(result.rank()).as(what).isEqualTo(vectors.get(0).length);
            assertThat(Arrays.stream(result.weights()))
                    .as(what)
                    .allMatch(weight -> weight >= 0 && Double.isFinite(weight));
            assertThat(Arrays.stream(result.weights())
                            .filter(weight -> weight > 0)
                            .count())
                    .as(what)
                    .isLessThanOrEqualTo(goal instanceof Goal.Budget ? 40 : vectors.size() - 1);
            assertThat(result.bounds().eps()).as(what).isLessThanOrEqualTo(goal instanceof Goal.Accuracy ? 0.3 : 10);
            MomentOracle oracle = new MomentOracle(vectors, result.weights());
            assertThat(oracle.liesAbove(result.bounds().lambdaMin()))
                    .as("true below: %s", what)
                    .isTrue();
            assertThat(oracle.liesBelow(result.bounds().lambdaMax()))
                    .as("true above: %s", what)
                    .isTrue();
            assertThat(oracle.liesAbove(result.bounds().lambdaMin() + gap))
                    .as("loose below: %s", what)
                    .isFalse();
            assertThat(oracle.liesBelow(result.bounds().lambdaMax() - gap))
                    .as("loose above: %s", what)
                    .isFalse();
        }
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
