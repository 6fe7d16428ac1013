package sparsify.benchmark;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparsify.server.Server;
import sparsify.testing.Client;

/**
 * The answers about a whole graph, beside GDS's Leiden on the full graph, on the usual top ten, and on a sparsifier.
 */
final class AnswerBenchmark {
    static final String LEIDEN =
            "('g', {relationshipTypes: ['NEAR'], relationshipWeightProperty: 'weight', concurrency: 2})";

    private static final double SEED_SHARE = 0.01;

    private final Dataset data;
    private final Client db;
    private final Bars bars;
    private final int[] seeds;
    private double ours;

    private AnswerBenchmark(Dataset data, Client db, Bars bars) {
        this.data = data;
        this.db = db;
        this.bars = bars;
        SplittableRandom random = new SplittableRandom(1);
        seeds = IntStream.range(0, data.nodeCount())
                .filter(node -> random.nextDouble() < SEED_SHARE)
                .toArray();
    }

    static void run(Inputs inputs) {
        Report.header("data | way | groups | modularity | agreement with the classes | right, from seeds | s | ÷ ours");
        Bars bars = new Bars("modularity on the full graph", "seconds");
        try (Server server = ServerBenchmark.large().jvm("-Xmx6g").withGds().start()) {
            inputs.forEachDataset(data -> {
                data.store().accept(server.client());
                new AnswerBenchmark(data, server.client(), bars).compare();
                server.client().run("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 500 ROWS");
            });
        }
        bars.save("communities");
    }

    /** Leaves each member's ten most alike in the graph g. */
    static void nodeSimilarity(Client db) {
        db.run("CALL gds.graph.project('g', 'N', 'R')");
        topTen(db, "nodeSimilarity.mutate('g', {");
    }

    private static void topTen(Client db, String call) {
        db.run("CALL gds." + call + "mutateRelationshipType: 'TOP', mutateProperty: 'weight', concurrency: 2})");
        db.run(
                "CALL gds.graph.relationships.toUndirected('g', {relationshipType: 'TOP', mutateRelationshipType: 'NEAR', aggregation: 'MAX'})");
    }

    private void compare() {
        String sparsify = "CALL sparsify." + data.procedure() + ".project('g', $config)";
        Map<String, Object> thin = config(Map.of("mutateRelationshipType", "NEAR"));
        // Once before, so that no way pays for the start of GDS or of ND4J.
        db.run(sparsify, config(Map.of("mutateRelationshipType", "NEAR", "eps", 0.7, "effort", "low")));
        leiden();
        communities(Map.of("effort", "low"));

        plot("sparsify.communities", () -> communities(Map.of()));
        if (data.pairCount() <= GdsBenchmark.MOST_PAIRS) {
            plot("gds.leiden on the full graph", () -> {
                db.run("MATCH (a:Item) WITH a ORDER BY a.id OPTIONAL CALL (a) { "
                        + data.neighboursWhere("id(a) < id(b)") + " RETURN b, w }"
                        + GdsBenchmark.PROJECT.replace(
                                "{relationshipProp", "{relationshipType: 'NEAR', relationshipProp"));
                return leiden();
            });
        }
        if (!data.procedure().equals("resistance")) {
            plot("gds.leiden after gds.nodeSimilarity or gds.knn", this::usualWay);
        }
        plot("gds.leiden on a sparsifier", () -> {
            db.run(sparsify, thin);
            return leiden();
        });
        data.classes().ifPresent(this::findClasses);
    }

    private void findClasses(int[] classes) {
        db.run(
                "MATCH (n:Item) WHERE n.id IN $seeds SET n.known = $classes[n.id]",
                Map.of("seeds", seeds, "classes", classes));
        long count = Arrays.stream(classes).distinct().count();
        Map<String, Object> sharper =
                data.procedure().equals("cooccurrence") ? Map.of("metric", "newman") : Map.of("power", 4);
        for (Map<String, Object> keys : List.of(Map.<String, Object>of(), sharper)) {
            String by = keys.isEmpty() ? "" : ", with " + keys;
            if (!keys.isEmpty()) {
                row("sparsify.communities" + by, () -> communities(keys));
            }
            row("sparsify.spectralEmbedding and gds.kmeans" + by, () -> {
                db.run(
                        "CALL sparsify.spectralEmbedding.write($config)",
                        asked(joined(
                                keys, Map.of("embeddingDimension", count, "writeProperty", "y", "overwrite", true))));
                db.run("CALL gds.graph.project('g', 'Item', '*', {nodeProperties: 'y'})");
                return ofGds(
                        "kmeans.stream('g', {nodeProperty: 'y', k: " + count
                                + ", initialSampler: 'kmeans++', numberOfRestarts: 10, maxIterations: 50, randomSeed: 1, concurrency: 1})");
            });
            row(
                    "sparsify.propagateLabels" + by,
                    () -> perNode(
                            "CALL sparsify.propagateLabels($config) YIELD node, label RETURN coalesce(label, 0) ORDER BY node.id",
                            asked(joined(keys, Map.of("seedProperty", "known")))));
        }
    }

