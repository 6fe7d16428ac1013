package sparsify.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import sparsify.engine.Effort;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.source.Memberships;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Measure;
import sparsify.source.similarity.PairPlan;
import sparsify.testing.Baskets;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;
import sparsify.testing.Points;
import sparsify.whole.StreamedGraph;

class CommunitiesTest {
    @ParameterizedTest(name = "{0}, {2}")
    @MethodSource("sparsify.answer.Shapes#inEveryForm")
    void theyAreConnectedAndTheirModularityIsTheTrueOne(String name, Graph graph, Form form) {
        Communities.Result found = form.answer(graph, at(1));
        assertSound(graph, found, 1);
        assertThat(found.modularity())
                .isGreaterThan(0.99 * Form.LISTED.answer(graph, at(1)).modularity() - 1e-9);
    }

    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void aTinyGraphGetsTheBestOfAllPartitions(@ForAll long seed) {
        Graph graph = Graphs.random(8, 0.3, 1, seed);
        double gamma = 0.5 + Math.floorMod(seed, 3) * 0.5;
        double best = bestOfAll(graph, new long[8], 0, 0, gamma);
        for (Form form : Form.values()) {
            assertThat(form.answer(graph, at(gamma)).modularity()).isCloseTo(best, within(1e-12));
        }
    }

    /** Cliques of five in a ring of thirty are best taken in pairs (Fortunato and Barthélemy, 2007). */
    @ParameterizedTest
    @EnumSource
    void gammaSetsTheResolution(Form form) {
        Graph ring = Shapes.ringOfCliques(30, 5, 1);
        assertThat(form.answer(ring, at(1)).modularity()).isBetween(0.995 * (21.0 / 22 - 1.0 / 15), 0.88788);
        assertThat(form.answer(ring, at(2)).modularity()).isCloseTo(10.0 / 11 - 2.0 / 30, within(1e-12));
        assertThat(form.answer(ring, at(1e-3)).sizes()).containsExactly(150);
        assertThat(form.answer(ring, at(1e3)).sizes()).hasSize(150);
    }

    @ParameterizedTest
    @EnumSource
    void thousandsOfSmallCommunitiesAreFound(Form form) {
        Communities.Result found = form.answer(Shapes.ringOfCliques(3_000, 6, 1e-3), at(1));
        assertThat(found.sizes()).hasSize(3_000).containsOnly(6);
    }

    /** Each clique has a thousand weak ties to others of its block, and no node's nearest pairs show them. */
    @ParameterizedTest
    @EnumSource
    void smallCommunitiesMergeByWeakTies(Form form) {
        int size = 14;
        int cliques = 1_500;
        Graphs graph = new Graphs(cliques * size);
        for (int clique = 0; clique < cliques; clique++) {
            graph.clique(clique * size, size, 1);
            for (int other = clique - clique % 10; other < clique; other++) {
                graph.edge(clique * size + other % size, other * size + clique % size, 0.9);
            }
        }
        assertThat(form.answer(graph.build(), at(1)).sizes()).hasSize(150).containsOnly(10 * size);
    }

    @ParameterizedTest
    @EnumSource
    void faintBlocksAreFoundAmongMoreNodesThanAreListed(Form form) {
        Graph graph = Shapes.planted(1_500, 5, 0.16, 0.07, 1);
        long[] planted = IntStream.range(0, 1_500).mapToLong(u -> u % 5).toArray();
        Communities.Result found = form.answer(graph, at(1));
        assertSound(graph, found, 1);
        assertThat(found.modularity()).isGreaterThanOrEqualTo(modularity(graph, planted, 1) - 1e-4);
    }

    @Test
    void fortyTopicsAreFoundUnderAPlainCosine() {
        Measure cosine = new Measure(Measure.Metric.COSINE, 1, false, 0, 1);
        var points = Points.clouds(1_600, 128, 40, 1, 1);
        points.forEach(point -> Arrays.setAll(point, j -> point[j] + 0.1));
        StreamedGraph stream =
                new StreamedGraph(PairPlan.of(Kernel.of(points, cosine, Jobs.job()), points.size(), 1e-9, Jobs.job())
                        .graph());
        Graph pairs = Points.pairs(points, cosine);
        Communities.Result found = at(1).of(stream, 0, Jobs.job());
        assertThat(modularity(pairs, found.ids(), 1))
                .isCloseTo(found.modularity(), within(1e-8))
                .isGreaterThan(0.99 * Form.LISTED.answer(pairs, at(1)).modularity());
    }

