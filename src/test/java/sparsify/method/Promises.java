package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;

import sparsify.certify.Bounds;
import sparsify.engine.Goal;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.testing.ExactOracle;
import sparsify.testing.Graphs;

/** What every result for a computed graph must hold, against that graph's listed pairs. */
final class Promises {
    /** The tests compute the pairs' weights by other formulas, which round differently. */
    private static final double FORMULAS = 1e-12;

    private Promises() {}

    static void assertKept(Graph pairs, Goal goal, Sparsification result) {
        Bounds bounds = result.bounds();
        assertThat(new ExactOracle(pairs)
                        .within(
                                Graphs.spread(result.graph(), pairs),
                                bounds.lambdaMin() - FORMULAS,
                                bounds.lambdaMax() + FORMULAS))
                .as("%s %s", goal, bounds)
                .isTrue();
        if (goal instanceof Goal.Accuracy accuracy) {
            assertThat(bounds.eps()).isLessThanOrEqualTo(accuracy.eps());
        }
        assertThat(result.graph().edgeCount())
                .isLessThanOrEqualTo(goal instanceof Goal.Budget budget ? budget.edgeCount() : pairs.edgeCount());
    }
}
