package sparsify.config;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A config key. A call parses its value by this, and {@code sparsify.help} describes it by this.
 *
 * @param purpose what it does, in sentences
 * @param expected what its value must be, in words
 * @param convert gives nothing for a value that will not do
 * @param fallback the default, if it has a fixed one
 * @param isShown whether its value is among those in force that a call returns; nodes and relationships are not
 */
public record Key<T>(
        String name,
        String purpose,
        String expected,
        Function<Object, Optional<T>> convert,
        Optional<T> fallback,
        boolean isShown) {

    static <T> Key<T> of(String name, String purpose, String expected, Function<Object, Optional<T>> convert) {
        return new Key<>(name, purpose, expected, convert, Optional.empty(), true);
    }

    /** The name of a property, a type or a column. */
    static Key<String> name(String name, String purpose) {
        // Neo4j takes any name but an empty one and one with a NUL character.
        return of(
                name,
                purpose,
                "a name, as text that is not empty",
                value -> ConfigMap.as(String.class, value).filter(text -> !text.isBlank() && text.indexOf(0) < 0));
    }

    /** Labels or types. */
    static Key<List<String>> names(String name, String purpose) {
        return of(
                name,
                purpose,
                "a name, a list of one or more names, or '*' for all",
                value -> ConfigMap.listOf(String.class, value instanceof String ? List.of(value) : value)
                        .filter(list -> !list.isEmpty()));
    }

    static Key<Double> number(String name, String purpose, String expected, DoublePredicate allowed) {
        return of(
                name,
                purpose,
                expected,
                value -> ConfigMap.as(Number.class, value)
                        .map(Number::doubleValue)
                        .filter(allowed::test));
    }

    static Key<Long> integer(String name, String purpose, String expected, long least) {
        return of(
                name,
                purpose,
                expected,
                value -> ConfigMap.as(Number.class, value)
                        .filter(ConfigMap::isWhole)
                        .map(Number::longValue)
                        .filter(number -> number >= least));
    }

    static Key<Long> count(String name, String purpose) {
        return integer(name, purpose, "a whole number, 1 or more", 1);
    }

    static Key<Boolean> flag(String name, String purpose) {
        return of(name, purpose, "true or false", value -> ConfigMap.as(Boolean.class, value))
                .orElse(false);
    }

    /** One of an enum's constants, in any letter case. */
    static <E extends Enum<E>> Key<E> keyword(String name, E fallback, String purpose) {
        E[] constants = fallback.getDeclaringClass().getEnumConstants();
        return of(
                        name,
                        purpose,
                        Arrays.stream(constants)
                                .map(Names::keyword)
                                .map(Names::show)
                                .collect(Collectors.joining(" or ")),
                        value -> Arrays.stream(constants)
                                .filter(constant -> value instanceof String text
                                        && Names.keyword(constant).equalsIgnoreCase(text))
                                .findFirst())
                .orElse(fallback);
    }

    Key<T> orElse(T value) {
        return new Key<>(name, purpose, expected, convert, Optional.of(value), isShown);
    }

    Key<T> unshown() {
        return new Key<>(name, purpose, expected, convert, fallback, false);
    }

    public String description() {
        return purpose + " It must be " + expected + ".";
    }

    /** The default as a user would give it. */
    public Optional<Object> shownFallback() {
        return fallback.map(Key::shown);
    }

    static Object shown(Object value) {
        return value instanceof Enum<?> constant ? Names.keyword(constant) : value;
    }
}
