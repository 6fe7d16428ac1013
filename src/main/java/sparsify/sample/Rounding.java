package sparsify.sample;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Ranking;
import sparsify.job.Job;
import sparsify.job.Seeds;

/**
 * Draws samples of a connected graph that keep an edge with probability about p = min(1, rate · score), at its weight
 * over p. A sample that falls apart is joined up by the heaviest edges, at their own weight.
 *
 * <p>Each edge has one uniform number for all rates, so samples at near rates are alike. With balancing, an edge's
 * chance leans against what its two nodes have got so far: degrees then stray by about one edge, not by the root of
 * their number, and {@link DegreeScaling} removes the rest.
 */
public final class Rounding {
    /** How far the probability leans, as a share of itself, per edge of surplus. */
    private static final double LEAN = 2;

    private static final int SCALING_ROUNDS = 3;

    /** An edge with a higher score is most of some narrow cut, which scaling by degrees would only spoil. */
    private static final double HELD_SCORE = 0.5;

    /** A larger graph is drawn in two halves side by side, each balanced on its own. */
    private static final int HALVED_EDGES = 1_000_000;

    /** An edge under this share of both its degrees holds neither node. */
    private static final double FRAIL = 1e-4;

    private static final int MOST_DRAWS = 40;
    private static final byte DRAWN = 1;
    private static final byte JOINING = 2;

    private final Graph graph;
    private final double[] scores;
    private final double[] degrees;
    private final boolean balanced;
    private final long seed;

    public Rounding(Graph graph, double[] scores, boolean balanced, long seed) {
        this.graph = graph;
        this.scores = scores;
        this.degrees = graph.degrees();
        this.balanced = balanced;
        this.seed = seed;
    }

    public Sample draw(double rate, Job job) {
        byte[] states = new byte[scores.length];
        int stretches = scores.length < HALVED_EDGES ? 1 : 2;
        int[] counts = new int[stretches];
        job.forRanges(
                scores.length,
                (scores.length + stretches - 1) / stretches,
                (from, to) -> counts[from == 0 ? 0 : 1] = choose(rate, from, to, states, job));
        int count = Arrays.stream(counts).sum() + join(rate, states, job);
        int[] edges = new int[count];
        double[] weights = new double[count];
        boolean[] held = new boolean[count];
        for (int edge = 0, kept = 0; kept < count; edge++) {
            if (states[edge] != 0) {
                edges[kept] = edge;
                held[kept] = scores[edge] > HELD_SCORE;
                weights[kept++] = weight(edge, rate, states);
            }
        }
        Graph sample = graph.keeping(edges, weights);
        if (balanced && count < scores.length) {
            DegreeScaling.apply(sample, weights, degrees, kept -> held[kept], SCALING_ROUNDS, job);
        }
        return new Sample(edges, sample);
    }

    /**
     * The largest sample found of at most {@code budget} edges, which must be enough for a spanning tree. The search
     * ends within {@code slack} of it.
     */
    public Sample drawAtMost(int budget, int slack, NoiseModel model, Job job) {
        Sample best = null;
        double fits = 0;
        double exceeds = Double.POSITIVE_INFINITY;
        double aim = budget - slack / 2;
        for (int draw = 0; draw < MOST_DRAWS && (best == null || best.size() < budget - slack); draw++) {
            double rate = model.rateAtCount(aim);
            rate = rate > fits && rate < exceeds ? rate : Math.min(2 * rate, (fits + exceeds) / 2);
            Sample sample = draw(rate, job);
            aim = model.count(rate) + budget - slack / 2 - sample.size();
            if (sample.size() > budget) {
                exceeds = rate;
            } else {
                fits = rate;
                best = best == null || sample.size() > best.size() ? sample : best;
            }
        }
        return best == null ? draw(0, job) : best;
    }

    private int choose(double rate, int from, int to, byte[] states, Job job) {
        int[] sources = graph.sources();
        int[] targets = graph.targets();
        double[] weights = graph.weights();
        // What each node has got beyond its due, as a share of its degree.
        double[] surplus = new double[graph.nodeCount()];
        SplittableRandom random = Seeds.stream(seed, from);
        int count = 0;
        for (int edge = from; edge < to; edge++) {
            job.checkpoint(edge);
            int u = sources[edge];
            int v = targets[edge];
            double uniform = random.nextDouble();
            double p = rate * scores[edge];
            boolean kept = uniform < p;
            if (balanced && p < 1) {
                double atU = weights[edge] / degrees[u];
                double atV = weights[edge] / degrees[v];
                double lean = LEAN * p * (surplus[u] * atU + surplus[v] * atV) / (atU * atU + atV * atV);
                // Linear in the surplus, so that edges of every probability stay unbiased alike.
                kept = uniform < p - Math.min(p, 1 - p) * Math.max(-1, Math.min(1, lean));
                double change = kept ? 1 / p - 1 : -1;
                surplus[u] += change * atU;
                surplus[v] += change * atV;
            }
            states[edge] = kept ? DRAWN : 0;
            count += states[edge];
        }
        return count;
    }

    /** Returns the number of edges added. A part that hangs only on edges far weaker than its own counts as apart. */
    private int join(double rate, byte[] states, Job job) {
        int[] sources = graph.sources();
        int[] targets = graph.targets();
        DisjointSets pieces = new DisjointSets(graph.nodeCount());
        for (int edge = 0; edge < states.length && pieces.count() > 1; edge++) {
            if (states[edge] == DRAWN
                    && weight(edge, rate, states) > FRAIL * Math.min(degrees[sources[edge]], degrees[targets[edge]])) {
                pieces.union(sources[edge], targets[edge]);
            }
        }
        int added = 0;
        if (pieces.count() > 1) {
            Ranking between = new Ranking();
            for (int edge = 0; edge < states.length; edge++) {
                job.checkpoint(edge);
                if (pieces.find(sources[edge]) != pieces.find(targets[edge])) {
                    between.add(edge, weight(edge, rate, states));
                }
            }
            int[] order = between.ascending(job);
            for (int rank = order.length - 1; pieces.count() > 1; rank--) {
                if (pieces.union(sources[order[rank]], targets[order[rank]]) && states[order[rank]] != DRAWN) {
                    states[order[rank]] = JOINING;
                    added++;
                }
            }
        }
        return added;
    }

    private double weight(int edge, double rate, byte[] states) {
        return graph.weights()[edge] / (states[edge] == DRAWN ? Math.min(1, rate * scores[edge]) : 1);
    }
}
