package sparsify.config;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparsify.graph.Merging;
import sparsify.job.SparsifyException;

/**
 * How a stored value becomes the strength of an edge, and back.
 *
 * @param property where the weights are; without it all are 1
 */
public record Weighting(
        Optional<String> property,
        Optional<Double> defaultWeight,
        Meaning meaning,
        Aggregation aggregation,
        Negatives negatives) {
    /** For pairs that a call has computed, whose weights are strengths as they are. */
    public static final Weighting PLAIN =
            new Weighting(Optional.empty(), Optional.empty(), Meaning.STRENGTH, Aggregation.SUM, Negatives.REFUSE);

    static final Key<String> PROPERTY =
            Key.name("relationshipWeightProperty", "The property that holds the weights. Without it, all are 1.");

    private static final Key<Meaning> MEANING = Key.keyword(
            "weightMeaning",
            Meaning.STRENGTH,
            "With 'distance', a greater weight is a weaker link, and new weights are distances too.");
    private static final Key<Aggregation> AGGREGATION = Key.keyword(
            "aggregation",
            Aggregation.SUM,
            "How several weights between the same two ends make one. Use 'max' where each pair is stored in both directions.");
    private static final Key<Negatives> NEGATIVES = Key.keyword(
            "negativeWeights",
            Negatives.REFUSE,
            "With 'skip', negative weights are left out and counted; 'absolute' takes their size, which makes opposites alike.");

    public enum Meaning {
        STRENGTH,
        DISTANCE
    }

    /** All but the sum are taken of the weights as the user means them: the least distance is the greatest strength. */
    public enum Aggregation {
        SUM,
        MAX,
        MIN,
        MEAN
    }

    public enum Negatives {
        REFUSE,
        SKIP,
        ABSOLUTE
    }

    public static Weighting from(ConfigMap config) {
        return stored(config, meaning(config));
    }

    /** For stored weights that can only be strengths. */
    public static Weighting ofStrengths(ConfigMap config) {
        return stored(config, Meaning.STRENGTH);
    }

    private static Weighting stored(ConfigMap config, Meaning meaning) {
        Weighting weighting = from(config, config.find(PROPERTY), meaning);
        config.require(
                weighting.property.isPresent() || weighting.defaultWeight.isEmpty(),
                "defaultWeight stands in for a missing weight, but there is no relationshipWeightProperty. Name one, or leave defaultWeight out.");
        return weighting;
    }

    /** For weights that arrive as arguments. */
    public static Weighting ofArguments(ConfigMap config) {
        return from(config, Optional.empty(), meaning(config));
    }

    /** For such weights that can only be strengths. */
    public static Weighting ofStrengthArguments(ConfigMap config) {
        return from(config, Optional.empty(), Meaning.STRENGTH);
    }

    private static Meaning meaning(ConfigMap config) {
        return config.get(MEANING);
    }

    private static Weighting from(ConfigMap config, Optional<String> property, Meaning meaning) {
        Optional<Double> defaultWeight = config.find(Key.number(
                "defaultWeight",
                "Stands in for a missing weight, which is otherwise refused.",
                meaning == Meaning.DISTANCE ? "a finite number above 0" : "a finite number, 0 or more",
                value -> isValid(value, meaning)));
        return new Weighting(property, defaultWeight, meaning, config.get(AGGREGATION), config.get(NEGATIVES));
    }

    /**
     * The number that a value stands for, in the user's meaning and with its sign.
     *
     * @param place names where the value was found, for a refusal
     */
    public double parse(@Nullable Object value, Supplier<String> place) {
        if (value == null) {
            return defaultWeight.orElseThrow(() -> SparsifyException.of(
                    "%s is missing. Set it, or give defaultWeight in the config (with 0 such relationships are left out).",
                    place.get()));
        }
        double number = value instanceof Number given ? given.doubleValue() : parseText(value, place);
        if (!isValid(Math.abs(number), meaning)) {
            throw SparsifyException.of(
                    "%s is %s, but a %s. Correct it, or leave the relationship out of the selection.",
                    place.get(),
                    Names.show(value),
                    meaning == Meaning.DISTANCE ? "distance must be finite and above 0" : "weight must be finite");
        }
        if (number < 0 && negatives == Negatives.REFUSE) {
            throw SparsifyException.of(
                    "%s is %s, but a weight must be finite and not negative. Correct it, or give negativeWeights: 'skip' to leave such relationships out. 'absolute' takes their size, which is wrong where the sign means dislike, as in centred ratings.",
                    place.get(), Names.show(value));
        }
        return number;
    }

    /** The strength of a parsed weight, which is 0 for one that is no edge. */
    public double toStrength(double weight) {
        return weight < 0 && negatives == Negatives.SKIP ? 0 : converted(Math.abs(weight));
    }

    public double fromStrength(double strength) {
        return Math.min(Double.MAX_VALUE, converted(strength));
    }

    /** What the aggregation does to strengths. */
    public Merging merging() {
        boolean distances = meaning == Meaning.DISTANCE;
        return switch (aggregation) {
            case SUM -> Merging.SUM;
            case MAX -> distances ? Merging.MIN : Merging.MAX;
            case MIN -> distances ? Merging.MAX : Merging.MIN;
            case MEAN -> distances ? Merging.HARMONIC_MEAN : Merging.MEAN;
        };
    }

    private double converted(double value) {
        return meaning == Meaning.DISTANCE ? 1 / value : value;
    }

    private static boolean isValid(double weight, Meaning meaning) {
        return weight >= 0
                && Double.isFinite(weight)
                && (meaning == Meaning.STRENGTH || (weight > 0 && Double.isFinite(1 / weight)));
    }

    private static double parseText(Object value, Supplier<String> place) {
        return PlainNumber.parse(value instanceof String text ? text : "")
                .orElseThrow(() -> SparsifyException.of(
                        "%s is %s, which is not plainly a number that a float can hold. Store a number, or text such as '1500' or '1.5', without separators or units.",
                        place.get(), Names.show(value)));
    }
}
