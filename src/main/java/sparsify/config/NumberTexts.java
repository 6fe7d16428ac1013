package sparsify.config;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads text that is plainly a list of numbers, as JSON, Python, NumPy, PostgreSQL and CSV files have it. */
public final class NumberTexts {
    private static final String OPENING = "[({";
    private static final String CLOSING = "])}";

    /** The words for a missing value, in lower case. */
    private static final Set<String> GAPS = Set.of("nan", "na", "null", "none");

    private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");

    /** With a decimal comma, or with its thousands set off. */
    private static final Pattern ONE_NUMBER =
            Pattern.compile("[+-]?(\\d+,\\d+|[1-9]\\d{0,2}([,\\h]\\d{3}){1,6}([.,]\\d+)?)");

    private NumberTexts() {}

    /** No numbers for a text that is empty or only a word for a missing value, and nothing for one that is no list. */
    public static Optional<double[]> read(String text) {
        String list = text.strip();
        int bracket = list.length() < 2 ? -1 : OPENING.indexOf(list.charAt(0));
        boolean enclosed = bracket >= 0 && list.charAt(list.length() - 1) == CLOSING.charAt(bracket);
        String items = enclosed ? list.substring(1, list.length() - 1).strip() : list;
        if (items.isEmpty() || (!enclosed && isGap(items))) {
            return Optional.of(new double[0]);
        }
        String[] parts = items.contains(";")
                ? items.split(";", -1)
                : items.contains(",") ? items.split(",", -1) : SPACES.split(items);
        return enclosed || (parts.length > 1 && !ONE_NUMBER.matcher(items).matches())
                ? numbers(parts, false)
                : Optional.empty();
    }

    /** A list of texts, as Cypher's split() makes it: of an empty text, it makes a list of one empty text. */
    public static Optional<double[]> read(String[] items) {
        return items.length == 1 && items[0].isBlank() ? Optional.of(new double[0]) : numbers(items, true);
    }

    private static Optional<double[]> numbers(String[] items, boolean blankIsGap) {
        double[] numbers = new double[items.length];
        for (int j = 0; j < items.length; j++) {
            OptionalDouble number = PlainNumber.parse(items[j]);
            if (number.isEmpty() && !isGap(items[j]) && !(blankIsGap && items[j].isBlank())) {
                return Optional.empty();
            }
            numbers[j] = number.orElse(Double.NaN);
        }
        return Optional.of(numbers);
    }

    private static boolean isGap(String item) {
        return GAPS.contains(item.strip().toLowerCase(Locale.ROOT));
    }
}
