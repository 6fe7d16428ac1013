package sparsify.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sparsify.job.SparsifyException;

/**
 * A user's config map while it is read. Keys match in any letter case, and a null value is an absent one. The keys that
 * a procedure takes are those that it asks for; {@link #finish} refuses the rest.
 */
public final class ConfigMap {
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private final Map<String, Object> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Object> effective = new LinkedHashMap<>();
    private final List<String> conflicts = new ArrayList<>();

    public ConfigMap(@Nullable Map<String, ?> map) {
        if (map != null) {
            map.forEach((key, value) -> {
                if (value != null && given.put(key, value) != null) {
                    throw SparsifyException.of(
                            "The config has the key %s twice, in different letter case. Remove one.", Names.show(key));
                }
            });
        }
    }

    /** Refuses unknown keys, and then conflicts, which a misspelt key often explains. Returns the values in force. */
    public Map<String, Object> finish() {
        for (String key : given.keySet()) {
            if (!known.contains(key)) {
                throw SparsifyException.of(
                        "Unknown config key %s.%s The keys here are: %s.",
                        Names.show(key), KeyAdvice.on(key, known), String.join(", ", known));
            }
        }
        if (!conflicts.isEmpty()) {
            throw new SparsifyException(conflicts.get(0));
        }
        return effective;
    }

    /** Notes a refusal that involves a missing key or several keys, for {@link #finish}. */
    void require(boolean condition, String otherwise) {
        if (!condition) {
            conflicts.add(otherwise);
        }
    }

    /** Notes a refusal if a key is given that the procedure takes only with other keys. */
    void exclude(String key, String refusal) {
        known.add(key);
        require(!has(key), refusal);
    }

    boolean has(String key) {
        return given.containsKey(key);
    }

    /** Records a value in force, and returns it. */
    <T> T show(String key, T value) {
        effective.put(key, value);
        return value;
    }

    /** Takes a key out of the values in force. */
    void hide(String key) {
        effective.remove(key);
    }

    /** Takes back a key that was asked for on behalf of all procedures, and that this one does not have. */
    void forget(String key) {
        known.remove(key);
        hide(key);
    }

    /**
     * A value, converted.
     *
     * @param expected what the value must be, in words
     * @param convert gives nothing for a value that will not do
     */
    <T> Optional<T> get(String key, String expected, Function<Object, Optional<T>> convert) {
        known.add(key);
        return Optional.ofNullable(given.get(key))
                .map(value -> convert.apply(value)
                        .orElseThrow(() -> SparsifyException.of(
                                "%s is %s, but it must be %s.", key, Names.show(value), expected)));
    }

    Optional<String> name(String key) {
        return get(
                        key,
                        "a name, as text that is not empty",
                        value -> as(String.class, value).filter(ConfigMap::isName))
                .map(name -> show(key, name));
    }

    Optional<Double> number(String key, String expected, DoublePredicate allowed) {
        return get(
                        key,
                        expected,
                        value ->
                                as(Number.class, value).map(Number::doubleValue).filter(allowed::test))
                .map(number -> show(key, number));
    }

    Optional<Long> integer(String key, String expected, long least) {
        return get(
                        key,
                        expected,
                        value -> as(Number.class, value)
                                .filter(ConfigMap::isWhole)
                                .map(Number::longValue)
                                .filter(number -> number >= least))
                .map(number -> show(key, number));
    }

    long integer(String key, String expected, long least, long fallback) {
        return show(key, integer(key, expected, least).orElse(fallback));
    }

    boolean flag(String key) {
        return show(
                key,
                get(key, "true or false", value -> as(Boolean.class, value)).orElse(false));
    }

    /** Refuses keywords that users may well try, with advice of their own. */
    void refuse(String key, List<String> keywords, String advice) {
        Object value = given.get(key);
        if (value instanceof String text && keywords.stream().anyMatch(text::equalsIgnoreCase)) {
            throw SparsifyException.of("%s is %s. %s", key, Names.show(text), advice);
        }
    }

    <E extends Enum<E>> E keyword(String key, E fallback) {
        E[] constants = fallback.getDeclaringClass().getEnumConstants();
        String expected =
                Arrays.stream(constants).map(Names::keyword).map(Names::show).collect(Collectors.joining(" or "));
        E chosen = get(
                        key,
                        expected,
                        value -> Arrays.stream(constants)
                                .filter(constant -> value instanceof String text
                                        && Names.keyword(constant).equalsIgnoreCase(text))
                                .findFirst())
                .orElse(fallback);
        show(key, Names.keyword(chosen));
        return chosen;
    }

    static <T> Optional<T> as(Class<T> type, @Nullable Object value) {
        return Optional.ofNullable(value).filter(type::isInstance).map(type::cast);
    }

    /** A list all of whose items have a type. A stored list arrives as an array. */
    static <T> Optional<List<T>> listOf(Class<T> type, Object value) {
        return as(List.class, value instanceof Object[] array ? Arrays.asList(array) : value)
                .map(list -> (List<?>) list)
                .filter(list -> list.stream().allMatch(type::isInstance))
                .map(list -> list.stream().map(type::cast).toList());
    }

    /** Neo4j takes any name but an empty one and one with a NUL character. */
    static boolean isName(String text) {
        return !text.isBlank() && text.indexOf(0) < 0;
    }

    /** Some drivers send every number as a float, so a float that is whole will do for an integer. */
    public static boolean isWhole(Number number) {
        double value = number.doubleValue();
        return !(number instanceof Double || number instanceof Float)
                || (value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT_INTEGER);
    }
}
