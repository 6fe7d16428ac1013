package sparsify.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.source.similarity.Measure;

/** Vectors, and the listed pairs that they imply, by formulas that share nothing with the plugin's. */
public final class Points {
    private Points() {}

    /** Gaussian clouds of radius about 1 around centres that lie about {@code spread} from the origin. */
    public static List<double[]> clouds(int count, int dimension, int clouds, double spread, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double unit = 1 / Math.sqrt(dimension);
        double[][] centres = new double[clouds][dimension];
        Arrays.stream(centres).forEach(centre -> Arrays.setAll(centre, j -> spread * unit * random.nextGaussian()));
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            points.add(Arrays.stream(centres[i % clouds])
                    .map(entry -> entry + unit * random.nextGaussian())
                    .toArray());
        }
        return points;
    }

    public static Graph pairs(List<double[]> points, Measure measure) {
        List<double[]> vectors = measure.metric() == Measure.Metric.PEARSON
                ? points.stream().map(Points::centred).toList()
                : points;
        Graphs pairs = new Graphs(points.size());
        for (int u = 0; u < vectors.size(); u++) {
            for (int v = 0; v < u; v++) {
                add(pairs, u, v, similarity(vectors.get(u), vectors.get(v), measure), measure);
            }
        }
        return pairs.build();
    }

    /** Pearson's, each pair over the positions at which neither is NaN, if they are three or more. */
    public static Graph pairwise(List<double[]> points, Measure measure) {
        Graphs pairs = new Graphs(points.size());
        for (int u = 0; u < points.size(); u++) {
            for (int v = 0; v < u; v++) {
                double[] x = shared(points.get(u), points.get(v));
                double[] y = shared(points.get(v), points.get(u));
                if (x.length >= 3) {
                    add(pairs, u, v, similarity(centred(x), centred(y), measure), measure);
                }
            }
        }
        return pairs.build();
    }

    /** Copies in which a share of the entries is NaN. */
    public static List<double[]> withGaps(List<double[]> points, double share, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return points.stream()
                .map(point -> Arrays.stream(point)
                        .map(entry -> random.nextDouble() < share ? Double.NaN : entry)
                        .toArray())
                .toList();
    }

    /** Stores them as (:label {id, x}). The label is the test's own. */
    public static void store(Client db, String label, List<double[]> points) {
        for (int first = 0; first < points.size(); first += 2000) {
            db.run(
                    "UNWIND range(0, size($x) - 1) AS i CREATE (:" + label + " {id: $first + i, x: $x[i]})",
                    Map.of("first", first, "x", points.subList(first, Math.min(points.size(), first + 2000))));
        }
    }

    private static void add(Graphs pairs, int u, int v, double similarity, Measure measure) {
        double size = Math.min(1, measure.absolute() ? Math.abs(similarity) : similarity);
        if (size > measure.cutoff()) {
            pairs.edge(u, v, Math.pow(size, measure.power()));
        }
    }

    private static double[] shared(double[] x, double[] other) {
        return IntStream.range(0, x.length)
                .filter(j -> !Double.isNaN(x[j] + other[j]))
                .mapToDouble(j -> x[j])
                .toArray();
    }

    /** NaN for a vector without direction. */
    private static double similarity(double[] x, double[] y, Measure measure) {
        double product = 0;
        double first = 0;
        double second = 0;
        double distance = 0;
        for (int j = 0; j < x.length; j++) {
            product += x[j] * y[j];
            first += x[j] * x[j];
            second += y[j] * y[j];
            distance += (x[j] - y[j]) * (x[j] - y[j]);
        }
        return switch (measure.metric()) {
            case GAUSSIAN -> Math.exp(-distance / (2 * measure.bandwidth() * measure.bandwidth()));
            case SCALED_COSINE -> 0.5 + 0.5 * Math.max(-1, product / Math.sqrt(first * second));
            case COSINE, PEARSON -> product / Math.sqrt(first * second);
        };
    }

    /** Times the dimension, and exact until the last rounding. */
    private static double[] centred(double[] x) {
        BigDecimal sum = Arrays.stream(x).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
        return Arrays.stream(x)
                .map(entry -> new BigDecimal(entry)
                        .multiply(BigDecimal.valueOf(x.length))
                        .subtract(sum)
                        .doubleValue())
                .toArray();
    }
}
