package sparsify.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.engine.Effort;
import sparsify.graph.Graph;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.source.Memberships;
import sparsify.testing.Families;
import sparsify.testing.Jobs;
import sparsify.whole.CooccurrenceGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** What the answers reserve, against what their plans foretell. */
class AnswerMemoryTest {
    /** The graph is so slow to mix that it needs a factor. */
    @ParameterizedTest
    @CsvSource({"LISTED, 8, 0", "LISTED, 60, 0", "GROUPS, 60, 0", "STREAM, 60, 0", "STREAM, 60, 1000000000"})
    void noAnswerReservesMoreThanItsPlanAtAnyConcurrency(Form form, int degree, long heap) {
        Graph near = Families.similarity(1_500, degree, 1);
        Graph used = degree > 8 ? near.plus(1, Shapes.ringOfCliques(50, 30, 1), 1e3) : near;
        for (Answer<?> answer : answers(1_500, 3)) {
            long[] peaks = IntStream.of(1, 4)
                    .mapToLong(concurrency -> {
                        Peak host = new Peak();
                        Job job = new Job(host, Jobs.RESOURCES, concurrency);
                        long planned = form.with(used, job, whole -> {
                            host.reset();
                            answer.of(whole, heap, job);
                            return plan(answer, whole, heap, job).bytes();
                        });
                        assertThat(host.peak).as("%s", answer).isBetween(planned / 20, planned);
                        return host.peak;
                    })
                    .toArray();
            assertThat(peaks[0]).isEqualTo(peaks[1]);
        }
    }

    @Test
    void aPlanFollowsNeitherThePairsNorTheClasses() {
        Job job = Jobs.job();
        for (int i = 0; i < 3; i++) {
            assertThat(answers(100_000, 50_000)
                            .get(i)
                            .plan(
                                    CooccurrenceGraph.extent(100_000, 1_000, 500_000, 5_000_000_000L),
                                    Long.MAX_VALUE,
                                    job)
                            .bytes())
                    .isEqualTo(answers(100_000, 50)
                            .get(i)
                            .plan(CooccurrenceGraph.extent(100_000, 1_000, 500_000, 50_000_000), Long.MAX_VALUE, job)
                            .bytes());
        }
    }

    private static List<Answer<?>> answers(int nodeCount, int classCount) {
        int[] seeds =
                IntStream.range(0, nodeCount).map(u -> u < classCount ? u : -1).toArray();
        return List.of(
                new Communities(1, Optional.empty(), Effort.NORMAL, 1),
                new SpectralEmbedding(OptionalInt.empty(), 0.01, Effort.NORMAL, 1),
                new LabelPropagation(seeds, Effort.NORMAL, 1));
    }

    private static MemoryPlan plan(Answer<?> answer, WholeGraph whole, long heap, Job job) {
        if (whole instanceof CooccurrenceGraph shared) {
            Memberships rows = shared.memberships();
            int members = rows.memberCount();
            return answer.plan(
                    CooccurrenceGraph.extent(
                            members,
                            rows.graph().nodeCount() - members,
                            rows.graph().edgeCount(),
                            rows.pairCount()),
                    heap,
                    job);
        }
        return whole instanceof StreamedGraph stream
                ? answer.plan(stream.extent(job), heap, job)
                : answer.plan(whole.nodeCount(), whole.edgeCount(job), heap, job);
    }

    private static final class Peak implements Host {
        private long held;
        private long peak;

        void reset() {
            held = 0;
            peak = 0;
        }

        @Override
        public void reserveHeap(long bytes, String purpose) {
            held += bytes;
            peak = Math.max(peak, held);
        }

        @Override
        public void releaseHeap(long bytes) {
            held -= bytes;
        }
    }
}
