package sparsify.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparsify.graph.Graph;
import sparsify.source.GraphOperator;
import sparsify.source.Memberships;
import sparsify.testing.Baskets;
import sparsify.testing.Oracle;

class StarFactorTest {
    private static final int SIZE = 60;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Baskets baskets = Baskets.tangled(SIZE, 1);
    private final GraphOperator graph =
            baskets.whole(Memberships.Metric.COUNT, 0).operator(job());

    @Test
    void itsResistancesAreAboutThoseOfTheCliques() {
        Oracle oracle = new Oracle(baskets.pairs(Memberships.Metric.COUNT));
        StarFactor factor = factor(16);

        for (int u = 1; u < SIZE; u++) {
            assertThat(Math.scalb(factor.solve(between(0, u)), graph.exponent()))
                    .isCloseTo(oracle.resistance(0, u), withinPercentage(20));
        }
    }

    /** The proof relies on it, also for a factor that is far off. */
    @Test
    void randomCurrentsHaveAtLeastItsCovariance() {
        StarFactor factor = factor(1);
        double[][] draws = IntStream.range(0, 4000)
                .mapToObj(draw -> factor.randomCurrents(random))
                .toArray(double[][]::new);

        for (int u = 1; u < SIZE; u++) {
            double[] potentials = between(u - 1, u);
            double energy = factor.solve(potentials);
            assertThat(Arrays.stream(draws)
                                    .mapToDouble(currents -> Math.pow(Vectors.dot(potentials, currents), 2))
                                    .average()
                                    .orElseThrow()
                            / energy)
                    .isBetween(0.92, 3.0);
        }
    }

    @Test
    void aBlockIsSolvedAsItsColumnsAre() {
        StarFactor factor = factor(2);
        double[] x = between(3, 7);
        float[][] rows = new float[SIZE][Rows.WIDTH];
        rows[3][5] = 1;
        rows[7][5] = -1;

        double energy = factor.solve(x);
        factor.solve(rows, job());

        assertThat(IntStream.range(0, SIZE).mapToDouble(u -> rows[u][5]).toArray())
                .containsExactly(x, within(1e-4 * energy));
    }

    private StarFactor factor(int strands) {
        Graph stars = graph.stars(Long.MAX_VALUE).orElseThrow();
        return new StarFactor(stars, SIZE, ApproximateCholesky.factor(stars, strands, random, job()));
    }

    private static double[] between(int u, int v) {
        double[] currents = new double[SIZE];
        currents[u] = 1;
        currents[v] = -1;
        return currents;
    }
}
