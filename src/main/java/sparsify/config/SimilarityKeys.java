package sparsify.config;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import sparsify.job.Job;
import sparsify.source.similarity.Bandwidth;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Measure;

/**
 * How {@code sparsify.similarity} makes weights of vectors.
 *
 * @param bandwidth nothing to choose it from the data
 */
public record SimilarityKeys(
        VectorProperty property,
        Measure.Metric metric,
        Optional<Double> bandwidth,
        boolean absolute,
        double cutoff,
        double power) {
    /** Rounding grows with the power, and beyond this one would have to compute every pair in Java. */
    private static final int MOST_POWER = 1_000;

    private static final List<String> DISTANCES = List.of("euclidean", "distance", "rbf");

    private static final Key<Measure.Metric> METRIC = Key.keyword(
            "metric",
            Measure.Metric.COSINE,
            "How two vectors make a weight: 'scaledCosine' is the score of Neo4j's vector index, 'pearson' the correlation, and 'gaussian' falls with the distance.");
    private static final Key<VectorProperty.MissingValues> MISSING_VALUES = Key.keyword(
            "missingValues",
            VectorProperty.MissingValues.REFUSE,
            "For metric: 'pearson'. With 'pairwise', NaN is a missing value, and a pair is correlated over the positions that both have.");
    private static final Key<Double> BANDWIDTH = Key.number(
            "bandwidth",
            "For metric: 'gaussian', the distance at which a weight has fallen to 0.61. By default it is chosen from the data.",
            "a finite number above 0",
            value -> value >= Double.MIN_NORMAL && Double.isFinite(value));
    private static final Key<Negatives> NEGATIVES = Key.keyword(
            "negativeWeights",
            Negatives.SKIP,
            "A negative similarity is no edge, unless 'absolute' takes its size, which makes opposites alike.");
    private static final Key<Double> CUTOFF = Key.number(
                    "similarityCutoff",
                    "A pair whose similarity is at or under this is no edge. It makes near pairs stand out, and the call faster.",
                    "a number from 0 to 1; for negative similarities, see negativeWeights",
                    value -> value >= 0 && value <= 1)
            .orElse(0.0);
    private static final Key<Double> POWER = Key.number(
                    "power",
                    "The weight is the similarity to this power. One such as 8 makes near pairs stand out.",
                    "a number above 0 and at most " + MOST_POWER,
                    value -> value > 0 && value <= MOST_POWER)
            .orElse(1.0);

    private enum Negatives {
        SKIP,
        ABSOLUTE
    }

    public static SimilarityKeys from(ConfigMap config) {
        return from(config, false);
    }

    /** With the name of a column in the place of a property's. */
    public static SimilarityKeys ofTable(ConfigMap config) {
        return from(config, true);
    }

    private static SimilarityKeys from(ConfigMap config, boolean inTable) {
        config.refuse(
                METRIC,
                DISTANCES,
                "For weights that fall with the distance, use metric: 'gaussian'; the others are 'cosine', 'scaledCosine' and 'pearson'.");
        Measure.Metric metric = config.get(METRIC);
        VectorProperty property = VectorProperty.from(config, inTable, config.get(MISSING_VALUES));
        config.require(
                !property.isPairwise() || metric == Measure.Metric.PEARSON,
                "missingValues: 'pairwise' works only with metric: 'pearson'. Add that, or fill the gaps and leave missingValues out.");
        Optional<Double> bandwidth = config.find(BANDWIDTH);
        config.require(
                bandwidth.isEmpty() || metric == Measure.Metric.GAUSSIAN,
                "bandwidth works only with metric: 'gaussian'. Add that, or leave bandwidth out.");
        return new SimilarityKeys(
                property,
                metric,
                bandwidth,
                config.get(NEGATIVES) == Negatives.ABSOLUTE,
                config.get(CUTOFF),
                config.get(POWER));
    }

    /** With the bandwidth that was given or else chosen, which is then among the values in force. */
    public Kernel.Definition definition(ConfigMap config, Supplier<Double> chosen) {
        double width = metric == Measure.Metric.GAUSSIAN ? config.show(BANDWIDTH, bandwidth.orElseGet(chosen)) : 1;
        return new Kernel.Definition(new Measure(metric, width, absolute, cutoff, power), property.isPairwise());
    }

    public Kernel kernel(ConfigMap config, List<double[]> vectors, Job job) {
        return definition(config, () -> Bandwidth.of(vectors, job)).kernel(vectors, job);
    }

    /** The heap of the kernel, beside the vectors. */
    public long kernelBytes(long count, long dimension) {
        return count
                * (property.isPairwise()
                        ? 12 * dimension + 72
                        : metric == Measure.Metric.GAUSSIAN ? 8 : 8 * dimension + 32);
    }
}
