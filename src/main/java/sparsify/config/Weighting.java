package sparsify.config;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sparsify.job.SparsifyException;

/**
 * How a stored value becomes the strength of an edge, and back.
 *
 * @param property where the weights are; without it all are 1
 */
public record Weighting(Optional<String> property, Optional<Double> defaultWeight, Meaning meaning) {
    /** Digits with at most one point and an exponent, amid any kind of space. No commas: their meaning varies. */
    private static final Pattern PLAIN_NUMBER =
            Pattern.compile("[\\s\\h]*+([+-]?+(\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+)[\\s\\h]*+");

    public enum Meaning {
        STRENGTH,
        DISTANCE
    }

    public static Weighting from(ConfigMap config) {
        Weighting weighting = from(config, config.name("relationshipWeightProperty"));
        config.require(
                weighting.property.isPresent() || weighting.defaultWeight.isEmpty(),
                "defaultWeight stands in for a missing weight, but there is no relationshipWeightProperty. Name one, or leave defaultWeight out.");
        return weighting;
    }

    /** For weights that arrive as arguments. */
    public static Weighting ofArguments(ConfigMap config) {
        return from(config, Optional.empty());
    }

    private static Weighting from(ConfigMap config, Optional<String> property) {
        Meaning meaning = config.keyword("weightMeaning", Meaning.STRENGTH);
        Optional<Double> defaultWeight = config.number(
                "defaultWeight",
                meaning == Meaning.DISTANCE ? "a finite number above 0" : "a finite number, 0 or more",
                value -> isValid(value, meaning));
        return new Weighting(property, defaultWeight, meaning);
    }

    /**
     * The number that a value stands for, in the user's meaning.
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
        if (!isValid(number, meaning)) {
            throw SparsifyException.of(
                    "%s is %s, but a %s. Correct it, or leave the relationship out of the selection.",
                    place.get(),
                    Names.show(value),
                    meaning == Meaning.DISTANCE
                            ? "distance must be finite and above 0"
                            : "weight must be finite and not negative");
        }
        return number;
    }

    public double toStrength(double weight) {
        return meaning == Meaning.DISTANCE ? 1 / weight : weight;
    }

    public double fromStrength(double strength) {
        return Math.min(Double.MAX_VALUE, toStrength(strength));
    }

    private static boolean isValid(double weight, Meaning meaning) {
        return weight >= 0
                && Double.isFinite(weight)
                && (meaning == Meaning.STRENGTH || (weight > 0 && Double.isFinite(1 / weight)));
    }

    private static double parseText(Object value, Supplier<String> place) {
        Matcher plain = PLAIN_NUMBER.matcher(value instanceof String text ? text : "");
        if (plain.matches()) {
            double number = Double.parseDouble(plain.group(1));
            if (number != 0 || plain.group(2).chars().noneMatch(digit -> digit > '0')) {
                return number;
            }
        }
        throw SparsifyException.of(
                "%s is %s, which is not plainly a number that a float can hold. Store a number, or text such as '1500' or '1.5', without separators or units.",
                place.get(), Names.show(value));
    }
}
