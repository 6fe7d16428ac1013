package sparsify.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparsify.analysis.ResistanceDistance;
import sparsify.analysis.Verification;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.linalg.Solver;
import sparsify.linalg.sparse.Vectors;
import sparsify.method.Resistance;
import sparsify.source.GraphOperator;
import sparsify.source.Memberships;
import sparsify.source.Renumbered;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Measure;
import sparsify.source.similarity.Precision;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.testing.Baskets;
import sparsify.testing.Graphs;
import sparsify.testing.JGraphT;
import sparsify.testing.Jobs;
import sparsify.testing.Oracle;
import sparsify.testing.Points;
import sparsify.testing.WholeGraphs;

/** Every form of a whole graph answers as its listed pairs do, also where it is too large to list. */
class WholeGraphTest {
    /** A heap in which a measurement lists no component of over sixteen edges per node. */
    private static final Host SMALL_HEAP = new Host() {
        @Override
        public long heapLimit() {
            return 40_000;
        }
    };

    enum Form {
        LISTED,
        ON_DISK,
        COOCCURRENCE,
        JACCARD,
        CUT_OFF,
        SIMILARITY
    }

    @ParameterizedTest
    @EnumSource(Form.class)
    void itGivesWhatItsPairsGive(Form form) {
        with(form, job(), (whole, pairs) -> {
            int count = pairs.nodeCount();
            SplittableRandom random = new SplittableRandom(1);
            int[] labels = random.ints(count, 0, 7).toArray();
            int[] some =
                    IntStream.range(0, count).filter(node -> labels[node] < 4).toArray();
            Graphs between = new Graphs(7);
            Graphs among = new Graphs(some.length);
            double[] x = random.doubles(count).toArray();
            double[] currents = new double[count];
            for (int edge = 0; edge < pairs.edgeCount(); edge++) {
                int u = pairs.sources()[edge];
                int v = pairs.targets()[edge];
                between.edge(labels[u], labels[v], pairs.weights()[edge]);
                if (labels[u] < 4 && labels[v] < 4) {
                    among.edge(Arrays.binarySearch(some, u), Arrays.binarySearch(some, v), pairs.weights()[edge]);
                }
                currents[u] += pairs.weights()[edge] * (x[u] - x[v]);
                currents[v] -= pairs.weights()[edge] * (x[u] - x[v]);
            }

            assertSame(whole.list(job()), pairs);
            assertSame(whole.contracted(labels, 7, job()).list(job()), between.build());
            assertSame(whole.among(some, job()).list(job()), among.build());
            assertThat(whole.edgeCount(job())).isGreaterThanOrEqualTo(pairs.edgeCount());
            assertThat(whole.components(job()).count())
                    .isEqualTo(new ConnectivityInspector<>(JGraphT.of(pairs))
                            .connectedSets()
                            .size());
            assertThat(whole.weights(Graphs.complete(count), job()))
                    .containsExactly(Graphs.spread(pairs, Graphs.complete(count)), within(1e-9));
            try (GraphOperator operator = whole.operator(job())) {
                double[][] product = new double[1][count];
                operator.multiply(new double[][] {x}, product, job());
                assertThat(unscaled(operator.degrees(), operator)).containsExactly(pairs.degrees(), within(1e-9));
                assertThat(unscaled(product[0], operator)).containsExactly(currents, within(1e-9));
            }
        });
    }

