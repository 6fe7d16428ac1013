package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.linalg.Solver;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;

class MergeAndReduceTest {
    @ParameterizedTest
    @CsvSource({"100000000, 1, 1", "2400000, 3, 20", "1800000, 10, 60"})
    void theBoundsHoldAgainstAllRows(long memoryBudget, int leastStages, int mostStages) {
        MergeAndReduce stages = stages(0.7, memoryBudget);
        Graphs all = new Graphs(300);
        SplittableRandom random = new SplittableRandom(1);
        for (int row = 0; row < 120_000; row++) {
            int u = random.nextInt(300);
            int v = (u + 1 + random.nextInt(299)) % 300;
            double weight = random.nextExponential();
            stages.add(u, v, weight);
            all.edge(u, v, weight);
        }
        MergeAndReduce.Result result = stages.finish(300, union -> new Goal.Accuracy(0.7));
        double[] spectrum = new Oracle(all.build()).spectrum(result.graph());
        assertThat(result.stages()).isBetween(leastStages, mostStages);
        assertThat(result.bounds().eps()).isLessThanOrEqualTo(0.7);
        assertThat(spectrum[0]).isGreaterThanOrEqualTo(result.bounds().lambdaMin());
        assertThat(spectrum[298]).isLessThanOrEqualTo(result.bounds().lambdaMax());
        assertThat(result.graph().edgeCount()).isLessThan(12_000);
    }

    @Test
    void repeatedPairsCostNoError() {
        MergeAndReduce stages = stages(0.1, 1);
        for (int row = 0; row < 50_000; row++) {
            stages.add(row % 2, 2, 1);
        }
        MergeAndReduce.Result result = stages.finish(3, union -> new Goal.Accuracy(0.1));
        assertThat(result.graph().weights()).containsExactly(25_000, 25_000);
        assertThat(result.bounds().eps()).isZero();
    }

    @Test
    void rowsThatCannotShrinkAreRefused() {
        MergeAndReduce stages = stages(0.1, 1);
        assertThatThrownBy(() -> {
                    for (int node = 0; node < 5_000; node++) {
                        stages.add(node, node + 1, 1);
                    }
                })
                .hasMessageContainingAll("memoryBudget", "Raise eps");
    }

    /** Node 300 hangs on a bridge whose rows recur; 301 on two edges, of which a stage can drop the faint one. */
    @Test
    void onlyTheBridgesOfAllRowsKeepTheirWeight() {
        MergeAndReduce stages = stages(0.7, 1_800_000);
        Graphs all = new Graphs(302);
        for (int u = 0; u < 300; u++) {
            for (int v = 0; v < u; v++) {
                stages.add(u, v, 1);
                all.edge(u, v, 1);
            }
            stages.add(0, 300, 0.5);
            all.edge(0, 300, 0.5);
            if (u == 20) {
                stages.add(1, 301, 1);
                stages.add(2, 301, 1e-5);
                all.edge(1, 301, 1).edge(2, 301, 1e-5);
            }
        }
        MergeAndReduce.Result result = stages.finish(302, union -> new Goal.Accuracy(0.7));
        assertThat(result.stages()).isGreaterThan(2);
        assertThat(result.graph().degrees()[300]).isEqualTo(150);
        double[] spectrum = new Oracle(all.build()).spectrum(result.graph());
        assertThat(spectrum[0]).isGreaterThanOrEqualTo(result.bounds().lambdaMin());
        assertThat(spectrum[300]).isLessThanOrEqualTo(result.bounds().lambdaMax());
        assertThat(result.bounds().eps()).isLessThanOrEqualTo(0.7);
    }

    /** The least budget holds 1,024 pairs, and these are 990. */
    @ParameterizedTest
    @EnumSource(names = {"MAX", "MIN", "MEAN", "HARMONIC_MEAN"})
    void pairsThatFitAreMergedOverAllTheirRows(Merging merging) {
        MergeAndReduce stages = stages(1e-9, 1, merging);
        Map<List<Integer>, DoubleSummaryStatistics> rows = new HashMap<>();
        SplittableRandom random = new SplittableRandom(1);
        for (int row = 0; row < 30_000; row++) {
            int u = random.nextInt(45);
            int v = (u + 1 + random.nextInt(44)) % 45;
            double weight = random.nextDouble(1, 10);
            stages.add(u, v, weight);
            rows.computeIfAbsent(List.of(Math.min(u, v), Math.max(u, v)), pair -> new DoubleSummaryStatistics())
                    .accept(merging == Merging.HARMONIC_MEAN ? 1 / weight : weight);
        }
        Graph graph = stages.finish(45, union -> new Goal.Budget(990)).graph();
        assertThat(graph.edgeCount()).isEqualTo(990);
        for (int edge = 0; edge < 990; edge++) {
            DoubleSummaryStatistics pair = rows.get(List.of(graph.sources()[edge], graph.targets()[edge]));
            double expected = switch (merging) {
                case MAX -> pair.getMax();
                case MIN -> pair.getMin();
                case MEAN -> pair.getAverage();
                default -> 1 / pair.getAverage();
            };
            assertThat(graph.weights()[edge]).isCloseTo(expected, withinPercentage(1e-10));
        }
    }

    @ParameterizedTest
    @CsvSource({"46", "200"})
    void pairsThatDoNotFitAreRefusedUnlessTheyAddUp(int nodeCount) {
        MergeAndReduce stages = stages(0.9, 1, Merging.MAX);
        Graph graph = Graphs.complete(nodeCount);
        assertThatThrownBy(() -> {
                    for (int edge = 0; edge < graph.edgeCount(); edge++) {
                        stages.add(graph.sources()[edge], graph.targets()[edge], 1);
                    }
                    stages.finish(nodeCount, union -> new Goal.Accuracy(0.9));
                })
                .hasMessageContainingAll("1,024 pairs", "aggregation", "Raise memoryBudget");
    }

    private static MergeAndReduce stages(double eps, long memoryBudget) {
        return stages(eps, memoryBudget, Merging.SUM);
    }

    private static MergeAndReduce stages(double eps, long memoryBudget, Merging merging) {
        return new MergeAndReduce(
                eps, new Options(new Goal.Accuracy(eps), Effort.NORMAL, Solver.AUTO, 1), memoryBudget, merging, job());
    }
}
