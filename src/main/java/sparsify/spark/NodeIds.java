package sparsify.spark;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sparsify.config.IdText;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/**
 * Which values of the input are one node, and what it is called in the result. Ids with the same {@link #key} are one
 * node. It keeps its spelling if it has only one, so that the result can still be joined to the input.
 *
 * @param ascending by the nodes' numbers; all longs or all texts
 */
record NodeIds(Object[] ascending, boolean texts, List<String> warnings) {
    private static final Pattern SCIENTIFIC = Pattern.compile("-?[1-9](\\.[0-9]+)?[eE]\\+[0-9]+");
    private static final Pattern PADDING = Pattern.compile("\\A[\\s\\h]++|(?<![\\s\\h])[\\s\\h]++\\z");
    private static final Set<String> GAPS =
            Set.of("NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N");

    /** What a decoder puts for bytes that are no UTF-8. */
    private static final char UNDECODED = 0xFFFD;

    /** pandas has NaN for a gap in a column of numbers. */
    static boolean isMissing(@Nullable Object value) {
        return value == null
                || (value instanceof Double wide && wide.isNaN())
                || (value instanceof Float narrow && narrow.isNaN());
    }

    /** A value of the input as a long or a text. An integer that no long holds becomes its digits. */
    static Object idOf(Object value) {
        if (value instanceof String text) {
            return ofText(text);
        }
        if (value instanceof Double || value instanceof Float) {
            return ofFloat((Number) value);
        }
        if (value instanceof BigDecimal decimal) {
            if (decimal.stripTrailingZeros().scale() > 0) {
                throw notWhole(decimal);
            }
            return decimal.toBigInteger().bitLength() < Long.SIZE
                    ? (Object) decimal.longValue()
                    : decimal.toBigInteger().toString();
        }
        return ((Number) value).longValue();
    }

    /** The plainest spelling of an id. */
    static String key(Object id) {
        return id instanceof String text ? IdText.withoutExponent(stripped(text)) : id.toString();
    }

    /**
     * @param ids all that {@link #idOf} gave
     * @param textColumns whether the input's types ask for texts, which an empty input does not show otherwise
     */
    static NodeIds of(List<Object> ids, boolean textColumns) {
        List<String> warnings = new ArrayList<>();
        if (!textColumns && ids.stream().noneMatch(String.class::isInstance)) {
            return new NodeIds(ids.stream().sorted().toArray(), false, warnings);
        }
        if (!textColumns || ids.stream().anyMatch(Long.class::isInstance)) {
            warnings.add(
                    "All ids were taken as texts, since some are texts or too large for a signed 64-bit integer. The integer 7 is then the text '7', and not '007'.");
        }
        String[] spellings = ids.stream().map(Object::toString).sorted().toArray(String[]::new);
        Object[] names =
                Arrays.stream(unified(spellings, warnings)).sorted().distinct().toArray();
        warnOfDoubtful(names, warnings);
        return new NodeIds(names, true, warnings);
    }

    /** The number of the node that an id stands for. */
    static int numberOf(Object id, Object[] ascending) {
        int number = Arrays.binarySearch(ascending, ascending[0] instanceof String ? id.toString() : id);
        return number >= 0 ? number : Arrays.binarySearch(ascending, key(id));
    }

    /** Puts its key in the place of each spelling that shares it with another. */
    private static String[] unified(String[] spellings, List<String> warnings) {
        Map<String, SortedSet<String>> byKey = new TreeMap<>();
        for (String spelling : spellings) {
            String key = key(spelling);
            if (!key.equals(spelling)) {
                SortedSet<String> alike = byKey.computeIfAbsent(key, any -> new TreeSet<>());
                alike.add(spelling);
                if (Arrays.binarySearch(spellings, key) >= 0) {
                    alike.add(key);
                }
            }
        }
        byKey.values().removeIf(alike -> alike.size() == 1);
        if (byKey.isEmpty()) {
            return spellings;
        }
        warnings.add(String.format(
                Locale.ROOT,
                "Ids that differ only in the spaces around them or in how a number is written, such as %s, were taken as one node. Nodes with such ids: %,d.",
                Names.show(List.copyOf(byKey.values().iterator().next())),
                byKey.size()));
        return Arrays.stream(spellings)
                .map(spelling -> byKey.containsKey(key(spelling)) ? key(spelling) : spelling)
                .toArray(String[]::new);
    }

    private static void warnOfDoubtful(Object[] names, List<String> warnings) {
        List<Object> gaps = Arrays.stream(names).filter(GAPS::contains).toList();
        if (!gaps.isEmpty()) {
            warnings.add("The ids " + Names.show(gaps)
                    + " were taken as nodes. If they stand for missing values, leave those values empty.");
        }
        Arrays.stream(names)
                .map(NodeIds::key)
                .filter(key -> key.indexOf('+') > 0 && SCIENTIFIC.matcher(key).matches())
                .findFirst()
                .ifPresent(
                        key -> warnings.add(
                                "The id " + Names.show(key)
                                        + " looks like a rounded number, so different nodes may have become one. Export the ids as integers or texts."));
    }

    private static String ofText(String text) {
        if (text.indexOf(UNDECODED) >= 0) {
            throw SparsifyException.of(
                    "The id %s has a character that could not be decoded, so different ids may look alike. Save the input as UTF-8.",
                    Names.show(text));
        }
        String bare = stripped(text);
        String whole = IdText.withoutDecimals(bare);
        return whole.equals(bare) ? text : whole;
    }

    private static long ofFloat(Number value) {
        double number = value.doubleValue();
        if (number != Math.rint(number) || Double.isInfinite(number)) {
            throw notWhole(value);
        }
        // From there on, neighbouring integers are rounded to the same float.
        if (Math.abs(number) >= (value instanceof Float ? 0x1p24 : 0x1p53)) {
            throw SparsifyException.of(
                    "The id %s is too large to be exact as a float, so different ids may look alike. Export the ids as integers or texts.",
                    value);
        }
        return (long) number;
    }

    private static SparsifyException notWhole(Number value) {
        return SparsifyException.of(
                "The id %s is not a whole number, but ids must be integers or texts. Cast its column to text, or name another.",
                value);
    }

    private static String stripped(String text) {
        boolean plain = text.isEmpty() || (isVisible(text.charAt(0)) && isVisible(text.charAt(text.length() - 1)));
        return plain ? text : PADDING.matcher(text).replaceAll("");
    }

    private static boolean isVisible(char letter) {
        return letter > ' ' && !Character.isSpaceChar(letter);
    }
}
