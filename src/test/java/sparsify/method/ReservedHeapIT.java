package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import sparsify.analysis.ResistanceDistance;
import sparsify.analysis.Tradeoff;
import sparsify.analysis.Verification;
import sparsify.answer.Answer;
import sparsify.answer.Communities;
import sparsify.answer.CommunityCheck;
import sparsify.answer.LabelPropagation;
import sparsify.answer.SpectralEmbedding;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sampling;
import sparsify.engine.Sparsification;
import sparsify.flow.MinCut;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.linalg.Solver;
import sparsify.sample.SpanningForests;
import sparsify.score.EdgeConnectivity;
import sparsify.score.Leverage;
import sparsify.server.Processes;
import sparsify.source.Memberships;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Measure;
import sparsify.source.similarity.Precision;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.testing.Baskets;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Nights;
import sparsify.testing.Points;
import sparsify.testing.WholeGraphs;
import sparsify.whole.CooccurrenceGraph;
import sparsify.whole.ListedGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** The computation behind every procedure holds no more heap than it has reserved. It runs in a JVM of its own. */
@Tag("stress")
final class ReservedHeapIT {

    private static final int PAIRS = 200;
    private static final String READING = "reading;";

    @Test
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    void noComputationHoldsMoreThanItReserved() {
        List<String> command = new ArrayList<>(List.of(Processes.jdkTool("java")));
        command.addAll(LiveHeap.JVM_OPTIONS);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), ReservedHeapIT.class.getName()));
        List<String> readings = Processes.output(new ProcessBuilder(command))
                .lines()
                .filter(line -> line.startsWith(READING))
                .toList();
        assertThat(readings).hasSize(5 * 16 + 2 * 3 + 4 + 4 + 4 + 2 + 7 + 3 * 6 + 1 + 2 * 3);
        assertThat(readings)
                .filteredOn(line -> Long.parseLong(line.split(";")[1]) > LiveHeap.ALLOWANCE)
                .isEmpty();
    }

    /** Prints one line for each computation on each shape. */
    public static void main(String[] arguments) {
        Map<String, Graph> plain = new TreeMap<>(Map.of(
                "many tiny blocks",
                triangles(8_000),
                "many small blocks",
                Families.cliques(50, 40),
                "a tree",
                tree(50_000)));
        // The first call loads classes and links lambdas, which alone would take all of the allowance.
        new Resistance().sparsify(tree(10), options(new Goal.Accuracy(0.7), Solver.AUTO), job());
        plain.forEach((shape, graph) -> measure(shape, graph, Solver.AUTO));
        measure("one sparse block", Families.communities(1_500, 8, 1), Solver.SPARSE);
        for (Graph pooled : List.of(Families.spread(Graphs.complete(1_000), 1, 1), Families.similarity(7_000, 60, 1))) {
            for (Effort effort : List.of(Effort.LOW, Effort.NORMAL)) {
                Options options = new Options(new Goal.Accuracy(0.7), effort, Solver.SPARSE, 1);
                print(
                        effort + " effort in a pool of " + pooled.nodeCount() + " nodes",
                        0,
                        job -> new Resistance().sparsify(pooled, options, job));
            }
        }
        for (Baskets baskets :
                List.of(Baskets.zipf(5_000, 2_000, 12, 5, 1), Baskets.zipf(12_000, 9_000, 1, 1_500, 1))) {
            Memberships memberships = baskets.memberships(Memberships.Metric.COUNT);
            for (Effort effort : List.of(Effort.LOW, Effort.NORMAL)) {
                Options options = new Options(new Goal.Accuracy(0.7), effort, Solver.SPARSE, 1);
                print(
                        "cooccurrence of " + baskets.members() + " at " + effort + " effort",
                        0,
                        job -> new Resistance().sparsify(new CooccurrenceGraph(memberships), options, job));
            }
        }
        measureStreams();
        measureComputed();
        measureAnswers();
        measureRefreshes();
        // ND4J starts late, since its own objects slow every collection down, and outside any reading.
        new Bss().sparsify(Graphs.complete(10), options(new Goal.Accuracy(0.9), Solver.DENSE), job());
        Graph dense = Families.spread(Graphs.complete(170), 1, 1);
        measure("one dense block", dense, Solver.DENSE);
        measure(new Bss(), "one dense block", dense, Solver.DENSE);
        measure(new Bss(), "many tiny blocks", triangles(2_000), Solver.AUTO);
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> vectors =
                Stream.generate(() -> random.doubles(4).toArray()).limit(50_000).toList();
        for (VectorSampling.Method method : VectorSampling.Method.values()) {
            for (Goal goal : List.of(new Goal.Accuracy(0.5), new Goal.Budget(40))) {
                print(
                        "vectors by " + method + " for " + goal,
                        16L * vectors.size(),
                        job -> VectorSampling.of(vectors, method, goal, 1, job));
            }
        }
    }

    private static void measureComputed() {
        Baskets baskets = Baskets.zipf(2_300, 40, 6, 1, 1);
        Graph ring = Graphs.cycle(2_300);
        Options options = new Options(new Goal.Accuracy(0.7), Effort.LOW, Solver.SPARSE, 1);
        WholeGraph cached = WholeGraphs.listingAtMost(0, baskets.whole(Memberships.Metric.JACCARD, 0.3));
        print("cached pairs", 0, job -> new Resistance().sparsify(cached, options, job));
        for (Memberships.Metric metric : List.of(Memberships.Metric.COUNT, Memberships.Metric.JACCARD)) {
            WholeGraph graph = baskets.whole(metric, 0);
            Graph sparse = new Resistance().sparsify(graph, options, job()).graph();
            print("a sparsifier by " + metric, 0, job -> new Resistance().sparsify(graph, options, job));
            print("verify by " + metric, 0, job -> Verification.of(graph, sparse, Solver.SPARSE, 1, job));
            print(
                    "resistanceDistance by " + metric,
                    24 * PAIRS,
                    job -> ResistanceDistance.of(
                            graph,
                            Arrays.copyOf(ring.sources(), 33),
                            Arrays.copyOf(ring.targets(), 33),
                            Solver.SPARSE,
                            1,
                            job));
        }
    }

    /** The blocks of the embedding are small enough to be done without ND4J. */
    private static void measureAnswers() {
        Baskets baskets = Baskets.zipf(4_000, 2_000, 5, 20, 1);
        Map<String, WholeGraph> graphs = new TreeMap<>(Map.of(
                "a grid",
                new ListedGraph(Graphs.grid(100)),
                "near points",
                new ListedGraph(Families.similarity(5_000, 60, 1)),
                "small components",
                new ListedGraph(Families.cliques(2_000, 4)),
                "memberships",
                baskets.whole(Memberships.Metric.COUNT, 0),
                "many groups",
                Baskets.zipf(10_000, 30_000, 3, 1_000, 1).whole(Memberships.Metric.NEWMAN, 0),
                "a stream",
                baskets.whole(Memberships.Metric.JACCARD, 0.1)));
        graphs.forEach((shape, graph) -> {
            int[] seeds = IntStream.range(0, graph.nodeCount())
                    .map(u -> u % 4 < 2 ? (u / 2 + u % 4) % 34 : -1)
                    .toArray();
            for (Answer<?> answer : List.of(
                    new Communities(1, Optional.empty(), Effort.NORMAL, 1),
                    new SpectralEmbedding(OptionalInt.empty(), 0.01, Effort.LOW, 1),
                    new LabelPropagation(seeds, Effort.LOW, 1))) {
                print(answer.getClass().getSimpleName() + " of " + shape, 0, job -> answer.of(graph, 0, job));
            }
        });
        WholeGraph shared = graphs.get("memberships");
        Sparsification result = new Resistance().sparsify(shared, Resistance.coarse(1, Long.MAX_VALUE), job());
        print("the check for communities", 0, job -> CommunityCheck.of(shared, result, 1, job));
    }

    /** A repair, and a pruning that holds its pool beside a first result, in the heap and by passes. */
    private static void measureRefreshes() {
        Graph before = Families.spread(Graphs.complete(700), 1, 1);
        Graph after = Nights.rewired(before, 0.1, new SplittableRandom(1));
        Baskets baskets = Baskets.zipf(3_000, 1_000, 8, 5, 1);
        for (Effort effort : List.of(Effort.LOW, Effort.NORMAL)) {
            Options options = new Options(new Goal.Accuracy(0.7), effort, Solver.SPARSE, 1);
            Options finer = options.with(new Goal.Accuracy(0.55));
            WholeGraph shared = baskets.whole(Memberships.Metric.COUNT, 0);
            Graph near = new Resistance().sparsify(before, options, job()).graph();
            Graph large = new Resistance().sparsify(before, finer, job()).graph();
            Graph pairs = new Resistance().sparsify(shared, finer, job()).graph();
            print(
                    "a repair at " + effort + " effort",
                    0,
                    job -> new Resistance().refresh(new ListedGraph(after), near, options, job));
            print(
                    "a pruning at " + effort + " effort",
                    0,
                    job -> new Resistance().refresh(new ListedGraph(after), large, options, job));
            print(
                    "a pruning by passes at " + effort + " effort",
                    0,
                    job -> new Resistance().refresh(shared, pairs, options, job));
        }
    }

    private static void measureStreams() {
        Options options = new Options(new Goal.Accuracy(0.7), Effort.NORMAL, Solver.SPARSE, 1);
        Kernel kernel =
                Kernel.of(Points.clouds(900, 3, 1, 3, 1), new Measure(Measure.Metric.COSINE, 1, false, 0, 1), job());
        print(
                "similarity",
                0,
                job -> new Resistance()
                        .sparsify(
                                WholeGraphs.listingAtMost(
                                        0,
                                        new StreamedGraph(
                                                new SimilarityGraph(kernel, Optional.empty(), Precision.DOUBLE, 0))),
                                options,
                                job));
        SplittableRandom random = new SplittableRandom(1);
        EdgeBuffer rows = new EdgeBuffer(0);
        random.ints(200_000, 0, 2000).forEach(u -> rows.add(u, (u + random.nextInt(1, 2000)) % 2000, 1));
        // The first file that a process opens makes it read the index of every jar.
        StreamedTest.sparsify(
                rows, 2000, Merging.SUM, new Options(new Goal.Accuracy(0.9), Effort.LOW, Solver.SPARSE, 1), 0, job());
        print("rows on disk", 0, job -> StreamedTest.sparsify(rows, 2000, Merging.SUM, options, 0, job));
    }

    private static void measure(String shape, Graph graph, Solver solver) {
        long edges = graph.edgeCount();
        for (Sparsifier sparsifier : List.of(new Resistance(), new Connectivity(), new Uniform())) {
            measure(sparsifier, shape, graph, solver);
        }
        Graph other = Families.spread(graph, 1, 2);
        int[] from = new SplittableRandom(1).ints(PAIRS, 0, graph.nodeCount()).toArray();
        int[] to = new SplittableRandom(2).ints(PAIRS, 0, graph.nodeCount()).toArray();
        print("tradeoff on " + shape, 0, job -> Tradeoff.of(new ListedGraph(graph), solver, 1, Long.MAX_VALUE, job));
        print("verify on " + shape, 0, job -> Verification.of(new ListedGraph(graph), other, solver, 1, job));
        print("leverage on " + shape, 16 * edges, job -> Leverage.of(graph, solver, 0.1, 1, job));
        print(
                "resistanceDistance on " + shape,
                24 * PAIRS,
                job -> ResistanceDistance.of(new ListedGraph(graph), from, to, solver, 1, job));
        print("edgeConnectivity on " + shape, 8 * edges, job -> EdgeConnectivity.exact(graph, job));
        print("minCut on " + shape, MinCut.bytes(graph.nodeCount(), edges), job -> MinCut.global(graph, job));
        print("spanningTree on " + shape, 20 * edges, job -> SpanningForests.count(graph, 1, 1, job));
    }

    private static void measure(Sparsifier sparsifier, String shape, Graph graph, Solver solver) {
        int spare = graph.edgeCount() - (graph.nodeCount() - 1);
        for (Goal goal : List.of(
                new Goal.Accuracy(0.7),
                new Goal.Budget(graph.edgeCount() - (sparsifier instanceof Bss ? 9 : 1) * spare / 10),
                new Goal.Theorem(0.7, Sampling.INDEPENDENT, OptionalDouble.of(1.4)))) {
            print(
                    sparsifier.getClass().getSimpleName() + " for " + goal + " on " + shape,
                    0,
                    job -> sparsifier.sparsify(graph, options(goal, solver), job));
        }
    }

    /** @param resultBytes what the procedure keeps before it starts the work */
    private static void print(String name, long resultBytes, Function<Job, Object> work) {
        LiveHeap.Reading worst = LiveHeap.worstOf(resultBytes, work);
        System.out.println(READING + worst.excess() + ";" + name + ": " + worst);
    }

    private static Options options(Goal goal, Solver solver) {
        return new Options(goal, Effort.NORMAL, solver, 1);
    }

    private static Graph triangles(int count) {
        Graphs chain = new Graphs(2 * count + 1);
        for (int triangle = 0; triangle < count; triangle++) {
            chain.clique(2 * triangle, 3, 1);
        }
        return chain.build();
    }

    private static Graph tree(int size) {
        SplittableRandom random = new SplittableRandom(1);
        Graphs tree = new Graphs(size);
        for (int node = 1; node < size; node++) {
            tree.edge(random.nextInt(node), node, 1);
        }
        return tree.build();
    }
}
