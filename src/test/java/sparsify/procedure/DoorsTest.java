package sparsify.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import sparsify.graph.Graph;
import sparsify.source.similarity.Measure;
import sparsify.testing.Client;
import sparsify.testing.ExactOracle;
import sparsify.testing.Graphs;
import sparsify.testing.Points;

/** One graph, sent through every door that Cypher has. */
class DoorsTest {
    /** Enough for more rows than the least that an aggregation keeps in the heap. */
    private static final int SIZE = 48;

    private static final String PAIRS = " YIELD source, target, weight RETURN source.id, target.id, weight";
    private static final String ROWS =
            "MATCH (a)-[r:R]->(b) WITH sparsify.aggregate(a.id, b.id, r.w, %s) AS s UNWIND s.edges AS e RETURN e.source, e.target, e.weight";

    /** Each takes the goal's key. For shared neighbours, every pair is a group. */
    private static final List<String> DOORS = List.of(
            "CALL sparsify.resistance({nodeLabels: 'V', " + Harness.W + ", %s})" + PAIRS,
            ROWS.formatted("{%s}"),
            ROWS.formatted("{memoryBudget: '100k', %s}"),
            "CALL sparsify.similarity({nodeLabels: 'V', nodeProperty: 'x', metric: 'gaussian', bandwidth: $width, similarityCutoff: 1e-100, %s})"
                    + PAIRS,
            "MATCH (a)-[r:R]->(b) UNWIND [[a, elementId(r), r.w], [b, elementId(r), 1]] AS row WITH collect(row) AS rows CALL sparsify.cooccurrence({memberships: rows, %s})"
                    + PAIRS,
            "MATCH (a)-[r:R]->(b) UNWIND [[a, elementId(r), r.w], [b, elementId(r), 1]] AS row WITH collect(row) AS rows CALL sparsify.cooccurrence({memberships: rows, similarityCutoff: 1e-100, %s})"
                    + PAIRS);

    @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void everyDoorKeepsThePromiseWithAboutAsManyEdges(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<double[]> points =
                Points.clouds(SIZE, random.nextInt(2, 9), random.nextInt(1, 5), random.nextInt(4), seed);
        double width = new double[] {0.08, 0.2, 0.5, 2}[random.nextInt(4)];
        Graph graph = Points.pairs(points, new Measure(Measure.Metric.GAUSSIAN, width, false, 1e-100, 1));
        Client db = Harness.empty();
        db.store("V", "R", graph);
        db.run("MATCH (v:V) SET v.x = $x[v.id]", Map.of("x", points));
        boolean byCount = random.nextInt(3) == 0;
        List<Integer> sizes = new ArrayList<>();

        for (String door : DOORS) {
            Graphs kept = new Graphs(SIZE);
            var rows = db.run(door.formatted(byCount ? "keepCount: 400" : "eps: 0.5"), Map.of("width", width));
            rows.forEach(row ->
                    kept.edge(row.get(0).asInt(), row.get(1).asInt(), row.get(2).asDouble()));

            assertThat(new ExactOracle(graph).within(Graphs.spread(kept.build(), graph), 0.5, 1.5))
                    .as(door)
                    .isTrue();
            sizes.add(rows.size());
        }

        assertThat(sizes).allMatch(size -> size <= (byCount ? 400 : 2 * sizes.get(0)));
        // The spilled rows have no room for a refit.
        sizes.remove(2);
        assertThat(sizes).allSatisfy(size -> assertThat(size).isCloseTo(sizes.get(0), withinPercentage(15)));
    }
}
