package sparsify.method;

import java.util.Arrays;
import java.util.List;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.sample.Draws;

/**
 * The baseline: one probability for all edges, and no balancing. It is as good as any sampling on a complete graph, and
 * must keep nearly everything wherever a few edges matter more than the rest. Every edge's score is the mean leverage.
 */
public final class Uniform extends PiecewiseSparsifier {
    @Override
    Strategy strategy(Graph graph, Split split, Options options, Job job) {
        double score = meanLeverage(graph);
        return new Strategy() {
            @Override
            public double[] scores(Engine engine) {
                return filled(engine.graph().edgeCount(), score);
            }

            @Override
            public boolean balanced() {
                return false;
            }

            @Override
            public double bridgeScore() {
                return score;
            }
        };
    }

    /** On a complete graph, p = 12 ln n / (n · eps²) keeps every cut, and the mean leverage is 2 / n. */
    @Override
    Draw draw(Graph graph, Goal.Theorem theorem, Options options, Job job) {
        double[] scores = filled(graph.edgeCount(), meanLeverage(graph));
        double rate = theorem.rateOr(6 * Math.log(Math.max(2, graph.nodeCount())));
        return new Draw(Draws.independent(scores, rate, Seeds.stream(options.seed(), -1)), scores, List.of());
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
