package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.certify.Bounds;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.DisjointSets;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.linalg.Solver;
import sparsify.source.similarity.Measure;
import sparsify.testing.ExactOracle;
import sparsify.testing.Graphs;
import sparsify.testing.JGraphT;
import sparsify.testing.Oracle;
import sparsify.testing.Points;
import sparsify.testing.WholeGraphs;

/** Rows on disk give what the same rows promise in the heap. */
class StreamedTest {

    /** Cliques at any scale, joined by none, one or more edges at any other, with parallel rows. */
    @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyResultIsWithinItsBoundsAndBridgesKeepTheirWeights(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        EdgeBuffer rows = new EdgeBuffer(0);
        int orders = new int[] {0, 5, 30, 300}[random.nextInt(4)];
        int nodeCount = 0;
        for (int cliques = random.nextInt(4); cliques > 0 && nodeCount < 20; cliques--) {
            int size = new int[] {1, 1, 3, 16}[random.nextInt(4)];
            double scale = Math.pow(10, orders * random.nextDouble(-1, 1));
            for (int row = 0; row < size * (size - 1) * 2; row++) {
                int u = random.nextInt(size);
                rows.add(
                        nodeCount + u,
                        nodeCount + (u + random.nextInt(1, size)) % size,
                        scale * random.nextDouble(1, 2));
            }
            double link = Math.pow(10, orders * random.nextDouble(-1, 1));
            for (int links = nodeCount == 0 ? 0 : random.nextInt(3) * random.nextInt(1, 9); links > 0; links--) {
                rows.add(random.nextInt(nodeCount), nodeCount + random.nextInt(size), link * random.nextDouble(1, 2));
            }
            nodeCount += size;
        }
        Merging merging = Merging.values()[random.nextInt(Merging.values().length)];
        Graph whole = merged(rows, nodeCount, merging);
        double eps = new double[] {1e-9, 0.5, 0.95}[random.nextInt(3)];
        Goal goal = random.nextInt(3) == 0 ? new Goal.Budget(3 * nodeCount) : new Goal.Accuracy(eps);
        Sparsification found = sparsify(
                rows,
                nodeCount,
                merging,
                new Options(goal, random.nextBoolean() ? Effort.LOW : Effort.NORMAL, Solver.AUTO, seed),
                random.nextInt(2) * 100,
                job());
        Bounds bounds = found.bounds();
        double[] weights = Graphs.spread(found.graph(), whole);
        assertThat(new ExactOracle(whole).within(weights, bounds.lambdaMin(), bounds.lambdaMax()))
                .as("%s %s", goal, bounds)
                .isTrue();
        assertThat(goal instanceof Goal.Accuracy ? bounds.eps() : 0).isLessThanOrEqualTo(eps);
        assertThat(found.graph().edgeCount())
                .isLessThanOrEqualTo(goal instanceof Goal.Budget budget ? budget.edgeCount() : whole.edgeCount());

        var independent = JGraphT.of(whole);
        var inspector = new BiconnectivityInspector<>(independent);
        assertThat(DisjointSets.componentsOf(found.graph()).count())
                .isEqualTo(inspector.getConnectedComponents().size());
        for (int edge = 0; edge < weights.length; edge++) {
            if (inspector.getBridges().contains(independent.getEdge(whole.sources()[edge], whole.targets()[edge]))) {
                assertThat(weights[edge]).isEqualTo(whole.weights()[edge]);
            }
        }
    }

