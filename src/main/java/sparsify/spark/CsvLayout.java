package sparsify.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import sparsify.job.SparsifyException;

/**
 * How one CSV file is written, as its first records show.
 *
 * @param header the values of its first record
 * @param rowNames whether each row starts with a value that the header has no place for, as from R's write.table
 * @param quotesTexts whether the header is all in quotes, as from R, where a bare NA is then a missing value
 */
record CsvLayout(
        InputFile file, char separator, List<String> header, boolean rowNames, boolean quotesTexts, DecimalMark mark)
        implements Serializable {
    /** Where two would do, the earlier is the likelier. */
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');

    private static final int SAMPLED_ROWS = 1000;

    /**
     * Nothing for a file of blank lines.
     *
     * @param given the mark that the user named, if any
     */
    static @Nullable CsvLayout read(InputFile file, Configuration hadoop, Columns wanted, DecimalMark given)
            throws IOException {
        try (CsvRecords records = new CsvRecords(file, 0, file.length(), hadoop)) {
            String first = records.nextLine();
            while (first != null && first.matches("[\\s,;\"]*")) {
                first = records.nextLine();
            }
            if (first == null) {
                return null;
            }
            requireText(first, file);
            char separator = separatorOf(first, wanted);
            CsvValues values = new CsvValues(separator);
            String header = records.completed(first, separator);
            List<String> sample = sample(records, values, separator);
            List<String> names = values.of(header);
            boolean quotesTexts = values.asWritten(header).stream().allMatch(CsvLayout::isQuoted);
            // Between commas, a value too many is more likely half of a number with a decimal comma.
            boolean rowNames = quotesTexts
                    && separator != ','
                    && !sample.isEmpty()
                    && sample.stream()
                            .map(values::asWritten)
                            .allMatch(row -> row.size() == names.size() + 1
                                    && isQuoted(row.get(0))
                                    && !row.get(names.size()).isEmpty());
            CsvLayout layout = new CsvLayout(file, separator, names, rowNames, quotesTexts, given);
            int weight = wanted.weightAmong(wanted.locate(layout.columns(), file.subject()));
            if (given != DecimalMark.UNKNOWN) {
                return layout;
            }
            DecimalMark mark = separator == ','
                    ? DecimalMark.POINT
                    : DecimalMark.of(sample.stream()
                            .map(values::of)
                            .filter(row -> weight >= 0 && weight < row.size())
                            .map(row -> row.get(weight))
                            .toList());
            return new CsvLayout(file, separator, names, rowNames, quotesTexts, mark);
        }
    }

    /** The names of a row's values, and after them those of the file's partition. */
    List<String> columns() {
        return file.columns(
                rowNames ? Stream.concat(Stream.of(""), header.stream()).toList() : header);
    }

    int valuesPerRow() {
        return header.size() + (rowNames ? 1 : 0);
    }

    static boolean isQuoted(String value) {
        return value.startsWith("\"");
    }

    private static List<String> sample(CsvRecords records, CsvValues values, char separator) {
        List<String> sample = new ArrayList<>();
        while (sample.size() < SAMPLED_ROWS) {
            String record = records.next(separator);
            if (record == null) {
                break;
            }
            if (!CsvValues.isBlank(values.of(record))) {
                sample.add(record);
            }
        }
        return sample;
    }

    /** The one that shows most of the wanted columns, or else the best list of columns for the refusal. */
    private static char separatorOf(String header, Columns wanted) {
        return SEPARATORS.stream()
                .filter(separator -> header.indexOf(separator) >= 0)
                .min(Comparator.comparing(separator -> -wanted.countAmong(new CsvValues(separator).of(header))))
                .orElse(',');
    }

    private static void requireText(String first, InputFile file) {
        if (first.startsWith("PAR1") && first.chars().anyMatch(Character::isISOControl)) {
            throw SparsifyException.of("%s is in Parquet. Leave out --format csv.", file.subject());
        }
        if (first.indexOf(0) >= 0) {
            throw SparsifyException.of(
                    "%s is not text in UTF-8; it may be UTF-16, a workbook or an archive. Save it as CSV in UTF-8.",
                    file.subject());
        }
    }
}
