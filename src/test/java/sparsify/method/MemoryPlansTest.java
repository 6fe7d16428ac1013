package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.linalg.Solver;
import sparsify.source.MemberPairs;
import sparsify.source.disk.SpilledGraph;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Measure;
import sparsify.source.similarity.PairPlan;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;
import sparsify.testing.Points;
import sparsify.testing.WholeGraphs;
import sparsify.whole.CooccurrenceGraph;
import sparsify.whole.Extent;
import sparsify.whole.StreamedGraph;

/** What a tight heap decides, and what it does not. */
class MemoryPlansTest {
    private static final Options OPTIONS = new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1);

    @Test
    void theReservationsAreTheSameAtEveryConcurrency() {
        Kernel kernel =
                Kernel.of(Points.clouds(600, 3, 2, 3, 1), new Measure(Measure.Metric.COSINE, 1, false, 0.9, 1), job());
        Graph clique = Graphs.complete(300);
        List<Function<Job, Sparsification>> calls = List.of(
                job -> new Resistance().sparsify(Families.cliques(20, 30), OPTIONS, job),
                job -> new Resistance()
                        .sparsify(
                                new StreamedGraph(PairPlan.of(kernel, kernel.nodeCount(), 1e-3, job)
                                        .graph()),
                                OPTIONS,
                                job),
                job -> WholeGraphs.onDisk(
                        clique, job, graph -> new Resistance().sparsify(graph, OPTIONS.withHeap(0), job)));

        for (Function<Job, Sparsification> call : calls) {
            assertThat(reservations(call, 4)).isNotEmpty().isEqualTo(reservations(call, 1));
        }
    }

    @Test
    void aRefitThatIsDroppedAndASolverThatIsNotUsedAreNamed() {
        Graph clique = Graphs.complete(300);
        Options dense = new Options(OPTIONS.goal(), Effort.NORMAL, Solver.DENSE, 1).withHeap(0);

        Sparsification tight =
                WholeGraphs.onDisk(clique, job(), graph -> new Resistance().sparsify(graph, dense, job()));
        Sparsification roomy =
                WholeGraphs.onDisk(clique, job(), graph -> new Resistance().sparsify(graph, OPTIONS, job()));

        assertThat(tight.solver()).isEqualTo(Solver.SPARSE);
        assertThat(tight.warnings())
                .hasSize(2)
                .anyMatch(warning -> warning.contains("solver: 'dense'"))
                .anyMatch(warning -> warning.contains("too little memory to refit"));
        assertThat(roomy.solver()).isEqualTo(Solver.DENSE);
        assertThat(roomy.warnings()).isEmpty();
        assertThat(roomy.keptCount()).isLessThan(tight.keptCount());
    }

    /** The graphs have 300,000 nodes, and too many pairs to list. Memberships and vectors are the input. */
    @ParameterizedTest
    @CsvSource({"LOW, 2500", "NORMAL, 4000"})
    void aGraphThatComesByPassesTakesFewBytesPerNode(Effort effort, int most) {
        long nodes = 300_000;
        long pairs = nodes * (nodes - 1) / 2;
        Options options = new Options(OPTIONS.goal(), effort, Solver.AUTO, 1);
        for (Extent extent : List.of(
                StreamedGraph.extent(nodes, pairs, SpilledGraph.cost(nodes, nodes, 0, job())),
                StreamedGraph.extent(nodes, pairs, SimilarityGraph.cost(nodes, nodes, 128, job())),
                CooccurrenceGraph.extent(nodes, 20_000, 5 * nodes, pairs))) {
            MemoryPlan plan = MemoryPlans.of(extent, options, job()).heap();
            assertThat(plan.bytes() / nodes).as(plan.treeView()).isLessThanOrEqualTo(most);
        }
    }

    /** They are listed or cached where the heap has room, so it is given no more than they may need. */
    @ParameterizedTest
    @CsvSource({"LOW, 2500", "NORMAL, 4000"})
    void soDoThePairsOfJaccard(Effort effort, int most) {
        long nodes = 300_000;
        Job job = new Job(
                new Host() {
                    @Override
                    public long heapLimit() {
                        return most * nodes;
                    }
                },
                Jobs.RESOURCES,
                2);
        Extent extent = StreamedGraph.extent(
                nodes, nodes * (nodes - 1) / 2, MemberPairs.cost(nodes, nodes, 20_000, 5 * nodes, job));
        Options options = new Options(OPTIONS.goal(), effort, Solver.AUTO, 1);

        MemoryPlan plan =
                MemoryPlans.of(extent, options.withHeap(most * nodes), job).heap();

        assertThat(plan.bytes()).as(plan.treeView()).isLessThanOrEqualTo(most * nodes);
        assertThat(extent.heldBytes()
                        + extent.passBytes()
                        + MemoryPlans.ofPasses(extent, options).bytes())
                .as("at the effort that was asked for")
                .isLessThanOrEqualTo(most * nodes);
    }

    private static List<Long> reservations(Function<Job, Sparsification> call, int concurrency) {
        List<Long> amounts = new ArrayList<>();
        Host host = new Host() {
            @Override
            public void reserveHeap(long bytes, String purpose) {
                amounts.add(bytes);
            }
        };
        call.apply(new Job(host, Jobs.RESOURCES, concurrency));
        return amounts;
    }
}