    /** Several runs on disk, and three clusters that bridges join, of which each gets a file of its own. */
    @Test
    void manyRowsKeepAboutAsFewEdgesAsInTheHeapAtEveryConcurrency() {
        SplittableRandom random = new SplittableRandom(1);
        EdgeBuffer rows = new EdgeBuffer(0);
        for (int row = 0; row < 90_000; row++) {
            int u = random.nextInt(150);
            rows.add(3 * u + row % 3, 3 * ((u + random.nextInt(1, 150)) % 150) + row % 3, random.nextDouble(1, 2));
        }
        rows.add(0, 1, 1e-3);
        rows.add(1, 2, 1e3);
        Graph whole = merged(rows, 450, Merging.SUM);
        Options options = new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1);
        Sparsification found = sparsify(rows, 450, Merging.SUM, options, 0, job(4));
        Graph kept = found.graph();
        Oracle oracle = new Oracle(whole);
        assertThat(found.solver()).isEqualTo(Solver.SPARSE);
        assertThat(oracle.eps(Graphs.spread(kept, whole)))
                .isBetween(0.45, found.bounds().eps());
        assertThat(found.bounds().eps()).isLessThanOrEqualTo(0.5);
        assertThat((double) kept.edgeCount())
                .isLessThan(
                        1.15 * new Resistance().sparsify(whole, options, job()).keptCount());
        assertThat(kept.weights()[kept.edge(1, 2)]).isEqualTo(1e3);
        for (int edge = 0; edge < kept.edgeCount(); edge += 10) {
            assertThat(found.scores()[edge] / kept.weights()[edge])
                    .isCloseTo(oracle.resistance(kept.sources()[edge], kept.targets()[edge]), withinPercentage(10));
        }
        assertThat(sparsify(rows, 450, Merging.SUM, options, 0, job(1)).graph().weights())
                .isEqualTo(kept.weights());
    }

    /** Clouds that lie well apart are held together by many edges, of which each is far lighter than any degree. */
    @ParameterizedTest
    @EnumSource(names = {"LOW", "NORMAL"})
    void narrowCutsOfManyFaintEdgesCostNoMoreThanInTheHeap(Effort effort) {
        Graph whole =
                Points.pairs(Points.clouds(600, 64, 6, 2, 1), new Measure(Measure.Metric.GAUSSIAN, 0.45, false, 0, 1));
        Options options = new Options(new Goal.Accuracy(0.5), effort, Solver.AUTO, 1);

        Sparsification found = assertAsFewEdgesAsInTheHeap(whole, options, 1.15);

        assertThat(new Oracle(whole).eps(Graphs.spread(found.graph(), whole)))
                .isLessThanOrEqualTo(found.bounds().eps());
    }

    /** Points that thin out towards one end give narrow cuts of many scales, which a first sample misses. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void cutsThatAFirstSampleMissesCostNoMoreThanInTheHeap(long seed) {
        SplittableRandom random = new SplittableRandom(12);
        List<double[]> points = Stream.generate(() -> Math.exp(0.5 * random.nextGaussian()))
                .map(size -> DoubleStream.of(70, 40, 8)
                        .map(unit -> unit * size * Math.exp(0.15 * random.nextGaussian()))
                        .toArray())
                .limit(450)
                .toList();
        Graph whole = Points.pairs(points, new Measure(Measure.Metric.GAUSSIAN, 1, false, 0, 1));

        assertAsFewEdgesAsInTheHeap(whole, new Options(new Goal.Accuracy(0.3), Effort.LOW, Solver.AUTO, seed), 1.2);
    }

    private static Sparsification assertAsFewEdgesAsInTheHeap(Graph whole, Options options, double slack) {
        EdgeBuffer rows = EdgeBuffer.of(whole, 0, whole.edgeCount());
        Sparsification found = sparsify(rows, whole.nodeCount(), Merging.SUM, options, 0, job());

        assertThat(found.bounds().eps()).isLessThanOrEqualTo(options.goal().expectedEps(whole.nodeCount()));
        assertThat((double) found.graph().edgeCount())
                .isLessThan(
                        slack * new Resistance().sparsify(whole, options, job()).keptCount());
        return found;
    }

    private static Graph merged(EdgeBuffer rows, int nodeCount, Merging merging) {
        EdgeList list = new EdgeList(job(), rows.size(), merging);
        IntStream.range(0, rows.size()).forEach(row -> list.add(rows.source(row), rows.target(row), rows.weight(row)));
        return list.drain(nodeCount).graph();
    }

    static Sparsification sparsify(
            EdgeBuffer rows, int nodeCount, Merging merging, Options options, long listed, Job job) {
        return WholeGraphs.onDisk(
                rows,
                nodeCount,
                merging,
                job,
                graph -> new Resistance().sparsify(WholeGraphs.listingAtMost(listed, graph), options, job));
    }
}
