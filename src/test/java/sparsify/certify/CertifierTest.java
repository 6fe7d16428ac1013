package sparsify.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.graph.Graph;
import sparsify.linalg.sparse.ApproximateCholesky;
import sparsify.linalg.sparse.Factor;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;

class CertifierTest {
    private static final double RISK = 1e-6;

    /** The estimates take no step at all, so the proofs alone must find the ends. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noBoundIsViolatedInAThousandSeeds(boolean dense) {
        for (int seed = 0; seed < 1000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Graph graph = Graphs.random(20 + seed % 30, 0.1 + seed % 7 * 0.1, seed % 5, seed);
            Graph sparse = graph.withWeights(Arrays.stream(graph.weights())
                    .map(weight -> weight * random.nextDouble(0.2, 2))
                    .toArray());
            Factor factor = ApproximateCholesky.factor(graph, 1, random, job());
            Estimate blind = new Estimate(
                    sparse,
                    new RitzPair(graph, sparse, factor, Side.LOWER, factor.randomPotentials(random), job()),
                    new RitzPair(graph, sparse, factor, Side.UPPER, factor.randomPotentials(random), job()));
            Bounds bounds = new Certifier(graph, factor, dense, RISK, random, job()).certify(blind, 1e-3);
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
    @CsvSource({"LOWER, 0.1", "UPPER, 0.1", "LOWER, 0.02", "UPPER, 0.02"})
    void falseBoundsPassAboutAsOftenAsTheRiskAllows(Side side, double risk) {
        Graph graph = Graphs.dumbbell(6, 1, 1);
        double bound = 1 + side.sign() * 0.5;
        double[] weights = graph.weights().clone();
        weights[graph.firstEdges()[1] - 1] = bound + side.sign() * 1e-7;
        Graph sparse = graph.withWeights(weights);
        SplittableRandom random = new SplittableRandom(1);
        Factor factor = ApproximateCholesky.factor(graph, 1, random, job());
        int proofs = 5000;
        int fooled = 0;
        for (int i = 0; i < proofs; i++) {
            Proof proof = new ProbabilisticProof(graph, factor, side, risk, random.split(), job());
            fooled += IntStream.range(0, 5)
                            .anyMatch(test -> proof.test(sparse, bound).holds())
                    ? 1
                    : 0;
        }
        assertThat((double) fooled / proofs).isBetween(risk / 3, risk);
    }

    /**
     * A bridge's eigenvalue is its own ratio of weights, so it can be put just beyond a full spectrum. The bound that
     * is tested lies between the two, and is false by that one direction in 200.
     */
    @Test
    void oneBarelySeparatedEigenvalueIsNeverMissed() {
        Graph graph = Graphs.dumbbell(100, 1, 1);
        int bridge = graph.firstEdges()[1] - 1;
        SplittableRandom random = new SplittableRandom(1);
        double[] weights = random.doubles(graph.edgeCount(), 0.1, 1.9).toArray();
        weights[bridge] = 1;
        double[] spectrum = new Oracle(graph).spectrum(graph.withWeights(weights));
        Factor factor = ApproximateCholesky.factor(graph, 1, random, job());
        for (int seed = 0; seed < 1200; seed++) {
            Side side = Side.of(seed % 2);
            double gap = side.sign() * Math.pow(10, -2 - seed / 2 % 6);
            double end = spectrum[side == Side.UPPER ? spectrum.length - 1 : 0];
            weights[bridge] = end + 2 * gap;
            Proof proof = new ProbabilisticProof(graph, factor, side, RISK, new SplittableRandom(seed), job());
            assertThat(proof.test(graph.withWeights(weights), end + gap).holds())
                    .as("seed %d", seed)
                    .isFalse();
            if (seed < 60) {
                assertThat(proof.test(graph.withWeights(weights), end + 3 * gap).holds())
                        .as("seed %d", seed)
                        .isTrue();
            }
        }
    }
}
