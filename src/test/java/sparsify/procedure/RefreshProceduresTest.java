package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparsify.procedure.Harness.W;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import sparsify.graph.Graph;
import sparsify.testing.Client;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;

/** {@code refresh: true}, from what it finds in the store to what it leaves there. */
class RefreshProceduresTest {
    private static final String STORED = "resistance|relationshipTypes: 'R', " + W;
    private static final String TYPE = "|writeRelationshipType: 'T', writeProperty: 's'";
    private static final String PROPERTY = STORED + "|writeProperty: 's'";
    private static final String HOLDERS = "MATCH (a)-[r]->(b) WHERE type(r) = 'T' OR r.s IS NOT NULL ";

    private final Client db = Harness.empty();

    /** The procedure, the keys of its graph and those of its target. */
    static Stream<String> newRelationships() {
        return Stream.of(
                STORED + TYPE,
                STORED + ", weightMeaning: 'distance'" + TYPE,
                "cooccurrence|relationshipTypes: 'IN', " + W + TYPE,
                "similarity|nodeProperty: 'x'" + TYPE);
    }

    static Stream<String> calls() {
        return Stream.concat(newRelationships(), Stream.of(PROPERTY));
    }

    @BeforeEach
    void storeAllThreeKinds() {
        db.clique(60);
        db.run("MATCH (a)-[r]->(b) SET r.w = 1 + (a.id + b.id) % 7 / 3.0");
        db.run("CREATE (g:Group) WITH g MATCH (n:N) SET n.x = [n.id, 30] CREATE (n)-[:IN {w: 1 + n.id % 2}]->(g)");
    }

