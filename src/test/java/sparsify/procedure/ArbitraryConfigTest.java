package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.statistics.Statistics;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.exceptions.Neo4jException;
import sparsify.testing.Client;
import sparsify.testing.Graphs;

/** Any map at all gives a result without NaN, or one of our own refusals. */
class ArbitraryConfigTest {
    private static final List<Object> ODD_VALUES = Arrays.asList(
            null,
            true,
            0,
            -1,
            1,
            Long.MAX_VALUE,
            Long.MIN_VALUE,
            0.5,
            1e-320,
            1e308,
            Double.NaN,
            Double.NEGATIVE_INFINITY,
            "",
            " ",
            "*",
            "%s%n",
            "\0",
            "`'\"",
            "x".repeat(70_000),
            List.of(),
            List.of(1, "N"),
            Arrays.asList("N", null),
            List.of(List.of()),
            Map.of("a", 1),
            new byte[] {1},
            LocalDate.of(2020, 1, 1));

    private static final Map<String, List<Object>> KEYS = Map.ofEntries(
            Map.entry("nodeLabels", List.of("N", List.of("N", "*"))),
            Map.entry("relationshipTypes", List.of("R")),
            Map.entry("relationships", List.of(List.of())),
            Map.entry("relationshipWeightProperty", List.of("w", "id")),
            Map.entry("defaultWeight", List.of(2)),
            Map.entry("weightMeaning", List.of("distance")),
            Map.entry("eps", List.of(0.9, 0.999_999_999, 1e-9)),
            Map.entry("keepRatio", List.of(0.1, 0.4, 1)),
            Map.entry("keepCount", List.of(3, 10, 20)),
            Map.entry("nodes", List.of(List.of())),
            Map.entry("aggregation", List.of("max", "min", "mean")),
            Map.entry("negativeWeights", List.of("skip", "absolute")),
            Map.entry("effort", List.of("HIGH", "low")),
            Map.entry("guarantee", List.of("theorem")),
            Map.entry("sampling", List.of("replacement", "spanningTrees")),
            Map.entry("oversampling", List.of(1e-300, 2, 1e300)),
            Map.entry("solver", List.of("dense", "sparse")),
            Map.entry("randomSeed", List.of(7)),
            Map.entry("concurrency", List.of(1, 1000)),
            Map.entry("writeProperty", List.of("s", "w")),
            Map.entry("writeRelationshipType", List.of("THIN", "R")),
            Map.entry("overwrite", List.of(true)),
            Map.entry("refresh", List.of(true)),
            Map.entry("overwriteScope", List.of("type")),
            Map.entry("writeOriginalProperty", List.of("o", "s")),
            Map.entry("metric", List.of("cosine", "adamicAdar", "jaccard", "scaledCosine", "pearson", "gaussian")),
            Map.entry("bandwidth", List.of(1e-300, 2, 1e300)),
            Map.entry("similarityCutoff", List.of(0.9, 1)),
            Map.entry("missingVectors", List.of("skip")),
            Map.entry("missingValues", List.of("pairwise")),
            Map.entry("graph", List.of("stored", "cooccurrence", "similarity")),
            Map.entry("memberships", List.of(List.of())),
            Map.entry("power", List.of(1e-300, 1000)),
            Map.entry("orientation", List.of("reverse")),
            Map.entry("viaLabels", List.of("N")),
            Map.entry("tolerance", List.of(0.9)),
            Map.entry("method", List.of("bss")),
            Map.entry("nodeProperty", List.of("x")),
            Map.entry("sparseWeightProperty", List.of("w", "id")),
            Map.entry("sparseRelationshipType", List.of("R")),
            Map.entry("gamma", List.of(1e-300, 3, 1e300)),
            Map.entry("seedProperty", List.of("id", "kind", "x")),
            Map.entry("scoreProperty", List.of("s", "score")),
            Map.entry("embeddingDimension", List.of(2, 10, 11)),
            Map.entry("sourceNode", List.of(0)),
            Map.entry("memoryBudget", List.of("1k")));

    private static final List<String> CALLS = List.of(
            "resistance($c)",
            "resistance.stats($c)",
            "resistance.write($write)",
            "resistance.estimate($c)",
            "connectivity.stats($c)",
            "bss.stats($c)",
            "uniform.stats($c)",
            "bss.estimate($c)",
            "leverage($c)",
            "leverage.write($write)",
            "edgeConnectivity($c)",
            "minCut($c)",
            "spanningTree($c)",
            "verify($verify)",
            "tradeoff($c)",
            "tradeoff($members)",
            "tradeoff($vectors)",
            "cooccurrence($members)",
            "cooccurrence.estimate($members)",
            "similarity($vectors)",
            "similarity.estimate($vectors)",
            "vectors.stats($vectors)",
            "communities.stats($c)",
            "communities.write($write)",
            "communities.estimate($c)",
            "spectralEmbedding($c)",
            "spectralEmbedding.stats($c)",
            "spectralEmbedding.estimate($write)",
            "propagateLabels($seeded)",
            "propagateLabels.estimate($seeded)",
            "aggregate");

    private Client db;

    @BeforeProperty
    void storeAGraph() {
        db = Harness.empty();
        db.store("N", "R", Graphs.random(10, 0.8, 3, 1));
        db.edges("[[0, 0, 1], [0, 1, 2], [20, 21, 1]]");
        db.run("MATCH (n) SET n.x = [n.id, 1], n.kind = CASE WHEN n.id < 3 THEN n.id END");
    }

    @Property(tries = 2500, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyMapIsAnsweredOrRefused(@ForAll long seed, @ForAll int salt) {
        SplittableRandom random = new SplittableRandom(31 * seed + salt);
        List<String> keys = KEYS.keySet().stream().sorted().toList();
        Map<String, Object> config = new HashMap<>(random.nextInt(4) == 0 ? Map.of("guarantee", "theorem") : Map.of());
        for (int count = random.nextInt(4); count > 0; count--) {
            String key = keys.get(random.nextInt(keys.size()));
            List<Object> values = random.nextInt(3) == 0 ? ODD_VALUES : KEYS.get(key);
            config.put(key, values.get(random.nextInt(values.size())));
        }
        String call = CALLS.get(random.nextInt(CALLS.size()));
        String query = call.equals("aggregate")
                ? "MATCH (a)-[r]->(b) RETURN sparsify.aggregate(a, b, r.w, $c)"
                : "CALL sparsify." + call;
        Map<String, Object> parameters = Map.of(
                "c",
                config,
                "members",
                with(config, "nodeLabels", "N"),
                "seeded",
                with(config, "seedProperty", "kind"),
                "write",
                with(config, "writeProperty", "s"),
                "verify",
                with(config, "sparseWeightProperty", "w"),
                "vectors",
                with(config, "nodeProperty", "x"));
        try (Session session = db.session();
                Transaction neverCommitted = session.beginTransaction()) {
            assertThat(neverCommitted.run(query, parameters).list().toString())
                    .as("%s %s", call, config)
                    .doesNotContain("NaN");
            Statistics.collect("answered");
        } catch (Neo4jException refusal) {
            assertThat(refusal).as("%s %s", call, config).hasMessageContaining("SparsifyException");
            Statistics.collect("refused");
        }
        Statistics.coverage(share -> share.check("answered").percentage(percent -> percent > 25));
    }

    private static Map<String, Object> with(Map<String, Object> config, String key, Object value) {
        Map<String, Object> copy = new HashMap<>(config);
        copy.putIfAbsent(key, value);
        return copy;
    }
}
