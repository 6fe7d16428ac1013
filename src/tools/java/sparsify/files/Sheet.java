package sparsify.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A table as CSV that a spreadsheet opens rightly. */
public final class Sheet {
    /** A spreadsheet would run these as formulas, or turn them into numbers, dates or truth values. */
    private static final Pattern NOT_TEXT =
            Pattern.compile("(?is)[-=+@'#%\\t\\r].*|true|false|(?=.*\\d)[\\d\\s.,:/%$€£e+()-]+([ap]m)?"
                    + "|\\d*[- /]?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[- /]?\\d[\\d ,/-]*"
                    + "|\\d+[- /]?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*");
    /** These it shows as they are. */
    private static final Pattern SHORT_INTEGER = Pattern.compile("0|[1-9]\\d{0,10}");

    private Sheet() {}

    /**
     * Writes UTF-8 with a byte-order mark, without which Excel takes it for a code page.
     *
     * @param rows the header first; each value is a text or a number
     * @param european for semicolons and decimal commas
     * @return the texts that got an apostrophe, to stay text
     */
    public static Set<String> write(Path file, Stream<List<?>> rows, boolean european) throws IOException {
        CSVFormat format =
                CSVFormat.DEFAULT.builder().setDelimiter(european ? ';' : ',').get();
        Set<String> marked = new HashSet<>();
        try (CSVPrinter printer = new CSVPrinter(Files.newBufferedWriter(file), format)) {
            printer.getOut().append('\uFEFF');
            for (List<?> row : (Iterable<List<?>>) rows::iterator) {
                for (Object value : row) {
                    if (value instanceof String text && !staysText(text)) {
                        marked.add(text);
                        printer.print("'" + text);
                    } else {
                        printer.print(
                                value instanceof Double && european
                                        ? value.toString().replace('.', ',')
                                        : value);
                    }
                }
                printer.println();
            }
        }
        return marked;
    }

    private static boolean staysText(String text) {
        return SHORT_INTEGER.matcher(text).matches() || !NOT_TEXT.matcher(text).matches();
    }
}
