package sparsify.method;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.sample.Draws;
import sparsify.sample.GradualPruning;
import sparsify.sample.SpanningForests;
import sparsify.score.Leverage;
import sparsify.score.Preconditioner;

/**
 * Sampling by leverage score (Spielman and Srivastava, Graph Sparsification by Effective Resistances, 2008): O(n log n
 * / eps²) edges in near-linear time. When measured, the sample is then pruned and refitted for as many steps as the
 * effort and the size of the graph allow.
 */
public final class Resistance extends PiecewiseSparsifier {
    private static final int NORMAL_STEPS = 24;

    /** Edges times steps at normal effort: about five seconds. A graph too large for half of the steps gets none. */
    private static final double NORMAL_WORK = 2e7;

    /** High effort takes this many steps and some more per normal one: ten to twenty times the normal cost. */
    private static final int LEAST_HIGH_STEPS = 32;

    private static final int HIGH_STEPS_PER_NORMAL = 7;

    /** The fixed cost of a step on one piece, in edges. */
    private static final int EDGES_PER_PIECE = 300;

    /** The most tree edges that a union of spanning trees may draw. */
    private static final double MOST_TREE_EDGES = 3e8;

    /** An edge expected in this many trees is in some, all but surely. */
    private static final double SURELY = 30;

    /** Scores this accurate cost the theorems a few per cent of their rate. */
    private static final double THEOREM_TOLERANCE = 0.05;

    private final boolean refits;

    public Resistance() {
        this(true);
    }

    private Resistance(boolean refits) {
        this.refits = refits;
    }

    /** Without refitting: more edges, in half the memory. */
    static Resistance samplingOnly() {
        return new Resistance(false);
    }

    /** The steps of {@link GradualPruning} for each piece at normal effort. */
    static int normalSteps(long edgeCount, long pieceCount) {
        int steps = (int) Math.min(NORMAL_STEPS, NORMAL_WORK / (edgeCount + EDGES_PER_PIECE * pieceCount + 1));
        return steps < NORMAL_STEPS / 2 ? 0 : steps;
    }

    @Override
    Strategy strategy(Graph graph, Split split, Options options, Job job) {
        if (!refits) {
            return Engine::leverage;
        }
        double work =
                graph.edgeCount() + (double) EDGES_PER_PIECE * split.pieces().size();
        int normal = normalSteps(graph.edgeCount(), split.pieces().size());
        int high = (int) (LEAST_HIGH_STEPS * (graph.edgeCount() / work)) + HIGH_STEPS_PER_NORMAL * normal;
        return new Refitting(normal, options.effort() == Effort.HIGH && high >= NORMAL_STEPS / 2 ? high : 0);
    }

    @Override
    long strategyBytes(long nodeCount, long edgeCount, long totalEdges, Options options) {
        return mayRefit(totalEdges, options) ? GradualPruning.bytes(nodeCount, edgeCount) : 0;
    }

    @Override
    Preconditioner.Quality quality(long totalEdges, Options options) {
        return mayRefit(totalEdges, options) ? Preconditioner.Quality.FINE : Preconditioner.Quality.COARSE;
    }

    @Override
    boolean usesEffort() {
        return true;
    }

    @Override
    Draw draw(Graph graph, Goal.Theorem theorem, Options options, Job job) {
        double[] scores = Leverage.of(graph, options.solver(), THEOREM_TOLERANCE, options.seed(), job)
                .scores();
        SplittableRandom random = Seeds.stream(options.seed(), -1);
        double rate = theorem.rate(graph.nodeCount());
        return switch (theorem.sampling()) {
            case INDEPENDENT -> new Draw(Draws.independent(scores, rate, random), scores, List.of());
            case REPLACEMENT -> new Draw(Draws.withReplacement(scores, rate, random, job), scores, List.of());
            case SPANNING_TREES -> unionOfTrees(graph, scores, Math.ceil(rate), random.nextLong(), job);
        };
    }

    private boolean mayRefit(long totalEdges, Options options) {
        return refits && (options.effort() == Effort.HIGH || normalSteps(totalEdges, 1) > 0);
    }

    /** An edge is in a random spanning tree with its leverage as the probability. */
    private static Draw unionOfTrees(Graph graph, double[] scores, double trees, long seed, Job job) {
        if (trees * graph.nodeCount() <= MOST_TREE_EDGES) {
            double[] factors = SpanningForests.count(graph, (int) trees, seed, job);
            Arrays.setAll(factors, edge -> factors[edge] / (trees * scores[edge]));
            return new Draw(factors, scores, List.of());
        }
        if (!Arrays.stream(scores).allMatch(score -> trees * score >= SURELY)) {
            throw SparsifyException.of(
                    "sampling: 'spanningTrees' would draw %,.0f trees of %,d nodes, which takes too long. Raise eps, lower oversampling, or use sampling: 'independent'.",
                    trees, graph.nodeCount());
        }
        double[] ones = new double[scores.length];
        Arrays.fill(ones, 1);
        return new Draw(
                ones,
                scores,
                List.of(
                        "So many spanning trees would hold every relationship, so none was drawn and the graph is returned as it is."));
    }
}
