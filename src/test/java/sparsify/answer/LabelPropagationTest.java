package sparsify.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsify.answer.LabelPropagation.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import sparsify.engine.Effort;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;
import sparsify.whole.ListedGraph;

class LabelPropagationTest {
    @ParameterizedTest(name = "{0}, {2}")
    @MethodSource("sparsify.answer.Shapes#inEveryForm")
    void theHarmonicFunctionIsThatOfElimination(String name, Graph graph, Form form) {
        int size = graph.nodeCount();
        BitSet given = new BitSet();
        IntStream.of(0, 1, size / 2, size * 2 / 3, size - 1).forEach(given::set);
        DisjointSets components = DisjointSets.componentsOf(graph);
        BitSet free = new BitSet();
        IntStream.range(0, size)
                .filter(u -> !given.get(u) && given.stream().anyMatch(v -> components.find(u) == components.find(v)))
                .forEach(free::set);
        double[] values = new double[size];
        IntStream.of(0, size / 2).forEach(u -> values[u] = 1);
        double[] expected = byElimination(graph, values, free);
        Job job = Jobs.job();
        double residual = form.with(graph, job, whole -> {
            try (Products products = new Products(whole, 1, form.heap(), job)) {
                HarmonicFunctions harmonic = new HarmonicFunctions(products, free, 1e-7, 1, job);
                harmonic.extend(new double[][] {values});
                assertThat(harmonic.reached()).isEqualTo(free);
                return harmonic.residual();
            }
        });
        assertThat(values).containsExactly(expected, within(1e-3));
        assertThat(residual).isLessThan(1e-4);
    }

    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void itIsThatOfEliminationAtAnySpanOfWeights(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graph graph = Graphs.random(120, 0.3 * Math.pow(random.nextDouble(), 3), 70 * random.nextDouble(), seed);
        theHarmonicFunctionIsThatOfElimination("", graph, Form.values()[random.nextInt(3)]);
    }

    /** The nodes have about one degree, so no round on fewer of them can make up for a tolerance that was too loose. */
    @Test
    void aSolveThatLeavesValuesWrongIsRepeatedMoreTightly() {
        Graph graph = Shapes.ringOfCliques(40, 30, 1);
        BitSet free = new BitSet();
        free.set(0, 1_200);
        IntStream.of(5, 305).forEach(free::clear);
        double[] values = new double[1_200];
        values[5] = 1;
        try (Products products = new Products(new ListedGraph(graph), 1, Long.MAX_VALUE, Jobs.job())) {
            new HarmonicFunctions(products, free, 0.5, 1, Jobs.job()).extend(new double[][] {values});
        }
        assertThat(new double[] {values[155], values[755]}).containsOnly(new double[] {0.5}, within(1e-3));
    }

    /** Its weak clusters are many, and lie scattered among nodes that the first round has solved. */
    @Test
    void aLargeGridWithWeightsOverTwelveOrdersConverges() {
        Graph grid = Families.spread(Graphs.grid(200), 12, 1);
        SplittableRandom random = new SplittableRandom(1);
        int[] seeds = random.ints(40_000, 0, 1_500)
                .map(draw -> draw < 5 ? draw : NONE)
                .toArray();
        LabelPropagation.Result found = Form.LISTED.answer(grid, new LabelPropagation(seeds, Effort.LOW, 1));
        assertThat(found.unreachedCount()).isZero();
        assertThat(found.residual()).isLessThan(1e-4);
    }

    @ParameterizedTest
    @EnumSource
    void aPathIsPartedInItsMiddleAndEachComponentHasItsOwnClasses(Form form) {
        Graphs graph = new Graphs(15).edge(10, 11, 1).edge(12, 13, 1);
        IntStream.range(0, 9).forEach(u -> graph.edge(u, u + 1, 1));
        LabelPropagation.Result found =
                form.answer(graph.build(), from(15, u -> u == 0 ? 0 : u == 9 ? 2 : u == 11 ? 1 : NONE));
        assertThat(found.classes()).containsExactly(0, 0, 0, 0, 0, 2, 2, 2, 2, 2, 1, 1, NONE, NONE, NONE);
        for (int u = 0; u < 12; u++) {
            assertThat(found.scores()[u]).isCloseTo(u > 9 ? 1 : Math.max(u, 9 - u) / 9.0, within(1e-6));
        }
        assertThat(found.unreachedCount()).isEqualTo(3);
    }

