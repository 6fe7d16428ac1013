package sparsify.sample;

import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.score.NoiseModel;
import sparsify.score.Scores;
import sparsify.source.Draw;
import sparsify.source.GraphOperator;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * The edges in the heap that a search chooses from: a sample a few times the size of the result, or the whole graph. A
 * graph that is small, or little larger than that sample, is its own pool.
 *
 * @param graph weighted to stand for the whole
 * @param scores the score of each edge at that weight
 */
public record Pool(Graph graph, double[] scores, NoiseModel model, boolean isWhole) {
    /** A pool with this share of the edges would save too little. */
    private static final double WHOLE_FROM = 0.7;

    /** Nor is one smaller than this worth the noise that it adds. */
    static final int LEAST_SIZE = 20_000;

    /** A pool of more edges than this grows only by this share of its due: a large result is refitted in few steps. */
    private static final int ROOMY_SIZE = 400_000;

    private static final double LEAN_SHARE = 0.65;

    /** The edges to choose a result of some size from. */
    public static double size(double resultSize, Tuning tuning) {
        double due = tuning.get(Knob.POOL) * resultSize;
        return Math.min(due, Math.max(ROOMY_SIZE, LEAN_SHARE * due));
    }

    public static Pool whole(Graph graph, double[] scores) {
        return new Pool(graph, scores, NoiseModel.of(Draw.whole(graph), edge -> scores[edge]), true);
    }

    /** The rate at which a graph's pool has about so many edges; infinite if it had best be the whole graph. */
    public static double rate(GraphOperator graph, NoiseModel model, double size) {
        long wanted = mostSize(graph.edgeCount(), size);
        return wanted == graph.edgeCount() ? Double.POSITIVE_INFINITY : model.rateAtCount((double) wanted);
    }

    /** The most edges of a pool that is asked to have so many. */
    public static long mostSize(long edgeCount, double size) {
        double wanted = Math.max(LEAST_SIZE, size);
        return wanted >= WHOLE_FROM * edgeCount ? edgeCount : (long) wanted;
    }

    /** Draws about so many edges, in one pass. */
    public static Pool draw(GraphOperator graph, Scores scores, double size, SplittableRandom random, Job job) {
        Draw draw = graph.draw(scores.resistances(), rate(graph, scores.model(), size), random.nextLong(), job);
        Graph edges = draw.reweighted(graph.degrees(), job);
        return new Pool(edges, scores.resistances().scores(edges, job), scores.model(), draw.isWhole());
    }

    public double resistance(int edge) {
        return scores[edge] / graph.weights()[edge];
    }

    /** The size from which a sample has dropped nothing. */
    public int uselessSize() {
        return graph.edgeCount() + (isWhole ? 0 : 1);
    }

    /** This pool, which was drawn from a stand-in, as one of the graph that the stand-in is a sample of. */
    public Pool ofSample() {
        return new Pool(graph, scores, model, false);
    }
}