    @ParameterizedTest
    @MethodSource("calls")
    void unchangedDataChangesNothing(String call) {
        Record first = refresh(call, "");
        assertThat(counts(first)).containsExactly(first.get("keptCount").asInt(), 0, 0);
        List<Object> before = db.snapshot();
        Record again = refresh(call, "");
        assertThat(counts(again)).containsOnly(0);
        assertThat(again.get("relationshipsWritten")).isEqualTo(first.get("keptCount"));
        assertThat(again.get("warnings")).isEqualTo(first.get("warnings"));
        assertThat(db.snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource("calls")
    void whatStaysKeepsItsIdAndItsOtherPropertiesAndTheCountsAreTheStores(String call) {
        refresh(call, "");
        db.run(HOLDERS + "SET r.note = elementId(r)");
        Map<Object, Object> before = weights();
        db.run("MATCH (n:N {id: 7})-[r:R|IN]-() SET r.w = 5 * r.w, n.x = [-20, 30]");
        db.run("MATCH (a:N {id: 3})-[r:R]->(b) WHERE b.id > 30 AND r.s IS NULL DELETE r");
        Record summary = refresh(call, "");
        Map<Object, Object> after = weights();
        int stayed = (int) after.keySet().stream().filter(before::containsKey).count();
        int same = (int)
                after.entrySet().stream().filter(before.entrySet()::contains).count();
        assertThat(counts(summary)).containsExactly(after.size() - stayed, before.size() - stayed, stayed - same);
        assertThat(stayed).isGreaterThan(after.size() / 2);
        assertThat(same).isLessThan(after.size());
        assertThat(db.value(HOLDERS + "WITH r WHERE r.note = elementId(r) RETURN count(*)")
                        .asInt())
                .isEqualTo(stayed);
        assertWholeAndTrue(call, summary);
    }

    @ParameterizedTest
    @MethodSource("newRelationships")
    void everyFaultIsMendedAndCounted(String call) {
        db.run("CREATE (:N {id: 60, x: [0, -1]})");
        refresh(call, "");
        db.run(
                HOLDERS + "WITH r ORDER BY a.id DESC, b.id LIMIT 8 WITH collect(r) AS some UNWIND range(0, 7) AS i"
                        + " WITH some[i] AS r, i SET r.s = [null, -1.0, 'x', 0.0 / 0.0, 1.0 / 0.0, 0, [1.0], toString(r.s)][i]");
        db.run(HOLDERS + "WITH a, b, r WHERE r.s IS :: FLOAT NOT NULL AND 0 < r.s < 1e9 WITH a, b, r LIMIT 3"
                + " CREATE (b)-[:T {s: r.s, copy: true}]->(a), (a)-[:T {s: 1.0}]->(a)");
        db.run(
                "MATCH (a:N {id: 1}), (lone:N {id: 60}), (g:Group) CREATE (a)-[:T {s: 1.0}]->(lone)-[:T {s: 1.0}]->(a), (a)-[:T {s: 1.0}]->(g)");
        db.run("MATCH (g:Group) CREATE (n:N {id: 61, x: [5, 30]})-[:IN {w: 1}]->(g)"
                + " WITH n MATCH (m:N) WHERE m.id < 60 CREATE (m)-[:R {w: 1}]->(n)");
        Record summary = refresh(call, ", overwriteScope: 'type'");
        assertThat(summary.get("warnings").toString())
                .contains(
                        "Self-loops were removed from the stored result: 3.",
                        "Duplicates of a pair were removed from the stored result: 4.",
                        "were replaced or removed: 8.",
                        "no longer selected were removed: 1.",
                        "the graph does not have were removed: 1.",
                        "were linked into it: 1.");
        assertWholeAndTrue(call, summary);
    }

    @Test
    void aPropertyOnTwoRelationshipsOfAPairOrOnALoopIsMended() {
        refresh(PROPERTY, "");
        db.run(HOLDERS + "WITH a, b, r LIMIT 2 CREATE (b)-[:R {w: 0.001, s: r.s}]->(a), (a)-[:R {w: 1, s: 'x'}]->(a)");
        int relationships = db.value("RETURN COUNT { ()-[:R]->() }").asInt();
        Record summary = refresh(PROPERTY, "");
        assertThat(counts(summary)).containsExactly(0, 4, 0);
        assertThat(db.value("RETURN COUNT { ()-[:R]->() }").asInt()).isEqualTo(relationships);
        assertWholeAndTrue(PROPERTY, summary);
    }

    @ParameterizedTest
    @MethodSource("calls")
    void whatLeavesTheSelectionIsLeftAndCounted(String call) {
        refresh(call, "");
        String atFirst = HOLDERS + "WITH a, b WHERE 0 IN [a.id, b.id] RETURN count(*)";
        int left = db.value(atFirst).asInt();
        db.run("MATCH (n {id: 0}) REMOVE n:N");
        assertThat(refresh(call, "").get("warnings").toString()).contains("left as they are: " + left + ".");
        assertThat(db.value(atFirst).asInt()).isPositive().isEqualTo(left);
    }

    @Test
    void theTrueWeightIsKeptCurrentWhereNoWeightMustChange() {
        String keys = ", writeOriginalProperty: 'true'";
        int kept = refresh(STORED + TYPE, "").get("keptCount").asInt();
        assertThat(counts(refresh(STORED + TYPE, keys))).containsExactly(0, 0, kept);
        db.run("MATCH (a)-[:T]->(b), (a)-[r:R]->(b) WITH r LIMIT 1 SET r.w = 1.001 * r.w");
        assertThat(counts(refresh(STORED + TYPE, keys))).containsExactly(0, 0, 1);
        assertThat(db.value("MATCH (a)-[t:T]->(b), (a)-[r:R]->(b) WHERE t.true = r.w RETURN count(*)")
                        .asInt())
                .isEqualTo(kept);
    }

    @Test
    void aResultOfAnotherProcedureAndOtherKeysIsAStart() {
        int earlier = db.value(
                        "CALL sparsify.uniform.write({relationshipTypes: 'R', keepCount: 420, writeRelationshipType: 'T', writeProperty: 's'})"
                                + " YIELD relationshipsCreated RETURN relationshipsCreated")
                .asInt();
        Record summary = db.row(query(STORED + TYPE, "").replace("eps: 0.6", "keepCount: 400"));
        List<Integer> counts = counts(summary);
        assertThat(earlier + counts.get(0) - counts.get(1))
                .isEqualTo(summary.get("keptCount").asInt())
                .isBetween(380, 400);
        assertWholeAndTrue(STORED + TYPE, summary);
    }

    @Test
    void aWriteThatOverwritesCountsAllThatItReplaces() {
        int kept = refresh(STORED + TYPE, "").get("keptCount").asInt();
        Record summary = db.row(query(STORED + TYPE, "").replace("refresh", "overwrite"));
        assertThat(counts(summary)).containsExactly(summary.get("keptCount").asInt(), kept, 0);
    }

    @Test
    void aQueryThatFailsAfterItsRefreshLeavesTheOldResult() {
        refresh(STORED + TYPE, "");
        db.run("MATCH (:N {id: 7})-[r:R]-() SET r.w = 9");
        List<Object> before = db.snapshot();
        assertThatThrownBy(
                        () -> db.run(query(STORED + TYPE, "") + " YIELD keptCount RETURN 1 / (keptCount - keptCount)"))
                .hasMessageContaining("by zero");
        assertThat(db.snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource("calls")
    void anEstimateCountsTheStoredResult(String call) {
        String estimate = query(call, "").replace(".write(", ".estimate(");
        long empty = db.row(estimate).get("bytesMax").asLong();
        refresh(call, "");
        Record row = db.row(estimate);
        assertThat(row.get("bytesMax").asLong()).isGreaterThan(empty);
        assertThat(row.get("treeView").asString()).contains("stored result");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            resistance.write({refresh: true, nodeLabels: 'N', writeRelationshipType: 'R'})         | never written over
            resistance.write({refresh: true, relationshipWeightProperty: 'w', writeProperty: 'w'}) | never written over
            cooccurrence.write({refresh: true, nodeLabels: 'N', writeRelationshipType: 'IN'})      | never written over
            resistance.write({refresh: true, writeProperty: 's', guarantee: 'theorem'})            | does not work with guarantee
            resistance.write({refresh: 'yes', writeProperty: 's'})                                 | true or false
            resistance.write({incremental: true, writeProperty: 's'})                              | refresh
            uniform.write({refresh: true, writeProperty: 's'})                                     | with overwrite: true
            resistance.stats({refresh: true})                                                      | writes nothing
            """)
    void badKeysChangeNothing(String call, String cause) {
        List<Object> before = db.snapshot();
        assertThat(db.refusal("CALL sparsify." + call)).contains(cause);
        assertThat(db.snapshot()).isEqualTo(before);
    }

    /** One relationship with a float for each kept pair, and bounds that hold for those against today's graph. */
    private void assertWholeAndTrue(String call, Record summary) {
        String[] parts = call.split("\\|", -1);
        assertThat(weights().values()).hasSize(summary.get("keptCount").asInt()).hasOnlyElementsOfType(Double.class);
        DoubleUnaryOperator strength = weight -> call.contains("distance") ? 1 / weight : weight;
        Graph whole = graph(
                "CALL sparsify.%s({nodeLabels: 'N', %s, keepCount: 9999}) YIELD source, target, originalWeight RETURN source.id, target.id, originalWeight"
                        .formatted(parts[0], parts[1]),
                strength);
        double[] spectrum = new Oracle(whole).spectrum(graph(HOLDERS + "RETURN a.id, b.id, r.s", strength));
        assertThat(summary.get("lambdaMin").asDouble()).isBetween(0.3, spectrum[0]);
        assertThat(summary.get("lambdaMax").asDouble()).isBetween(spectrum[spectrum.length - 1], 1.7);
    }

    private Graph graph(String rows, DoubleUnaryOperator strength) {
        Graphs graph = new Graphs(62);
        db.run(rows)
                .forEach(row -> graph.edge(
                        row.get(0).asInt(),
                        row.get(1).asInt(),
                        strength.applyAsDouble(row.get(2).asDouble())));
        return graph.build();
    }

    /** By relationship and pair, since Neo4j reuses ids. */
    private Map<Object, Object> weights() {
        return db.run(HOLDERS + "RETURN [elementId(r), a.id, b.id], r.s").stream()
                .collect(Collectors.toMap(
                        row -> row.get(0).asObject(), row -> row.get(1).asObject()));
    }

    private Record refresh(String call, String keys) {
        return db.row(query(call, keys));
    }

    private static String query(String call, String keys) {
        String[] parts = call.split("\\|", -1);
        return "CALL sparsify.%s.write({nodeLabels: 'N', %s, %s, eps: 0.6, refresh: true%s})"
                .formatted(parts[0], parts[1], parts[2], keys);
    }

    private static List<Integer> counts(Record summary) {
        return Stream.of("Created", "Deleted", "Updated")
                .map(what -> summary.get("relationships" + what).asInt())
                .toList();
    }
}
