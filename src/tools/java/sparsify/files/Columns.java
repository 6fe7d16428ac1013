package sparsify.files;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Where the pairs of a table are: edges, or memberships with the member as their source.
 *
 * @param weight {@link #ABSENT} if all weights are 1
 * @param width the most values that a row may have
 * @param header empty if there is none that names the columns
 * @param firstLine the pairs start here
 */
record Columns(int source, int target, int weight, int width, List<String> header, long firstLine) {
    static final int ABSENT = -1;

    static Columns of(Table table, Hints hints, Roles roles) {
        List<Row> rows = table.first();
        if (!hints.columns().isEmpty()) {
            return given(List.of(hints.columns().strip().split("\\s*,\\s*")), rows, roles);
        }
        return roles.header(rows)
                .or(() -> inComment(table.comments(), rows, roles))
                .map(header -> byName(header, Row.after(header.line(), rows), table.separator, roles))
                .orElseGet(() -> byPlace(rows, roles));
    }

    String how(Roles roles) {
        return roles.first() + " in " + name(source) + ", " + roles.second() + " in " + name(target) + ", "
                + (weight == ABSENT ? "no weights" : "weight in " + name(weight));
    }

    /** Whether its header could not well be a pair. */
    boolean isPlainlyNamed() {
        return new Row(0, header).plainName(source).matches("source|from|member");
    }

    private String name(int column) {
        return header.isEmpty() ? "column " + (column + 1) : "'" + header.get(column) + "'";
    }

    private static Optional<Row> inComment(List<Row> comments, List<Row> rows, Roles roles) {
        return comments.stream()
                .filter(comment -> comment.line() < rows.get(0).line())
                .map(comment -> new Row(
                        comment.line(),
                        comment.cells().stream()
                                .dropWhile(cell -> cell.matches("[#%]+"))
                                .toList()))
                .filter(comment -> comment.size() == Row.usualSize(rows))
                .flatMap(comment -> roles.header(List.of(comment)).stream())
                .reduce((earlier, later) -> later);
    }

    private static Columns byName(Row found, List<Row> rows, Separator separator, Roles roles) {
        // R's write.table numbers the rows, and gives that column no name. With commas, a decimal comma looks the same.
        boolean numbered = separator != Separator.COMMAS
                && Row.areNumbered(rows)
                && Row.share(rows, row -> row.size() == found.size() + 1) == 1;
        Row header = numbered ? found.withUnnamedIndex() : found;
        int source = only(header, 0, roles);
        int target = only(header, 1, roles);
        int weight = only(header, 2, roles);
        for (int column = 0; weight == ABSENT && column < header.size() && !rows.isEmpty(); column++) {
            if (column != source
                    && column != target
                    && !header.plainName(column).matches(roles.noWeights())
                    && Decimals.isNumber(rows.get(0).cell(column))) {
                throw Unreadable.at(
                        header.line(),
                        "names no weight, but the column '%s' may be one. %s",
                        header.cell(column),
                        roles.nameThem());
            }
        }
        return new Columns(source, target, weight, header.size(), header.cells(), header.line() + 1);
    }

    private static Columns byPlace(List<Row> rows, Roles roles) {
        int width = Row.usualSize(rows);
        List<Row> whole = rows.stream().filter(row -> row.size() == width).toList();
        int source = startsWithIndex(whole) ? 1 : 0;
        if (width - source < 2) {
            throw Unreadable.at(
                    whole.get(0).line(),
                    "has only one value. Each line must be a %s, a %s and maybe a weight.",
                    roles.first(),
                    roles.second());
        }
        if (width - source > 3) {
            throw Unreadable.at(
                    whole.get(0).line(),
                    "has %d values, and no header says which are %s, %s and weight. A weight with a decimal comma must be in quotes. %s",
                    width,
                    roles.first(),
                    roles.second(),
                    roles.nameThem());
        }
        if (width - source == 2 && rows.get(0).plainName(source + 1).equals("weight")) {
            throw Unreadable.at(
                    rows.get(0).line(),
                    "names a weight, but only one other column. Give both a %s and a %s.",
                    roles.first(),
                    roles.second());
        }
        int weight = width - source == 3 ? source + 2 : ABSENT;
        boolean headsIndex = source == 1
                && whole.get(0).namesIndex()
                && !whole.get(whole.size() - 1).cell(0).isEmpty();
        long first = headsIndex ? whole.get(0).line() + 1 : firstPair(rows, width, List.of(source, source + 1), weight);
        return new Columns(source, source + 1, weight, width, List.of(), first);
    }

    /**
     * Whether the first column is empty, or only numbers the rows. Three columns of numbers without a header stay a
     * weighted pair, since the edges of a path or a tree count up too.
     */
    private static boolean startsWithIndex(List<Row> rows) {
        Row first = rows.get(0);
        if (first.size() < 3) {
            return false;
        }
        List<Row> body = Decimals.isNumber(first.cell(0)) ? rows : rows.subList(1, rows.size());
        // With three columns, pandas may have had the sources for its index.
        boolean isCalledSo = first.namesIndex()
                && !Decimals.isNumber(first.cell(2))
                && (first.size() > 3 || !Roles.EDGES.named(first, 2).contains(2))
                && body.stream()
                                .map(row -> row.cell(0))
                                .filter(Decimals::isNumber)
                                .distinct()
                                .count()
                        == body.size();
        if (isCalledSo || Row.share(rows, row -> row.cell(0).isEmpty()) == 1) {
            return true;
        }
        // A path whose weights have decimal commas, as 1,2,0,5.
        boolean isPath = IntStream.range(1, body.size())
                .allMatch(row -> body.get(row).cell(0).equals(body.get(row - 1).cell(1)));
        return Row.areNumbered(body)
                && !isPath
                && (first.size() > 3 || Row.share(body, row -> Decimals.isNumber(row.cell(2))) == 0);
    }

    private static Columns given(List<String> names, List<Row> rows, Roles roles) {
        if (names.size() < 2 || names.size() > 3 || Set.copyOf(names).size() < names.size()) {
            throw new Unreadable("-Dcolumns is '" + String.join(",", names) + "'. " + roles.nameThem());
        }
        if (names.stream().allMatch(name -> name.matches("[1-9]\\d{0,3}"))) {
            List<Integer> places =
                    names.stream().map(name -> Integer.parseInt(name) - 1).toList();
            int weight = names.size() == 3 ? places.get(2) : ABSENT;
            long first = roles.header(rows)
                    .map(header -> header.line() + 1)
                    .orElseGet(() -> firstPair(rows, Row.usualSize(rows), places.subList(0, 2), weight));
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
    private static long firstPair(List<Row> rows, int width, List<Integer> ends, int weight) {
        Row last = rows.get(rows.size() - 1);
        for (Row row : rows.subList(0, Math.min(rows.size() - 1, Roles.LEADING_ROWS))) {
            boolean heads = weight == ABSENT
                    ? ends.stream()
                            .allMatch(end -> Decimals.isNumber(last.cell(end)) && !Decimals.isNumber(row.cell(end)))
                    : row.cell(weight).matches("(?i)(?!na$|n/a$|nan$|null$|none$|inf)\\p{L}.*");
            boolean titles = row.size() != width && (row.size() == 1 || !Decimals.isNumber(row.cell(row.size() - 1)));
            if (!titles) {
                boolean namesKinds = Roles.MEMBERSHIPS.header(List.of(row)).isPresent() && isOnlyIn(row, rows);
                return heads || namesKinds ? row.line() + 1 : row.line();
            }
        }
        return rows.get(Math.min(rows.size() - 1, Roles.LEADING_ROWS)).line();
    }

    private static int only(Row header, int role, Roles roles) {
        List<Integer> found = roles.named(header, role);
        if (found.size() > 1) {
            throw Unreadable.at(
                    header.line(),
                    "has both '%s' and '%s'. %s",
                    header.cell(found.get(0)),
                    header.cell(found.get(1)),
                    roles.nameThem());
        }
        return found.isEmpty() ? ABSENT : found.get(0);
    }

    /** Whether no other row has any of its values. */
    private static boolean isOnlyIn(Row row, List<Row> rows) {
        return rows.stream().allMatch(other -> other == row || Collections.disjoint(other.cells(), row.cells()));
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
