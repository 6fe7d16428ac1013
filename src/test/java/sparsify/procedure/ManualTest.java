package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Value;
import sparsify.testing.Client;

/** The reference against what the plugin offers, and the links between the pages. */
class ManualTest {
    private static final Path REFERENCE = Path.of("docs", "procedures.md");
    private static final Pattern CODE = Pattern.compile("`(\\w+)[`(]");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]*)#?([^)]*)\\)");

    private final Client db = Harness.empty();

    @Test
    void everyKeyHasOneRow() throws IOException {
        assertThat(firstColumn("## Keys", "## Summary columns"))
                .containsExactlyInAnyOrderElementsOf(
                        db.texts("CALL sparsify.help() YIELD keys UNWIND keys AS key RETURN DISTINCT key.name"));
    }

    @Test
    void everyColumnIsNamedAndThoseOfSummariesHaveOneRow() throws IOException {
        String columns = "SHOW PROCEDURES YIELD name, returnDescription WHERE name =~ '%s'"
                + " RETURN [column IN returnDescription | column.name]";
        assertThat(firstColumn("## Summary columns", "## Refreshing"))
                .doesNotHaveDuplicates()
                .hasSameElementsAs(lists(columns.formatted("sparsify.*[.](stats|write|project|estimate)")));
        assertThat(names(Files.readString(REFERENCE))).containsAll(lists(columns.formatted("sparsify[.].*")));
    }

    @Test
    void everyCallIsInTheOverview() throws IOException {
        assertThat(names(section("## Calls", "## Keys")))
                .containsAll(db.texts(
                        "CALL sparsify.help() YIELD name WHERE name <> 'sparsify.help' RETURN split(name, '.')[1]"));
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<Path> pages;
        try (Stream<Path> files = Files.list(Path.of("docs"))) {
            pages = Stream.concat(
                            Stream.of(Path.of("README.md")),
                            files.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
        for (Path page : pages) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("%s links %s", page, link.group()).exists();
                if (!link.group(2).isEmpty()) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(line -> line.replaceFirst("#+ ", "")
                                            .toLowerCase(Locale.ROOT)
                                            .replace(' ', '-')))
                            .as("%s links %s", page, link.group())
                            .contains(link.group(2));
                }
            }
        }
    }

    private List<String> lists(String query) {
        return db.run(query).stream()
                .flatMap(row -> row.get(0).asList(Value::asString).stream())
                .distinct()
                .toList();
    }

    private static List<String> firstColumn(String from, String to) throws IOException {
        return section(from, to)
                .lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(line -> names(line.split("\\|")[1]).stream())
                .toList();
    }

    private static String section(String from, String to) throws IOException {
        String page = Files.readString(REFERENCE);
        return page.substring(page.indexOf(from), page.indexOf(to));
    }

    private static List<String> names(String text) {
        return CODE.matcher(text).results().map(name -> name.group(1)).toList();
    }
}
