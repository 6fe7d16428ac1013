package sparsify.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsify.testing.Jobs.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.Jacobi;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Vectors;
import sparsify.sample.Pool;
import sparsify.sample.RateSearch;
import sparsify.sample.Search;
import sparsify.source.GraphOperator;
import sparsify.source.ListedOperator;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.testing.PassesOnly;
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

    @Test
    void aSampleIsConfirmedOnlyWithinItsTrueErrorAndKeepsItsWeights() {
        Graph clique = Graphs.complete(40);
        // One edge of a clique has the leverage 2 / n, so five times its weight is an error of 8 / n.
        Graph sample = clique.plus(1, new Graphs(40).edge(3, 9, 4).build(), 1);
        Promise promise = promise(new ListedOperator(clique));
        Estimate estimate = promise.adopt(sample, new SplittableRandom(2));
        Estimate blind = Estimate.atRandom(
                        new GraphLaplacian(clique),
                        clique,
                        new Jacobi(clique.degrees()),
                        new SplittableRandom(3),
                        job())
                .climb(1, job());
        Estimate misleading = new Estimate(estimate.original(), sample, blind.lower(), blind.upper());

        Promise.Attempt refuted = promise.confirm(misleading, 0.199);
        Proved proved = promise.confirm(estimate, 0.21).proved().orElseThrow();

        assertThat(refuted.proved()).isEmpty();
        assertThat(refuted.estimate().error()).isCloseTo(0.2, within(1e-4));
        assertThat(proved.graph().weights()).isEqualTo(sample.weights());
        assertThat(proved.bounds().lambdaMax()).isBetween(1.2, 1.21);
    }

    @Test
    void theVectorsOfAProofFollowTheSampleThatWasAdoptedAndItsGraph() {
        Graph clique = Graphs.complete(20);
        Graph other = clique.plus(1, new Graphs(20).edge(3, 9, 0.5).build(), 1);
        double[] first = firstVectorOfProof(clique, other);
        assertThat(firstVectorOfProof(clique, other)).isEqualTo(first);
        assertThat(cosine(firstVectorOfProof(clique, clique), first)).isLessThan(0.9);
        assertThat(cosine(firstVectorOfProof(clique.plus(1.001, clique, 0), other), first))
                .isLessThan(0.9);
    }

    private static double[] firstVectorOfProof(Graph graph, Graph earlier) {
        List<double[]> seen = new ArrayList<>();
        Promise promise = promise(new PassesOnly(graph, PassCost.DEAR) {
            @Override
            public void multiply(double[][] x, double[][] y, Job job) {
                seen.add(x[0].clone());
                super.multiply(x, y, job);
            }
        });
        Estimate estimate = promise.adopt(earlier, new SplittableRandom(2));
        seen.clear();
        assertThat(promise.confirm(estimate, 0.5).proved()).isPresent();
        return seen.get(0);
    }

    private static double cosine(double[] x, double[] y) {
        return Vectors.dot(x, y) / Math.sqrt(Vectors.dot(x, x) * Vectors.dot(y, y));
    }

    private static Promise promise(GraphOperator graph) {
        return Promise.probabilistic(
                graph,
                new Jacobi(graph.degrees()),
                Optional.empty(),
                Risk.PER_CALL,
                Tuning.DEFAULT,
                new SplittableRandom(1),
                job());
    }
}
