package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsify.procedure.Harness.TRIANGLE;
import static sparsify.procedure.Harness.W;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import sparsify.testing.Client;

class SelectionTest {
    private final Client db = Harness.empty();

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a self-loop, even without a weight | [[0,1,1], [1,2,1], [2,0,1], [0,0,null]] | | 0.666667 0.666667 0.666667
            parallel and reversed | [[0,1,1], [1,0,3]] | | 0.25 0.25
            two components | [[0,1,2], [5,6,4]] | | 0.25 0.5
            integer, float and text | [[0,1,2], [1,2,0.5], [2,3,' 4.0 '], [3,4,'2e1'], [4,5,'+.1']] | | 0.05 0.25 0.5 2 10
            a zero is no edge | [[0,1,1], [1,2,1], [2,0,0]] | | 1 1
            a default weight | [[0,1,1], [1,2,null]] | , defaultWeight: 4 | 0.25 1
            a default of zero | [[0,1,1], [1,2,null]] | , defaultWeight: 0 | 1
            distances | [[0,1,2], [1,2,2], [2,0,4]] | , weightMeaning: 'distance' | 1.5 1.5 2
            parallel distances | [[0,1,3], [0,1,6]] | , WEIGHTMEANING: 'Distance' | 2 2
            """)
    void resistances(String name, String edges, String more, String expected) {
        db.edges(edges);
        List<Double> found = db.numbers("CALL sparsify.leverage({" + W + (more == null ? "" : more)
                + "}) YIELD resistance RETURN resistance ORDER BY resistance");
        assertThat(found.stream().mapToDouble(x -> x).toArray())
                .containsExactly(
                        Arrays.stream(expected.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {} | 5 | 4
            null | 5 | 4
            {nodeLabels: '*', relationshipTypes: ['R', '*'], eps: null} | 5 | 4
            {nodeLabels: 'A'} | 2 | 1
            {NodeLabels: ['A', 'B', 'A']} | 4 | 3
            {relationshipTypes: 'S'} | 5 | 2
            {nodeLabels: ['A', 'B'], relationshipTypes: ['S', 'S']} | 4 | 1
            {relationships: COLLECT { MATCH ()-[r:S]-() RETURN r }} | 3 | 2
            {relationships: []} | 0 | 0
            {nodes: COLLECT { MATCH (n:B)--() RETURN n }} | 3 | 2
            {nodes: COLLECT { MATCH (n:B) RETURN n }, relationshipTypes: 'S'} | 3 | 1
            {nodes: []} | 0 | 0
            """)
    void counts(String config, long nodes, long relationships) {
        db.run("CREATE (:A)-[:R]->(:A:B)-[:R]->(:B)-[:S]->(:B)-[:S]->(:C)");
        for (String mode : List.of("stats", "estimate")) {
            Record row = db.row("CALL sparsify.resistance." + mode + "(" + config + ")");
            assertThat(row.get("nodeCount").asLong()).isEqualTo(nodes);
            assertThat(row.get("relationshipCount").asLong()).isEqualTo(relationships);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            '1,500' | '1,500' | separators
            '1 500' | '1 500' | separators
            'NaN' | 'NaN' | Store a number
            '1d' | '1d' | Store a number
            '' | '' | Store a number
            '1e-999' | '1e-999' | float can hold
            '1e999' | '1e999' | finite
            true | true | Store a number
            [1.0] | a list | Store a number
            null | is missing | defaultWeight
            -1 | -1 | not negative
            0.0 / 0.0 | NaN | finite
            1.0 / 0.0 | Infinity | finite
            """)
    void badWeightsAreRefusedByName(String weight, String shown, String remedy) {
        db.edges("[[0, 1, 1], [1, 2, " + weight + "]]");
        String id = db.value("MATCH ({id: 1})-[r]->() RETURN elementId(r)").asString();
        assertThat(db.refusal("CALL sparsify.resistance.write({" + W + ", writeProperty: 's'})"))
                .contains(id, "'w'", shown, remedy);
        assertThat(db.value("MATCH ()-[r]->() WHERE r.s IS NOT NULL RETURN count(*)")
                        .asLong())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            resistance({relationshipType: 'R'}) | 'relationshipType' | Did you mean 'relationshipTypes'?
            resistance({nodeLabels: 'n'}) | 'n' | Did you mean 'N'?
            resistance({relationshipTypes: ['R', 'RR']}) | 'RR' | Did you mean 'R'?
            resistance({relationshipWeightProperty: 'W'}) | 'W' | Did you mean 'w'?
            resistance.estimate({relationshipWeightProperty: 'W'}) | 'W' | Did you mean 'w'?
            resistance({nodeLabels: 'Quagga'}) | 'Quagga' | letter case. CALL db.labels()
            resistance({relationshipTypes: 'Q'}) | 'Q' | letter case. CALL db.relationshipTypes()
            resistance({relationshipWeightProperty: 'quagga'}) | 'quagga' | letter case. CALL db.propertyKeys()
            resistance({jobId: 'a'}) | 'jobId' | SHOW TRANSACTIONS
            resistance({nodeLabels: []}) | nodeLabels is [] | '*'
            resistance({nodeLabels: [1]}) | nodeLabels is [1] | name
            resistance({relationships: [1]}) | relationships is [1] | list of relationships
            resistance({relationships: [], nodeLabels: 'N'}) | relationships | either
            resistance({nodes: [1]}) | nodes is [1] | list of nodes
            resistance({nodes: [null]}) | nodes is [null] | without nulls
            resistance({nodes: [], nodeLabels: 'N'}) | nodes stands in place of nodeLabels | only one
            resistance({nodes: [], relationships: []}) | relationships stands in place | either
            resistance({keepCount: 1}) | keepCount 1 | smallest keepCount that will do is 2
            resistance({keepCount: 0}) | keepCount is 0 | 1 or more
            resistance({keepCount: 2.5}) | keepCount is 2.5 | whole
            resistance({keepCount: 2, eps: 0.1}) | keepCount | only one
            resistance.estimate({keepCount: 2, keepRatio: 0.9}) | keepCount | only one
            resistance({guarantee: 'theorem', keepCount: 2}) | keepCount | Leave one
            resistance({aggregation: 'count'}) | aggregation is 'count' | 'sum' or 'max' or 'min' or 'mean'
            resistance({negativeWeights: true}) | negativeWeights is true | 'refuse' or 'skip' or 'absolute'
            resistance({eps: 10}) | eps is 10 | between 0 and 1
            resistance({eps: 0}) | eps is 0 | between 0 and 1
            resistance({eps: '0.1'}) | eps is '0.1' | number
            resistance({eps: 0.0 / 0.0}) | eps is NaN | number
            resistance({eps: 0.1, EPS: 0.2}) | twice | Remove one
            resistance({eps: 0.1, keepRatio: 0.5}) | keepRatio | only one
            resistance({keepRatio: 0.5}) | keepRatio 0.5 | smallest keepRatio that will do is 0.667
            resistance({solver: 'fast'}) | solver is 'fast' | 'auto' or 'dense' or 'sparse'
            resistance({concurrency: 0}) | concurrency is 0 | 1 or more
            resistance({randomSeed: 1.5}) | randomSeed is 1.5 | whole
            resistance({defaultWeight: 1}) | defaultWeight | relationshipWeightProperty
            resistance({sampling: 'replacement'}) | sampling | guarantee: 'theorem'
            resistance({guarantee: 'theorem', keepRatio: 0.9}) | keepRatio | Leave one
            uniform({guarantee: 'theorem', sampling: 'spanningTrees'}) | spanningTrees | sparsify.resistance
            bss({guarantee: 'theorem', oversampling: 1}) | oversampling is 1.0 | more than 1
            bss({solver: 'sparse'}) | no sparse solver | sparsify.resistance
            resistance.write({}) | writeProperty | writeRelationshipType
            resistance.write({writePropety: 's'}) | 'writePropety' | Did you mean 'writeProperty'?
            resistance.write({writeProperty: ''}) | writeProperty is '' | not empty
            resistance.write({writeProperty: 's', overwrite: 'yes'}) | overwrite is 'yes' | true or false
            resistance.project('g', {}) | Graph Data Science | writeRelationshipType
            leverage({tolerance: 0}) | tolerance is 0 | solver: 'dense'
            resistanceDistance([[1, 2]]) | pairs holds [1, 2] | two nodes
            minCut({sourceNode: 1}) | sourceNode is 1 | a node
            verify({}) | sparseWeightProperty | sparseRelationshipType
            verify({sparseRelationshipType: 'Rr'}) | 'Rr' | Did you mean 'R'?
            vectors({}) | nodeProperty | Name
            """)
    void badConfigsAreRefusedWithCauseAndRemedy(String call, String cause, String remedy) {
        db.edges(TRIANGLE);
        assertThat(db.refusal("CALL sparsify." + call)).contains(cause, remedy);
    }

    @Test
    void aZeroDistanceAndAnOverflowingSumAreRefused() {
        db.edges("[[0, 1, 0], [1, 2, 1e308], [2, 1, 1e308]]");
        assertThat(db.refusal("CALL sparsify.leverage({" + W + ", weightMeaning: 'distance'})"))
                .contains("distance must be finite and above 0");
        assertThat(db.refusal("CALL sparsify.leverage({" + W + "})")).contains("Divide all weights");
    }

    @Test
    void aListOfNodesBoundsWhatIsReadAndWritten() {
        db.clique(6);
        db.run("MATCH (n) SET n.x = [n.id, 1]");
        String few = "MATCH (n) WHERE n.id < 4 WITH collect(n) AS few CALL sparsify.";
        assertThat(db.numbers(few + "leverage({nodes: few}) YIELD leverage RETURN round(leverage, 9)"))
                .hasSize(6)
                .containsOnly(0.5);
        db.run("MATCH (a {id: 0}), (b {id: 5}) CREATE (a)-[:THIN {weight: 7}]->(b)");
        db.run(
                few
                        + "resistance.write({nodes: few, eps: 0.01, writeRelationshipType: 'THIN', overwrite: true}) YIELD keptCount RETURN 1");
        assertThat(db.value("MATCH ()-[r:THIN]->() RETURN sum(r.weight)").asDouble())
                .isEqualTo(13);
        assertThat(db.value(
                                few
                                        + "verify({nodes: few, sparseRelationshipType: 'THIN'}) YIELD measuredEps RETURN measuredEps")
                        .asDouble())
                .isLessThan(1e-6);
        assertThat(db.value(few + "vectors.stats({nodes: few, nodeProperty: 'x'}) YIELD nodeCount RETURN nodeCount")
                        .asInt())
                .isEqualTo(4);
    }

    @Test
    void keepCountIsTheKeepRatioOfAsMany() {
        db.clique(25);
        db.run("MATCH (n) SET n.x = [sin(n.id), cos(n.id), 1]");
        for (String method : List.of("resistance", "connectivity", "bss", "uniform")) {
            String kept = "CALL sparsify." + method + "({%s}) YIELD relationship, weight RETURN relationship, weight";
            assertThat(db.run(kept.formatted("keepCount: 90")))
                    .hasSizeBetween(75, 90)
                    .isEqualTo(db.run(kept.formatted("keepRatio: 0.3")));
            assertThat(db.run(kept.formatted("keepCount: 9223372036854775807"))).hasSize(300);
        }
        String vectors = "CALL sparsify.vectors({nodeProperty: 'x', %s})";
        assertThat(db.run(vectors.formatted("keepCount: 10.0")))
                .hasSizeBetween(3, 10)
                .isEqualTo(db.run(vectors.formatted("keepRatio: 0.4")));
        assertThat(db.row("CALL sparsify.resistance.stats({keepCount: 90})")
                        .get("configuration")
                        .asMap())
                .containsEntry("keepCount", 90L)
                .doesNotContainKey("eps");
    }

    @Test
    void uncommittedChangesAreSeen() {
        db.edges(TRIANGLE);
        try (Session session = db.session();
                Transaction transaction = session.beginTransaction()) {
            transaction.run("MATCH ({id: 0})-[r]->() DELETE r CREATE (:N)-[:R {w: 5}]->(:N)");
            assertThat(transaction
                            .run("CALL sparsify.resistance({nodeLabels: 'N', " + W
                                    + "}) YIELD weight RETURN sum(weight)")
                            .single()
                            .get(0)
                            .asDouble())
                    .isEqualTo(7);
        }
    }
}
