package sparsify.config;

import java.util.Optional;
import java.util.OptionalInt;
import sparsify.answer.SpectralEmbedding;
import sparsify.engine.Effort;

/** The keys of the answers about a whole graph. */
public final class AnswerKeys {
    public static final Key<String> SCORE_PROPERTY =
            Key.name("scoreProperty", "A second property to write, for each node's score.");

    private static final Key<Effort> EFFORT = Key.keyword(
            "effort", Effort.NORMAL, "How long the search tries. It matters most where the structure is faint.");
    private static final Key<Double> GAMMA = Key.number(
                    "gamma",
                    "The resolution of the communities.",
                    "a finite number above 0; more than 1 gives smaller communities",
                    value -> value > 0 && Double.isFinite(value))
            .orElse(1.0);
    private static final Key<String> COMMUNITY_SEEDS = Key.name(
            "seedProperty",
            "The property that holds earlier community ids, as integers. The search starts from them, and keeps the ids.");
    private static final Key<String> CLASS_SEEDS = Key.name(
            "seedProperty",
            "Required. The property that holds the known classes, as integers, texts or booleans, and is absent on the other nodes.");
    private static final Key<Long> DIMENSION = Key.count(
                    "embeddingDimension",
                    "The number of coordinates, at most " + SpectralEmbedding.MOST_DIMENSIONS
                            + ". A graph with fewer than the default gets all that it has.")
            .orElse((long) SpectralEmbedding.DEFAULT_DIMENSION);
    private static final Key<Double> TOLERANCE = Key.number(
                    "tolerance",
                    "How exact the coordinates are: each residual is at most this share of its eigenvalue.",
                    "a number between 0 and 1, such as 0.001",
                    value -> value > 0 && value < 1)
            .orElse(0.01);

    private AnswerKeys() {}

    /** An answer has no {@code solver} to choose. */
    public static Effort effort(ConfigMap config) {
        config.forget(ComputeKeys.SOLVER);
        return config.get(EFFORT);
    }

    public static double gamma(ConfigMap config) {
        return config.get(GAMMA);
    }

    public static Optional<String> seedProperty(ConfigMap config) {
        return config.find(COMMUNITY_SEEDS);
    }

    public static String requiredSeedProperty(ConfigMap config) {
        Optional<String> property = config.find(CLASS_SEEDS);
        config.require(
                property.isPresent(),
                "seedProperty is missing. Name the property that holds the class of the nodes whose class is known.");
        return property.orElse("");
    }

    public static OptionalInt embeddingDimension(ConfigMap config) {
        return config.find(DIMENSION).stream()
                .mapToInt(count -> (int) Math.min(Integer.MAX_VALUE, count))
                .findFirst();
    }

    /** Puts the dimension that a call came to among the values in force. */
    public static void showEmbeddingDimension(ConfigMap config, long dimension) {
        config.show(DIMENSION, dimension);
    }

    public static double embeddingTolerance(ConfigMap config) {
        return config.get(TOLERANCE);
    }
}
