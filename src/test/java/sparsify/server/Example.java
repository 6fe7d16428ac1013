package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import sparsify.testing.Client;

/**
 * A Cypher block in the docs, and the table of its result, which must follow it.
 *
 * @param table the header, then the rows
 */
record Example(String name, String cypher, List<List<String>> table) {
    private static final Pattern BLOCK =
            Pattern.compile("```cypher\\R(.*?)```\\R+((?:\\|[^\\r\\n]*\\R)*)", Pattern.DOTALL);

    /** The last digits of a search differ from one kind of processor to the next. */
    private static final double TOLERANCE = 0.1;

    private static final Pattern EPS = Pattern.compile("\\beps: *(\\d[\\d.eE-]*)");
    private static final Pattern NO_PROMISE = Pattern.compile("guarantee: *'theorem'");
    private static final Pattern MEASURES_ONLY = Pattern.compile("keepRatio:|keepCount:|sparsify\\.(verify|tradeoff)");
    private static final double DEFAULT_EPS = 0.3;

    static List<Example> inDocs() throws IOException {
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            pages.filter(page -> page.toString().endsWith(".md"))
                                    .sorted())
                    .flatMap(page -> BLOCK.matcher(Scripts.read(page))
                            .results()
                            .map(block -> new Example(
                                    page + ": "
                                            + block.group(1).lines().findFirst().orElseThrow(),
                                    block.group(1),
                                    cells(block.group(2)))))
                    .toList();
        }
    }

    /** Runs the block, and takes back what it wrote. */
    void check(Client db) {
        try (Session session = db.session();
                Transaction neverCommitted = session.beginTransaction()) {
            List<Record> rows = List.of();
            for (String statement : Scripts.statements(cypher)) {
                rows = neverCommitted.run(statement).list();
            }
            assertThat(table).as("%s gives %s", name, rows).hasSize(rows.size() + 1);
            assertThat(rows.get(0).keys()).isEqualTo(table.get(0));
            for (int row = 0; row < rows.size(); row++) {
                for (int column = 0; column < table.get(0).size(); column++) {
                    compare(rows.get(row).get(column).asObject(), row, column, rows);
                }
            }
        }
    }

    /** Compares a value that was found with one cell, counting rows from under the header. */
    void compare(Object found, int row, int column, List<Record> rows) {
        String shown = table.get(row + 1).get(column);
        if (found instanceof Number number) {
            double expected = Double.parseDouble(shown);
            assertThat(number.doubleValue())
                    .as("%s gives %s", name, rows)
                    .isCloseTo(expected, within(TOLERANCE * Math.abs(expected)));
            if (table.get(0).get(column).endsWith("measuredEps")) {
                assertThat(Math.max(expected, number.doubleValue()))
                        .as("%s shows a measuredEps of %s and gives %s", name, shown, found)
                        .isLessThanOrEqualTo(promisedEps());
            }
        } else {
            assertThat(String.valueOf(found)).as("%s gives %s", name, rows).isEqualTo(shown);
        }
    }

    /** The error that the block is promised, to which no tolerance applies. */
    private double promisedEps() {
        if (NO_PROMISE.matcher(cypher).find()) {
            return Double.POSITIVE_INFINITY;
        }
        return EPS.matcher(cypher)
                .results()
                .mapToDouble(eps -> Double.parseDouble(eps.group(1)))
                .max()
                .orElse(MEASURES_ONLY.matcher(cypher).find() ? Double.POSITIVE_INFINITY : DEFAULT_EPS);
    }

    private static List<List<String>> cells(String table) {
        return table.lines()
                .filter(line -> !line.startsWith("|--"))
                .map(line -> Stream.of(line.substring(1).split("\\|"))
                        .map(String::strip)
                        .toList())
                .toList();
    }
}
