package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sparsify.graph.Graph;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.linalg.Solver;
import sparsify.sample.SpanningForests;
import sparsify.score.EdgeConnectivity;
import sparsify.score.Leverage;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;

/** Work that is cancelled in some phase gets no further than that, and gives back all that it took. */
class CancellationTest {
    private static final Graph GRAPH = Families.communities(3000, 100, 1);

    static Stream<Arguments> phases() {
        List<double[]> vectors = Stream.generate(
                        () -> new SplittableRandom(1).doubles(400).toArray())
                .limit(20_000)
                .toList();
        return Stream.of(
                phase("scoring", job -> Leverage.of(GRAPH, Solver.DENSE, 0.1, 1, job)),
                phase("scoring", job -> Leverage.of(GRAPH, Solver.SPARSE, 0.001, 1, job)),
                phase("factoring", job -> sparsify(new Resistance(), GRAPH, Solver.SPARSE, job)),
                phase("searching", job -> sparsify(new Resistance(), GRAPH, Solver.SPARSE, job)),
                phase("certifying", job -> sparsify(new Uniform(), GRAPH, Solver.DENSE, job)),
                phase("certifying", job -> sparsify(new Uniform(), GRAPH, Solver.SPARSE, job)),
                phase("searching", job -> sparsify(new Bss(), Graphs.complete(500), Solver.AUTO, job)),
                phase("sparsifying", job -> sparsify(new Resistance(), Families.cliques(20_000, 8), Solver.AUTO, job)),
                phase("finding cuts", job -> EdgeConnectivity.exact(Graphs.grid(500), job)),
                phase("walking", job -> SpanningForests.count(Graphs.dumbbell(300, 2, 1e-9), 1, 1, job)),
                phase(
                        "scoring",
                        job -> VectorSampling.of(
                                vectors, VectorSampling.Method.LEVERAGE, new Goal.Accuracy(0.3), 1, job)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("phases")
    void stopsWithinThePhase(String phase, Consumer<Job> work) {
        Canceller host = new Canceller(phase);
        Job job = new Job(host, Jobs.RESOURCES, 2);
        assertThatThrownBy(() -> work.accept(job)).hasMessage("cancelled");
        assertThat(host.shown.get(host.shown.size() - 1)).startsWith(phase).doesNotContain("100%");
        assertThat(host.heap).isZero();
        assertThat(Jobs.RESOURCES.nativeInUse()).isZero();
    }

    private static Arguments phase(String name, Consumer<Job> work) {
        return Arguments.of(name, work);
    }

    private static void sparsify(Sparsifier sparsifier, Graph graph, Solver solver, Job job) {
        sparsifier.sparsify(graph, new Options(new Goal.Accuracy(0.5), Effort.NORMAL, solver, 1), job);
    }

    /** Cancels as soon as it is shown a phase. */
    private static final class Canceller implements Host {
        private final String phase;
        private final List<String> shown = new ArrayList<>();
        private long heap;

        Canceller(String phase) {
            this.phase = phase;
        }

        @Override
        public void showProgress(String status) {
            shown.add(status);
            if (status.startsWith(phase)) {
                throw new IllegalStateException("cancelled");
            }
        }

        @Override
        public void reserveHeap(long bytes, String purpose) {
            heap += bytes;
        }

        @Override
        public void releaseHeap(long bytes) {
            heap -= bytes;
        }
    }
}
