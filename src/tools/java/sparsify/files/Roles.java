package sparsify.files;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the two named columns and the weight of a table are, and how headers call them.
 *
 * @param row what one row is, with its article
 * @param names for each of the three columns, patterns of its usual names and then of its rarer ones
 * @param noWeights the names of columns of numbers that are plainly no weights
 */
record Roles(String row, String first, String second, String example, List<List<String>> names, String noWeights) {
    /** A title and a header end within so many rows. */
    static final int LEADING_ROWS = 10;

    private static final String SOURCES = "(source|src|from|start|origin)(node)?(id|name)?|(node|id|vertex)[1a]|u";
    private static final String TARGETS =
            "(target|dst|dest|destination|to|end)(node)?(id|name)?|(node|id|vertex)[2b]|v";
    private static final String WEIGHTS = "w|wt|score|similarity|strength|correlation|value|count";
    private static final String WHO =
            "(member|customer|client|buyer|shopper|user|person|author|voter|student|reader|viewer|actor)";
    private static final String WHAT =
            "(group|product|item|article|sku|stock|movie|film|book|song|track|artist|paper|course|event|candidate)";
    private static final String ID = "(id|no|nr|number|key|code)?";
    private static final String NUMBERINGS = "|id|index|label|unnamed0";

    static final Roles EDGES = new Roles(
            "an edge",
            "source",
            "target",
            "from,to,amount",
            List.of(List.of("source", "from", SOURCES), List.of("target", "to", TARGETS), List.of("weights?", WEIGHTS)),
            NUMBERINGS);

    static final Roles MEMBERSHIPS = new Roles(
            "a membership",
            "member",
            "group",
            "customer,product,quantity",
            List.of(
                    List.of(
                            "member",
                            WHO + ID,
                            WHO + "name",
                            "(order|invoice|transaction|basket|session)" + ID,
                            SOURCES),
                    List.of("group", WHAT + ID, WHAT + "(name|title|description)", "tag|word|category", TARGETS),
                    List.of("weights?", "quantity|qty|rating|plays", WEIGHTS)),
            NUMBERINGS + "|.*(id|date|time|timestamp)|year");

    /** The first row that names both columns. */
    Optional<Row> header(List<Row> rows) {
        return rows.stream()
                .limit(LEADING_ROWS)
                .filter(row -> !named(row, 0).isEmpty() && !named(row, 1).isEmpty())
                // Nodes may well be called u and v, but a header has no numbers.
                .filter(row -> row.cells().stream().noneMatch(Decimals::isNumber))
                .findFirst();
    }

    /** The columns that have the most usual of a role's names that the row has at all. */
    List<Integer> named(Row row, int role) {
        return names.get(role).stream()
                .map(pattern -> IntStream.range(0, row.size())
                        .filter(column -> row.plainName(column).matches(pattern))
                        .boxed()
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Best is a separator that gives a known header; then one that gives weighted pairs; then pairs. */
    double fitness(Separator separator, List<Row> rows) {
        if (header(rows).isPresent()) {
            return 4;
        }
        if (Row.share(rows, row -> row.size() == 3 && Decimals.isNumber(row.cell(2))) >= 0.5) {
            return 3;
        }
        double several = Row.share(rows, row -> row.size() >= 2);
        if (several >= 0.5) {
            return separator == Separator.SPACES ? 1 : 2;
        }
        // Most baskets may hold one item, whose name has spaces.
        return this == MEMBERSHIPS && several >= 0.1 ? 1 : 0;
    }

    String nameThem() {
        return "Name the %s, the %s and maybe the weight, as in -Dcolumns=%s or -Dcolumns=1,2,4."
                .formatted(first, second, example);
    }
}
