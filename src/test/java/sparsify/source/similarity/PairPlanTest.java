package sparsify.source.similarity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.job.Disk;
import sparsify.job.Job;
import sparsify.job.SpillFiles;
import sparsify.source.EdgeCollector;
import sparsify.source.EdgeSource;
import sparsify.source.EdgeStream;
import sparsify.testing.Points;

/** Which precision the pairs are computed in, and what becomes of their edges. */
class PairPlanTest {
    private static final int COUNT = 2_100;
    private static final List<double[]> POINTS = Points.clouds(COUNT, 64, 7, 1.5, 1);
    private static final int[] ALL = IntStream.range(0, COUNT).toArray();
    private static final Measure CUT_OFF = new Measure(Measure.Metric.COSINE, 1, false, 0.5, 1);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "COSINE, 0.5, 1e-3, SINGLE, 1",
        "COSINE, 0.5, 1e-9, DOUBLE, 1",
        "COSINE, 0, 1e-4, DOUBLE, 36",
        "SCALED_COSINE, 0, 1e-3, SINGLE, 6",
        "GAUSSIAN, 0, 1e-3, SINGLE, 36"
    })
    void singlePrecisionIsTakenWhereItLeavesFewDoubts(
            Measure.Metric metric, double cutoff, double rounding, Precision precision, int passes) {
        PairPlan plan = plan(new Measure(metric, 1, false, cutoff, 1), rounding);

        assertThat(plan.graph().precision()).isEqualTo(precision);
        assertThat(plan.graph().rounding()).isPositive().isLessThanOrEqualTo(rounding);
        assertThat(plan.passes()).isEqualTo(passes);
        assertThat(plan.secondsPerPass(job())).isPositive().isFinite();
    }

    @ParameterizedTest
    @CsvSource({"0", "100000", "400000"})
    void theListHasTheEdgesInOneOrderWhereverItLies(int heapEdges) {
        PairPlan plan = plan(CUT_OFF, 1e-3);
        Graph pairs = Points.pairs(POINTS, CUT_OFF);
        assertThat((double) plan.listBytes()).isCloseTo(16.0 * pairs.edgeCount(), withinPercentage(5));
        try (SpillFiles files = files(Long.MAX_VALUE);
                SpillFiles others = files(Long.MAX_VALUE)) {
            EdgeSource listed = plan.source(heapEdges, () -> files, job(4));

            assertThat(files.bytes() > 0).isEqualTo(heapEdges < pairs.edgeCount());
            assertThat(listed.rounding()).isEqualTo(plan.graph().rounding());
            Graph found = EdgeCollector.list(listed, ALL, (u, v) -> true, job());
            assertThat(found.targets()).isEqualTo(pairs.targets());
            assertThat(IntStream.range(0, pairs.edgeCount())
                            .filter(edge ->
                                    Math.abs(found.weights()[edge] / pairs.weights()[edge] - 1) > listed.rounding()))
                    .isEmpty();
            assertThat(order(listed, job(4))).isEqualTo(order(plan.source(0, () -> others, job(1)), job(1)));
        }
    }

    /** The second plan expects no edge, so it finds out only on the way. */
    @Test
    void withoutRoomThePairsAreComputedAgainAndNothingIsLeftOnDisk() {
        PairPlan plan = plan(CUT_OFF, 1e-3);
        for (PairPlan tried : List.of(plan, new PairPlan(plan.graph(), COUNT, 0, false))) {
            try (SpillFiles files = files(1 << 20)) {
                assertThat(tried.source(0, () -> files, job())).isSameAs(plan.graph());
                assertThat(files.bytes()).isZero();
            }
        }
    }

    @Test
    void tenMillionVectorsAreTheMost() {
        SimilarityGraph.admit(10_000_000, 8_192, "");
        long last = Tile.count(10_000_000) - 1;

        assertThat(Tile.of(last, 10_000_000)).isEqualTo(new Tile(19_531, 19_531, 10_000_000));
        assertThat(Tile.of(last - 19_531, 10_000_000)).isEqualTo(new Tile(0, 19_531, 10_000_000));
        assertThatThrownBy(() -> SimilarityGraph.admit(10_000_001, 2, "")).hasMessageContaining("at most 10,000,000");
    }

    private static PairPlan plan(Measure measure, double rounding) {
        return PairPlan.of(Kernel.of(POINTS, measure, job()), COUNT, rounding, job());
    }

    private SpillFiles files(long limit) {
        return new SpillFiles(new Disk(folder, limit));
    }

    /** Per part, a hash of its edges in their order. */
    private static List<Long> order(EdgeSource source, Job job) {
        List<Long> hashes = new ArrayList<>();
        try (EdgeStream stream = source.among(ALL, 1, 0, job)) {
            stream.sweep(
                    (part, batches) -> {
                        long[] hash = {0};
                        batches.forEach(batch -> hash[0] = hash(hash[0], batch));
                        return hash[0];
                    },
                    hashes::add,
                    job);
        }
        return hashes;
    }

    private static long hash(long before, EdgeBuffer batch) {
        long hash = before;
        for (int edge = 0; edge < batch.size(); edge++) {
            hash = 31 * hash
                    + (long) COUNT * batch.source(edge)
                    + batch.target(edge)
                    + Double.hashCode(batch.weight(edge));
        }
        return hash;
    }
}
