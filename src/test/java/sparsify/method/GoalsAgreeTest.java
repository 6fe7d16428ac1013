package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;
import sparsify.source.similarity.Measure;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Points;
import sparsify.testing.WholeGraphs;
import sparsify.whole.ListedGraph;
import sparsify.whole.WholeGraph;

/** A looser eps keeps no more, low effort not twice as much, and a size is about as good as the eps that gives it. */
class GoalsAgreeTest {
    static Stream<Named<Graph>> graphs() {
        SplittableRandom random = new SplittableRandom(2);
        List<double[]> unscaled = Stream.generate(() -> Math.exp(random.nextGaussian() / 2))
                .limit(300)
                .map(size -> DoubleStream.of(600, 400, 80, 10)
                        .map(unit -> size * unit * Math.exp(0.15 * random.nextGaussian()))
                        .toArray())
                .toList();
        return Stream.of(
                Named.of("scattered points", gaussian(Points.clouds(120, 8, 1, 0, 1), 0.05)),
                Named.of("points along a few scales", gaussian(Points.clouds(300, 2, 1, 0, 1), 0.02)),
                Named.of("unscaled features", gaussian(unscaled, 12)),
                Named.of("faintly joined cliques", Families.teams(120, 30, 1e-12)));
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void inTheHeapAndOnDisk(Graph graph) {
        int stored = sparsify(new ListedGraph(graph), new Goal.Accuracy(0.3)).keptCount();
        for (boolean spilled : new boolean[] {false, true}) {
            WholeGraphs.onDisk(graph, job(), onDisk -> {
                WholeGraph whole = spilled ? WholeGraphs.listingAtMost(1000, onDisk) : new ListedGraph(graph);
                int size = sparsify(whole, new Goal.Accuracy(0.3)).keptCount();
                int loose = sparsify(whole, new Goal.Accuracy(0.5)).keptCount();
                Sparsification tight = sparsify(whole, new Goal.Budget(graph.nodeCount() * 5L / 4));

                assertThat(size).isBetween(loose, stored * 5 / 4);
                assertThat(sparsify(whole, new Goal.Budget(size * 11L / 10))
                                .bounds()
                                .eps())
                        .isLessThan(0.35);
                assertThat(tight.bounds().eps() > 0.4 || loose < 1.15 * tight.keptCount())
                        .as("%d at eps 0.5, %s", loose, tight.bounds())
                        .isTrue();
                return size;
            });
        }
    }

    /** At the seed 42, the first sample has one edge that makes its cut a hundred times too heavy. */
    @ParameterizedTest
    @ValueSource(longs = {42, 1})
    void aChainOfCliquesCostsWhatItsCliquesDoAtLowEffort(long seed) {
        Graphs chain = new Graphs(1800);
        for (int u = 0; u < 1800; u++) {
            for (int v = Math.max(0, u / 30 * 30 - 30); v < u; v++) {
                chain.edge(u, v, u / 30 == v / 30 ? 1 : 1e-5);
            }
        }

        Sparsification result = new Resistance()
                .sparsify(chain.build(), new Options(new Goal.Accuracy(0.3), Effort.LOW, Solver.SPARSE, seed), job());

        // A plain sample of one such clique has about 290 edges.
        assertThat(result.keptCount()).isLessThan(60 * 330);
    }

    private static Sparsification sparsify(WholeGraph graph, Goal goal) {
        return new Resistance().sparsify(graph, new Options(goal, Effort.NORMAL, Solver.AUTO, 1), job());
    }

    private static Graph gaussian(List<double[]> points, double bandwidth) {
        return Points.pairs(points, new Measure(Measure.Metric.GAUSSIAN, bandwidth, false, 0, 1));
    }
}
