package sparsify.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A list of pairs, row for row.
 *
 * @param names by the nodes' numbers
 * @param lines where each row stood
 * @param european whether it has semicolons and no decimal points, as spreadsheets in much of Europe save
 * @param how how the file was read, in lines of words
 * @param warnings signs that it was not meant as it was read
 */
public record EdgeFile(
        List<String> names,
        int[] sources,
        int[] targets,
        double[] weights,
        long[] lines,
        boolean european,
        String how,
        List<String> warnings) {

    /** @throws Unreadable where it would have to guess */
    public static EdgeFile read(Path file, Hints hints) {
        return read(new Table(file, hints), hints, Roles.EDGES);
    }

    static EdgeFile read(Table table, Hints hints, Roles roles) {
        return new Reading(table, hints, roles).finish();
    }

    static final class Builder {
        private final Map<String, Integer> numbers = new LinkedHashMap<>();
        private final IntStream.Builder sources = IntStream.builder();
        private final IntStream.Builder targets = IntStream.builder();
        private final LongStream.Builder lines = LongStream.builder();
        private int size;

        void add(String source, String target, long line) {
            sources.add(numbers.computeIfAbsent(source, any -> numbers.size()));
            targets.add(numbers.computeIfAbsent(target, any -> numbers.size()));
            lines.add(line);
            size++;
        }

        int size() {
            return size;
        }

        EdgeFile build(Table table, Decimals.Numbers weights, String how, List<String> warnings) {
            if (size == 0) {
                throw new Unreadable(
                        "The file has a header, but no edges or other rows. Check that it is the right one.");
            }
            return new EdgeFile(
                    List.copyOf(numbers.keySet()),
                    sources.build().toArray(),
                    targets.build().toArray(),
                    weights.values(),
                    lines.build().toArray(),
                    table.isEuropean(weights),
                    how,
                    warnings);
        }
    }

    private static final class Reading {
        /** Fewer rows show no pattern. */
        private static final int LEAST_TELLING_ROWS = 20;

        /** The two ends of an edge list have about as many names, within this factor. */
        private static final int MOST_IMBALANCE = 3;

        private final Table table;
        private final Roles roles;
        private final Columns columns;
        private final Decimals decimals;
        private final Builder rows = new Builder();
        private final List<Row> leading = new ArrayList<>();

        Reading(Table table, Hints hints, Roles roles) {
            this.table = table;
            this.roles = roles;
            columns = Columns.of(table, hints, roles);
            decimals = new Decimals(hints, "weight");
            table.forEach(this::add);
        }

        EdgeFile finish() {
            table.comments().forEach(this::requireNoRow);
            Decimals.Numbers weights =
                    columns.weight() == Columns.ABSENT ? Decimals.Numbers.ones(rows.size()) : decimals.finish();
            List<String> warnings = new ArrayList<>();
            EdgeFile file = rows.build(table, weights, table.how(weights, columns.how(roles), leading), warnings);
            if (columns.header().isEmpty()) {
                requireLeadingRowsPlain(file);
            } else if (columns.width() == 2
                    && !columns.isPlainlyNamed()
                    && columns.header().stream().anyMatch(rows.numbers::containsKey)) {
                throw headerOrRow(columns.firstLine() - 1);
            }
            List<Row> first = Row.after(columns.firstLine() - 1, table.first());
            if (columns.header().isEmpty()
                    && columns.source() == 0
                    && columns.weight() == 2
                    && first.size() >= LEAST_TELLING_ROWS
                    && Row.areNumbered(first)) {
                warnings.add(
                        "The first column counts the rows, and was read as the %s. If it is only their index, add -Dcolumns=2,3."
                                .formatted(roles.first()));
            }
            if (roles == Roles.EDGES) {
                signOfTwoKinds(file)
                        .ifPresent(
                                sign -> warnings.add(
                                        "The two columns look like different kinds of thing: " + sign
                                                + ". As edges, the same name in both is one node. If they are customers and products or the like, use -Dmemberships in place of -Dedges."));
            }
            return file;
        }

        private Optional<String> signOfTwoKinds(EdgeFile file) {
            Optional<Row> header = Roles.MEMBERSHIPS.header(leading);
            if (header.isPresent() && Roles.EDGES.header(leading).isEmpty()) {
                return Optional.of("they are called '%s' and '%s'"
                        .formatted(
                                header.get().cell(columns.source()),
                                header.get().cell(columns.target())));
            }
            if (rows.size() < LEAST_TELLING_ROWS) {
                return Optional.empty();
            }
            BitSet from = new BitSet();
            BitSet to = new BitSet();
            Arrays.stream(file.sources).forEach(from::set);
            Arrays.stream(file.targets).forEach(to::set);
            if (!from.intersects(to)) {
                return Optional.of("no name is in both");
            }
            int fewer = Math.min(from.cardinality(), to.cardinality());
            return Math.max(from.cardinality(), to.cardinality()) < MOST_IMBALANCE * fewer
                    ? Optional.empty()
                    : Optional.of(
                            "one has " + from.cardinality() + " different names, and the other " + to.cardinality());
        }

        private Unreadable headerOrRow(long line) {
            return Unreadable.at(
                    line,
                    "may be a header or %s. Make the first line a header of %s and %s.",
                    roles.row(),
                    roles.first(),
                    roles.second());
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
            rows.add(
                    name(row, columns.source(), roles.first()),
                    name(row, columns.target(), roles.second()),
                    row.line());
            if (columns.weight() != Columns.ABSENT) {
                decimals.add(row.cell(columns.weight()), row.line(), table.separator == Separator.SEMICOLONS);
            }
        }

        private String name(Row row, int column, String role) {
            if (row.cell(column).isEmpty()) {
                throw Unreadable.at(
                        row.line(), "has no %s. Complete it, or put # before it if it is not %s.", role, roles.row());
            }
            return table.name(row.cell(column));
        }

        /** Above a header, a comment is one whatever it holds. */
        private void requireNoRow(Row comment) {
            boolean whole = comment.size() == columns.width()
                    && (columns.weight() == Columns.ABSENT || Decimals.isNumber(comment.cell(columns.weight())));
            boolean amongRows = comment.line() >= columns.firstLine()
                    || (columns.header().isEmpty()
                            && (table.separator != Separator.SPACES || columns.weight() != Columns.ABSENT));
            if (whole && amongRows) {
                Table.requirePlainComment(comment, roles.row());
            }
        }

        /** What was taken for a title must name no node, and a first pair of names must not look like a header. */
        private void requireLeadingRowsPlain(EdgeFile file) {
            for (Row row : leading) {
                if (rows.numbers.containsKey(table.name(row.cell(columns.source())))
                        || rows.numbers.containsKey(table.name(row.cell(columns.target())))) {
                    throw Unreadable.at(
                            row.line(),
                            "names a node, but is not %s in full: %s. Complete it, or put # before it.",
                            roles.row(),
                            row.cells());
                }
            }
            int[] from = file.sources;
            int[] to = file.targets;
            boolean alone = from.length > 1
                    && IntStream.range(1, from.length).allMatch(row -> from[row] > to[0] && to[row] > to[0]);
            if (alone
                    && leading.isEmpty()
                    && columns.weight() == Columns.ABSENT
                    && !Decimals.isNumber(file.names.get(0))) {
                throw headerOrRow(file.lines[0]);
            }
        }
    }
}
