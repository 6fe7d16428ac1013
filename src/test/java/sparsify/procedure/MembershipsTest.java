package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import sparsify.testing.Client;

/** Memberships that a query collects, and the metrics that follow the pairs. */
class MembershipsTest {
    private static final String TAGS = "MATCH (c:C) UNWIND c.tags AS tag WITH collect([c, tag]) AS rows ";
    private static final String WEIGHTS =
            " YIELD source, target, originalWeight RETURN originalWeight ORDER BY source.id + target.id";

    private final Client db = Harness.empty();

    @BeforeEach
    void store() {
        db.run(
                "CREATE (:C {id: 1, tags: ['x', 'y', 'y']}), (:C {id: 2, tags: ['y', 'x']}), (:C {id: 4, tags: ['y', 'z']}), (:C {id: 8, tags: []})");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            metric: 'count'                                                | [3, 2, 1]
            aggregation: 'max'                                             | [2, 1, 1]
            similarityCutoff: 2                                            | [3]
            metric: 'jaccard'                                              | [2 / 3.0, 1 / 4.0, 1 / 3.0]
            metric: 'jaccard', similarityCutoff: 0.25                      | [2 / 3.0, 1 / 3.0]
            metric: 'overlap'                                              | [1, 0.5, 0.5]
            metric: 'cosine', aggregation: 'max', similarityCutoff: 0.5    | [1]
            """)
    void pairsHaveTheWeightsOfTheirMetric(String keys, String expected) {
        double[] weights = db
                .numbers(TAGS + "CALL sparsify.cooccurrence({memberships: rows, eps: 0.01, " + keys + "})" + WEIGHTS)
                .stream()
                .mapToDouble(weight -> weight)
                .toArray();

        assertThat(weights)
                .containsExactly(
                        db.numbers("UNWIND " + expected + " AS w RETURN w").stream()
                                .mapToDouble(weight -> weight)
                                .toArray(),
                        within(1e-12));
    }

    @Test
    void groupsOfAnyKindWeightsAndNullsAreReadAsCypherMeansThem() {
        Record stats = db.row("""
                MATCH (a {id: 1}), (b {id: 2}), (c {id: 4}), (d {id: 8})
                CALL sparsify.cooccurrence.write({memberships: [[a, 7, 2], [b, 7.0, '3'], [c, '7'], [a, d, null], [b, d], [d, null], [null, 7]],
                  defaultWeight: 5, eps: 0.01, writeRelationshipType: 'T'})
                YIELD nodeCount, componentCount, warnings, configuration RETURN *""");

        assertThat(db.numbers("MATCH ()-[r:T]->() RETURN r.weight")).containsExactly(11.0);
        assertThat(stats.asMap()).containsAllEntriesOf(Map.of("nodeCount", 4L, "componentCount", 3L));
        assertThat(stats.get("warnings").toString()).contains("null node were skipped: 2");
        assertThat(stats.get("configuration").asMap()).doesNotContainKeys("memberships", "nodeLabels", "viaLabels");
    }

    @Test
    void loneMembersMayBeAddedAndAnEstimateSaysWhatTheTimeFollows() {
        String estimate = TAGS
                + "CALL sparsify.cooccurrence.estimate({memberships: rows%s}) YIELD nodeCount, pairCount, timeFollows, treeView RETURN *";

        assertThat(db.row(estimate.formatted("")).asMap())
                .containsAllEntriesOf(Map.of("nodeCount", 3L, "pairCount", 4L, "timeFollows", "memberships"));
        Record byPairs = db.row(estimate.formatted(", nodeLabels: 'C', metric: 'jaccard'"));
        assertThat(byPairs.asMap()).containsAllEntriesOf(Map.of("nodeCount", 4L, "timeFollows", "pairs"));
        assertThat(byPairs.get("treeView").asString())
                .startsWith("all: ")
                .contains("\n  input: ", "\n    memberships: ");
    }

    @Test
    void aCutoffThatLeavesNothingIsNamed() {
        assertThat(db.value(
                                TAGS
                                        + "CALL sparsify.cooccurrence.stats({memberships: rows, metric: 'jaccard', similarityCutoff: 0.9}) YIELD warnings RETURN warnings")
                        .toString())
                .contains("No pair is above similarityCutoff");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            memberships: a                                  | a list of [member, group]
            memberships: [[a]]                              | a list of [member, group]
            memberships: [['x', a]]                         | a member must be a node
            memberships: [[a, 0.5]]                         | A group in memberships is 0.5
            memberships: [[a, 'x', -1]]                     | in the group 'x' is -1
            memberships: [[a, 'x', null]]                   | defaultWeight
            memberships: [[a, 'x']], relationshipTypes: '*' | stands in place of relationshipTypes
            memberships: [], similarityCutoff: -1           | 0 or more
            """)
    void badRowsAreRefusedWithCauseAndRemedy(String keys, String cause) {
        assertThat(db.refusal(
                        "MATCH (a {id: 1}) CALL sparsify.cooccurrence({" + keys + "}) YIELD weight RETURN weight"))
                .contains(cause);
    }
}
