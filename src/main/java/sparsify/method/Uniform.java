package sparsify.method;

import java.util.Arrays;
import java.util.List;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.linalg.Conditioning;
import sparsify.sample.Draws;
import sparsify.sample.Pool;
import sparsify.sample.RateSearch;

/**
 * The baseline: one probability for all edges, and no balancing. It is as good as any sampling on a complete graph, and
 * must keep nearly everything wherever a few edges matter more than the rest. Every edge's score is the mean leverage.
 */
public final class Uniform extends Piecewise {
    @Override
    Plan plan(Graph graph, Options options, List<String> warnings, Job job) {
        double score = meanLeverage(graph);
        return new Plan() {
            @Override
            public Outcome sparsify(Engine engine, Piece piece, Goal goal) {
                Pool pool = Pool.whole(
                        Conditioning.normalised(piece.graph()),
                        filled(piece.graph().edgeCount(), score));
                return new Outcome(engine.prove(goal, new RateSearch(engine.problem(), pool, false)), edge -> score);
            }

            @Override
            public double bridgeScore() {
                return score;
            }
        };
    }

    /** On a complete graph, p = 12 ln n / (n · eps²) keeps every cut, and the mean leverage is 2 / n. */
    @Override
    TheoremDraw draw(Graph graph, Goal.Theorem theorem, Options options, Job job) {
        double[] scores = filled(graph.edgeCount(), meanLeverage(graph));
        double rate = theorem.rateOr(6 * Math.log(Math.max(2, graph.nodeCount())));
        return new TheoremDraw(Draws.independent(scores, rate, Seeds.stream(options.seed(), -1)), scores, List.of());
    }

    private static double meanLeverage(Graph graph) {
        return (double) (graph.nodeCount() - DisjointSets.componentsOf(graph).count()) / Math.max(1, graph.edgeCount());
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
