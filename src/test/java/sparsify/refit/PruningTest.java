package sparsify.refit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static sparsify.testing.Graphs.spread;
import static sparsify.testing.Jobs.job;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;
import sparsify.method.Resistance;
import sparsify.testing.Families;
import sparsify.testing.Oracle;

class PruningTest {
    private static final int SEEDS = 3;

    static Stream<Arguments> graphsOnWhichOneStepCanRuinASample() {
        return Stream.of(
                arguments(named("twins, each held by one heavy edge", Families.teams(400, 2, 1e-7)), 0.5, 4.5),
                arguments(named("many narrow cuts that edges can flood", Families.teams(400, 4, 1e-6)), 0.2, 11),
                arguments(named("teams that could bear every loss", Families.teams(400, 20, 1e-6)), 0.5, 5),
                arguments(named("a result that is nearly a tree", Families.gravity(400, 1)), 0.5, 1.5));
    }

    /** Each limit is under what a plain sample keeps. */
    @ParameterizedTest
    @MethodSource("graphsOnWhichOneStepCanRuinASample")
    void everySeedKeepsFewEdges(Graph graph, double eps, double mostPerNode) {
        Oracle oracle = new Oracle(graph);
        for (int seed = 0; seed < SEEDS; seed++) {
            Options options = new Options(new Goal.Accuracy(eps), Effort.NORMAL, Solver.SPARSE, seed);

            Sparsification result = new Resistance().sparsify(graph, options, job());

            assertThat(oracle.eps(spread(result.graph(), graph))).isLessThanOrEqualTo(eps);
            assertThat((double) result.keptCount() / graph.nodeCount()).isLessThan(mostPerNode);
        }
    }
}
