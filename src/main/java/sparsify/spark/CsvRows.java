package sparsify.spark;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import sparsify.config.IdText;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/** The rows among the records of a CSV file. */
final class CsvRows implements Iterator<InputRow> {
    private static final String MISSING_IN_R = "NA";

    private final CsvRecords records;
    private final CsvLayout layout;
    private final CsvValues values;
    private final List<String> columns;
    private final List<Columns.Column> wanted;
    private final List<Integer> places;
    private final @Nullable Double absentWeight;
    private final String file;
    private @Nullable InputRow next;

    CsvRows(CsvRecords records, CsvLayout layout, Columns wanted, @Nullable Double absentWeight) {
        this.records = records;
        this.layout = layout;
        this.absentWeight = absentWeight;
        values = new CsvValues(layout.separator());
        columns = layout.columns();
        this.wanted = wanted.all();
        places = wanted.locate(columns, layout.file().subject());
        file = layout.file().name();
    }

    @Override
    public boolean hasNext() {
        while (next == null) {
            String record = records.next(layout.separator());
            if (record == null) {
                return false;
            }
            // Files that were joined end to end have a header, and maybe a byte-order mark, at each seam.
            String bare = record.startsWith("\uFEFF") ? record.substring(1) : record;
            List<String> row = values.of(bare);
            if (!CsvValues.isBlank(row) && !row.equals(layout.header())) {
                next = parse(bare, row);
            }
        }
        return true;
    }

    @Override
    public InputRow next() {
        InputRow row = hasNext() ? next : null;
        if (row == null) {
            throw new NoSuchElementException();
        }
        next = null;
        return row;
    }

    private InputRow parse(String record, List<String> row) {
        if (row.size() != layout.valuesPerRow()) {
            throw SparsifyException.of(
                    "The line %s has not as many values as the header of the file %s: %d for %d. Correct it; a value with the separator in it must be in quotes, and every column needs a place in the header.",
                    Names.show(record), file, row.size(), layout.valuesPerRow());
        }
        @Nullable Object[] found = new Object[places.size()];
        for (int column = 0; column < found.length; column++) {
            int place = places.get(column);
            found[column] = place < 0
                    ? absentWeight
                    : switch (wanted.get(column).content()) {
                        case IDS -> id(value(record, row, place));
                        case WEIGHTS -> weight(value(record, row, place));
                        case VECTORS -> value(record, row, place);
                    };
        }
        return new InputRow(found, file);
    }

    private @Nullable String value(String record, List<String> row, int place) {
        if (place >= row.size()) {
            return layout.file().partitionValue(columns.get(place));
        }
        String value = row.get(place);
        boolean missing = value.isEmpty()
                || (value.equals(MISSING_IN_R)
                        && layout.quotesTexts()
                        && !CsvLayout.isQuoted(values.asWritten(record).get(place)));
        return missing ? null : value;
    }

    private @Nullable String id(@Nullable String value) {
        return value == null || layout.separator() == ',' || layout.mark() == DecimalMark.POINT
                ? value
                : IdText.withDecimalPoint(value);
    }

    /** NA may be somebody's name, but it is never a number. */
    private @Nullable String weight(@Nullable String value) {
        return value == null || value.equals(MISSING_IN_R)
                ? null
                : layout.mark().withPoint(value, layout.separator(), layout.file());
    }
}
