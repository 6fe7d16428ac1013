package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.analysis.Verification;
import sparsify.certify.Bounds;
import sparsify.certify.Certificate;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Measure;
import sparsify.source.similarity.PairPlan;
import sparsify.source.similarity.Precision;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.testing.Points;
import sparsify.testing.WholeGraphs;
import sparsify.whole.ListedGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** The bounds hold against all pairs, which the tests list. */
class SimilarityTest {

    /** The Gaussian is there twice, since its weights span the widest range. */
    private static final List<Measure.Metric> METRICS = Stream.concat(
                    Stream.of(Measure.Metric.values()), Stream.of(Measure.Metric.GAUSSIAN))
            .toList();

    /** Clouds from touching to far apart, with duplicates, zeros and outliers. */
    @Property(tries = 320, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyResultIsWithinItsBounds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<double[]> points =
                Points.clouds(random.nextInt(34), random.nextInt(1, 5), random.nextInt(1, 4), random.nextInt(12), seed);
        for (int i = 1; i < points.size(); i++) {
            double[] point = points.get(i);
            switch (random.nextInt(20)) {
                case 0 -> points.set(i, points.get(i - 1));
                case 1 -> Arrays.fill(point, 0);
                case 2 -> point[0] += random.nextInt(40);
                default -> point[0] += 0.5;
            }
        }
        Measure measure = new Measure(
                METRICS.get(random.nextInt(METRICS.size())),
                random.nextInt(1, 4) / 2.0,
                random.nextBoolean(),
                random.nextInt(4) == 0 ? 0.4 : 0,
                random.nextInt(1, 4));
        Graph pairs = Points.pairs(points, measure);
        double eps = new double[] {1e-9, 0.3, 0.9, 0.95}[random.nextInt(4)];
        Goal goal = random.nextInt(3) == 0 ? new Goal.Budget(3 * points.size()) : new Goal.Accuracy(eps);
        Options options = new Options(goal, random.nextBoolean() ? Effort.LOW : Effort.NORMAL, Solver.AUTO, seed);
        WholeGraph graph = graph(
                Kernel.of(points, measure, job()),
                random.nextBoolean() ? blas() : Optional.empty(),
                random.nextInt(3) * 40,
                goal);
        Sparsification result = new Resistance().sparsify(graph, options, job());
        Promises.assertKept(pairs, goal, result);
        assertThat(graph.edgeCount(job())).isEqualTo(pairs.edgeCount());
        assertThat(graph.components(job()).count())
                .isEqualTo(DisjointSets.componentsOf(pairs).count())
                .isEqualTo(DisjointSets.componentsOf(result.graph()).count());
    }

    @ParameterizedTest
    @CsvSource({"COSINE, 3072, 0", "SCALED_COSINE, 8, 0", "PEARSON, 20, 0.3", "GAUSSIAN, 4, 0"})
    void pairsThatAreNeverListedGiveASmallResultAtEveryConcurrency(
            Measure.Metric metric, int dimension, double cutoff) {
        List<double[]> points = Points.clouds(530, dimension, 3, 1.5, 1);
        Measure measure = new Measure(metric, 0.6, false, cutoff, 1);
        Kernel kernel = Kernel.of(points, measure, job());
        Options options = new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1);
        Sparsification result = new Resistance().sparsify(graph(kernel, blas(), 0, options.goal()), options, job(4));
        Graph pairs = Points.pairs(points, measure);
        assertThat(result.bounds().certificate()).isEqualTo(Certificate.PROBABILISTIC);
        assertThat(new Oracle(pairs).eps(Graphs.spread(result.graph(), pairs)))
                .isBetween(result.bounds().eps() - 0.04, result.bounds().eps());
        assertThat(result.bounds().eps()).isBetween(0.45, 0.5);
        assertThat(result.graph().edgeCount()).isLessThan(8 * 530);
        assertThat(new Resistance()
                        .sparsify(graph(kernel, blas(), 0, options.goal()), options, job(1))
                        .graph()
                        .weights())
                .isEqualTo(result.graph().weights());
    }

    /** From a cut that a first draw misses, by one that passes can hardly see, to one far too weak for them. */
    @ParameterizedTest
    @ValueSource(doubles = {5, 7, 7.8, 9, 25})
    void cloudsAndOutliersAtAnyDistanceCostFewEdges(double distance) {
        List<double[]> points = Points.clouds(240, 30, 1, 0, 1);
        IntStream.range(0, 120).forEach(i -> points.get(2 * i)[0] += distance);
        points.get(1)[1] += 12;
        points.get(3)[2] += 30;
        Measure measure = new Measure(Measure.Metric.GAUSSIAN, 1, false, 0, 1);
        Options options = new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1);
        Sparsification result = new Resistance()
                .sparsify(graph(Kernel.of(points, measure, job()), blas(), 0, options.goal()), options, job());
        Bounds exact = Verification.of(
                        new ListedGraph(Points.pairs(points, measure)), result.graph(), Solver.DENSE, 1, job())
                .bounds();
        assertThat(exact.eps()).isLessThanOrEqualTo(result.bounds().eps() + 1e-6);
        assertThat(result.bounds().eps()).isLessThanOrEqualTo(0.5);
        assertThat(result.graph().edgeCount()).isLessThan(7 * 240);
    }

    private static WholeGraph graph(Kernel kernel, Optional<Blas> blas, long listed, Goal goal) {
        double rounding = PairPlan.ROUNDING_PER_EPS * goal.expectedEps(kernel.nodeCount());
        return WholeGraphs.listingAtMost(
                listed,
                new StreamedGraph(new SimilarityGraph(kernel, blas, Precision.SINGLE, blas.isEmpty() ? 0 : rounding)));
    }

    private static Optional<Blas> blas() {
        return Optional.of(Backend.get(job()).require(""));
    }
}
