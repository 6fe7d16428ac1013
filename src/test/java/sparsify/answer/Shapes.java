package sparsify.answer;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import sparsify.graph.Graph;
import sparsify.source.similarity.Measure;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Points;

/** Small graphs of the shapes that real data has, and that break solvers. */
final class Shapes {
    private Shapes() {}

    /** A name, a graph and a form. */
    static Stream<Arguments> inEveryForm() {
        return all().entrySet().stream()
                .flatMap(shape ->
                        Arrays.stream(Form.values()).map(form -> Arguments.of(shape.getKey(), shape.getValue(), form)));
    }

    /** Node u is in block u mod count, and a pair is an edge by one of two chances. */
    static Graph planted(int size, int count, double inside, double between, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graphs graph = new Graphs(size);
        for (int u = 0; u < size; u++) {
            for (int v = 0; v < u; v++) {
                if (random.nextDouble() < (u % count == v % count ? inside : between)) {
                    graph.edge(u, v, 1);
                }
            }
        }
        return graph.build();
    }

    /** Cliques of one size in a ring, each tied to the next by one edge. */
    static Graph ringOfCliques(int count, int size, double tie) {
        Graphs ring = new Graphs(count * size);
        for (int clique = 0; clique < count; clique++) {
            ring.clique(clique * size, size, 1).edge(clique * size, (clique + 1) % count * size + 1, tie);
        }
        return ring.build();
    }

    /** Each weight times a scale for each of its nodes, so that degrees span so many orders of magnitude. */
    static Graph withFaintNodes(Graph graph, double orders, long seed) {
        double[] scales = new SplittableRandom(seed)
                .doubles(graph.nodeCount())
                .map(share -> share < 0.8 ? 1 : Math.pow(10, orders * 5 * (0.8 - share)))
                .toArray();
        double[] weights = new double[graph.edgeCount()];
        Arrays.setAll(
                weights,
                edge -> graph.weights()[edge] * Math.min(scales[graph.sources()[edge]], scales[graph.targets()[edge]]));
        return graph.withWeights(weights);
    }

    private static Map<String, Graph> all() {
        Map<String, Graph> shapes = new TreeMap<>();
        Graphs parts = new Graphs(150);
        Graphs bipartite = new Graphs(50);
        Graphs star = new Graphs(60);
        Graphs faintPart = new Graphs(100).clique(0, 60, 1);
        for (int u = 0; u < 120; u += 4) {
            parts.edge(u, u + 1, 1).edge(u + 1, u + 2, 1).edge(u + 2, u + 3, u < 20 ? 2 : 1);
        }
        for (int pair = 0; pair < 600; pair++) {
            bipartite.edge(pair % 20, 20 + pair / 20, 1);
        }
        for (int leaf = 1; leaf < 60; leaf++) {
            star.edge(0, leaf, leaf);
        }
        for (int u = 61; u < 100; u++) {
            faintPart.edge(u - 1, u, 1e-12);
        }
        shapes.put("equal components and lone nodes", parts.build());
        shapes.put("bipartite", bipartite.build());
        shapes.put("a star", star.build());
        shapes.put("a faint component", faintPart.build());
        shapes.put("one edge", Graphs.complete(2));
        shapes.put("a clique", Graphs.complete(40));
        shapes.put("a cycle", Graphs.cycle(200));
        shapes.put("a grid", Graphs.grid(14));
        shapes.put("faint blocks", planted(240, 4, 0.95, 0.8, 1));
        shapes.put("weights over twelve orders", Graphs.random(150, 0.03, 12, 1));
        shapes.put("dense weights over twelve orders", Graphs.random(150, 0.5, 12, 2));
        shapes.put("degrees over twelve orders", withFaintNodes(planted(200, 4, 0.6, 0.02, 2), 12, 1));
        shapes.put("degrees over sixty orders", withFaintNodes(planted(200, 4, 0.6, 0.02, 2), 60, 1));
        shapes.put("a grid over seventy orders", Families.spread(Graphs.grid(14), 70, 1));
        shapes.put("a cycle over thirty orders", Families.spread(Graphs.cycle(200), 30, 1));
        shapes.put("cuts of 1e-12", ringOfCliques(6, 30, 1e-12));
        shapes.put("cuts of 1e-40", ringOfCliques(6, 30, 1e-40));
        shapes.put("huge weights", Graphs.grid(8).withWeights(filled(112, 1e250)));
        shapes.put("tiny weights", Graphs.grid(8).withWeights(filled(112, 1e-250)));
        shapes.put("nearly a tree", Families.nearTree(200, 1));
        shapes.put(
                "a sharp kernel",
                Points.pairs(
                        Points.clouds(200, 2, 3, 1.5, 1), new Measure(Measure.Metric.GAUSSIAN, 0.1, false, 1e-200, 1)));
        return shapes;
    }

    private static double[] filled(int count, double value) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }
}
