package sparsify.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparsify.graph.Graph;
import sparsify.linalg.sparse.Jacobi;
import sparsify.linalg.sparse.NearModel;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Side;
import sparsify.linalg.sparse.Vectors;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.testing.PassesOnly;

/** A block model saves a proof most of its passes, and can never make it pass a false bound. */
class PolynomialInverseTest {

    /** With M the identity and B diagonal, a solve of ones gives the polynomial at each eigenvalue. */
    @Test
    void theCurrentsCoverThePreconditionerWhateverTheEigenvalues() {
        double reach = 3;
        double[] eigenvalues = IntStream.range(0, 9000)
                .mapToDouble(i -> reach * (i / 1000.0 - 4))
                .toArray();
        double[] ones = new double[eigenvalues.length];
        Arrays.fill(ones, 1);
        Jacobi identity = new Jacobi(ones.clone());
        PolynomialInverse inverse = new PolynomialInverse(
                (x, y) -> Arrays.setAll(y, i -> (eigenvalues[i] - 0.1) * x[i]), identity, 0.1, reach, job());

        double[] values = ones.clone();
        inverse.solve(values);

        double variance = Math.pow(
                inverse.randomCurrents(new SplittableRandom(1))[0]
                        / identity.randomCurrents(new SplittableRandom(1))[0],
                2);
        assertThat(Arrays.stream(values).min().orElseThrow() * variance).isBetween(1.0, 1.1);
        assertThat(IntStream.range(0, values.length)
                        .filter(i -> eigenvalues[i] >= reach / 41 && eigenvalues[i] <= reach))
                .isNotEmpty()
                .allMatch(i -> Math.abs(eigenvalues[i] * values[i] - 1) < 0.12);
    }

    @ParameterizedTest
    @EnumSource
    void aNearModelSavesMostPasses(Side side) {
        Graph graph = Families.spread(Graphs.complete(300), 0.1, 1);
        Graph sparse = sample(graph);
        Proof.Claim claim = new Proof.Claim(side, end(graph, sparse, side) + side.sign() * 0.01);
        PassesOnly alone = new PassesOnly(graph, PassCost.DEAR);
        PassesOnly helped = new PassesOnly(graph, PassCost.DEAR);

        assertThat(holds(alone, Optional.empty(), sparse, claim, 1)).isTrue();
        assertThat(holds(helped, Optional.of(model(graph)), sparse, claim, 1)).isTrue();

        assertThat(helped.passes()).isLessThan(alone.passes() / 2);
    }

    /** The model is that of another graph, on which the claim is true. */
    @ParameterizedTest
    @EnumSource
    void aWrongModelPassesNoFalseBound(Side side) {
        Graph even = Graphs.complete(120);
        Graph sparse = sample(even);
        Graph graph = even.withWeights(IntStream.range(0, even.edgeCount())
                .mapToDouble(
                        edge -> sparse.edge(even.sources()[edge], even.targets()[edge]) < 0 ? 1 : 1 - side.sign() * 0.3)
                .toArray());
        double end = end(graph, sparse, side);
        Optional<NearModel> wrong = Optional.of(model(even));
        assertThat(side.sign() * (end - end(even, sparse, side))).isGreaterThan(0.005);
        for (int seed = 0; seed < 60; seed++) {
            double gap = side.sign() * Math.pow(10, -3 - seed % 4);
            PassesOnly original = new PassesOnly(graph, PassCost.DEAR);
            assertThat(holds(original, wrong, sparse, new Proof.Claim(side, end - gap), seed))
                    .isFalse();
            assertThat(holds(original, wrong, sparse, new Proof.Claim(side, end + gap), seed))
                    .isTrue();
        }
    }

    private static NearModel model(Graph graph) {
        return NearModel.of(new PassesOnly(graph, PassCost.CHEAP), new Jacobi(graph.degrees()), job())
                .orElseThrow();
    }

    /** About forty edges at each node. */
    private static Graph sample(Graph graph) {
        SplittableRandom random = new SplittableRandom(1);
        double chance = 40.0 / graph.nodeCount();
        double[] weights = Arrays.stream(graph.weights())
                .map(weight -> random.nextDouble() < chance ? weight : 0)
                .toArray();
        Vectors.combine(0, weights, 1 / chance, weights);
        return graph.keeping(weights);
    }

    private static double end(Graph graph, Graph sparse, Side side) {
        double[] spectrum = new Oracle(graph).spectrum(sparse);
        return spectrum[side == Side.LOWER ? 0 : spectrum.length - 1];
    }

    private static boolean holds(
            PassesOnly original, Optional<NearModel> model, Graph sparse, Proof.Claim claim, long seed) {
        return new ProbabilisticProof(
                        original, new Jacobi(original.degrees()), Risk.PER_CALL, 4, new SplittableRandom(seed), job())
                .helpedBy(model)
                .test(sparse, List.of(claim))
                .get(0)
                .holds();
    }
}