    private int[] usualWay() {
        if (data.procedure().equals("cooccurrence")) {
            nodeSimilarity(db);
        } else {
            db.run("CALL gds.graph.project('g', 'Item', '*', {nodeProperties: 'x'})");
            topTen(db, "knn.mutate('g', {nodeProperties: {x: 'EUCLIDEAN'}, ");
        }
        return leiden();
    }

    private int[] communities(Map<String, Object> more) {
        return perNode(
                "CALL sparsify.communities($config) YIELD node, communityId RETURN communityId ORDER BY node.id",
                asked(more));
    }

    private int[] leiden() {
        return ofGds("leiden.stream" + LEIDEN);
    }

    /** It drops the projection. */
    private int[] ofGds(String call) {
        int[] found = perNode(
                "CALL gds." + call + " YIELD nodeId, communityId WITH gds.util.asNode(nodeId) AS node, communityId"
                        + " WHERE node:Item RETURN communityId ORDER BY node.id",
                Map.of());
        db.run("CALL gds.graph.drop('g') YIELD graphName RETURN graphName");
        return found;
    }

    /** Numbered from 0. */
    private int[] perNode(String query, Map<String, Object> parameters) {
        Map<Long, Integer> numbers = new HashMap<>();
        return db.run(query, parameters).stream()
                .mapToInt(row -> numbers.computeIfAbsent(row.get(0).asLong(), unseen -> numbers.size()))
                .toArray();
    }

    private void plot(String way, Supplier<int[]> work) {
        bars.add(data.name(), way, row(way, work));
    }

    /** Prints it, and returns the modularity and the seconds. */
    private double[] row(String way, Supplier<int[]> work) {
        long start = System.nanoTime();
        int[] groups = work.get();
        double seconds = (System.nanoTime() - start) / 1e9;
        ours = ours == 0 ? seconds : ours;
        Answer found = new Answer(groups, new double[0]);
        double modularity = found.modularity(data);
        Report.row(
                "%s | %s | %,d | %.4f | %s | %.1f | %.1f",
                data.name(),
                way,
                Arrays.stream(groups).distinct().count(),
                modularity,
                data.classes()
                        .map(classes -> String.format(
                                Locale.ROOT,
                                "%.2f | %.2f",
                                found.agreement(new Answer(classes, new double[0])),
                                right(groups, classes)))
                        .orElse("|"),
                seconds,
                seconds / ours);
        return new double[] {modularity, seconds};
    }

    /** The share of the nodes that get their class, if each group takes the commonest class of its seeds. */
    private double right(int[] groups, int[] classes) {
        Map<Integer, Integer> chosen = new HashMap<>();
        Arrays.stream(seeds)
                .boxed()
                .collect(Collectors.groupingBy(
                        seed -> groups[seed], Collectors.groupingBy(seed -> classes[seed], Collectors.counting())))
                .forEach((group, votes) -> chosen.put(
                        group,
                        votes.entrySet().stream()
                                .max(Map.Entry.comparingByValue())
                                .orElseThrow()
                                .getKey()));
        return IntStream.range(0, groups.length)
                        .filter(node -> chosen.getOrDefault(groups[node], -1) == classes[node])
                        .count()
                / (double) groups.length;
    }

    private Map<String, Object> asked(Map<String, Object> more) {
        return config(joined(more, Map.of("graph", data.procedure().replace("resistance", "stored"))));
    }

    private Map<String, Object> config(Map<String, Object> more) {
        return Map.of("config", joined(data.config(), more));
    }

    private static Map<String, Object> joined(Map<String, Object> keys, Map<String, Object> more) {
        Map<String, Object> all = new HashMap<>(keys);
        all.putAll(more);
        return all;
    }
}
