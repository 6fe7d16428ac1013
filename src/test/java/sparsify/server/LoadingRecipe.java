package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.summary.Plan;
import sparsify.testing.Client;

/** What the tests of the recipes that load a file share, on a server whose transactions are small. */
@Tag("stress")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LoadingRecipe {
    static final Map<String, String> SEMICOLONS = Map.of(" AS row\n", " AS row FIELDTERMINATOR ';'\n");

    Server server;
    Client db;

    private final String recipe;
    private final String file;
    private final String transactionLimit;
    private final String sample;

    /** The sample is the text of a file that the recipe loads as it stands. */
    LoadingRecipe(String recipe, String file, String transactionLimit, String sample) {
        this.recipe = recipe;
        this.file = file;
        this.transactionLimit = transactionLimit;
        this.sample = sample;
    }

    @BeforeAll
    void start() {
        server = new Server()
                .setting("db.memory.transaction.max=" + transactionLimit)
                .start();
        db = server.client();
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @BeforeEach
    void clear() {
        db.clear();
    }

    @Test
    void noStatementHoldsAllItsRows() throws IOException {
        assertThat(load(sample)).startsWith("Loaded");
        try (Session session = db.session()) {
            for (String statement : statements(Map.of())) {
                assertThat(operators(
                                session.run("EXPLAIN " + statement).consume().plan()))
                        .as(statement)
                        .noneMatch(operator -> operator.matches("Eager(@.*)?"));
            }
        }
    }

    void write(String text) throws IOException {
        Files.writeString(server.home().resolve("import").resolve(file), text);
    }

    String load(String text) throws IOException {
        return load(text, Map.of());
    }

    /** The outcome of the recipe, in which each key of the edits is replaced by its value, as a user would. */
    String load(String text, Map<String, String> edits) throws IOException {
        write(text);
        List<Record> rows = List.of();
        for (String statement : statements(edits)) {
            rows = db.run(statement);
        }
        assertThat(rows).hasSize(1);
        return rows.get(0).get("outcome").asString();
    }

    void assertRefused(String text, String cause) throws IOException {
        assertRefused(text, Map.of(), cause);
    }

    /** The text, loaded over the sample, is refused for the cause and changes nothing. */
    void assertRefused(String text, Map<String, String> edits, String cause) throws IOException {
        assertThat(load(sample)).startsWith("Loaded");
        List<Object> before = db.snapshot();
        assertThat(load(text, edits)).startsWith("Nothing was loaded: ").contains(cause);
        assertThat(db.snapshot()).isNotEmpty().isEqualTo(before);
    }

    List<String> statements(Map<String, String> edits) {
        String script = Scripts.read(Scripts.recipe(recipe));
        for (Map.Entry<String, String> edit : edits.entrySet()) {
            assertThat(script).contains(edit.getKey());
            script = script.replace(edit.getKey(), edit.getValue());
        }
        return Scripts.statements(script);
    }

    /** The examples of each community, from the query that the recipe's comment shows indented. */
    List<String> shownCommunities() {
        String query = Scripts.read(Scripts.recipe(recipe))
                .lines()
                .filter(line -> line.startsWith("//   "))
                .map(line -> line.substring(2))
                .collect(Collectors.joining("\n"));
        return db.run(query).stream()
                .map(row -> row.get("examples").asList(name -> name.asString()).stream()
                        .sorted()
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private static Stream<String> operators(Plan plan) {
        return Stream.concat(
                Stream.of(plan.operatorType()), plan.children().stream().flatMap(LoadingRecipe::operators));
    }
}
