package sparsify.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import sparsify.graph.Graph;
import sparsify.job.Bytes;
import sparsify.server.Server;
import sparsify.testing.Client;
import sparsify.testing.Graphs;

/** Louvain and PageRank in GDS: on a full graph, on its sparsifiers, and on top-k and a threshold of the same sizes. */
final class GdsBenchmark {
    /** GDS would hold more pairs only in a heap of several times this one, and after many minutes. */
    static final long MOST_PAIRS = 30_000_000;

    private static final List<Double> ALL_EPS = List.of(0.1, 0.2, 0.3, 0.5);
    private static final double USUAL_EPS = 0.3;
    /** Louvain's answer varies with the order of the nodes, so small graphs are projected in so many. */
    private static final int ORDERS = 3;

    /** On more threads, GDS 2.13's Louvain idles for minutes on a dense graph, which would flatter a sparse one. */
    private static final String WEIGHTED = "('g', {relationshipWeightProperty: 'weight', concurrency: 1})";

    static final String PROJECT =
            " WITH gds.graph.project('g', a, b, {relationshipProperties: {weight: w}}, {undirectedRelationshipTypes: ['*'], readConcurrency: 1}) AS g RETURN g.nodeCount";

    private final Dataset data;
    private final Server server;
    private final Client db;
    private final List<String> costs;
    private final List<Answer> full = new ArrayList<>();

    private GdsBenchmark(Dataset data, Server server, List<String> costs) {
        this.data = data;
        this.server = server;
        this.costs = costs;
        db = server.client();
    }

    static void run(Inputs inputs) {
        Report.header(
                "data | graph | edges per node | Louvain's agreement | its modularity on the full graph | of the 100 highest PageRanks");
        List<String> costs = new ArrayList<>();
        try (Server server = ServerBenchmark.large().jvm("-Xmx6g").withGds().start()) {
            inputs.forEachDataset(data -> {
                data.store().accept(server.client());
                new GdsBenchmark(data, server, costs).compare();
                server.client().run("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 500 ROWS");
            });
        }
        Report.header(
                "data | graph | edges | s to project | s for both answers | GDS's memory | peak heap of sparsifying");
        costs.forEach(cost -> Report.row("%s", cost));
    }

    private void compare() {
        boolean buildsFull = data.pairCount() <= MOST_PAIRS;
        Map<Double, Graph> ours = new TreeMap<>();
        ALL_EPS.stream().filter(eps -> buildsFull || eps >= USUAL_EPS).forEach(eps -> ours.put(eps, sparsifier(eps)));
        Rivals rivals = new Rivals(
                data, ours.values().stream().mapToInt(Graph::edgeCount).max().orElseThrow());
        String project = "CALL sparsify." + data.procedure() + ".project('g', $config)";
        // Once before, so that the first data do not pay for the start of GDS.
        db.run(project, config(ALL_EPS.get(ALL_EPS.size() - 1)));
        answer();
        cost("sparsifier, eps 0.3", project, config(USUAL_EPS));
        costs.add(costs.remove(costs.size() - 1)
                + Bytes.format(PeakHeap.during(
                        server, "CALL sparsify." + data.procedure() + ".stats($config)", config(USUAL_EPS))));
        if (buildsFull) {
            costsOfOthers(rivals, ours.get(USUAL_EPS).edgeCount());
            Report.row(
                    "%s | full, with itself | | %.2f | %.3f | %d",
                    data.name(),
                    full.get(0).agreement(full.get(1)),
                    full.get(0).modularity(data),
                    full.get(0).topShared(full.get(1).ranks()));
        } else {
            Report.row("%s | full: not built, for its %,d pairs | | | | ", data.name(), data.pairCount());
        }
        double[] ranks = buildsFull ? full.get(0).ranks() : Answer.pageRank(data);
        ours.forEach((eps, graph) -> {
            int size = graph.edgeCount();
            judge("sparsifier, eps " + eps, graph, ranks);
            judge("top-k", rivals.topK(size), ranks);
            judge("threshold", rivals.threshold(size), ranks);
        });
    }

