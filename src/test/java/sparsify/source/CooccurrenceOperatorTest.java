package sparsify.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.linalg.Conditioning;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Vectors;
import sparsify.testing.Baskets;

/** Each kind of pass against the listed pairs. */
class CooccurrenceOperatorTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** One member outweighs all others of its groups together by twelve orders, so a total less itself is noise. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"JACCARD", "OVERLAP"})
    void degreesAndProductsAreThoseOfTheListedPairs(Memberships.Metric metric) {
        Baskets baskets = baskets(300, 3).add(7, 0, 1e12).add(7, 1, 1e12);
        CooccurrenceOperator graph = implied(baskets, metric);
        Graph pairs = Conditioning.scaled(baskets.pairs(metric), graph.exponent());
        double[] degrees = pairs.degrees();
        float[][] rows = new float[300][Rows.WIDTH];
        float[][] rowCurrents = new float[300][Rows.WIDTH];
        double[] x = new double[300];
        double[] currents = new double[300];
        double[] expected = new double[300];
        for (int u = 0; u < 300; u++) {
            rows[u][5] = (float) random.nextDouble();
            x[u] = 1e3 + rows[u][5];
        }
        graph.multiply(new double[][] {x}, new double[][] {currents}, job());
        graph.multiply(rows, rowCurrents, job());
        Vectors.addLaplacian(pairs, 1, x, expected);
        for (int u = 0; u < 300; u++) {
            assertThat(graph.degrees()[u]).isCloseTo(degrees[u], withinPercentage(1e-10));
            assertThat(currents[u]).isCloseTo(expected[u], within(1e-13 * degrees[u]));
            assertThat((double) rowCurrents[u][5]).isCloseTo(expected[u], within(1e-5 * degrees[u]));
        }
    }

    /** At the higher rate, memberships ask every member in place of picking. */
    @ParameterizedTest
    @CsvSource({"3, 1", "3, 1000", "25, 1"})
    void aPairIsDrawnAsOftenAsItsChanceSays(double rate, double overstatement) {
        Baskets baskets = baskets(40, 1);
        CooccurrenceOperator graph = implied(baskets, Memberships.Metric.COUNT);
        Graph pairs = Conditioning.scaled(baskets.pairs(Memberships.Metric.COUNT), graph.exponent());
        Sketch sketch = Sketch.ofDegrees(graph.degrees());
        Resistances resistances = (u, v, weight) -> overstatement * sketch.between(u, v, weight);
        int draws = 3000;
        double[] counts = new double[pairs.edgeCount()];
        double[] chances = new double[pairs.edgeCount()];
        for (int seed = 0; seed < draws; seed++) {
            Draw draw = graph.draw(resistances, rate, seed, job(1));
            assertThat(DisjointSets.componentsOf(draw.graph()).count()).isOne();
            for (int edge = 0; edge < draw.graph().edgeCount(); edge++) {
                int pair = pairs.edge(draw.graph().sources()[edge], draw.graph().targets()[edge]);
                assertThat(Math.abs(draw.graph().weights()[edge] / pairs.weights()[pair] - 1) < 1e-12)
                        .isTrue();
                // A link that only joins the sample up has its score for a chance.
                float ofLink = (float) resistances.score(
                        pairs.sources()[pair],
                        pairs.targets()[pair],
                        draw.graph().weights()[edge]);
                if (draw.chance(edge) != ofLink) {
                    counts[pair]++;
                    chances[pair] = draw.chance(edge);
                }
            }
        }
        for (int pair = 0; pair < counts.length; pair++) {
            double score = sketch.score(pairs.sources()[pair], pairs.targets()[pair], pairs.weights()[pair]);
            assertThat(counts[pair])
                    .isCloseTo(
                            draws * chances[pair],
                            within(2 + 4.5 * Math.sqrt(draws * chances[pair] * (1 - chances[pair]))));
            assertThat(chances[pair] == 0 || chances[pair] > -0.5 * Math.expm1(-rate * score))
                    .isTrue();
        }
        // However wrong the resistances, no more is drawn than the groups' own bounds on them allow.
        assertThat(Arrays.stream(counts).sum() / draws)
                .isBetween(rate * 10, rate * baskets.strengths().edgeCount());
    }

    /** All in one group, and each in up to two of eight others, with weights over some orders of magnitude. */
    private Baskets baskets(int members, double orders) {
        Baskets baskets = new Baskets(members, 9);
        for (int member = 0; member < members; member++) {
            for (int group : new int[] {0, 1 + member % 8, random.nextInt(9)}) {
                baskets.add(member, group, Math.pow(10, orders * random.nextDouble()));
            }
        }
        return baskets;
    }

    private static CooccurrenceOperator implied(Baskets baskets, Memberships.Metric metric) {
        Groups groups = new Groups(baskets.memberships(metric), job());
        return new CooccurrenceOperator(groups, groups.stars(job()), job());
    }
}
