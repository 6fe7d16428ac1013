package sparsify.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sparsify.linalg.sparse.Jacobi;
import sparsify.source.CooccurrenceOperator;
import sparsify.source.Groups;
import sparsify.source.Memberships;
import sparsify.source.Resistances;
import sparsify.testing.Baskets;
import sparsify.testing.Oracle;

class MixingTest {
    private static final int SIZE = 240;

    /** One group of all, and ten heavy ones of four, whose members' resistances the degrees put far too low. */
    @Test
    void theScoresOfAGraphThatMixesAreNearTheTrueOnes() {
        Baskets baskets = new Baskets(SIZE, 11);
        IntStream.range(0, SIZE).forEach(member -> baskets.add(member, 10, 1));
        IntStream.range(0, 40).forEach(member -> baskets.add(member, member / 4, 25));
        CooccurrenceOperator graph = source(baskets);
        Resistances found = Mixing.scores(graph, new SplittableRandom(1), job())
                .orElseThrow()
                .resistances();
        Oracle oracle = new Oracle(baskets.pairs(Memberships.Metric.COUNT));
        for (int apart : new int[] {1, 4, 100}) {
            assertThat(IntStream.range(0, 9)
                            .mapToDouble(group -> Math.scalb(
                                            found.between(
                                                    4 * group,
                                                    4 * group + apart,
                                                    Math.scalb(apart == 1 ? 626 : 1.0, graph.exponent())),
                                            graph.exponent())
                                    / oracle.resistance(4 * group, 4 * group + apart))
                            .average()
                            .orElseThrow())
                    .isBetween(0.75, 1.25);
        }
    }

    @Test
    void aNarrowCutIsLeftToAFactor() {
        Baskets baskets = new Baskets(SIZE, 2).add(0, 1, 1);
        IntStream.range(0, SIZE).forEach(member -> baskets.add(member, member % 2, 1));
        assertThat(Mixing.scores(source(baskets), new SplittableRandom(1), job()))
                .isEmpty();
    }

    /** The proof relies on this: x · b has the variance xᵀ M x. */
    @Test
    void theCurrentsOfTheDegreesHaveTheirCovariance() {
        Jacobi jacobi = new Jacobi(new double[] {1, 3, 12});
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> draws = Stream.generate(() -> jacobi.randomCurrents(random))
                .limit(20_000)
                .toList();
        assertThat(draws).allMatch(currents -> Math.abs(Arrays.stream(currents).sum()) < 1e-12);
        assertThat(draws.stream()
                        .mapToDouble(currents -> currents[2] * currents[2])
                        .average()
                        .orElseThrow())
                .isCloseTo(12 - 12 * 12 / 16.0, withinPercentage(3));
        assertThat(draws.stream().mapToDouble(jacobi::solve).average().orElseThrow())
                .isCloseTo(2, withinPercentage(3));
    }

    private static CooccurrenceOperator source(Baskets baskets) {
        Groups groups = new Groups(baskets.memberships(Memberships.Metric.COUNT), job());
        return new CooccurrenceOperator(groups, groups.stars(job()), job());
    }
}
