package sparsify.config;

import java.util.Optional;
import java.util.OptionalInt;
import sparsify.engine.Effort;

/** The keys of the answers about a whole graph. */
public final class AnswerKeys {
    private static final double DEFAULT_TOLERANCE = 0.01;

    private AnswerKeys() {}

    /** An answer has no {@code solver} to choose. */
    public static Effort effort(ConfigMap config) {
        config.forget("solver");
        return config.keyword("effort", Effort.NORMAL);
    }

    public static double gamma(ConfigMap config) {
        return config.show(
                "gamma",
                config.number(
                                "gamma",
                                "a finite number above 0; more than 1 gives smaller communities",
                                value -> value > 0 && Double.isFinite(value))
                        .orElse(1.0));
    }

    public static Optional<String> seedProperty(ConfigMap config) {
        return config.name("seedProperty");
    }

    public static String requiredSeedProperty(ConfigMap config) {
        Optional<String> property = seedProperty(config);
        config.require(
                property.isPresent(),
                "seedProperty is missing. Name the property that holds the class of the nodes whose class is known.");
        return property.orElse("");
    }

    public static OptionalInt embeddingDimension(ConfigMap config) {
        return config.integer("embeddingDimension", "a whole number, 1 or more", 1).stream()
                .mapToInt(count -> (int) Math.min(Integer.MAX_VALUE, count))
                .findFirst();
    }

    /** Puts the dimension that a call came to among the values in force. */
    public static void showEmbeddingDimension(ConfigMap config, long dimension) {
        config.show("embeddingDimension", dimension);
    }

    public static double embeddingTolerance(ConfigMap config) {
        return config.show(
                "tolerance",
                config.number("tolerance", "a number between 0 and 1, such as 0.001", value -> value > 0 && value < 1)
                        .orElse(DEFAULT_TOLERANCE));
    }
}
