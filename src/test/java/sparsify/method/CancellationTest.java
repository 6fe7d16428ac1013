package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.answer.Answer;
import sparsify.answer.Communities;
import sparsify.answer.LabelPropagation;
import sparsify.answer.SpectralEmbedding;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.linalg.Solver;
import sparsify.linalg.sparse.ApproximateCholesky;
import sparsify.linalg.sparse.Factor;
import sparsify.sample.Draws;
import sparsify.sample.SpanningForests;
import sparsify.score.EdgeConnectivity;
import sparsify.score.Leverage;
import sparsify.source.Memberships;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Measure;
import sparsify.source.similarity.PairPlan;
import sparsify.testing.Baskets;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;
import sparsify.testing.Nights;
import sparsify.testing.Points;
import sparsify.whole.CooccurrenceGraph;
import sparsify.whole.ListedGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** Work that is cancelled in some phase gets no further than that, and gives back all that it took. */
class CancellationTest {
    private static final Graph GRAPH = Families.communities(3000, 100, 1);

    /** The steps that a tight loop may take between two checkpoints. */
    private static final int MOST_STEPS = 65_536;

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
                phase(
                        "searching",
                        job -> new Resistance()
                                .sparsify(
                                        new CooccurrenceGraph(Baskets.zipf(20_000, 5000, 8, 10, 1)
                                                .memberships(Memberships.Metric.COUNT)),
                                        new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1),
                                        job)),
                phase("finding weak cuts", CancellationTest::compareVectors),
                phase("certifying", CancellationTest::compareVectors),
                phase(
                        "finding components",
                        job -> new Resistance()
                                .sparsify(
                                        Baskets.zipf(20_000, 5000, 8, 10, 1).whole(Memberships.Metric.JACCARD, 0),
                                        new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1),
                                        job)),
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

    static Stream<Arguments> phasesOfAnswers() {
        return Stream.of(
                phase("finding communities", job -> ask(communities(), new ListedGraph(GRAPH), job)),
                phase("finding communities", job -> ask(communities(), baskets(Memberships.Metric.COUNT), job)),
                phase("finding near pairs", job -> ask(communities(), baskets(Memberships.Metric.JACCARD), job)),
                phase(
                        "finding eigenvectors",
                        job -> ask(
                                new SpectralEmbedding(OptionalInt.of(100), 1e-9, Effort.HIGH, 1),
                                new ListedGraph(GRAPH),
                                job)),
                phase(
                        "propagating labels",
                        job -> ask(
                                new LabelPropagation(
                                        IntStream.range(0, 3000)
                                                .map(u -> u < 500 ? u : -1)
                                                .toArray(),
                                        Effort.HIGH,
                                        1),
                                new ListedGraph(GRAPH),
                                job)));
    }

    /** The room for the result and for the degrees is kept until the call ends, when its host takes it back. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("phasesOfAnswers")
    void anAnswerStopsWithinThePhase(String phase, Consumer<Job> work) {
        Canceller host = new Canceller(phase);
        assertThatThrownBy(() -> work.accept(new Job(host, Jobs.RESOURCES, 2))).hasMessage("cancelled");
        assertThat(host.shown.get(host.shown.size() - 1)).startsWith(phase).doesNotContain("100%");
        assertThat(host.heap).isEqualTo(host.kept);
        assertThat(Jobs.RESOURCES.nativeInUse()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"measuring the stored result", "repairing"})
    void aRefreshStopsWithinThePhase(String phase) {
        Options options = new Options(new Goal.Accuracy(0.5), Effort.LOW, Solver.SPARSE, 1);
        Graph stored = new Resistance().sparsify(GRAPH, options, Jobs.job()).graph();
        WholeGraph changed = new ListedGraph(Nights.rewired(GRAPH, 0.1, new SplittableRandom(1)));
        Canceller host = new Canceller(phase);
        assertThatThrownBy(() -> new Resistance().refresh(changed, stored, options, new Job(host, Jobs.RESOURCES, 2)))
                .hasMessage("cancelled");
        assertThat(host.shown.get(host.shown.size() - 1)).startsWith(phase).doesNotContain("100%");
        assertThat(host.heap).isEqualTo(host.kept);
    }

    @Test
    void aTightLoopStopsSoonAfterItsJobFailsInMidPhase() {
        Job job = Jobs.job();
        int cancelledAt = 100_000;
        int[] steps = {0};
        assertThatThrownBy(() -> {
                    for (; steps[0] < 10 * cancelledAt; steps[0]++) {
                        job.checkpoint(steps[0]);
                        if (steps[0] == cancelledAt) {
                            cancel(job);
                        }
                    }
                })
                .hasMessage("cancelled");
        assertThat(steps[0]).isBetween(cancelledAt, cancelledAt + MOST_STEPS);
    }

    /** A solve is one stretch of a phase, and the rows that it has changed count its work. */
    @Test
    void aSolveStopsPartWay() {
        Graph ring = Graphs.cycle(4 * MOST_STEPS);
        Job job = Jobs.job();
        Factor factor = ApproximateCholesky.factor(ring, 1, new SplittableRandom(1), job);
        float[][] rows = new float[ring.nodeCount()][];
        Arrays.setAll(rows, node -> new float[] {1});
        cancel(job);
        assertThatThrownBy(() -> factor.solve(rows, job)).hasMessage("cancelled");
        assertThat(Arrays.stream(rows).filter(row -> row[0] != 1).count()).isBetween(1L, 3L * MOST_STEPS);
    }

    /** The host is asked at a job's first checkpoint, and the random numbers that were used count the work. */
    @Test
    void aDrawStopsPartWay() {
        double[] scores = new double[4 * MOST_STEPS];
        Arrays.fill(scores, 0.5);
        SplittableRandom random = new SplittableRandom(1);
        Job job = new Job(new Canceller("starting"), Jobs.RESOURCES, 1);
        assertThatThrownBy(() -> Draws.inRounds(scores, 1, random, job)).hasMessage("cancelled");
        long next = random.nextLong();
        assertThat(new SplittableRandom(1)
                        .longs(100L * scores.length)
                        .takeWhile(used -> used != next)
                        .count())
                .isBetween(1L, 2L * MOST_STEPS);
    }

    /** A failure in one of a job's loops cancels it at once, where a host would only be asked after some time. */
    private static void cancel(Job job) {
        assertThatThrownBy(() -> job.forEach(2, task -> {
                    throw new IllegalStateException("cancelled");
                }))
                .hasMessage("cancelled");
    }

    private static void compareVectors(Job job) {
        Kernel kernel =
                Kernel.of(Points.clouds(1500, 32, 1, 3, 1), new Measure(Measure.Metric.COSINE, 1, false, 0, 1), job);
        new Resistance()
                .sparsify(
                        new StreamedGraph(PairPlan.of(kernel, kernel.nodeCount(), 1e-3, job)
                                .graph()),
                        new Options(new Goal.Accuracy(0.5), Effort.LOW, Solver.AUTO, 1).withHeap(0),
                        job);
    }

    private static Communities communities() {
        return new Communities(1, Optional.empty(), Effort.HIGH, 1);
    }

    private static WholeGraph baskets(Memberships.Metric metric) {
        return Baskets.zipf(5_000, 2_000, 8, 10, 1).whole(metric, 0);
    }

    private static void ask(Answer<?> answer, WholeGraph graph, Job job) {
        answer.of(graph, 0, job);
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
        private long kept;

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
            kept += List.of("the result", "the stored result", "finding degrees")
                            .contains(purpose)
                    ? bytes
                    : 0;
        }

        @Override
        public void releaseHeap(long bytes) {
            heap -= bytes;
        }
    }
}
