package sparsify.benchmark;

import static sparsify.testing.Jobs.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import sparsify.files.EdgeFile;
import sparsify.files.Hints;
import sparsify.files.MembershipFile;
import sparsify.files.Table;
import sparsify.files.VectorFile;
import sparsify.graph.Adjacency;
import sparsify.graph.Graph;
import sparsify.source.Memberships;
import sparsify.source.similarity.Bandwidth;
import sparsify.testing.Baskets;
import sparsify.testing.Client;
import sparsify.testing.Points;

/**
 * Stored data, and the dense graph that it stands for. Its nodes are (:Item {id}), counted from 0.
 *
 * @param pairCount at least the edges of that graph
 * @param neighbours Cypher that gives each neighbour b of a node a, with the weight w
 * @param weights adds the weights at a node to an array of zeros; its own entry means nothing
 * @param classes per node, where they are known
 */
record Dataset(
        String name,
        int nodeCount,
        long pairCount,
        Consumer<Client> store,
        String procedure,
        Map<String, Object> config,
        String neighbours,
        ObjIntConsumer<double[]> weights,
        Optional<int[]> classes) {
    /** Ends the name of a file with the header member,class, beside the memberships that it is for. */
    static final String CLASSES = "-classes";

    /** The pairs of more points could not be projected to compare with. */
    private static final int MOST_POINTS = 6_000;

    /** A table of edges; one with the header member,group; or one of coordinates, beside a column named class. */
    static Dataset read(String name, Path file) {
        List<String> header = new Table(file, Hints.NONE).first().get(0).cells();
        if (header.contains("class")) {
            VectorFile points = VectorFile.read(file, Hints.NONE);
            int count = Math.min(MOST_POINTS, points.vectors().size());
            return ofPoints(name, points.vectors().subList(0, count))
                    .with(points.texts().get("class").stream()
                            .limit(count)
                            .mapToInt(String::hashCode)
                            .toArray());
        }
        if (!header.equals(List.of("member", "group"))) {
            return ofGraph(name, Inputs.graph(EdgeFile.read(file, Hints.NONE)));
        }
        MembershipFile rows = MembershipFile.read(file, Hints.NONE);
        Baskets baskets = new Baskets(rows.members().size(), rows.groups().size());
        IntStream.range(0, rows.memberOf().length)
                .forEach(row -> baskets.add(rows.memberOf()[row], rows.groupOf()[row], 1));
        Path beside = file.resolveSibling(file.getFileName().toString().replace(name, name + CLASSES));
        if (!Files.exists(beside)) {
            return ofBaskets(name, baskets);
        }
        Map<String, String> byMember = new HashMap<>();
        new Table(beside, Hints.NONE).forEach(row -> byMember.put(row.cell(0), row.cell(1)));
        return ofBaskets(name, baskets)
                .with(rows.members().stream()
                        .mapToInt(member -> byMember.getOrDefault(member, "").hashCode())
                        .toArray());
    }

    Dataset with(int[] known) {
        return new Dataset(
                name,
                nodeCount,
                pairCount,
                store,
                procedure,
                config,
                neighbours,
                weights,
                Optional.of(renumbered(known)));
    }

    static Dataset ofGraph(String name, Graph graph) {
        Adjacency adjacency = Adjacency.of(graph, job());
        return new Dataset(
                name,
                graph.nodeCount(),
                graph.edgeCount(),
                db -> db.store("Item", "R", graph),
                "resistance",
                Map.of("relationshipWeightProperty", "w"),
                "MATCH (a)-[r:R]-(b) %s WITH b, r.w AS w",
                (row, node) -> spread(graph, adjacency, node, (other, weight) -> row[other] += weight),
                Optional.empty());
    }

    static Dataset ofBaskets(String name, Baskets baskets) {
        Graph graph = baskets.strengths();
        Adjacency adjacency = Adjacency.of(graph, job());
        return new Dataset(
                name,
                baskets.members(),
                baskets.memberships(Memberships.Metric.COUNT).pairCount(),
                db -> {
                    db.store("N", "R", graph);
                    db.run("MATCH (n:N) WHERE n.id < $members SET n:Item", Map.of("members", baskets.members()));
                },
                "cooccurrence",
                Map.of("nodeLabels", "Item", "relationshipWeightProperty", "w"),
                "MATCH (a)-[r:R]->()<-[s:R]-(b) %s WITH b, sum(r.w * s.w) AS w",
                (row, node) -> spread(
                        graph,
                        adjacency,
                        node,
                        (group, own) -> spread(graph, adjacency, group, (other, weight) -> row[other] += own * weight)),
                Optional.empty());
    }

    /** With Gaussian weights, at the bandwidth that the plugin would choose. */
    static Dataset ofPoints(String name, List<double[]> points) {
        double bandwidth = Bandwidth.of(points, job());
        double scale = -1 / (2 * bandwidth * bandwidth);
        return new Dataset(
                name,
                points.size(),
                points.size() * (points.size() - 1L) / 2,
                db -> Points.store(db, "Item", points),
                "similarity",
                Map.of("nodeProperty", "x", "metric", "gaussian"),
                "MATCH (b:Item WHERE b <> a) %s WITH b, exp(" + scale
                        + " * gds.similarity.euclideanDistance(a.x, b.x) ^ 2) AS w",
                (row, node) -> Arrays.setAll(
                        row, other -> Math.exp(scale * distanceSquared(points.get(node), points.get(other)))),
                Optional.empty());
    }

    /** @param condition on a and b, which is tested before any weight is computed */
    String neighboursWhere(String condition) {
        return neighbours.formatted("WHERE " + condition);
    }

    /** A node's weight to each node. */
    double[] row(int node) {
        double[] row = new double[nodeCount];
        weights.accept(row, node);
        row[node] = 0;
        return row;
    }

    private static void spread(Graph graph, Adjacency adjacency, int node, Link link) {
        for (int slot = adjacency.starts()[node]; slot < adjacency.starts()[node + 1]; slot++) {
            int edge = adjacency.edges()[slot];
            link.to(graph.sources()[edge] + graph.targets()[edge] - node, graph.weights()[edge]);
        }
    }

    private static double distanceSquared(double[] x, double[] y) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += (x[j] - y[j]) * (x[j] - y[j]);
        }
        return sum;
    }

    private static int[] renumbered(int[] values) {
        Map<Integer, Integer> numbers = new HashMap<>();
        return Arrays.stream(values)
                .map(value -> numbers.computeIfAbsent(value, unseen -> numbers.size()))
                .toArray();
    }

    @FunctionalInterface
    private interface Link {
        void to(int node, double weight);
    }
}