    @ParameterizedTest
    @EnumSource(value = Form.class, mode = EnumSource.Mode.EXCLUDE, names = "LISTED")
    void measurementsByPassesAreThoseOfItsPairs(Form form) {
        Job job = new Job(SMALL_HEAP, Jobs.RESOURCES, 2);
        with(form, job, (whole, pairs) -> {
            Oracle oracle = new Oracle(pairs);
            // The worst cut is that of the first nodes, and not of any one.
            Graph sparse = pairs.withWeights(
                    pairs.perEdge((u, v) -> pairs.weights()[pairs.edge(u, v)] * (u < 40 == v < 40 ? 3 : 4), job));
            double[] spectrum = oracle.spectrum(sparse);
            int[] from = IntStream.range(0, 40).toArray();
            int[] to = IntStream.range(0, 40)
                    .map(node -> (node * node + 1) % pairs.nodeCount())
                    .toArray();

            Verification found = Verification.of(whole, sparse, Solver.DENSE, 1, job);
            ResistanceDistance distances = ResistanceDistance.of(whole, from, to, Solver.AUTO, 1, job);

            assertThat(found.warnings()).singleElement().asString().contains("solver: 'dense'");
            assertThat(found.bounds().lambdaMin()).isBetween(spectrum[0] - 0.02, spectrum[0] + 1e-12);
            assertThat(found.bounds().lambdaMax())
                    .isBetween(spectrum[spectrum.length - 1] - 1e-12, spectrum[spectrum.length - 1] + 0.02);
            double[] side = new double[pairs.nodeCount()];
            Arrays.stream(found.worstCutNodes()).forEach(node -> side[node] = 1);
            assertThat(Vectors.energy(sparse, side) / Vectors.energy(pairs, side) - 1)
                    .isCloseTo(found.worstCutEps(), within(1e-9))
                    .isCloseTo(3, within(1e-9));
            DisjointSets components = DisjointSets.componentsOf(pairs);
            double[] degrees = pairs.degrees();
            for (int pair = 0; pair < from.length; pair++) {
                int root = components.find(from[pair]);
                double resistance = root == components.find(to[pair])
                        ? oracle.resistance(from[pair], to[pair])
                        : Double.POSITIVE_INFINITY;
                double volume = IntStream.range(0, degrees.length)
                        .filter(node -> components.find(node) == root)
                        .mapToDouble(node -> degrees[node])
                        .sum();
                assertThat(1 / distances.resistances()[pair]).isCloseTo(1 / resistance, withinPercentage(1e-5));
                assertThat(volume / distances.commuteTimes()[pair]).isCloseTo(1 / resistance, withinPercentage(1e-5));
            }
        });
    }

    @ParameterizedTest
    @EnumSource(Form.class)
    void itsSparsifierIsProvedAgainstItsPairsAtEveryConcurrency(Form form) {
        with(form, job(), (whole, pairs) -> {
            Options options = new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1);

            Sparsification result = new Resistance().sparsify(WholeGraphs.listingAtMost(100, whole), options, job(4));

            assertThat(result.bounds().eps())
                    .isBetween(new Oracle(pairs).eps(Graphs.spread(result.graph(), pairs)), 0.5);
            assertThat(result.solver()).isEqualTo(form == Form.LISTED ? Solver.DENSE : Solver.SPARSE);
            assertThat(result.keptCount()).isLessThan(5 * pairs.nodeCount());
            assertThat(new Resistance()
                            .sparsify(WholeGraphs.listingAtMost(100, whole), options, job(1))
                            .graph()
                            .weights())
                    .isEqualTo(result.graph().weights());
        });
    }

    /** A large component, a small one and lone nodes, with their nodes in no order. */
    private static void with(Form form, Job job, BiConsumer<WholeGraph, Graph> test) {
        SplittableRandom random = new SplittableRandom(1);
        Baskets baskets = new Baskets(100, 12);
        List<double[]> points = new ArrayList<>();
        for (int node = 0; node < 100; node++) {
            boolean apart = node % 13 == 5;
            for (int pick = 0; pick < 4 && node % 31 != 7; pick++) {
                baskets.add(node, apart ? random.nextInt(8, 12) : random.nextInt(8), random.nextInt(1, 4));
            }
            points.add(new double[] {random.nextDouble() + (apart ? 100 : 0), random.nextDouble()});
        }
        Memberships.Metric metric = form == Form.JACCARD ? Memberships.Metric.JACCARD : Memberships.Metric.COSINE;
        double cutoff = form == Form.CUT_OFF ? 0.2 : 0;
        Graph pairs = baskets.pairs(metric, cutoff);
        switch (form) {
            case LISTED -> test.accept(new ListedGraph(pairs), pairs);
            case ON_DISK ->
                WholeGraphs.onDisk(pairs, job, whole -> {
                    test.accept(whole, pairs);
                    return whole;
                });
            case SIMILARITY -> {
                Measure measure = new Measure(Measure.Metric.GAUSSIAN, 0.4, false, 0, 1);
                int[] vectors = IntStream.range(0, 102)
                        .map(node -> node < 2 ? -1 : node - 2)
                        .toArray();
                SimilarityGraph source =
                        new SimilarityGraph(Kernel.of(points, measure, job), Optional.empty(), Precision.DOUBLE, 0);
                test.accept(
                        new StreamedGraph(new Renumbered(source, vectors)),
                        Points.pairs(points, measure).within(102, node -> node + 2));
            }
            default -> test.accept(baskets.whole(metric, cutoff), pairs);
        }
    }

    private static double[] unscaled(double[] values, GraphOperator operator) {
        return Arrays.stream(values)
                .map(value -> Math.scalb(value, -operator.exponent()))
                .toArray();
    }

    private static void assertSame(Graph found, Graph expected) {
        assertThat(found.sources()).isEqualTo(expected.sources());
        assertThat(found.targets()).isEqualTo(expected.targets());
        assertThat(found.weights()).containsExactly(expected.weights(), within(1e-9));
    }
}