    /** Each by the Cypher that a user would write. */
    private void costsOfOthers(Rivals rivals, int size) {
        String each = "MATCH (a:Item) WITH a ORDER BY a.id %s OPTIONAL CALL (a) { %s RETURN b, w }" + PROJECT;
        full.add(cost("full", each.formatted("", data.neighboursWhere("id(a) < id(b)")), Map.of()));
        db.run(each.formatted("DESC", data.neighboursWhere("id(a) > id(b)")));
        full.add(answer());
        cost(
                "top-k",
                "MATCH (a:Item) OPTIONAL CALL (a) { " + data.neighboursWhere("true")
                        + " RETURN b, w ORDER BY w DESC LIMIT $k }"
                        + " WITH CASE WHEN id(b) < id(a) THEN [b, a] ELSE [a, b] END AS pair, max(w) AS w WITH pair[0] AS a, pair[1] AS b, w"
                        + PROJECT,
                Map.of("k", rivals.k(size)));
        cost(
                "threshold",
                each.formatted("", data.neighboursWhere("id(a) < id(b)") + " WHERE w >= $least"),
                Map.of("least", rivals.leastWeight(size)));
    }

    private Answer cost(String graph, String projection, Map<String, Object> parameters) {
        double projecting = Report.once(() -> db.run(projection, parameters));
        Record listed = db.row("CALL gds.graph.list('g') YIELD relationshipCount, sizeInBytes");
        long start = System.nanoTime();
        Answer answer = answer();
        costs.add(String.format(
                Locale.ROOT,
                "%s | %s | %,d | %.1f | %.1f | %s | ",
                data.name(),
                graph,
                listed.get(0).asLong() / 2,
                projecting,
                (System.nanoTime() - start) / 1e9,
                Bytes.format(listed.get(1).asLong())));
        return answer;
    }

    /** Its agreement is the mean over the runs on the full graph. */
    private void judge(String name, Graph graph, double[] ranks) {
        List<Answer> answers = IntStream.range(0, full.isEmpty() ? 1 : ORDERS)
                .mapToObj(order -> answer(graph, order))
                .toList();
        double agreement = answers.stream()
                .flatMapToDouble(answer -> full.stream().mapToDouble(answer::agreement))
                .average()
                .orElse(Double.NaN);
        Report.row(
                "%s | %s | %.1f | %s | %.3f | %d",
                data.name(),
                name,
                (double) graph.edgeCount() / data.nodeCount(),
                full.isEmpty() ? "" : String.format(Locale.ROOT, "%.2f", agreement),
                answers.stream()
                        .mapToDouble(answer -> answer.modularity(data))
                        .average()
                        .orElseThrow(),
                answers.get(0).topShared(ranks));
    }

    private Answer answer(Graph graph, int order) {
        List<Integer> shuffled =
                new ArrayList<>(IntStream.range(0, data.nodeCount()).boxed().toList());
        Collections.shuffle(shuffled, new Random(order));
        db.run(
                """
                MATCH (n:Item) WITH n ORDER BY n.id WITH collect(id(n)) AS ids
                UNWIND range(-size(ids), size($w) - 1) AS i
                WITH ids[CASE WHEN i < 0 THEN $order[i] ELSE $u[i] END] AS a, CASE WHEN i >= 0 THEN ids[$v[i]] END AS b, $w[i] AS w""" + PROJECT,
                Map.of("order", shuffled, "u", graph.sources(), "v", graph.targets(), "w", graph.weights()));
        return answer();
    }

    /** It drops the projection. */
    private Answer answer() {
        Answer answer = new Answer(
                perNode("louvain", "communityId").mapToInt(id -> (int) id).toArray(),
                perNode("pageRank", "score").toArray());
        db.run("CALL gds.graph.drop('g') YIELD graphName RETURN graphName");
        return answer;
    }

    private DoubleStream perNode(String algorithm, String column) {
        return db
                .numbers("CALL gds." + algorithm + ".stream" + WEIGHTED + " YIELD nodeId, " + column + " RETURN "
                        + column + " ORDER BY gds.util.asNode(nodeId).id")
                .stream()
                .mapToDouble(value -> value);
    }

    private Graph sparsifier(double eps) {
        Graphs graph = new Graphs(data.nodeCount());
        db.run(
                        "CALL sparsify." + data.procedure()
                                + "($config) YIELD source, target, weight RETURN source.id, target.id, weight",
                        config(eps))
                .forEach(row -> graph.edge(
                        row.get(0).asInt(), row.get(1).asInt(), row.get(2).asDouble()));
        return graph.build();
    }

    private Map<String, Object> config(double eps) {
        Map<String, Object> config = new HashMap<>(data.config());
        config.put("eps", eps);
        return Map.of("config", config);
    }
}
