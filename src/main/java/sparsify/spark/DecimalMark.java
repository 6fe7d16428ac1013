package sparsify.spark;

import java.util.List;
import java.util.regex.Pattern;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/** What stands before the decimals of the weights in a CSV file. */
enum DecimalMark {
    POINT,
    COMMA,
    /** Each weight must show it by itself. */
    UNKNOWN;

    private static final Pattern WITH_POINT = Pattern.compile("[+-]?\\d*\\.\\d+([eE][+-]?\\d+)?");
    private static final Pattern WITH_COMMA = Pattern.compile("[+-]?\\d*,\\d+([eE][+-]?\\d+)?");

    /** Its mark may as well set off the thousands. */
    private static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** That of the first weight which leaves no doubt. */
    static DecimalMark of(List<String> weights) {
        for (String weight : weights) {
            if (!DOUBTFUL.matcher(weight).matches()) {
                if (WITH_POINT.matcher(weight).matches()) {
                    return POINT;
                }
                if (WITH_COMMA.matcher(weight).matches()) {
                    return COMMA;
                }
            }
        }
        return UNKNOWN;
    }

    /** A weight with a decimal point, if it is a number at all. */
    String withPoint(String weight, char separator, InputFile file) {
        if (this == POINT) {
            return weight;
        }
        if (this == COMMA && weight.contains(".")) {
            throw SparsifyException.of(
                    "The weight %s in the file %s has a point, but the decimal mark there is a comma. Save the numbers with one mark, and without separators of thousands.",
                    Names.show(weight), file.name());
        }
        // Semicolons are the habit of countries that set off thousands by points.
        if (this == UNKNOWN
                && (separator == ';' || weight.contains(","))
                && DOUBTFUL.matcher(weight).matches()) {
            throw SparsifyException.of(
                    "The weight %s in the file %s may have decimals or thousands, and the first rows do not tell. For decimals add --decimal %s; else save the numbers without separators of thousands.",
                    Names.show(weight), file.name(), weight.contains(",") ? "comma" : "point");
        }
        return weight.contains(",") && WITH_COMMA.matcher(weight).matches() ? weight.replace(',', '.') : weight;
    }
}
