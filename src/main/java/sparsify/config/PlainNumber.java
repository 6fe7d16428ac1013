package sparsify.config;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text that is a number in every locale. It has no commas, since their meaning varies. */
public final class PlainNumber {
    /** Digits with at most one point and an exponent, amid any kind of space. */
    private static final Pattern FORM =
            Pattern.compile("[\\s\\h]*+([+-]?+(\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+)[\\s\\h]*+");

    private PlainNumber() {}

    /** Nothing for any other text, and for a number so small that it would become 0. */
    public static OptionalDouble parse(String text) {
        Matcher plain = FORM.matcher(text);
        if (!plain.matches()) {
            return OptionalDouble.empty();
        }
        double number = Double.parseDouble(plain.group(1));
        return number != 0 || plain.group(2).chars().noneMatch(digit -> digit > '0')
                ? OptionalDouble.of(number)
                : OptionalDouble.empty();
    }
}
