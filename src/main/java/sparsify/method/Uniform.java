package sparsify.method;

import java.util.Arrays;
import java.util.List;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.sample.Draws;
import sparsify.sample.Pool;
import sparsify.sample.RateSearch;
import sparsify.whole.WholeGraph;

/**
 * The baseline: one probability for all edges, and no balancing. It is as good as any sampling on a complete graph, and
 * must keep nearly everything wherever a few edges matter more than the rest. Every edge's score is the mean leverage.
 */
public final class Uniform extends Sparsifier {
    @Override
    public Sparsification sparsify(WholeGraph graph, Options options, Job job) {
        Sparsification result = super.sparsify(graph, options, job);
        Graph whole = graph.list(job);
        Graph kept = result.graph();
        double score = meanLeverage(whole);
        Arrays.setAll(
                result.scores(),
                edge -> score
                        * (kept.weights()[edge]
                                / whole.weights()[whole.edge(kept.sources()[edge], kept.targets()[edge])]));
        return result;
    }

    @Override
    Sparsification sparsify(Engine engine, Options options) {
        Graph piece = engine.listed();
        Pool pool = Pool.whole(piece, filled(piece.edgeCount(), meanLeverage(piece)));
        return engine.result(
                engine.prove(options.goal(), new RateSearch(engine.problem(), pool, false)), (u, v, weight) -> 1);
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
