package sparsify.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sparsify.graph.Graph;
import sparsify.job.SparsifyException;
import sparsify.testing.Families;
import sparsify.testing.Graphs;

class SolverTest {
    static Stream<Named<Graph>> hardGraphs() {
        return Stream.of(
                Named.of("mesh", Graphs.grid(100)),
                Named.of("near-tree", Families.nearTree(20_000, 1)),
                Named.of("star of cliques", Families.starOfCliques(40, 80, 1)),
                Named.of("mesh over 12 orders", Families.spread(Graphs.grid(100), 12, 2)),
                Named.of("near-tree over 12 orders", Families.spread(Families.nearTree(5_000, 1), 12, 3)),
                Named.of("cliques over 12 orders", Families.spread(Families.starOfCliques(20, 40, 1), 12, 4)));
    }

    @ParameterizedTest
    @MethodSource("hardGraphs")
    void findsPotentialsThatWereChosenBeforehand(Graph graph) {
        Factor factor = factor(graph);
        double[] truth = factor.randomPotentials(new SplittableRandom(5));
        double[] currents = new double[truth.length];
        Vectors.addLaplacian(graph, 1, truth, currents);
        double[] error = ConjugateGradients.solve(graph, factor, currents, 1e-7, job());
        Vectors.combine(-1, truth, 1, error);
        assertThat(Math.sqrt(Vectors.energy(graph, error) / Vectors.energy(graph, truth)))
                .isLessThan(1e-6);
    }

    @Test
    void aBlockSolveAgreesWithSingleOnes() {
        Graph graph = Graphs.grid(30);
        Factor factor = factor(graph);
        float[][] block = new float[900][32];
        for (int column = 0; column < 31; column++) {
            block[column][column] = 1;
            block[899][column] = -1;
        }
        float[][] solved = BlockConjugateGradients.solve(new GraphLaplacian(graph), factor, block, 1e-8, job())
                .orElseThrow();
        for (int column = 0; column < 31; column++) {
            double[] currents = new double[900];
            currents[column] = 1;
            currents[899] = -1;
            double[] single = ConjugateGradients.solve(graph, factor, currents, 1e-9, job());
            assertThat((double) solved[column][column] - solved[899][column])
                    .isCloseTo(single[column] - single[899], withinPercentage(0.01));
        }
        assertThat(solved[0][31]).isZero();
    }

    @Test
    void theFactorIsTheLaplacianInExpectation() {
        Graph graph = Graphs.random(8, 0.8, 1, 3);
        SplittableRandom random = new SplittableRandom(1);
        double[] squares = new double[8];
        int draws = 40_000;
        for (int draw = 0; draw < draws; draw++) {
            double[] currents =
                    ApproximateCholesky.factor(graph, 1, random, job()).randomCurrents(random);
            Arrays.setAll(squares, node -> squares[node] + currents[node] * currents[node] / draws);
        }
        for (int node = 0; node < 8; node++) {
            assertThat(squares[node] / graph.degrees()[node]).isCloseTo(1, within(0.04));
        }
    }

    @Test
    void anAnswerThatDoublesCannotHoldIsAnError() {
        Graph graph = Graphs.dumbbell(10, 2, 1e-60);
        double[] currents = factor(graph).randomCurrents(new SplittableRandom(1));
        assertThatThrownBy(() -> ConjugateGradients.solve(graph, factor(graph), currents, 1e-6, job()))
                .isInstanceOf(SparsifyException.class);
    }

    private static Factor factor(Graph graph) {
        return ApproximateCholesky.factor(graph, 2, new SplittableRandom(1), job());
    }
}
