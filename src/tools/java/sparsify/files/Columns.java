package sparsify.files;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the edges of a table are.
 *
 * @param weight {@link #ABSENT} if all weights are 1
 * @param width the most values that a row may have
 * @param header empty if there is none that names the columns
 * @param firstLine the edges start here
 */
record Columns(int source, int target, int weight, int width, List<String> header, long firstLine) {
    static final int ABSENT = -1;

    /** A title and a header end within so many rows. */
    private static final int LEADING_ROWS = 10;
    /** For each column, its usual names and then its rarer ones. */
    private static final List<List<String>> NAMES = List.of(
            List.of("source", "from", "(source|src|from|start|origin)(node)?(id|name)?|(node|id|vertex)[1a]|u"),
            List.of("target", "to", "(target|dst|dest|destination|to|end)(node)?(id|name)?|(node|id|vertex)[2b]|v"),
            List.of("weights?", "w|wt|score|similarity|strength|correlation|value|count"));

    private static final String NAME_THEM =
            "Name the source, the target and maybe the weight, as in -Dcolumns=from,to,amount or -Dcolumns=1,2,4.";

    /** The first row that names a source and a target. */
    static Optional<Row> header(List<Row> rows) {
        return rows.stream()
                .limit(LEADING_ROWS)
                .filter(row -> !named(row, 0).isEmpty() && !named(row, 1).isEmpty())
                // Nodes may well be called u and v, but a header has no numbers.
                .filter(row -> row.cells().stream().noneMatch(Decimals::isNumber))
                .findFirst();
    }

    static Columns of(Table table, List<Row> comments, Hints hints) {
        List<Row> rows = table.first();
        if (!hints.columns().isEmpty()) {
            return given(List.of(hints.columns().strip().split("\\s*,\\s*")), rows);
        }
        return header(rows)
                .or(() -> inComment(comments, rows))
                .map(header -> byName(header, after(header.line(), rows), table.separator))
                .orElseGet(() -> byPlace(rows));
    }

    String how() {
        return "source in " + name(source) + ", target in " + name(target) + ", "
                + (weight == ABSENT ? "no weights" : "weight in " + name(weight));
    }

    /** Whether its header could not well be an edge. */
    boolean isPlainlyNamed() {
        return NAMES.get(0).subList(0, 2).contains(plain(header.get(source)));
    }

    private String name(int column) {
        return header.isEmpty() ? "column " + (column + 1) : "'" + header.get(column) + "'";
    }

    private static Optional<Row> inComment(List<Row> comments, List<Row> rows) {
        return comments.stream()
                .filter(comment -> comment.line() < rows.get(0).line())
                .map(comment -> new Row(
                        comment.line(),
                        comment.cells().stream()
                                .dropWhile(cell -> cell.matches("[#%]+"))
                                .toList()))
                .filter(comment -> comment.size() == usualSize(rows))
                .flatMap(comment -> header(List.of(comment)).stream())
                .reduce((earlier, later) -> later);
    }

    private static Columns byName(Row found, List<Row> rows, Separator separator) {
        // R's write.table numbers the rows, and gives that column no name. With commas, a decimal comma looks the same.
        boolean numbered = separator != Separator.COMMAS
                && !rows.isEmpty()
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).size() == found.size() + 1
                                && rows.get(i).cell(0).equals(String.valueOf(i + 1)));
        Row header = numbered
                ? new Row(
                        found.line(),
                        Stream.concat(Stream.of(""), found.cells().stream()).toList())
                : found;
        int source = only(header, 0);
        int target = only(header, 1);
        int weight = only(header, 2);
        for (int column = 0; weight == ABSENT && column < header.size() && !rows.isEmpty(); column++) {
            if (column != source
                    && column != target
                    && !plain(header.cell(column)).matches("|id|index|label|unnamed0")
                    && Decimals.isNumber(rows.get(0).cell(column))) {
                throw Unreadable.at(
                        header.line(),
                        "names no weight, but the column '%s' may be one. %s",
                        header.cell(column),
                        NAME_THEM);
            }
        }
        return new Columns(source, target, weight, header.size(), header.cells(), header.line() + 1);
    }

    private static Columns byPlace(List<Row> rows) {
        int width = usualSize(rows);
        if (width < 2 || width > 3) {
            Row usual =
                    rows.stream().filter(row -> row.size() == width).findFirst().orElseThrow();
            throw width < 2
                    ? Unreadable.at(
                            usual.line(),
                            "has only one value. Each line must be a source, a target and maybe a weight.")
                    : Unreadable.at(
                            usual.line(),
                            "has %d values, and no header says which are source, target and weight. A weight with a decimal comma must be in quotes. %s",
                            width,
                            NAME_THEM);
        }
        if (width == 2 && plain(rows.get(0).cell(1)).equals("weight")) {
            throw Unreadable.at(
                    rows.get(0).line(), "names a weight, but only one other column. Give both a source and a target.");
        }
        int weight = width == 3 ? 2 : ABSENT;
        return new Columns(0, 1, weight, width, List.of(), firstEdge(rows, width, List.of(0, 1), weight));
    }

    private static Columns given(List<String> names, List<Row> rows) {
        if (names.size() < 2 || names.size() > 3 || Set.copyOf(names).size() < names.size()) {
            throw new Unreadable("-Dcolumns is '" + String.join(",", names) + "'. " + NAME_THEM);
        }
        if (names.stream().allMatch(name -> name.matches("[1-9]\\d{0,3}"))) {
            List<Integer> places =
                    names.stream().map(name -> Integer.parseInt(name) - 1).toList();
            int weight = names.size() == 3 ? places.get(2) : ABSENT;
            long first = header(rows)
                    .map(header -> header.line() + 1)
                    .orElseGet(() -> firstEdge(rows, usualSize(rows), places.subList(0, 2), weight));
            int width = rows.stream().mapToInt(Row::size).max().orElseThrow();
            return new Columns(places.get(0), places.get(1), weight, width, List.of(), first);
        }
        for (Row row : rows) {
            List<String> cells = row.cells().stream().map(Columns::folded).toList();
            int[] places =
                    names.stream().map(Columns::folded).mapToInt(cells::indexOf).toArray();
            if (Arrays.stream(places).allMatch(place -> place >= 0)) {
                return new Columns(
                        places[0],
                        places[1],
                        places.length == 3 ? places[2] : ABSENT,
                        row.size(),
                        row.cells(),
                        row.line() + 1);
            }
        }
        throw Unreadable.at(
                rows.get(0).line(),
                "has the columns %s, and no row near it has all of %s. Correct -Dcolumns.",
                rows.get(0).cells(),
                names);
    }

    /** Passes over a title, and over a header whose names are not known: words above numbers. */
    private static long firstEdge(List<Row> rows, int width, List<Integer> ends, int weight) {
        Row last = rows.get(rows.size() - 1);
        for (Row row : rows.subList(0, Math.min(rows.size() - 1, LEADING_ROWS))) {
            boolean heads = weight == ABSENT
                    ? ends.stream()
                            .allMatch(end -> Decimals.isNumber(last.cell(end)) && !Decimals.isNumber(row.cell(end)))
                    : row.cell(weight).matches("(?i)(?!na$|n/a$|nan$|null$|none$|inf)\\p{L}.*");
            boolean titles = row.size() != width && (row.size() == 1 || !Decimals.isNumber(row.cell(row.size() - 1)));
            if (!titles) {
                return heads ? row.line() + 1 : row.line();
            }
        }
        return rows.get(Math.min(rows.size() - 1, LEADING_ROWS)).line();
    }

    private static int only(Row header, int role) {
        List<Integer> found = named(header, role);
        if (found.size() > 1) {
            throw Unreadable.at(
                    header.line(),
                    "has both '%s' and '%s'. %s",
                    header.cell(found.get(0)),
                    header.cell(found.get(1)),
                    NAME_THEM);
        }
        return found.isEmpty() ? ABSENT : found.get(0);
    }

    private static List<Integer> named(Row row, int role) {
        return NAMES.get(role).stream()
                .map(names -> IntStream.range(0, row.size())
                        .filter(column -> plain(row.cell(column)).matches(names))
                        .boxed()
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The commonest number of values; among equals, that of the later rows. */
    private static int usualSize(List<Row> rows) {
        Map<Integer, Long> counts = rows.stream().collect(Collectors.groupingBy(Row::size, Collectors.counting()));
        return rows.stream()
                .map(Row::size)
                .reduce((earlier, later) -> counts.get(earlier) > counts.get(later) ? earlier : later)
                .orElseThrow();
    }

    private static List<Row> after(long line, List<Row> rows) {
        return rows.stream().filter(row -> row.line() > line).toList();
    }

    /** Without a unit in brackets, and without signs and spaces. */
    private static String plain(String name) {
        return folded(name).replaceAll("[(\\[].*[)\\]]|[^\\p{L}\\d]", "");
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
