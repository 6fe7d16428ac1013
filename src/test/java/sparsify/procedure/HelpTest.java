package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserAggregationFunction;
import sparsify.server.Scripts;
import sparsify.testing.Client;

class HelpTest {
    private final Client db = Harness.empty();

    @Test
    void everyProcedureAndFunctionHasOneRowWithTheDescriptionThatNeo4jShows() {
        assertThat(new ClassFileImporter()
                        .importPackages("sparsify").stream()
                                .flatMap(type -> type.getMethods().stream())
                                .filter(method -> method.isAnnotatedWith(Procedure.class)
                                        || method.isAnnotatedWith(UserAggregationFunction.class))
                                .map(JavaMethod::getOwner)
                                .<Class<?>>map(type -> type.reflect()))
                .hasSameElementsAs(HelpProcedures.CLASSES);
        List<Record> shown = Stream.of("PROCEDURES", "FUNCTIONS")
                .flatMap(kind ->
                        db.run("SHOW " + kind + " YIELD name, description WHERE name STARTS WITH 'sparsify.'").stream())
                .toList();
        assertThat(db.run("CALL sparsify.help() YIELD name, description RETURN name, description"))
                .hasSizeGreaterThan(68)
                .containsExactlyInAnyOrderElementsOf(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'cooccurrence.write' | [sparsify.cooccurrence.write]
            ' MINCUT '           | [sparsify.minCut]
            'vectors.st'         | [sparsify.vectors.stats, sparsify.vectors.stream]
            '.*'                 | []
            """)
    void aTextChoosesTheNamesThatContainIt(String text, String names) {
        assertThat(db.value("CALL sparsify.help(" + text + ") YIELD name RETURN collect(name)")
                        .asList())
                .hasToString(names);
    }

    @Test
    void nullIsNoText() {
        assertThat(db.run("CALL sparsify.help(null)")).isEqualTo(db.run("CALL sparsify.help()"));
    }

    /** A refusal of an unknown key lists the known ones. */
    @Test
    void theKeysAreThoseThatACallTakes() {
        for (Record row : db.run("CALL sparsify.help() YIELD name, keys WHERE NOT name =~ '.*(info|help)' RETURN *")) {
            String name = row.get("name").asString();
            Set<String> taken = new TreeSet<>();
            boolean takesAnyGraph = name.matches(".*(communities|Embedding|Labels|verify|tradeoff|Distance).*");
            for (String graph : takesAnyGraph ? List.of("stored", "cooccurrence", "similarity") : List.of("stored")) {
                String config = "{unknown: 1, writeProperty: 'p', graph: '" + graph + "'}";
                String refusal = db.refusal(
                        name.endsWith("aggregate")
                                ? "RETURN " + name + "(1, 2, 1, " + config + ")"
                                : "CALL " + name + "("
                                        + (name.endsWith("project") ? "'g', " : name.endsWith("Distance") ? "[], " : "")
                                        + config + ")");
                taken.addAll(List.of(refusal.replaceFirst("(?s).*?The keys here are: (.*?)\\..*", "$1")
                        .split(", ")));
            }
            assertThat(row.get("keys").asList(key -> key.get("name").asString()))
                    .as(name)
                    .containsExactlyInAnyOrderElementsOf(taken);
        }
    }

    @Test
    void theDefaultsAreTheValuesInForce() {
        db.edges(Harness.TRIANGLE);
        Map<String, Object> inForce =
                db.row("CALL sparsify.resistance.stats()").get("configuration").asMap();
        assertThat(defaults("resistance.stats"))
                .containsAllEntriesOf(inForce)
                .containsEntry("eps", 0.3)
                .containsEntry("effort", "normal")
                .containsEntry("keepCount", null);
        assertThat(defaults("cooccurrence.stats")).containsEntry("nodeLabels", null);
        assertThat(defaults("similarity.write"))
                .containsEntry("negativeWeights", "skip")
                .containsEntry("writeProperty", "weight")
                .containsEntry("refresh", false);
    }

    @Test
    void whatDependsOnTheKindOfGraphIsSaidForEach() {
        assertThat(defaults("communities.stats"))
                .containsEntry("metric", Map.of("cooccurrence", "count", "similarity", "cosine"))
                .containsEntry("similarityCutoff", 0.0)
                .doesNotContainKeys("eps", "solver", "writeProperty");
        Map<String, Value> keys = keys("communities.stats");
        assertThat(keys.get("metric").get("description").asString())
                .containsSubsequence(
                        "For graph: 'cooccurrence'.", "'jaccard'", "For graph: 'similarity'.", "'pearson'");
        assertThat(keys.get("aggregation").get("description").asString())
                .startsWith("For graph: 'stored' or 'cooccurrence'.");
        assertThat(keys.get("gamma").get("description").asString()).startsWith("The resolution");
    }

    /** Those of the project mode need GDS, and are run in GdsIT. */
    @TestFactory
    Stream<DynamicTest> everyExampleGivesRowsOnTheSampleData() {
        Scripts.run("sample-graph", db);
        db.run("MATCH (item:Item) WHERE item.id >= 90 DETACH DELETE item");
        return db.run("CALL sparsify.help() YIELD name, example WHERE NOT name ENDS WITH '.project' RETURN *").stream()
                .map(row -> DynamicTest.dynamicTest(row.get("name").asString(), () -> {
                    String example = row.get("example").asString();
                    assertThat(example).contains(row.get("name").asString() + "(");
                    assertThat(db.run(example)).isNotEmpty();
                }));
    }

    private Map<String, Object> defaults(String name) {
        Map<String, Object> defaults = new HashMap<>();
        keys(name)
                .forEach((key, entry) -> defaults.put(key, entry.get("default").asObject()));
        return defaults;
    }

    private Map<String, Value> keys(String name) {
        return db
                .run("CALL sparsify.help($name) YIELD keys UNWIND keys AS key RETURN key", Map.of("name", name))
                .stream()
                .map(row -> row.get(0))
                .collect(Collectors.toMap(key -> key.get("name").asString(), key -> key));
    }
}
