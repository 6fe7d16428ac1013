package sparsify.spark;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.util.Arrays;
import java.util.List;

/** Splits a record into its values, with the parser that Spark ships. Spaces outside quotes are no part of a value. */
final class CsvValues {
    /** As in Spark's own reader. */
    private static final int MOST_COLUMNS = 20_480;

    private final CsvParser plain;
    private final CsvParser keepingQuotes;

    CsvValues(char separator) {
        plain = parser(separator, false);
        keepingQuotes = parser(separator, true);
    }

    /** A value that is not there is an empty text. */
    List<String> of(String record) {
        return split(plain, record);
    }

    /** The values with the quotes that they have in the file. */
    List<String> asWritten(String record) {
        return split(keepingQuotes, record);
    }

    static boolean isBlank(List<String> values) {
        return values.stream().allMatch(String::isEmpty);
    }

    private static List<String> split(CsvParser parser, String record) {
        String[] values = parser.parseLine(record);
        if (values == null) {
            return List.of();
        }
        Arrays.setAll(values, place -> values[place] == null ? "" : values[place]);
        return Arrays.asList(values);
    }

    private static CsvParser parser(char separator, boolean keepQuotes) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(separator);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
        settings.setKeepQuotes(keepQuotes);
        settings.setMaxColumns(MOST_COLUMNS);
        settings.setMaxCharsPerColumn(-1);
        settings.setInputBufferSize(1 << 12);
        settings.setReadInputOnSeparateThread(false);
        return new CsvParser(settings);
    }
}
