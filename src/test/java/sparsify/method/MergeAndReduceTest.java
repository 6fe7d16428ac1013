package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparsify.testing.Jobs.job;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    private static MergeAndReduce stages(double eps, long memoryBudget) {
        return new MergeAndReduce(
                eps, new Options(new Goal.Accuracy(eps), Effort.NORMAL, Solver.AUTO, 1), memoryBudget, job());
    }
}
