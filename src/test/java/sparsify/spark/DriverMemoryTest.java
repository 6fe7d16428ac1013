package sparsify.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.job.MemoryPlan;
import sparsify.linalg.Solver;
import sparsify.method.MemoryPlans;
import sparsify.whole.StreamedGraph;

class DriverMemoryTest {
    /** The ids are the input. There are 50 edges per node. */
    @ParameterizedTest
    @CsvSource({"LOW, 100000, 2500", "NORMAL, 300000, 4000", "LOW, 10000000, 2500", "NORMAL, 10000000, 4000"})
    void theDriverTakesFewBytesPerNode(Effort effort, long nodes, int most) {
        long edges = 50 * nodes;
        int groups = Parts.groupCount(edges, Sizes.USUAL.edgesPerPart());
        MemoryPlan plan = MemoryPlans.of(
                        StreamedGraph.extent(nodes, edges, Parts.cost(nodes, nodes, groups * (groups + 1) / 2, 0)),
                        new Options(new Goal.Accuracy(0.5), effort, Solver.AUTO, 1),
                        job())
                .heap();

        assertThat(plan.bytes() / nodes).as(plan.treeView()).isLessThanOrEqualTo(most);
    }
}
