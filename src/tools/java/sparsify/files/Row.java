package sparsify.files;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The trimmed values of a line, without the empty ones at its end. */
public record Row(long line, List<String> cells) {
    /** Empty if the row is shorter. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    public int size() {
        return cells.size();
    }

    /** A header's name in lower case, without a unit in brackets, and without signs and spaces. */
    String plainName(int column) {
        return cell(column).toLowerCase(Locale.ROOT).replaceAll("[(\\[].*[)\\]]|[^\\p{L}\\d]", "");
    }

    /** Whether a header calls its first column as pandas, R and spreadsheets call the numbers of the rows. */
    boolean namesIndex() {
        return size() > 1 && plainName(0).matches("|index|unnamed0");
    }

    /** Of some columns of a header, the most whose names are one stem and a number, as x0, x1 or Item 1, Item 2. */
    List<Integer> series(List<Integer> columns) {
        return columns.stream()
                .filter(column ->
                        cell(column).matches("\\D*\\d+") && !plainName(column).equals("unnamed0"))
                .collect(Collectors.groupingBy(
                        column -> cell(column).replaceAll("\\d", ""), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    Row withUnnamedIndex() {
        return new Row(line, Stream.concat(Stream.of(""), cells.stream()).toList());
    }

    static double share(List<Row> rows, Predicate<Row> sign) {
        return rows.stream().filter(sign).count() / Math.max(1.0, rows.size());
    }

    /** The commonest number of values; among equals, that of the later rows. */
    static int usualSize(List<Row> rows) {
        Map<Integer, Long> counts = rows.stream().collect(Collectors.groupingBy(Row::size, Collectors.counting()));
        return rows.stream()
                .map(Row::size)
                .reduce((earlier, later) -> counts.get(earlier) > counts.get(later) ? earlier : later)
                .orElseThrow();
    }

    /** Whether the first column counts the rows, from 0 or 1. */
    static boolean areNumbered(List<Row> rows) {
        return !rows.isEmpty()
                && IntStream.of(0, 1)
                        .anyMatch(start -> IntStream.range(0, rows.size())
                                .allMatch(i -> rows.get(i).cell(0).equals(String.valueOf(start + i))));
    }

    static List<Row> after(long line, List<Row> rows) {
        return rows.stream().filter(row -> row.line > line).toList();
    }
}
