package sparsify.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.ApproximateCholesky;
import sparsify.linalg.sparse.Blend;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Side;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.testing.PassesOnly;

class CertifierTest {

    /** The estimates take no step at all, so the proofs alone must find the ends. */
    @ParameterizedTest
    @CsvSource({"EXACT, CHEAP", "PROBABILISTIC, CHEAP", "PROBABILISTIC, DEAR"})
    void noBoundIsViolatedInAThousandSeeds(Certificate certificate, PassCost cost) {
        for (int seed = 0; seed < 1000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Graph graph = Graphs.random(20 + seed % 30, 0.1 + seed % 7 * 0.1, seed % 5, seed);
            Graph sparse = graph.withWeights(Arrays.stream(graph.weights())
                    .map(weight -> weight * random.nextDouble(0.2, 2))
                    .toArray());
            Blend blend = blend(graph, seed % 4 * 0.25, random);
            Laplacian original = new PassesOnly(graph, cost);
            Estimate blind =
                    Estimate.atRandom(original, sparse, blend, random, job()).climb(0, job());
            Proof proof = certificate == Certificate.EXACT
                    ? new ExactProof(graph, job())
                    : new ProbabilisticProof(original, blend, Risk.PER_CALL, random, job());
            Bounds bounds = new Certifier(blend, proof, random, job()).certify(blind, 1e-3);
            double[] spectrum = new Oracle(graph).spectrum(sparse);
            assertThat(bounds.lambdaMin()).as("seed %d", seed).isBetween(spectrum[0] - 0.05, spectrum[0]);
            assertThat(bounds.lambdaMax())
                    .as("seed %d", seed)
                    .isBetween(spectrum[spectrum.length - 1], spectrum[spectrum.length - 1] + 0.05);
        }
    }

    /**
     * The bound is false by a hair in one direction and far from all others, which is the worst case: only the size of
     * the random vector along that direction can give it away. So false passes must come near the risk, and stay under.
     */
    @ParameterizedTest
    @CsvSource({
        "LOWER, 0.1, 1, 0",
        "UPPER, 0.1, 1, 0",
        "LOWER, 0.02, 1, 0",
        "UPPER, 0.02, 1, 0",
        "LOWER, 0.1, 2, 0",
        "UPPER, 0.1, 4, 0",
        "LOWER, 0.1, 1, 0.75",
        "UPPER, 0.1, 1, 0.5"
    })
    void falseBoundsPassAboutAsOftenAsTheRiskAllows(Side side, double risk, int width, double share) {
        Graph graph = Graphs.dumbbell(6, 1, 1);
        double bound = 1 + side.sign() * 0.5;
        double[] weights = graph.weights().clone();
        weights[graph.firstEdges()[1] - 1] = bound + side.sign() * 1e-7;
        Graph sparse = graph.withWeights(weights);
        SplittableRandom random = new SplittableRandom(1);
        Blend blend = blend(graph, share, random);
        Laplacian original = new PassesOnly(graph, PassCost.CHEAP);
        int proofs = 5000;
        int fooled = 0;
        for (int i = 0; i < proofs; i++) {
            Proof proof = new ProbabilisticProof(original, blend, new Risk(2 * risk), width, random.split(), job(1));
            fooled += IntStream.range(0, 5).anyMatch(test -> holds(proof, sparse, side, bound)) ? 1 : 0;
        }
        assertThat((double) fooled / proofs).isBetween(risk / (width == 1 ? 3 : 10), risk);
    }

