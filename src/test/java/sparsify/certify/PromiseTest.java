package sparsify.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.graph.Graph;
import sparsify.linalg.sparse.Estimate;
import sparsify.sample.Pool;
import sparsify.sample.RateSearch;
import sparsify.sample.Search;
import sparsify.source.ListedOperator;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.tuning.Tuning;

class PromiseTest {
    @Test
    void aSearchThatWasFarOffIsAskedAgainBeforeTheGraphIsKeptWhole() {
        Graph clique = Graphs.complete(300);
        Engine engine = Engine.ofPasses(
                new ListedOperator(clique), Risk.PER_CALL, Tuning.DEFAULT, new SplittableRandom(1), job());
        Pool pool = Pool.whole(clique, engine.leverage().resistances().scores(clique, job()));
        RateSearch honest = new RateSearch(engine.problem(), pool, true);
        Search atFirstATree = new Search() {
            private int calls;

            @Override
            public Optional<Estimate> within(double target) {
                return calls++ == 0 ? Optional.of(atBudget(clique.nodeCount() - 1)) : honest.within(target);
            }

            @Override
            public Estimate atBudget(int budget) {
                return honest.atBudget(budget);
            }
        };

        Graph kept =
                engine.prove(new Goal.Accuracy(0.5), atFirstATree).orElseThrow().graph();

        assertThat(new Oracle(clique).eps(Graphs.spread(kept, clique))).isLessThanOrEqualTo(0.5);
        assertThat(kept.edgeCount()).isLessThan(clique.edgeCount() / 4);
    }
}
