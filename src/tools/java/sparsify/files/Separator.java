package sparsify.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What stands between the values of a line. Where two would do, the earlier is the likelier. */
enum Separator {
    TABS('\t'),
    SEMICOLONS(';'),
    BARS('|'),
    COMMAS(','),
    SPACES(' ');

    private static final int SAMPLED_ROWS = 200;
    private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}\\u200B]+|[\\s\\p{Z}\\u200B]+$");

    final char character;

    Separator(char character) {
        this.character = character;
    }

    /** The fittest for a text, by the first rows that it gives; commas if none fits. */
    static Separator of(String text, ToDoubleBiFunction<Separator, List<Row>> fitness) {
        Separator best = COMMAS;
        double most = 0;
        for (Separator separator : values()) {
            double fit = fitness.applyAsDouble(separator, separator.sample(text));
            if (fit > most) {
                best = separator;
                most = fit;
            }
        }
        return best;
    }

    /** The first rows, as far as they can be parsed. None if this separator is plainly not the one. */
    List<Row> sample(String text) {
        List<Row> rows = new ArrayList<>();
        try {
            scan(text, row -> rows.add(row) && rows.size() < SAMPLED_ROWS);
        } catch (Unreadable quotes) {
            // Either another separator is the right one, or reading the whole file will say where it is broken.
        }
        boolean splitsNames = this == SPACES
                && Row.share(rows, row -> (row.cell(0) + row.cell(1)).matches("(?s).*[,;].*")) >= 0.5
                && !text.stripLeading().startsWith("\"");
        return splitsNames ? List.of() : rows;
    }

    /** Visits the rows that are not empty, for as long as the visitor returns true. */
    void scan(String text, Predicate<Row> visitor) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(character)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(this == SPACES ? text.replace('\t', ' ') : text, format)) {
            for (CSVRecord parsed : parser) {
                Row row = new Row(line, cells(parsed));
                if (row.size() > 0 && !visitor.test(row)) {
                    return;
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException quotes) {
            throw Unreadable.at(
                    line,
                    "has a quotation mark that is not closed, or text after one. Within quotes, write \" as \"\".");
        }
    }

    private List<String> cells(CSVRecord parsed) {
        List<String> cells = new ArrayList<>();
        for (String cell : parsed) {
            String plain = cell.chars().allMatch(letter -> letter > ' ' && letter < 0x80)
                    ? cell
                    : Normalizer.normalize(PADDING.matcher(cell).replaceAll(""), Normalizer.Form.NFC);
            if (this != SPACES || !plain.isEmpty()) {
                cells.add(plain);
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
