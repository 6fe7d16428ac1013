package sparsify.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which members are in which groups. The two are numbered apart, so that customer 7 is not product 7.
 *
 * @param rows its sources and targets are the names as the file has them
 * @param memberOf per row, a place in {@code members}
 */
public record MembershipFile(
        EdgeFile rows, List<String> members, List<String> groups, int[] memberOf, int[] groupOf, boolean ofBaskets) {
    /** A file is one of baskets if the usual length is that of under this share of its lines. */
    private static final double MOST_OF_ONE_LENGTH = 0.8;

    /** Among fewer baskets, items that come first and only once may well be chance. */
    private static final int LEAST_NAMED_BASKETS = 5;

    /** @throws Unreadable where it would have to guess */
    public static MembershipFile read(Path file, Hints hints) {
        if (!List.of("", "true", "false").contains(hints.baskets())) {
            throw new Unreadable("-Dbaskets is '" + hints.baskets() + "', but it must be true or false.");
        }
        Table table = new Table(file, hints, Roles.MEMBERSHIPS::fitness);
        boolean plainlyRows = !hints.columns().isEmpty()
                || hints.baskets().equals("false")
                || Roles.MEMBERSHIPS.header(table.first()).isPresent();
        if (hints.baskets().equals("true") || (!plainlyRows && variesInLength(table.first()))) {
            return split(baskets(table), true);
        }
        try {
            return split(EdgeFile.read(table, hints, Roles.MEMBERSHIPS), false);
        } catch (Unreadable refusal) {
            throw plainlyRows
                    ? refusal
                    : new Unreadable(refusal.getMessage() + " If each line is a basket of items, add -Dbaskets.");
        }
    }

    private static boolean variesInLength(List<Row> first) {
        List<Row> rows = first.stream().dropWhile(row -> row.size() == 1).toList();
        if (rows.isEmpty()) {
            return false;
        }
        int usual = Row.usualSize(rows);
        // A number after a name is a weight, which some rows lack.
        boolean weighted = Row.share(
                        rows,
                        row -> row.size() > 2 && !Decimals.isNumber(row.cell(1)) && Decimals.isNumber(row.cell(2)))
                > 0.25;
        return Row.share(rows, row -> row.size() == usual) < MOST_OF_ONE_LENGTH && !weighted || usual == 1;
    }

    /** Each line is a group, and its items are the members. */
    private static EdgeFile baskets(Table table) {
        table.comments().stream()
                .filter(comment -> table.separator != Separator.SPACES && comment.size() > 1)
                .forEach(comment -> Table.requirePlainComment(comment, "a basket"));
        List<Row> lines = new ArrayList<>();
        table.forEach(row -> lines.add(
                new Row(row.line(), row.cells().stream().map(table::name).toList())));
        Map<String, Long> counts = lines.stream()
                .flatMap(row -> row.cells().stream())
                .collect(Collectors.groupingBy(item -> item, Collectors.counting()));
        int header = IntStream.range(0, Math.min(lines.size(), Roles.LEADING_ROWS))
                        .filter(place -> isHeader(lines.get(place), lines))
                        .findFirst()
                        .orElse(-1)
                + 1;
        // A title would be an item that is in no basket with another.
        long titles = lines.stream()
                .takeWhile(row -> row.size() == 1 && counts.get(row.cell(0)) == 1)
                .count();
        int leading = Math.max(header, (int) Math.min(titles, Roles.LEADING_ROWS));
        List<Row> baskets = lines.subList(leading, lines.size());
        boolean named = baskets.size() >= LEAST_NAMED_BASKETS
                && (Row.areNumbered(baskets) || Row.share(baskets, row -> counts.get(row.cell(0)) == 1) == 1);
        EdgeFile.Builder rows = new EdgeFile.Builder();
        for (Row basket : baskets) {
            basket.cells().stream()
                    .skip(named ? 1 : 0)
                    .filter(item -> !item.isEmpty())
                    .forEach(item -> rows.add(item, "line " + basket.line(), basket.line()));
        }
        Decimals.Numbers weights = Decimals.Numbers.ones(rows.size());
        String how = "one basket per line: each is a group, and its items are the members"
                + (named ? "\nthe first column taken for the basket's name, since none of its values repeats" : "");
        return rows.build(table, weights, table.how(weights, how, lines.subList(0, leading)), List.of());
    }

    /** As in Item 1, Item 2, Item 3, maybe after a column that names the baskets. No basket is longer, or has them. */
    private static boolean isHeader(Row row, List<Row> lines) {
        int series = row.series(IntStream.range(0, row.size()).boxed().toList()).size();
        Set<String> names = Set.copyOf(row.cells().subList(1, row.size()));
        return series >= Math.max(2, row.size() - 1)
                && IntStream.range(0, 3).anyMatch(column -> row.cell(column).matches("\\D*1"))
                && lines.stream()
                        .allMatch(other -> other.line() <= row.line()
                                || (other.size() <= row.size()
                                        && other.cells().stream().skip(1).noneMatch(names::contains)));
    }

    private static MembershipFile split(EdgeFile rows, boolean ofBaskets) {
        Map<String, Integer> members = new LinkedHashMap<>();
        Map<String, Integer> groups = new LinkedHashMap<>();
        int[] memberOf = renumbered(rows.sources(), rows.names(), members);
        int[] groupOf = renumbered(rows.targets(), rows.names(), groups);
        return new MembershipFile(
                rows, List.copyOf(members.keySet()), List.copyOf(groups.keySet()), memberOf, groupOf, ofBaskets);
    }

    private static int[] renumbered(int[] column, List<String> names, Map<String, Integer> numbers) {
        return Arrays.stream(column)
                .map(node -> numbers.computeIfAbsent(names.get(node), any -> numbers.size()))
                .toArray();
    }
}
