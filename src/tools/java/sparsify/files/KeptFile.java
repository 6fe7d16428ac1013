package sparsify.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The kept edges as CSV that a spreadsheet opens rightly. */
public final class KeptFile {
    /** A spreadsheet would run these as formulas, or turn them into numbers, dates or truth values. */
    private static final Pattern NOT_TEXT =
            Pattern.compile("(?is)[-=+@'#%\\t\\r].*|true|false|(?=.*\\d)[\\d\\s.,:/%$€£e+()-]+([ap]m)?"
                    + "|\\d*[- /]?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[- /]?\\d[\\d ,/-]*"
                    + "|\\d+[- /]?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*");
    /** These it shows as they are. */
    private static final Pattern SHORT_INTEGER = Pattern.compile("0|[1-9]\\d{0,10}");

    public record Edge(String source, String target, double weight, double originalWeight) {}

    private KeptFile() {}

    /**
     * Writes UTF-8 with a byte-order mark, without which Excel takes it for a code page.
     *
     * @param european for semicolons and decimal commas
     * @return the number of names that got an apostrophe, to stay text
     */
    public static long write(Path file, List<Edge> edges, boolean european) throws IOException {
        CSVFormat format =
                CSVFormat.DEFAULT.builder().setDelimiter(european ? ';' : ',').get();
        Files.createDirectories(file.toAbsolutePath().getParent());
        try (CSVPrinter printer = new CSVPrinter(Files.newBufferedWriter(file), format)) {
            printer.getOut().append('\uFEFF');
            printer.printRecord("source", "target", "weight", "originalWeight");
            for (Edge edge : edges) {
                printer.printRecord(
                        asText(edge.source),
                        asText(edge.target),
                        number(edge.weight, european),
                        number(edge.originalWeight, european));
            }
        }
        return edges.stream()
                .flatMap(edge -> Stream.of(edge.source, edge.target))
                .distinct()
                .filter(name -> !asText(name).equals(name))
                .count();
    }

    private static String asText(String name) {
        return !SHORT_INTEGER.matcher(name).matches() && NOT_TEXT.matcher(name).matches() ? "'" + name : name;
    }

    private static String number(double value, boolean european) {
        return Double.toString(value).replace('.', european ? ',' : '.');
    }
}
