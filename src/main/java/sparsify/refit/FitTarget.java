package sparsify.refit;

import sparsify.graph.Graph;
import sparsify.linalg.sparse.PassCost;
import sparsify.sample.Pool;
import sparsify.sample.Problem;
import sparsify.score.Scores;
import sparsify.source.Draw;
import sparsify.source.GraphOperator;
import sparsify.source.ListedOperator;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * What a refit fits its sample to: the graph, or a large sample that stands in for it where the graph's passes would
 * cost far more. So the time of a refit follows the size of its result.
 *
 * @param noise that of the stand-in, whose error adds to the result's
 */
public record FitTarget(GraphOperator graph, double noise, boolean standsIn) {
    /** A stand-in must at least halve the work of a pass. */
    private static final int LEAST_SAVING = 2;

    /** Passes of up to this much work are cheap beside everything else. */
    private static final int LEAST_SIZE = 150_000;

    /** For a result of about this size. */
    public static FitTarget of(Problem problem, Scores scores, double resultSize) {
        GraphOperator graph = problem.graph();
        double size = size(resultSize, problem.tuning());
        if (graph.passCost() == PassCost.CHEAP && graph.passWork() <= LEAST_SAVING * size) {
            return itself(problem);
        }
        double rate = Pool.rate(graph, scores.model(), size);
        Draw draw = graph.draw(scores.resistances(), rate, problem.random().nextLong(), problem.job());
        return new FitTarget(
                new ListedOperator(draw.reweighted(graph.degrees(), problem.job())),
                scores.model().noise(rate),
                true);
    }

    public static FitTarget itself(Problem problem) {
        return new FitTarget(problem.graph(), 0, false);
    }

    /** The error that it is expected to have against the graph: Wigner's semicircle ends at twice the noise. */
    double error() {
        return 2 * noise;
    }

    /** The edges of a stand-in, if the graph has as many. */
    public static double size(double resultSize, Tuning tuning) {
        return Math.max(LEAST_SIZE, Math.min(Graph.MAX_EDGES / 2.0, tuning.get(Knob.STAND_IN) * resultSize));
    }

    /** The pool for a result of about this size. It lies within the stand-in, so that their noises do not add up. */
    public Pool pool(Problem problem, Scores scores, double resultSize) {
        Pool pool =
                Pool.draw(graph, scores, problem.tuning().get(Knob.POOL) * resultSize, problem.random(), problem.job());
        return noise > 0 ? pool.ofSample() : pool;
    }
}
