package sparsify.benchmark;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sparsify.benchmark.Inputs.Input;
import sparsify.graph.Graph;
import sparsify.server.Server;
import sparsify.testing.Client;
import sparsify.testing.Families;

/** Weighted Louvain and PageRank in GDS, on a graph and on its sparsifier. */
final class GdsBenchmark {
    private static final String WEIGHTED = "('%s', {relationshipWeightProperty: 'weight', concurrency: 2})";

    private GdsBenchmark() {}

    static void run(Inputs inputs) {
        Report.header(
                "graph | projection | relationships | s to project | memory | Louvain, s | modularity on the full graph | adjusted Rand index | PageRank, s | its greatest relative change");
        List<Input> graphs = List.of(
                new Input("communities", () -> Families.communities(5000, 200, 1)),
                new Input("similarity", () -> Families.similarity(5000, 240, 1)));
        inputs.forEach(graphs, graph -> true, (name, graph) -> {
            try (Server server = ServerBenchmark.large().withGds().start()) {
                Client db = server.client();
                db.store("N", "R", graph);
                Map<String, Double> projecting = Map.of(
                        "full",
                                Report.once(
                                        () -> db.run(
                                                "CALL gds.graph.project('full', 'N', {R: {orientation: 'UNDIRECTED', properties: {weight: {property: 'w'}}}})")),
                        "sparse",
                                Report.once(
                                        () -> db.run(
                                                "CALL sparsify.resistance.project('sparse', {relationshipWeightProperty: 'w', eps: 0.3})")));
                double[] communities = perNode(db, "louvain", "communityId", "full");
                double[] ranks = perNode(db, "pageRank", "score", "full");
                for (String projection : List.of("full", "sparse")) {
                    var listed =
                            db.row("CALL gds.graph.list('" + projection + "') YIELD relationshipCount, memoryUsage");
                    double[] found = perNode(db, "louvain", "communityId", projection);
                    double[] scores = perNode(db, "pageRank", "score", projection);
                    Report.row(
                            "%s | %s | %,d | %.1f | %s | %.2f | %.3f | %.3f | %.2f | %.1f%%",
                            name,
                            projection,
                            listed.get(0).asLong() / 2,
                            projecting.get(projection),
                            listed.get(1).asString(),
                            Report.seconds(() -> db.run("CALL gds.louvain.stats" + WEIGHTED.formatted(projection))),
                            modularity(graph, found),
                            adjustedRand(communities, found),
                            Report.seconds(() -> db.run("CALL gds.pageRank.stats" + WEIGHTED.formatted(projection))),
                            100
                                    * IntStream.range(0, ranks.length)
                                            .mapToDouble(node -> Math.abs(scores[node] / ranks[node] - 1))
                                            .max()
                                            .orElseThrow());
                }
            }
        });
    }

    private static double[] perNode(Client db, String algorithm, String column, String projection) {
        return db
                .numbers("CALL gds." + algorithm + ".stream" + WEIGHTED.formatted(projection) + " YIELD nodeId, "
                        + column + " RETURN " + column + " ORDER BY gds.util.asNode(nodeId).id")
                .stream()
                .mapToDouble(value -> value)
                .toArray();
    }

    private static double modularity(Graph graph, double[] communities) {
        double[] degrees = graph.degrees();
        double volume = Arrays.stream(degrees).sum();
        Map<Double, Double> volumes = new HashMap<>();
        IntStream.range(0, degrees.length)
                .forEach(node -> volumes.merge(communities[node], degrees[node] / volume, Double::sum));
        double inside = IntStream.range(0, graph.edgeCount())
                .filter(edge -> communities[graph.sources()[edge]] == communities[graph.targets()[edge]])
                .mapToDouble(edge -> 2 * graph.weights()[edge] / volume)
                .sum();
        return inside
                - volumes.values().stream().mapToDouble(share -> share * share).sum();
    }

    private static double adjustedRand(double[] first, double[] second) {
        double both = pairs(first, second);
        double chance = pairs(first, first) * pairs(second, second) / (first.length * (first.length - 1.0) / 2);
        return (both - chance) / ((pairs(first, first) + pairs(second, second)) / 2 - chance);
    }

    /** The pairs of nodes that are together in both. */
    private static double pairs(double[] first, double[] second) {
        Map<List<Double>, Integer> sizes = new HashMap<>();
        IntStream.range(0, first.length)
                .forEach(node -> sizes.merge(List.of(first[node], second[node]), 1, Integer::sum));
        return sizes.values().stream()
                .mapToDouble(size -> size * (size - 1.0) / 2)
                .sum();
    }
}