    /**
     * A bridge's eigenvalue is its own ratio of weights, so it can be put just beyond a full spectrum. The bound that
     * is tested lies between the two, and is false by that one direction in 200.
     */
    @ParameterizedTest
    @CsvSource({"CHEAP, 1200", "DEAR, 120"})
    void oneBarelySeparatedEigenvalueIsNeverMissed(PassCost cost, int seeds) {
        Graph graph = Graphs.dumbbell(100, 1, 1);
        int bridge = graph.firstEdges()[1] - 1;
        SplittableRandom random = new SplittableRandom(1);
        double[] weights = random.doubles(graph.edgeCount(), 0.1, 1.9).toArray();
        weights[bridge] = 1;
        double[] spectrum = new Oracle(graph).spectrum(graph.withWeights(weights));
        Factor factor = ApproximateCholesky.factor(graph, 1, random, job());
        Laplacian original = new PassesOnly(graph, cost);
        for (int seed = 0; seed < seeds; seed++) {
            Side side = Side.of(seed % 2);
            double gap = side.sign() * Math.pow(10, -2 - seed / 2 % 6);
            double end = spectrum[side == Side.UPPER ? spectrum.length - 1 : 0];
            weights[bridge] = end + 2 * gap;
            Proof proof = new ProbabilisticProof(original, factor, Risk.PER_CALL, new SplittableRandom(seed), job());
            assertThat(holds(proof, graph.withWeights(weights), side, end + gap))
                    .as("seed %d", seed)
                    .isFalse();
            if (seed < 60) {
                assertThat(holds(proof, graph.withWeights(weights), side, end + 3 * gap))
                        .as("seed %d", seed)
                        .isTrue();
            }
        }
    }

    /** For an even k, the chance of a χ² number under q is that of k / 2 or more Poisson events of mean q / 2. */
    @ParameterizedTest
    @ValueSource(ints = {2, 8, 32})
    void theThresholdIsJustUnderTheQuantile(int degrees) {
        double mean = Risk.PER_CALL.chiSquareFloor(degrees) / 2;
        double term = Math.exp(-mean);
        double chance = 0;
        for (int events = 1; events < 200; events++) {
            term *= mean / events;
            chance += events >= degrees / 2 ? term : 0;
        }
        assertThat(chance).isBetween(0.05e-6, 1e-6);
    }

    @Test
    void moreVectorsTakeFarFewerPasses() {
        Graph graph = Families.communities(1000, 60, 1);
        Graph sparse = Families.spread(graph, 1, 1);
        double[] spectrum = new Oracle(graph).spectrum(sparse);
        Factor factor = ApproximateCholesky.factor(graph, 2, new SplittableRandom(1), job());
        int[] passes = Stream.of(PassCost.CHEAP, PassCost.DEAR)
                .mapToInt(cost -> {
                    PassesOnly original = new PassesOnly(graph, cost);
                    Proof proof =
                            new ProbabilisticProof(original, factor, Risk.PER_CALL, new SplittableRandom(1), job());
                    assertThat(proof.test(
                                    sparse,
                                    List.of(
                                            new Proof.Claim(Side.LOWER, 0.98 * spectrum[0]),
                                            new Proof.Claim(Side.UPPER, 1.02 * spectrum[998]))))
                            .allMatch(Proof.Verdict::holds);
                    return original.passes();
                })
                .toArray();
        assertThat(passes[1]).isLessThan(passes[0] / 3);
    }

    private static Blend blend(Graph graph, double share, SplittableRandom random) {
        return new Blend(
                new PassesOnly(graph, PassCost.CHEAP).degrees(),
                ApproximateCholesky.factor(graph, 1, random, job()),
                share);
    }

    private static boolean holds(Proof proof, Graph sparse, Side side, double bound) {
        return proof.test(sparse, List.of(new Proof.Claim(side, bound))).get(0).holds();
    }

    /**
     * Products that keep five digits leave a residual far above the threshold of one vector, while the recurrence falls
     * through it. The bound is true, and is then shown by four vectors; with one digit it is not shown at all.
     */
    @ParameterizedTest
    @CsvSource({"1e-5, true", "1e-1, false"})
    void aResidualThatOnlyTheRecurrenceReachedProvesNothing(double rounding, boolean shown) {
        Graph graph = Graphs.complete(40);
        SplittableRandom random = new SplittableRandom(1);
        List<Integer> widths = new ArrayList<>();
        Laplacian rounded = new PassesOnly(graph, PassCost.CHEAP) {
            @Override
            public void multiply(double[][] x, double[][] y, Job job) {
                super.multiply(x, y, job);
                widths.add(x.length);
                for (double[] column : y) {
                    double error = rounding * random.nextGaussian() * column[0];
                    column[1] += error;
                    column[2] -= error;
                }
            }
        };
        Proof proof = new ProbabilisticProof(rounded, blend(graph, 0, random), Risk.PER_CALL, random.split(), job(1));

        assertThat(holds(proof, graph, Side.UPPER, 2)).isEqualTo(shown);
        assertThat(widths).startsWith(1).endsWith(4);
    }
}
