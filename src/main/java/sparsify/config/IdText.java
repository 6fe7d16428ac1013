package sparsify.config;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which tools spell an integer id once they hold it as a float. 007 and 1.10 are none of them. */
public final class IdText {
    private static final Pattern WITH_DECIMALS = Pattern.compile("(-?(?:0|[1-9][0-9]*))\\.0+");
    private static final Pattern WITH_DECIMAL_COMMA = Pattern.compile("-?(0|[1-9][0-9]*),0");

    /** R writes 15 digits, so below 1e+15 none was lost. */
    private static final Pattern WITH_EXPONENT = Pattern.compile("-?[1-9](\\.[0-9]+)?e\\+(0[0-9]|1[0-4])");

    private IdText() {}

    /** 1 for 1.0, as pandas writes it in a column that once held a gap. Any other text is returned as it is. */
    public static String withoutDecimals(String text) {
        Matcher whole = text.contains(".0") ? WITH_DECIMALS.matcher(text) : null;
        if (whole == null || !whole.matches()) {
            return text;
        }
        return whole.group(1).equals("-0") ? "0" : whole.group(1);
    }

    /** 1.0 for 1,0, the same in a file with decimal commas. */
    public static String withDecimalPoint(String text) {
        return text.endsWith(",0") && WITH_DECIMAL_COMMA.matcher(text).matches() ? text.replace(',', '.') : text;
    }

    /** 100000 for 1e+05, as R writes a round number. */
    public static String withoutExponent(String text) {
        if (!text.contains("e+") || !WITH_EXPONENT.matcher(text).matches()) {
            return text;
        }
        BigDecimal number = new BigDecimal(text);
        return number.scale() <= 0 ? number.toPlainString() : text;
    }
}