    /** As many seeds in each, which a scaling by the seeds' shares would take for clusters of one size. */
    @ParameterizedTest
    @CsvSource({"1, 0.0002", "10, 0.0002", "10, 0.005", "3, 0.005"})
    void cleanClustersOfVeryDifferentSizesStayWhole(int seedsEach, double between) {
        int[] starts = {0, 900, 1_000, 1_030, 1_060};
        IntUnaryOperator cluster = u -> u < 900 ? 0 : u < 1_000 ? 1 : u < 1_030 ? 2 : 3;
        SplittableRandom random = new SplittableRandom(1);
        Graphs graph = new Graphs(1_060);
        for (int u = 0; u < 1_060; u++) {
            int own = cluster.applyAsInt(u);
            for (int v = 0; v < u; v++) {
                if (random.nextDouble() < (v >= starts[own] ? 25.0 / (starts[own + 1] - starts[own]) : between / 5)) {
                    graph.edge(u, v, 1);
                }
            }
        }
        int[] found = Form.LISTED
                .answer(
                        graph.build(),
                        from(1_060, u -> u - starts[cluster.applyAsInt(u)] < seedsEach ? cluster.applyAsInt(u) : NONE))
                .classes();
        assertThat(IntStream.range(0, 1_060)
                        .filter(u -> found[u] != cluster.applyAsInt(u))
                        .count())
                .isLessThan(5);
    }

    /** Without any scaling, the class with most seeds would win everywhere. */
    @ParameterizedTest
    @EnumSource
    void aClassWithOneSeedIsNotSwamped(Form form) {
        int[] found = form.answer(
                        Shapes.planted(600, 3, 0.9, 0.1, 1),
                        from(600, u -> u < 2 || (u < 15 && u % 3 == 2) ? u % 3 : NONE))
                .classes();
        assertThat(IntStream.range(0, 600).filter(u -> found[u] == u % 3).count())
                .isGreaterThan(480);
    }

    @ParameterizedTest
    @EnumSource
    void hundredsOfClasses(Form form) {
        LabelPropagation.Result found =
                form.answer(Shapes.ringOfCliques(300, 8, 1), from(2_400, u -> u % 8 == 5 ? u / 8 : NONE));
        assertThat(found.classes())
                .isEqualTo(IntStream.range(0, 2_400).map(u -> u / 8).toArray());
        assertThat(Arrays.stream(found.scores()).boxed()).allMatch(score -> score > 0.5 && score <= 1);
        assertThat(found.assortativity()).isCloseTo((28.0 / 29 - 1.0 / 300) / (1 - 1.0 / 300), within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void aClusterBehindAnyCutTakesTheClassThatHoldsItMost(Form form) {
        Graph graph = new Graphs(90)
                .clique(0, 30, 1)
                .clique(30, 30, 1)
                .clique(60, 30, 1)
                .edge(5, 35, 1)
                .edge(6, 60, 1e-50)
                .edge(36, 61, 1e-49)
                .build();
        int[] found = form.answer(graph, from(90, u -> u == 0 ? 0 : u == 30 ? 1 : NONE))
                .classes();
        assertThat(found)
                .isEqualTo(IntStream.range(0, 90).map(u -> u < 30 ? 0 : 1).toArray());
    }

    @Test
    void nodesWhoseWeightsVanishAreCountedAndHaveNoClass() {
        Graph graph = new Graphs(43)
                .clique(0, 40, 1)
                .edge(5, 40, 1e-120)
                .edge(6, 41, 1e-120)
                .edge(41, 42, 1)
                .build();
        LabelPropagation.Result found = Form.STREAM.answer(graph, from(43, u -> u < 2 ? u : NONE));
        assertThat(found.vanishedCount()).isEqualTo(3);
        assertThat(found.classes()).endsWith(NONE, NONE, NONE);
    }

    @ParameterizedTest
    @EnumSource
    void theResultIsTheSameAtEveryConcurrency(Form form) {
        Graph graph = Shapes.planted(900, 6, 0.2, 0.01, 1);
        LabelPropagation answer = from(900, u -> u < 20 ? u % 6 : NONE);
        assertThat(form.answer(graph, answer, Jobs.job(1)))
                .usingRecursiveComparison()
                .isEqualTo(form.answer(graph, answer, Jobs.job(4)));
    }

    private static LabelPropagation from(int size, IntUnaryOperator seeds) {
        return new LabelPropagation(IntStream.range(0, size).map(seeds).toArray(), Effort.NORMAL, 1);
    }

    /** Star–mesh steps, which never subtract and so are exact at any span of weights. */
    private static double[] byElimination(Graph graph, double[] given, BitSet free) {
        int size = given.length;
        double[][] weights = new double[size][size];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            weights[graph.sources()[edge]][graph.targets()[edge]] = graph.weights()[edge];
            weights[graph.targets()[edge]][graph.sources()[edge]] = graph.weights()[edge];
        }
        for (int u : free.stream().toArray()) {
            weights[u][u] = 0;
            double degree = Arrays.stream(weights[u]).sum();
            Arrays.setAll(weights[u], v -> weights[u][v] / degree);
            for (int v = u + 1; v < size; v++) {
                for (int far = 0; far < size; far++) {
                    weights[v][far] += weights[v][u] * weights[u][far];
                }
                weights[v][u] = 0;
            }
        }
        double[] values = given.clone();
        for (int u = free.previousSetBit(size); u >= 0; u = free.previousSetBit(u - 1)) {
            for (int v = 0; v < size; v++) {
                values[u] += weights[u][v] * values[v];
            }
        }
        return values;
    }
}
