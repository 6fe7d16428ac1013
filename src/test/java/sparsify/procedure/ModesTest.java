package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsify.procedure.Harness.W;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import sparsify.graph.Graph;
import sparsify.testing.Client;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;

class ModesTest {
    private final Client db = Harness.empty();

    @ParameterizedTest
    @ValueSource(strings = {"resistance", "connectivity", "bss", "uniform"})
    void allModesTellOfTheSameResult(String method) {
        Graph graph = Graphs.random(50, 0.9, 0.5, 1);
        db.store("N", "R", graph);
        String call = "CALL sparsify." + method + "%s({eps: 0.5, " + W + "%s})";
        List<Record> rows =
                db.run(call.formatted("", "") + " YIELD source, target, weight RETURN source.id, target.id, weight");
        Graphs kept = new Graphs(50);
        rows.forEach(row ->
                kept.edge(row.get(0).asInt(), row.get(1).asInt(), row.get(2).asDouble()));
        double[] spectrum = new Oracle(graph).spectrum(kept.build());

        Record stats = db.row(call.formatted(".stats", ""));
        assertThat(stats.keys())
                .containsExactly(
                        "nodeCount",
                        "relationshipCount",
                        "keptCount",
                        "keptRatio",
                        "componentCount",
                        "measuredEps",
                        "lambdaMin",
                        "lambdaMax",
                        "certificate",
                        "solver",
                        "warnings",
                        "preProcessingMillis",
                        "computeMillis",
                        "configuration");
        assertThat(stats.get("keptCount").asInt()).isEqualTo(rows.size()).isLessThan(graph.edgeCount() * 3 / 4);
        assertThat(stats.get("lambdaMin").asDouble()).isBetween(Math.max(0.5, spectrum[0] - 0.01), spectrum[0]);
        assertThat(stats.get("lambdaMax").asDouble()).isBetween(spectrum[48], Math.min(1.5, spectrum[48] + 0.01));
        assertThat(stats.get("certificate").asString()).isEqualTo("exact");
        assertThat(stats.get("configuration").asMap()).containsEntry("eps", 0.5).containsEntry("solver", "auto");

        assertThat(db.run(call.formatted(".stream", ", concurrency: 1")
                        + " YIELD source, target, weight RETURN source.id, target.id, weight"))
                .isEqualTo(rows);
        assertThat(db.row(call.formatted(".write", ", writeProperty: 's'"))
                        .get("relationshipsWritten")
                        .asInt())
                .isEqualTo(rows.size());
        assertThat(
                        db.run(
                                "MATCH (source)-[r]->(target) WHERE r.s IS NOT NULL RETURN source.id, target.id, r.s AS weight"))
                .containsExactlyInAnyOrderElementsOf(rows);
        assertThat(db.row("CALL sparsify.verify({sparseWeightProperty: 's', " + W + "})")
                        .get("lambdaMax")
                        .asDouble())
                .isCloseTo(spectrum[48], within(1e-5));

        Record estimate = db.row(call.formatted(".estimate", ", writeProperty: 's'"));
        assertThat(estimate.get("bytesMin").asLong())
                .isPositive()
                .isLessThan(estimate.get("bytesMax").asLong());
    }

    @ParameterizedTest
    @ValueSource(strings = {"resistance", "connectivity", "bss", "uniform"})
    void keepRatioIsABudgetOfRelationships(String method) {
        db.clique(40);
        Record stats = db.row("CALL sparsify." + method + ".stats({keepRatio: 0.3})");
        assertThat(stats.get("keptCount").asInt()).isBetween(220, 234);
        assertThat(stats.get("measuredEps").asDouble()).isLessThan(method.equals("uniform") ? 1 : 0.8);
        String least = db.refusal("CALL sparsify." + method + "({keepRatio: 0.01})")
                .replaceAll("(?s).*will do is ([\\d.]+\\d).*", "$1");
        assertThat(db.row("CALL sparsify." + method + ".stats({keepRatio: " + least + "})")
                        .get("keptCount")
                        .asInt())
                .isEqualTo(39);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "resistance()",
                "connectivity()",
                "bss()",
                "uniform()",
                "resistance({guarantee: 'theorem'})",
                "bss({keepRatio: 0.1})",
                "leverage()",
                "edgeConnectivity()",
                "minCut()",
                "spanningTree()",
                "resistanceDistance([])"
            })
    void anEmptySelectionIsAnEmptyResult(String call) {
        assertThat(db.run("CALL sparsify." + call)).isEmpty();
    }

    @Test
    void aTreeComesBackAsItIsStoredWithAWarning() {
        db.edges("[[0, 1, 49], [1, 2, 0.1], [1, 3, 7]]");
        for (String meaning : List.of("strength", "distance")) {
            assertThat(db.numbers("CALL sparsify.resistance({eps: 0.9, weightMeaning: '" + meaning + "', " + W
                            + "}) YIELD weight RETURN weight ORDER BY weight"))
                    .containsExactly(0.1, 7.0, 49.0);
        }
        assertThat(db.row("CALL sparsify.resistance.stats()").get("warnings").toString())
                .contains("Little could be removed", "sparsify.tradeoff");
    }

    @Test
    void distancesComeBackAsDistances() {
        db.clique(40);
        db.run("MATCH ()-[r]->() SET r.d = 4");
        assertThat(db.value(
                                "CALL sparsify.resistance({eps: 0.5, relationshipWeightProperty: 'd', weightMeaning: 'distance'}) YIELD weight RETURN sum(1 / weight)")
                        .asDouble())
                .isBetween(97.5, 292.5);
    }

    @Test
    void theLowestIdCarriesParallelRelationships() {
        db.edges("[[0, 1, 1], [1, 0, 3], [0, 1, 2], [1, 1, 1], [1, 2, 0]]");
        Record row = db.row(
                "CALL sparsify.resistance({" + W
                        + "}) YIELD relationship, weight, originalWeight MATCH ({id: 0})-[r]-() RETURN min(id(r)) AS lowest, weight, originalWeight, id(relationship)");
        assertThat(row.get("lowest")).isEqualTo(row.get(3));
        assertThat(row.get("weight").asDouble()).isEqualTo(6);
        assertThat(row.get("originalWeight").asDouble()).isEqualTo(6);
        Record stats = db.row("CALL sparsify.resistance.stats({" + W + "})");
        assertThat(stats.get("relationshipCount").asInt()).isEqualTo(5);
        assertThat(stats.get("componentCount").asInt()).isEqualTo(2);
        assertThat(stats.get("warnings").toString()).contains("Self-loops", "weight 0", "Parallel");
    }

    @Test
    void infoAndDescriptionsAreThere() {
        Record info = db.row("CALL sparsify.info()");
        assertThat(info.get("version").asString()).matches("\\d+\\.\\d+\\.\\d+");
        assertThat(info.get("backend").asString()).startsWith("ND4J 1.0.0");
        assertThat(info.get("limits").get("denseMaxNodes").asInt()).isEqualTo(16_000);
        assertThat(
                        db.numbers(
                                "SHOW PROCEDURES YIELD name, description WHERE name STARTS WITH 'sparsify.' RETURN size(description)"))
                .hasSize(68)
                .allMatch(length -> length > 60);
    }
}
