package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Graphs.spread;
import static sparsify.testing.Jobs.job;

import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sparsify.certify.Certificate;
import sparsify.certify.Proved;
import sparsify.certify.Risk;
import sparsify.engine.Effort;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Locality;
import sparsify.graph.Piece;
import sparsify.linalg.Conditioning;
import sparsify.linalg.Solver;
import sparsify.linalg.sparse.PassCost;
import sparsify.source.GraphOperator;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.LanczosOracle;
import sparsify.testing.Oracle;
import sparsify.testing.PassesOnly;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/** The engine on a graph that it can see only through passes. */
@Tag("stress")
class PassesIT {
    private static final PassCost DEAR = PassCost.DEAR;

    /** A stand-in of the usual size would be all of a graph that is small enough for a test. */
    private static final Tuning TUNING = Tuning.DEFAULT.with(Knob.STAND_IN, 6);

    @Test
    void fiveThousandNodesAreProvedInFewPasses() {
        Graph graph = Conditioning.normalised(Families.communities(5000, 170, 1));
        PassesOnly source = new PassesOnly(graph, DEAR);
        Proved proved = sparsify(source, new Goal.Accuracy(0.5), TUNING, 2);
        double[] ends = LanczosOracle.ends(graph, proved.graph());
        assertThat(proved.bounds().certificate()).isEqualTo(Certificate.PROBABILISTIC);
        assertThat(proved.bounds().lambdaMin()).isBetween(Math.max(0.5, ends[0] - 0.04), ends[0]);
        assertThat(proved.bounds().lambdaMax()).isBetween(ends[1], Math.min(1.5, ends[1] + 0.04));
        assertThat(proved.graph().edgeCount()).isLessThan(9 * graph.nodeCount());
        assertThat(source.passes()).isLessThanOrEqualTo(60);
    }

    static Stream<Arguments> cases() {
        Graph narrow = Families.spread(Graphs.complete(700), 1, 1);
        Graph cut = narrow.withWeights(IntStream.range(0, narrow.edgeCount())
                .mapToDouble(edge ->
                        narrow.weights()[edge] * (narrow.sources()[edge] % 2 == narrow.targets()[edge] % 2 ? 1 : 1e-7))
                .toArray());
        return Stream.of(
                Arguments.of(Named.of("a narrow cut of many edges", cut), DEAR, new Goal.Accuracy(0.5), TUNING),
                Arguments.of(Named.of("a narrow cut of many edges", cut), DEAR, new Goal.Budget(6000), TUNING),
                Arguments.of(
                        Named.of("a narrow cut of many edges", cut),
                        PassCost.CHEAP,
                        new Goal.Accuracy(0.5),
                        TUNING.quick()),
                Arguments.of(
                        Named.of("social", Families.social(400, 300, 1)),
                        PassCost.CHEAP,
                        new Goal.Accuracy(0.4),
                        TUNING),
                Arguments.of(
                        Named.of("a star of cliques", Families.starOfCliques(6, 60, 2)),
                        DEAR,
                        new Goal.Accuracy(0.5),
                        TUNING.quick()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theBoundsHoldOnEdgesOfTheGraphAtEveryConcurrency(Graph given, PassCost cost, Goal goal, Tuning tuning) {
        Graph graph = Conditioning.normalised(given);
        Proved proved = sparsify(new PassesOnly(graph, cost), goal, tuning, 4);
        Graph kept = proved.graph();
        double[] spectrum = new Oracle(graph).spectrum(kept);
        assertThat(proved.bounds().lambdaMin()).isBetween(spectrum[0] - 0.06, spectrum[0]);
        assertThat(proved.bounds().lambdaMax())
                .isBetween(spectrum[spectrum.length - 1], spectrum[spectrum.length - 1] + 0.06);
        assertThat(proved.bounds().eps())
                .isLessThanOrEqualTo(goal instanceof Goal.Accuracy accuracy ? accuracy.eps() : 0.6);
        assertThat(kept.edgeCount())
                .isLessThanOrEqualTo(goal instanceof Goal.Budget budget ? budget.edgeCount() : 12 * graph.nodeCount());
        assertThat(IntStream.range(0, kept.edgeCount()))
                .allMatch(edge -> graph.edge(kept.sources()[edge], kept.targets()[edge]) >= 0);
        assertThat(sparsify(new PassesOnly(graph, cost), goal, tuning, 1)
                        .graph()
                        .weights())
                .isEqualTo(kept.weights());
    }

    /** Clusters that only a few edges hold together: trading those all at once made the error leap, and the size. */
    @Test
    void theSizeIsSteadyOverSeeds() {
        Graph graph = Families.clumps(600, 1);
        IntSummaryStatistics sizes = IntStream.range(0, 5)
                .map(seed -> new Resistance()
                        .sparsify(graph, new Options(new Goal.Accuracy(0.3), Effort.NORMAL, Solver.AUTO, seed), job())
                        .keptCount())
                .summaryStatistics();
        assertThat(sizes.getMax()).isLessThan(sizes.getMin() * 11 / 10);
    }

    /** Its nodes are in no order, so it is renumbered; the result must come back under the graph's own numbers. */
    @Test
    void aRenumberedGraphKeepsItsOwnEdges() {
        Graph graph = Families.similarity(8000, 40, 1);
        Piece block = Decomposition.blocks(graph, job()).stream()
                .max(Comparator.comparingInt(piece -> piece.edges().length))
                .orElseThrow();
        Piece renumbered = Locality.renumbered(block, job());
        assertThat(renumbered.nodes()).isNotEqualTo(block.nodes());
        assertThat(IntStream.range(0, block.edges().length)).allMatch(edge -> {
            int u = renumbered.nodes()[renumbered.graph().sources()[edge]];
            int v = renumbered.nodes()[renumbered.graph().targets()[edge]];
            return renumbered.edges()[edge] == graph.edge(Math.min(u, v), Math.max(u, v));
        });
        Sparsification result = new Resistance()
                .sparsify(graph, new Options(new Goal.Accuracy(0.5), Effort.LOW, Solver.AUTO, 1), job());
        double[] before = graph.degrees();
        double[] after = graph.withWeights(spread(result.graph(), graph)).degrees();
        assertThat(IntStream.range(0, before.length))
                .allMatch(node -> Math.abs(after[node] - before[node]) <= 0.5 * before[node]);
        assertThat(result.keptCount()).isLessThan(graph.edgeCount() / 2);
    }

    private static Proved sparsify(GraphOperator source, Goal goal, Tuning tuning, int concurrency) {
        Engine engine = Engine.ofPasses(source, Risk.PER_CALL, tuning, new SplittableRandom(1), job(concurrency));
        return Resistance.sparsify(engine, goal, tuning).orElseThrow();
    }
}
