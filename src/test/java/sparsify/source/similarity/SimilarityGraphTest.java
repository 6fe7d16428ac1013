package sparsify.source.similarity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.Resources;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.source.EdgeCollector;
import sparsify.source.EdgeStream;
import sparsify.source.Excerpt;
import sparsify.testing.Points;

/** Passes by BLAS and in Java alone, in both precisions, give the pairs that the tests list. */
class SimilarityGraphTest {
    private static final Map<Precision, Double> ROUNDINGS = Map.of(Precision.SINGLE, 1e-5, Precision.DOUBLE, 1e-8);

    /** Its native budget has room for one thread, and for no block of vectors to be kept. */
    private static final Resources LEAN = new Resources(2, 2_900_000);

    /** Three blocks, the last of them short. */
    private static final int COUNT = 2 * Tile.SIDE + 37;

    static Stream<Arguments> inputs() {
        List<double[]> clouds = Points.clouds(COUNT, 9, 6, 2, 1);
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> signs = Stream.generate(
                        () -> random.ints(6, -1, 2).asDoubleStream().toArray())
                .limit(COUNT)
                .toList();
        List<double[]> bits = Stream.generate(
                        () -> random.ints(4, 0, 2).asDoubleStream().toArray())
                .limit(COUNT)
                .toList();
        List<double[]> far = IntStream.range(0, COUNT)
                .mapToObj(i -> Arrays.stream(clouds.get(i))
                        .map(entry -> entry + (i == 7 ? 1e200 : i % 3 * 1e9 + 1e9))
                        .toArray())
                .toList();
        return Stream.of(
                input("clouds", clouds, Measure.Metric.COSINE, 1, false, 0, 1),
                input("clouds, few of whose pairs are edges", clouds, Measure.Metric.COSINE, 1, false, 0.9, 2.5),
                input("clouds, with weights that underflow", clouds, Measure.Metric.PEARSON, 1, true, 0, 400),
                input("clouds", clouds, Measure.Metric.GAUSSIAN, 0.08, false, 0, 1),
                input("clouds", clouds, Measure.Metric.GAUSSIAN, 0.08, false, 0, 0.5),
                input("signs, many of them at right angles", signs, Measure.Metric.COSINE, 1, true, 0, 1),
                input("signs, many of them at the cutoff", signs, Measure.Metric.COSINE, 1, false, 0.5, 3),
                input("signs, with opposites and zeros", signs, Measure.Metric.SCALED_COSINE, 1, true, 0, 1),
                input("signs, many of them at the cutoff", signs, Measure.Metric.SCALED_COSINE, 1, false, 0.5, 2),
                input("bits, with zeros", bits, Measure.Metric.SCALED_COSINE, 1, false, 0, 1),
                input("signs, some of them constant", signs, Measure.Metric.PEARSON, 1, false, 0, 1),
                input("bits, with zeros and duplicates", bits, Measure.Metric.COSINE, 1, false, 0, 1),
                input("bits at the cutoff", bits, Measure.Metric.COSINE, 1, false, 0.5, 1),
                input(
                        "bits at the cutoff",
                        bits,
                        Measure.Metric.GAUSSIAN,
                        0.3,
                        false,
                        Math.exp(-2 / (2 * 0.3 * 0.3)),
                        1),
                input("groups far from the origin and each other", far, Measure.Metric.GAUSSIAN, 1, false, 0, 1),
                input("points far from the origin", far.subList(8, COUNT), Measure.Metric.PEARSON, 1, false, 0, 1));
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void everyPassHasThePairsOfTheDefinition(List<double[]> points, Measure measure) {
        assertPasses(Kernel.of(points, measure, job()), Points.pairs(points, measure));
    }

    /** Every seventh node is left out, and the border lies within a block. */
    @ParameterizedTest
    @MethodSource("inputs")
    void batchesWithinAndAcrossTwoGroupsAreThePairsOfTheDefinition(List<double[]> points, Measure measure) {
        int count = points.size();
        int border = 700;
        double rounding = ROUNDINGS.get(Precision.SINGLE);
        SimilarityGraph graph =
                new SimilarityGraph(Kernel.of(points, measure, job()), Optional.empty(), Precision.SINGLE, rounding);
        BiFunction<Integer, Integer, Excerpt> among = (from, to) -> new Excerpt(
                IntStream.range(0, count)
                        .map(node -> node < from || node >= to || node % 7 == 0 ? -1 : node)
                        .toArray(),
                1);
        List<EdgeBuffer> batches = new ArrayList<>();

        TileBatches.within(graph, among.apply(0, border), 1000, job()).forEachRemaining(batches::add);
        TileBatches.within(graph, among.apply(border, count), 1000, job()).forEachRemaining(batches::add);
        TileBatches.across(graph, border, among.apply(0, count), 1000, job()).forEachRemaining(batches::add);
        TileBatches.across(graph, border, among.apply(0, border), 1000, job()).forEachRemaining(batches::add);
        TileBatches.across(graph, border, among.apply(border, count), 1000, job())
                .forEachRemaining(batches::add);

        assertThat(batches).allMatch(batch -> batch.size() > 0 && batch.size() <= 1000);
        Graph all = Points.pairs(points, measure);
        assertSame(
                EdgeBuffer.toGraph(count, batches, Merging.SUM, job()),
                all.keeping(IntStream.range(0, all.edgeCount())
                        .mapToDouble(edge ->
                                all.sources()[edge] % 7 * (all.targets()[edge] % 7) == 0 ? 0 : all.weights()[edge])
                        .toArray()),
                rounding);
    }

    static Stream<Arguments> inputsWithGaps() {
        int count = 260;
        List<double[]> clouds = Points.clouds(count, 9, 6, 2, 1);
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> ratings = Stream.generate(
                        () -> random.ints(7, 1, 4).asDoubleStream().toArray())
                .limit(count)
                .toList();
        // Where the other lacks the outlier, nearly all of a vector's spread cancels.
        List<double[]> outliers = IntStream.range(0, count)
                .mapToObj(i -> IntStream.range(0, 9)
                        .mapToDouble(j -> 1e6 + clouds.get(i)[j] + (j == i % 9 ? Math.pow(10, i % 13) : 0))
                        .toArray())
                .toList();
        Measure.Metric pearson = Measure.Metric.PEARSON;
        return Stream.of(
                input(
                        "two blocks, few gaps",
                        Points.withGaps(Points.clouds(Tile.SIDE + 9, 5, 6, 2, 1), 0.05, 1),
                        pearson,
                        1,
                        false,
                        0.3,
                        6),
                input("mostly gaps", Points.withGaps(clouds, 0.6, 1), pearson, 1, true, 0, 1),
                input(
                        "ratings, some constant or at the cutoff",
                        Points.withGaps(ratings, 0.3, 1),
                        pearson,
                        1,
                        false,
                        0.5,
                        1),
                input("ratings, many uncorrelated", Points.withGaps(ratings, 0.3, 1), pearson, 1, true, 0, 1),
                input("outliers", Points.withGaps(outliers, 0.2, 1), pearson, 1, false, 0.01, 1));
    }

    @ParameterizedTest
    @MethodSource("inputsWithGaps")
    void everyPassCorrelatesAPairOverWhatBothHave(List<double[]> points, Measure measure) {
        assertPasses(Kernel.pairwise(points, measure, job()), Points.pairwise(points, measure));
    }

    private static void assertPasses(Kernel kernel, Graph pairs) {
        int[] all = IntStream.range(0, kernel.nodeCount()).toArray();
        double[][] x = new double[3][all.length];
        SplittableRandom random = new SplittableRandom(1);
        Arrays.stream(x).forEach(column -> Arrays.setAll(column, u -> 1e3 + random.nextGaussian()));
        double[][] expected = new double[x.length][all.length];
        new GraphLaplacian(pairs).multiply(x, expected, job());
        double[] degrees = pairs.degrees();
        Optional<Blas> blas = Optional.of(Backend.get(job()).require(""));
        ROUNDINGS.forEach((precision, rounding) -> {
            Job lean = new Job(Host.NONE, LEAN, 2);
            assertSame(
                    EdgeCollector.list(
                            new SimilarityGraph(kernel, blas, precision, rounding), all, (u, v) -> true, lean),
                    pairs,
                    rounding);
            for (Optional<Blas> way : List.of(blas, Optional.<Blas>empty())) {
                try (EdgeStream stream =
                        new SimilarityGraph(kernel, way, precision, rounding).among(all, 4, pairs.edgeCount(), job())) {
                    double[] found = stream.degrees(job());
                    double[][] y = new double[x.length][all.length];
                    stream.multiply(x, y, job());
                    stream.shortcut().ifPresent(quick -> quick.product().multiply(x[1], y[1], job()));
                    assertThat(IntStream.range(0, all.length).filter(u -> {
                                double error = Math.max(
                                        Math.abs(found[u] / 4 - degrees[u]),
                                        Math.max(
                                                Math.abs(y[1][u] / 4 - expected[1][u]),
                                                Math.abs(y[2][u] / 4 - expected[2][u])));
                                return !(error <= 10 * rounding * degrees[u] + 1e-90);
                            }))
                            .isEmpty();
                }
            }
        });
    }

    /** Between two clouds, a cosine is about that of their centres. */
    @ParameterizedTest
    @CsvSource({
        "SCALED_COSINE, 0, 0, 1, false, true",
        "COSINE, 3, 0, 1, false, true",
        "COSINE, 3, 0.2, 1, false, true",
        "COSINE, 0, 0, 1, false, false",
        "COSINE, 0, 0, 1, true, false",
        "COSINE, 3, 0.99, 1, false, false",
        "COSINE, 3, 0, 2, false, false",
        "PEARSON, 3, 0, 1, false, false",
        "GAUSSIAN, 0, 0, 1, false, false"
    })
    void onlyAPlainProductIsMultipliedWithoutItsPairs(
            Measure.Metric metric, double offset, double cutoff, double power, boolean absolute, boolean isProduct) {
        List<double[]> points = Points.clouds(200, 9, 2, 0.5, 1).stream()
                .map(point ->
                        Arrays.stream(point).map(entry -> entry + offset / 4).toArray())
                .toList();
        Measure measure = new Measure(metric, 1, absolute, cutoff, power);
        Kernel kernel = Kernel.of(points, measure, job());
        Graph pairs = Points.pairs(points, measure);
        SimilarityGraph graph = new SimilarityGraph(kernel, Backend.get(job()).blas(), Precision.SINGLE, 1e-4);
        try (EdgeStream stream = graph.among(IntStream.range(0, 200).toArray(), 1, 200 * 199 / 2, job())) {
            stream.degrees(job());
            assertThat(stream.shortcut().isPresent()).isEqualTo(isProduct);
        }
        assertPasses(kernel, pairs);
    }

    @Test
    void theQuickExponentialIsWithinItsError() {
        double[] exponents = new SplittableRandom(1)
                .doubles(20_000)
                .map(t -> 700 * t * t * t)
                .toArray();
        double[] values = exponents.clone();

        Exponential.ofMinus(1, values, values.length);

        assertThat(IntStream.range(0, values.length)
                        .mapToDouble(i -> Math.abs(values[i] / StrictMath.exp(-exponents[i]) - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(Exponential.ERROR / 2);
    }

    @Test
    void theMagnitudeOfTheVectorsDoesNotMatter() {
        List<double[]> points = Points.clouds(20, 5, 2, 1, 1);
        for (Measure.Metric metric : Measure.Metric.values()) {
            Kernel plain = Kernel.of(points, new Measure(metric, 1, true, 0, 1), job());
            for (double size : new double[] {1e-300, 1e300}) {
                List<double[]> scaled = points.stream()
                        .map(point ->
                                Arrays.stream(point).map(entry -> entry * size).toArray())
                        .toList();
                assertThat(Kernel.of(scaled, new Measure(metric, size, true, 0, 1), job())
                                .weight(3, 4))
                        .isCloseTo(plain.weight(3, 4), withinPercentage(1e-10));
                assertThat(Bandwidth.of(scaled, job()) / size)
                        .isCloseTo(Bandwidth.of(points, job()), withinPercentage(1e-10));
            }
        }
    }

    @Test
    void theChosenBandwidthMakesNearPairsAThousandTimesAsHeavyAsTheMedianOne() {
        List<double[]> points = Points.clouds(400, 3, 8, 3, 1);
        double[] weights = Arrays.stream(Points.pairs(
                                points, new Measure(Measure.Metric.GAUSSIAN, Bandwidth.of(points, job()), false, 0, 1))
                        .weights())
                .sorted()
                .toArray();
        assertThat(weights[weights.length * 99 / 100] / weights[weights.length / 2])
                .isBetween(700.0, 1400.0);
        assertThat(Bandwidth.of(List.of(new double[] {2}, new double[] {2}), job()))
                .isOne();
        assertThat(Bandwidth.of(List.of(new double[] {2}, new double[] {8}), job()))
                .isEqualTo(3);
    }

    private static Arguments input(
            String name,
            List<double[]> points,
            Measure.Metric metric,
            double bandwidth,
            boolean absolute,
            double cutoff,
            double power) {
        return Arguments.of(Named.of(name, points), new Measure(metric, bandwidth, absolute, cutoff, power));
    }

    private static void assertSame(Graph found, Graph expected, double rounding) {
        assertThat(Arrays.equals(found.sources(), expected.sources())
                        && Arrays.equals(found.targets(), expected.targets()))
                .as("%d edges, and %d expected", found.edgeCount(), expected.edgeCount())
                .isTrue();
        assertThat(IntStream.range(0, found.edgeCount())
                        .filter(edge -> !(Math.abs(found.weights()[edge] - expected.weights()[edge])
                                <= rounding * expected.weights()[edge] + 2 * Double.MIN_VALUE)))
                .isEmpty();
    }
}
