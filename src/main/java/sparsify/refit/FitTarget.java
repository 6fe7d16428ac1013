package sparsify.refit;

import java.util.Optional;
import sparsify.graph.Graph;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.NearModel;
import sparsify.linalg.sparse.PassCost;
import sparsify.sample.Pool;
import sparsify.sample.Problem;
import sparsify.score.NoiseModel;
import sparsify.score.Scores;
import sparsify.source.Draw;
import sparsify.source.GraphOperator;
import sparsify.source.ListedOperator;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * What a refit fits its sample to: the graph, or something that stands in for it where the graph's passes would cost
 * far more. So the time of a refit follows the size of its result. A stand-in is the preconditioner's block model if
 * that is near enough, and else a large sample.
 *
 * @param edges what a pool is drawn from
 * @param error what it is expected to have against the graph, which adds to the result's
 */
public record FitTarget(Laplacian graph, GraphOperator edges, double error, boolean standsIn) {
    /** A stand-in must at least halve the work of a pass. */
    private static final int LEAST_SAVING = 2;

    /** Passes of up to this much work are cheap beside everything else. */
    private static final int LEAST_SIZE = 150_000;

    /** On a graph this near to a block model, a refit gains no more than the error of a sample that stands in costs. */
    private static final double EVEN = 0.03;

    /** A model that errs by more in its worst direction hides uneven places behind a small mean. */
    private static final double EVEN_AT_WORST = 4 * EVEN;

    /** Wigner's semicircle ends at twice the noise. */
    private static final int ERROR_PER_NOISE = 2;

    /** For a result of about this size. */
    public static FitTarget of(Problem problem, Scores scores, double resultSize) {
        GraphOperator graph = problem.graph();
        double size = size(resultSize, problem.tuning());
        if (isQuick(graph, size)) {
            return itself(problem);
        }
        return ofModel(problem, scores, resultSize).orElseGet(() -> {
            double rate = Pool.rate(graph, scores.model(), size);
            Draw draw = graph.draw(scores.resistances(), rate, problem.random().nextLong(), problem.job());
            ListedOperator sample = new ListedOperator(draw.reweighted(graph.degrees(), problem.job()));
            return new FitTarget(
                    sample, sample, ERROR_PER_NOISE * scores.model().noise(rate), true);
        });
    }

    /** Whether a refit has anything to fit to that makes it better than a plain sample, and that the tuning affords. */
    public static boolean exists(Problem problem, Scores scores, double resultSize) {
        GraphOperator graph = problem.graph();
        double size = size(resultSize, problem.tuning());
        return isQuick(graph, size)
                || ofModel(problem, scores, resultSize).isPresent()
                || (problem.model().filter(FitTarget::isEven).isEmpty()
                        && Math.min(size, graph.edgeCount())
                                <= problem.tuning().mostStandIn(graph.passCost() == PassCost.DEAR));
    }

    public static FitTarget itself(Problem problem) {
        return new FitTarget(problem.graph(), problem.graph(), 0, false);
    }

    /** The edges of a sample that stands in, if the graph has as many. */
    public static double size(double resultSize, Tuning tuning) {
        return Math.max(LEAST_SIZE, Math.min(Graph.MAX_EDGES / 2.0, tuning.get(Knob.STAND_IN) * resultSize));
    }

    /**
     * The pool for a result of about this size. It lies within a sample that stands in, so that their noises do not add
     * up.
     */
    public Pool pool(Problem problem, Scores scores, double resultSize) {
        Pool pool = Pool.draw(edges, scores, Pool.size(resultSize, problem.tuning()), problem.random(), problem.job());
        return error > 0 && edges != problem.graph() ? pool.ofSample() : pool;
    }

    private static boolean isEven(NearModel near) {
        return near.noise() <= EVEN && near.greatestError() <= EVEN_AT_WORST;
    }

    private static boolean isQuick(GraphOperator graph, double standInSize) {
        return graph.passCost() == PassCost.CHEAP && graph.passWork() <= LEAST_SAVING * standInSize;
    }

    /** Nothing, if the block model is further off than a sample would be. */
    private static Optional<FitTarget> ofModel(Problem problem, Scores scores, double resultSize) {
        NoiseModel noise = scores.model();
        double ofSample = noise.noise(Pool.rate(problem.graph(), noise, size(resultSize, problem.tuning())));
        double resultError = Pruning.ERROR_PER_NOISE * noise.noise(noise.rateAtCount(resultSize));
        return problem.model()
                .filter(near -> near.noise() <= ofSample && near.serves(resultError))
                .map(near -> new FitTarget(near.model(), problem.graph(), ERROR_PER_NOISE * near.noise(), true));
    }
}
