package sparsify.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the vectors of a table are, and their names.
 *
 * @param name {@link Columns#ABSENT} if the rows have none
 * @param coordinates one column that holds lists, or a column for each number
 * @param texts the columns that describe a row, such as its class
 * @param header without cells if there is none; the vectors start after its line
 * @param width the most values that a row may have
 */
record VectorColumns(int name, List<Integer> coordinates, boolean isList, List<Integer> texts, Row header, int width) {
    private static final Pattern LIST =
            Pattern.compile("(?s)(?!\\([\\d.]+\\)$)(array\\(|tensor\\()?[\\[({]\\s*(np\\.|nan|NaN|[-+.\\d]).*[\\])}]");
    private static final Pattern OPEN_LIST = Pattern.compile("\\[\\s*[-+.\\d][^\\]]*");
    private static final Pattern GAP = Pattern.compile("(?i)|na|n/a|#n/a|nan|null|none");
    private static final Pattern ORNAMENT = Pattern.compile("^[(\\p{Sc}]\\s*|\\s*[-)%\\p{Sc}]$");
    private static final Pattern WHOLE = Pattern.compile("-?\\d+");

    /** What headers call the names, the usual ones first. */
    private static final List<String> NAMES = List.of("name|title|word|token", "id|key|.+name");

    /** What they call columns that are no coordinates, even where they hold numbers. */
    private static final String DESCRIPTIONS =
            String.join("|", NAMES) + "|class|label|target|category|cluster|group|type|index|unnamed0";

    private static final String NAME_THEM =
            "Give the column of the names and then the coordinates, as in -Dcolumns=title,x0..x15, or -Dcolumns=,1..16 without names.";

    /** Best is a separator that leaves lists whole, and else the one that gives most numbers. */
    static double fitness(Separator separator, List<Row> rows) {
        if (Row.share(rows, row -> row.cells().stream().anyMatch(VectorColumns::isList)) > 0.25) {
            return Double.POSITIVE_INFINITY;
        }
        return rows.stream()
                .mapToLong(
                        row -> row.cells().stream().filter(Decimals::isNumber).count())
                .sum();
    }

    static boolean isGap(String cell) {
        return GAP.matcher(cell).matches();
    }

    static VectorColumns of(Table table, Hints hints) {
        int width = Row.usualSize(table.first());
        List<Row> sample = table.first();
        requireListsQuoted(sample);
        List<Row> typical = sample.stream().filter(row -> row.size() == width).toList();
        // The first of them may be a header.
        List<Row> body = typical.subList(typical.size() > 1 ? 1 : 0, typical.size());
        List<Integer> lists = columns(width, column -> mostly(body, column, VectorColumns::isList));
        List<Integer> found = lists.isEmpty()
                ? columns(width, column -> mostly(body, column, VectorColumns::isMeantAsNumber))
                : lists;
        if (found.isEmpty()) {
            throw Unreadable.at(
                    body.get(0).line(),
                    "has no numbers, and neither have most other lines. Each line must hold the numbers of a vector, or a list such as \"[0.1, 0.2]\".");
        }
        Row header = header(sample, found, width, table.separator);
        List<Row> rows = Row.after(header.line(), sample);
        if (rows.isEmpty()) {
            throw new Unreadable("The file has a header, but no vectors. Check that it is the right one.");
        }
        int most = header.size() == 0 ? width : header.size();
        if (!hints.columns().isEmpty()) {
            return given(hints.columns(), header, most, lists);
        }
        if (lists.size() > 1) {
            throw Unreadable.at(body.get(0).line(), "has %d lists. %s", lists.size(), NAME_THEM);
        }
        List<Integer> coordinates = lists.isEmpty() ? coordinates(found, header, rows) : lists;
        if (lists.isEmpty() && coordinates.size() < 2) {
            throw Unreadable.at(
                    rows.get(0).line(),
                    "has under two coordinates. If it is a pair with a weight, use -Dedges or -Dmemberships. %s",
                    NAME_THEM);
        }
        List<Integer> others =
                columns(most, column -> !coordinates.contains(column) && mostly(rows, column, cell -> true));
        return with(name(others, header, rows), coordinates, !lists.isEmpty(), header, most, others);
    }

    String how() {
        return (name == Columns.ABSENT ? "no names, so the rows are numbered from 1" : "names in " + title(name)) + "\n"
                + (isList
                        ? "lists in " + title(coordinates.get(0))
                        : coordinates.size() + " coordinates, from " + title(coordinates.get(0)) + " to "
                                + title(coordinates.get(coordinates.size() - 1)))
                + (texts.isEmpty()
                        ? ""
                        : texts.stream().map(this::title).collect(Collectors.joining(", ", "\nnot compared: ", "")));
    }

    String title(int column) {
        return header.cell(column).isEmpty() ? "column " + (column + 1) : "'" + header.cell(column) + "'";
    }

    private static VectorColumns with(
            int name, List<Integer> coordinates, boolean isList, Row header, int width, List<Integer> others) {
        List<Integer> texts = others.stream()
                .filter(column -> column != name && !(column == 0 && header.namesIndex()))
                .toList();
        return new VectorColumns(name, coordinates, isList, texts, header, width);
    }

    /** The row before the first vector if it can name the columns, and else an empty one that ends any title. */
    private static Row header(List<Row> sample, List<Integer> found, int width, Separator separator) {
        Row header = new Row(0, List.of());
        for (Row row : sample.subList(0, Math.min(sample.size(), Roles.LEADING_ROWS))) {
            long values =
                    found.stream().filter(column -> isValue(row.cell(column))).count();
            // word2vec starts with the number of its rows and their length, and pandas calls columns 0, 1, 2.
            boolean sizes = row.size() == 2 && width > 2 && row.cell(1).equals(String.valueOf(width - 1));
            boolean isVector = header.size() >= width ? values > 0 : 2 * values > found.size() && !isCount(row, found);
            if (isVector && !sizes) {
                break;
            }
            boolean isTitle = sizes || (row.size() == 1 && width > 1) || 2 * row.size() < width;
            // Of two rows of headers, one may hold only units or the names of groups of columns.
            boolean saysMore = !isTitle
                    && Set.copyOf(row.cells()).size()
                            >= Set.copyOf(header.cells()).size();
            header = new Row(row.line(), saysMore ? row.cells() : header.cells());
        }
        // R's write.table gives the column of the rows' names no name.
        return header.size() > 0 && header.size() == width - 1 && separator != Separator.COMMAS
                ? header.withUnnamedIndex()
                : header;
    }

    private static boolean isCount(Row row, List<Integer> found) {
        List<String> numbers =
                found.stream().map(row::cell).filter(Decimals::isNumber).toList();
        return numbers.size() > 1
                && IntStream.range(0, numbers.size())
                        .allMatch(i -> numbers.get(i).equals(String.valueOf(i)));
    }

    /** Among the columns of numbers. */
    private static List<Integer> coordinates(List<Integer> numeric, Row header, List<Row> rows) {
        List<Integer> series = header.series(numeric);
        if (series.size() >= 2 && 2 * series.size() > numeric.size()) {
            return series;
        }
        if (header.size() > 0) {
            return numeric.stream()
                    .filter(column -> !header.plainName(column).matches(DESCRIPTIONS)
                            && !header.cell(column).matches(".*([_ .-](?i:id)|[a-z]I[dD])")
                            && !(column == 0 && (header.namesIndex() || (rows.size() > 3 && Row.areNumbered(rows)))))
                    .toList();
        }
        List<Integer> whole = numeric.stream()
                .filter(column ->
                        Row.share(rows, row -> WHOLE.matcher(row.cell(column)).matches()) == 1)
                .toList();
        boolean amongFractions = whole.size() <= 2 && numeric.size() - whole.size() >= 2;
        int last = numeric.get(numeric.size() - 1);
        if (amongFractions && whole.contains(last) && distinct(rows, last) > 1) {
            throw Unreadable.at(
                    rows.get(0).line(),
                    "ends in a whole number, as all lines do, and no header says whether that is a class or a coordinate. %s",
                    NAME_THEM);
        }
        boolean hasIds = whole.contains(0)
                && (amongFractions ? distinct(rows, 0) == rows.size() : rows.size() > 3 && Row.areNumbered(rows));
        return hasIds ? numeric.subList(1, numeric.size()) : numeric;
    }

    /** The column that a header calls so; or else the first whose values mostly differ, and an index last of all. */
    private static int name(List<Integer> others, Row header, List<Row> rows) {
        Stream<Integer> called = NAMES.stream()
                .flatMap(names -> others.stream()
                        .filter(column -> header.plainName(column).matches(names)));
        Stream<Integer> various = others.stream()
                .filter(column -> distinct(rows, column) > 0.9 * rows.size())
                .sorted((a, b) -> Boolean.compare(a == 0 && Row.areNumbered(rows), b == 0 && Row.areNumbered(rows)));
        return Stream.concat(called, various).findFirst().orElse(Columns.ABSENT);
    }

    private static VectorColumns given(String text, Row header, int width, List<Integer> lists) {
        String[] parts = text.strip().split("\\s*,\\s*", -1);
        List<Integer> coordinates = new ArrayList<>();
        for (int part = 1; part < parts.length; part++) {
            String[] ends = parts[part].split("\\.\\.", 2);
            IntStream.rangeClosed(place(ends[0], header, width), place(ends[ends.length - 1], header, width))
                    .forEach(coordinates::add);
        }
        int name = parts[0].isEmpty() ? Columns.ABSENT : place(parts[0], header, width);
        if (coordinates.isEmpty() || coordinates.contains(name)) {
            throw new Unreadable("-Dcolumns is '" + text + "'. " + NAME_THEM);
        }
        return with(
                name,
                coordinates,
                coordinates.size() == 1 && lists.containsAll(coordinates),
                header,
                width,
                columns(width, column -> !coordinates.contains(column) && !lists.contains(column)));
    }

    /** A number is a place, from 1, even where the header has it for a name. */
    private static int place(String given, Row header, int width) {
        Optional<Integer> found = given.matches("[1-9]\\d{0,5}")
                ? Optional.of(Integer.parseInt(given) - 1).filter(column -> column < width)
                : columns(width, column -> header.cell(column).equalsIgnoreCase(given)).stream()
                        .findFirst();
        return found.orElseThrow(() -> new Unreadable(
                "-Dcolumns names '%s', which is none of the file's %d columns. %s".formatted(given, width, NAME_THEM)));
    }

    private static void requireListsQuoted(List<Row> sample) {
        for (Row row : sample) {
            if (row.cells().stream().anyMatch(cell -> OPEN_LIST.matcher(cell).matches())
                    && row.cells().stream().anyMatch(cell -> cell.matches("[-+.\\deE]+\\s*\\]"))) {
                throw Unreadable.at(row.line(), "has a list that its separators split. Put the list in quotes.");
            }
        }
    }

    /** Whether a row has values where the vectors are. */
    boolean fits(Row row) {
        return 2
                        * coordinates.stream()
                                .filter(column -> isValue(row.cell(column)))
                                .count()
                >= coordinates.size();
    }

    private static boolean isValue(String cell) {
        return isMeantAsNumber(cell) || isList(cell);
    }

    /** A column of (1.5), 1.5- or 15% must be refused, and not passed over as a text. */
    private static boolean isMeantAsNumber(String cell) {
        return Decimals.isNumber(cell)
                || Decimals.isNumber(ORNAMENT.matcher(cell).replaceAll(""));
    }

    private static boolean isList(String cell) {
        return LIST.matcher(cell).matches();
    }

    /** Whether most of a column's values that are not missing are of a kind. */
    private static boolean mostly(List<Row> rows, int column, Predicate<String> kind) {
        List<Row> present =
                rows.stream().filter(row -> !isGap(row.cell(column))).toList();
        return Row.share(present, row -> kind.test(row.cell(column))) >= 0.5;
    }

    private static long distinct(List<Row> rows, int column) {
        return rows.stream().map(row -> row.cell(column)).distinct().count();
    }

    private static List<Integer> columns(int width, IntPredicate sign) {
        return IntStream.range(0, width).filter(sign).boxed().toList();
    }
}
