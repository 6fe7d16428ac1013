package sparsify.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sparsify.job.SparsifyException;

/**
 * A user's config map while it is read. Keys match in any letter case, and a null value is an absent one. The keys that
 * a procedure takes are those that it asks for; {@link #finish} refuses the rest.
 */
public final class ConfigMap {
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private final Map<String, Object> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Key<?>> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Object> effective = new LinkedHashMap<>();
    private final List<String> conflicts = new ArrayList<>();
    private final Optional<Rehearsal> rehearsal;

    public ConfigMap(@Nullable Map<String, ?> map) {
        rehearsal = as(Rehearsal.class, map);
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
        if (rehearsal.isPresent()) {
            throw rehearsal.get().stop(List.copyOf(known.values()));
        }
        for (String key : given.keySet()) {
            if (!known.containsKey(key)) {
                throw SparsifyException.of(
                        "Unknown config key %s.%s The keys here are: %s.",
                        Names.show(key), KeyAdvice.on(key, known.keySet()), String.join(", ", known.keySet()));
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
    void exclude(Key<?> key, String refusal) {
        known.put(key.name(), key);
        require(!has(key), refusal);
    }

    boolean has(Key<?> key) {
        return given.containsKey(key.name());
    }

    /** Records a value in force, and returns it. */
    <T> T show(Key<T> key, T value) {
        if (key.isShown()) {
            effective.put(key.name(), Key.shown(value));
        }
        return value;
    }

    /** Takes a key out of the values in force. */
    void hide(Key<?> key) {
        effective.remove(key.name());
    }

    /** Takes back a key that was asked for on behalf of all procedures, and that this one does not have. */
    void forget(Key<?> key) {
        known.remove(key.name());
        hide(key);
    }

    /** The value that was given, converted. */
    <T> Optional<T> find(Key<T> key) {
        known.put(key.name(), key);
        return Optional.ofNullable(given.get(key.name()))
                .map(value -> key.convert()
                        .apply(value)
                        .orElseThrow(() -> SparsifyException.of(
                                "%s is %s, but it must be %s.", key.name(), Names.show(value), key.expected())))
                .map(value -> show(key, value));
    }

    /** The value of a key that has a default. */
    <T> T get(Key<T> key) {
        return show(key, find(key).or(key::fallback).orElseThrow());
    }

    /** Refuses keywords that users may well try, with advice of their own. */
    void refuse(Key<?> key, List<String> keywords, String advice) {
        Object value = given.get(key.name());
        if (value instanceof String text && keywords.stream().anyMatch(text::equalsIgnoreCase)) {
            throw SparsifyException.of("%s is %s. %s", key.name(), Names.show(text), advice);
        }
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

    /** Some drivers send every number as a float, so a float that is whole will do for an integer. */
    public static boolean isWhole(Number number) {
        double value = number.doubleValue();
        return !(number instanceof Double || number instanceof Float)
                || (value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT_INTEGER);
    }
}
