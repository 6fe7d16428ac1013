package sparsify.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import sparsify.config.IdText;

/**
 * An edge list, row for row.
 *
 * @param names by the nodes' numbers
 * @param lines where each row stood
 * @param european whether it has semicolons and no decimal points, as spreadsheets in much of Europe save
 * @param how how the file was read, in words
 */
public record EdgeFile(
        List<String> names,
        int[] sources,
        int[] targets,
        double[] weights,
        long[] lines,
        boolean european,
        String how) {

    /** @throws Unreadable where it would have to guess */
    public static EdgeFile read(Path file, Hints hints) {
        return read(new Table(file, hints), hints);
    }

    public static EdgeFile read(Table table, Hints hints) {
        return new Reading(table, hints).finish();
    }

    private static final class Reading {
        private final Table table;
        private final List<Row> comments;
        private final Columns columns;
        private final Decimals decimals;
        private final Map<String, Integer> numbers = new LinkedHashMap<>();
        private final IntStream.Builder sources = IntStream.builder();
        private final IntStream.Builder targets = IntStream.builder();
        private final LongStream.Builder lines = LongStream.builder();
        private final List<Row> leading = new ArrayList<>();
        private boolean hasPoints;
        private String respelled = "";

        Reading(Table table, Hints hints) {
            this.table = table;
            comments = table.comments();
            columns = Columns.of(table, comments, hints);
            decimals = new Decimals(hints);
            table.forEach(this::add);
        }

        EdgeFile finish() {
            int[] from = sources.build().toArray();
            int[] to = targets.build().toArray();
            long[] places = lines.build().toArray();
            if (from.length == 0) {
                throw new Unreadable("The file has a header, but no edges. Check that it is the right one.");
            }
            comments.forEach(this::requireNoEdge);
            if (columns.header().isEmpty()) {
                requireLeadingRowsPlain(from, to, places[0]);
            } else if (columns.width() == 2
                    && !columns.isPlainlyNamed()
                    && columns.header().stream().anyMatch(numbers::containsKey)) {
                throw headerOrEdge(columns.firstLine() - 1);
            }
            Decimals.Weights weights = columns.weight() == Columns.ABSENT
                    ? new Decimals.Weights(
                            DoubleStream.generate(() -> 1).limit(from.length).toArray(), false)
                    : decimals.finish();
            List<String> how = new ArrayList<>(
                    List.of(table.how() + (weights.withCommas() ? ", decimal commas" : ""), columns.how()));
            if (!leading.isEmpty()) {
                how.add("title or header in line "
                        + leading.stream()
                                .map(row -> String.valueOf(row.line()))
                                .collect(Collectors.joining(" and ")));
            }
            if (!respelled.isEmpty()) {
                how.add(respelled);
            }
            if (!comments.isEmpty()) {
                how.add("lines of comment: " + comments.size());
            }
            return new EdgeFile(
                    List.copyOf(numbers.keySet()),
                    from,
                    to,
                    weights.values(),
                    places,
                    table.separator == Separator.SEMICOLONS && (weights.withCommas() || !hasPoints),
                    String.join("; ", how));
        }

        private static Unreadable headerOrEdge(long line) {
            return Unreadable.at(
                    line, "may be a header or an edge. Make the first line a header of source and target.");
        }

        private void add(Row row) {
            // Files that were joined repeat their header.
            if (row.line() < columns.firstLine() || row.cells().equals(columns.header())) {
                leading.add(row);
                return;
            }
            if (row.size() > columns.width()) {
                throw Unreadable.at(
                        row.line(),
                        "has %d values, where %d are expected. Put a name or a weight with a separator in it in quotes; if the rows are numbered, give that column a header.",
                        row.size(),
                        columns.width());
            }
            sources.add(number(row, columns.source(), "source"));
            targets.add(number(row, columns.target(), "target"));
            lines.add(row.line());
            if (columns.weight() != Columns.ABSENT) {
                decimals.add(row.cell(columns.weight()), row.line(), table.separator == Separator.SEMICOLONS);
                hasPoints |= row.cell(columns.weight()).contains(".");
            }
        }

        private int number(Row row, int column, String role) {
            if (row.cell(column).isEmpty()) {
                throw Unreadable.at(row.line(), "has no %s. Complete it, or put # before it if it is no edge.", role);
            }
            String name = nameOf(row.cell(column));
            if (respelled.isEmpty() && !name.equals(row.cell(column))) {
                respelled = "ids such as " + row.cell(column) + " taken as " + name;
            }
            return numbers.computeIfAbsent(name, any -> numbers.size());
        }

        private String nameOf(String cell) {
            String pointed = table.separator == Separator.COMMAS ? cell : IdText.withDecimalPoint(cell);
            return IdText.withoutExponent(IdText.withoutDecimals(pointed));
        }

        /** A node may be called #java. Under the header, or without one, only a space after the sign tells. */
        private void requireNoEdge(Row comment) {
            boolean whole = comment.size() == columns.width()
                    && (columns.weight() == Columns.ABSENT || Decimals.isNumber(comment.cell(columns.weight())));
            boolean amongEdges = comment.line() >= columns.firstLine()
                    || (columns.header().isEmpty()
                            && (table.separator != Separator.SPACES || columns.weight() != Columns.ABSENT));
            if (whole && amongEdges && comment.cell(0).matches("[#%][^\\s#%].*")) {
                throw Unreadable.at(
                        comment.line(),
                        "starts with '%s', and may be an edge or a comment. Put that name in quotes, or a space after its first sign.",
                        comment.cell(0));
            }
        }

        /** What was taken for a title must name no node, and a first pair of names must not look like a header. */
        private void requireLeadingRowsPlain(int[] from, int[] to, long firstLine) {
            for (Row row : leading) {
                if (numbers.containsKey(nameOf(row.cell(columns.source())))
                        || numbers.containsKey(nameOf(row.cell(columns.target())))) {
                    throw Unreadable.at(
                            row.line(),
                            "names a node, but is no whole edge: %s. Complete it, or put # before it.",
                            row.cells());
                }
            }
            boolean alone = from.length > 1
                    && IntStream.range(1, from.length).allMatch(row -> from[row] > to[0] && to[row] > to[0]);
            String first = numbers.keySet().iterator().next();
            if (alone && leading.isEmpty() && columns.weight() == Columns.ABSENT && !Decimals.isNumber(first)) {
                throw headerOrEdge(firstLine);
            }
        }
    }
}