    @Test
    void oneGiantGroupHidesNoneOfTheSmallOnes() {
        Baskets baskets = new Baskets(20_000, 4_001);
        IntStream.range(0, 20_000).forEach(u -> baskets.add(u, 4_000, 0.01).add(u, u / 5, 1));
        Communities.Result found = at(1).of(baskets.whole(Memberships.Metric.COUNT, 0), 0, Jobs.job());
        assertThat(found.sizes()).hasSize(4_000).containsOnly(5);
    }

    @ParameterizedTest
    @EnumSource(names = {"COUNT", "COSINE", "NEWMAN", "JACCARD"})
    void membershipsGiveWhatTheirListedPairsGive(Memberships.Metric metric) {
        Baskets baskets = Baskets.zipf(1_200, 120, 5, 4, 1);
        Graph pairs = baskets.pairs(metric);
        Communities.Result found = at(1).of(baskets.whole(metric, 0), 0, Jobs.job());
        assertSound(pairs, found, 1);
        assertThat(found.modularity())
                .isGreaterThan(0.99 * Form.LISTED.answer(pairs, at(1)).modularity());
    }

    @ParameterizedTest
    @EnumSource
    void theResultIsTheSameAtEveryConcurrency(Form form) {
        Graph graph = Shapes.planted(1_200, 6, 0.03, 0.01, 1);
        assertThat(form.answer(graph, at(1), Jobs.job(1)))
                .usingRecursiveComparison()
                .isEqualTo(form.answer(graph, at(1), Jobs.job(4)));
    }

    /** The first id is on two cliques, the second on parts of two, and the last clique has none. */
    @ParameterizedTest
    @EnumSource
    void aCommunityKeepsTheIdThatMostOfItsNodesHad(Form form) {
        int[] places = {0, 0, 0, -1, -1, 0, 0, 0, 0, 1, 1, 1, 1, 2, -1, -1, -1, -1, -1, -1};
        CommunityIds seeds = new CommunityIds(places, new long[] {-7, 0, Long.MAX_VALUE});
        long[] ids = form.answer(
                        Shapes.ringOfCliques(4, 5, 1), new Communities(1, Optional.of(seeds), Effort.NORMAL, 1))
                .ids();
        assertThat(ids).containsExactly(1, 1, 1, 1, 1, -7, -7, -7, -7, -7, 0, 0, 0, 0, 0, 2, 2, 2, 2, 2);
    }

    /** Every way to cut a cycle into equal arcs is as good, so only the seeds can say which it will be. */
    @ParameterizedTest
    @EnumSource
    void seedsThatCannotBeBetteredStay(Form form) {
        int[] places = IntStream.range(0, 100).map(u -> (u + 3) / 10 % 10).toArray();
        CommunityIds seeds =
                new CommunityIds(places, IntStream.range(0, 10).asLongStream().toArray());
        assertThat(form.answer(Graphs.cycle(100), new Communities(1, Optional.of(seeds), Effort.HIGH, 1))
                        .ids())
                .isEqualTo(Arrays.stream(places).asLongStream().toArray());
    }

    private static Communities at(double gamma) {
        return new Communities(gamma, Optional.empty(), Effort.NORMAL, 1);
    }

    private static void assertSound(Graph graph, Communities.Result found, double gamma) {
        long[] ids = found.ids();
        DisjointSets parts = new DisjointSets(ids.length);
        IntStream.range(0, graph.edgeCount())
                .filter(edge -> ids[graph.sources()[edge]] == ids[graph.targets()[edge]])
                .forEach(edge -> parts.union(graph.sources()[edge], graph.targets()[edge]));
        assertThat(found.sizes()).hasSize(parts.count()).hasSize((int)
                Arrays.stream(ids).distinct().count());
        assertThat(found.modularity()).isCloseTo(modularity(graph, ids, gamma), within(1e-10));
    }

    private static double modularity(Graph graph, long[] ids, double gamma) {
        double total = Arrays.stream(graph.weights()).sum();
        double inside = 0;
        Map<Long, Double> volumes = new HashMap<>();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            double share = graph.weights()[edge] / total;
            inside += ids[graph.sources()[edge]] == ids[graph.targets()[edge]] ? share : 0;
            volumes.merge(ids[graph.sources()[edge]], share / 2, Double::sum);
            volumes.merge(ids[graph.targets()[edge]], share / 2, Double::sum);
        }
        return inside
                - gamma
                        * volumes.values().stream()
                                .mapToDouble(volume -> volume * volume)
                                .sum();
    }

    private static double bestOfAll(Graph graph, long[] ids, int node, int used, double gamma) {
        if (node == ids.length) {
            return modularity(graph, ids, gamma);
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int id = 0; id <= used; id++) {
            ids[node] = id;
            best = Math.max(best, bestOfAll(graph, ids, node + 1, Math.max(used, id + 1), gamma));
        }
        return best;
    }
}
