package sparsify.sample;

import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.graph.DegreeScaling;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.score.NoiseModel;
import sparsify.source.KeptEdges;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * Draws samples of a connected graph that keep an edge with probability about p = min(1, rate · score), at its weight
 * over p. A sample that falls apart is joined up by the heaviest edges, at their own weight.
 *
 * <p>Each edge has one uniform number for all rates, so samples at near rates are alike. With balancing, an edge's
 * chance leans against what its two nodes have got so far: degrees then stray by about one edge, not by the root of
 * their number, and {@link DegreeScaling} removes the rest. {@link CutScaling} does the same for clusters.
 */
public final class Rounding {
    /** An edge with a higher score is most of some narrow cut, which scaling by degrees would only spoil. */
    private static final double HELD_SCORE = 0.5;

    /** A larger graph is drawn in two halves side by side, each balanced on its own. */
    private static final int HALVED_EDGES = 1_000_000;

    private static final int MOST_DRAWS = 40;

    private final Graph graph;
    private final double[] scores;
    private final NoiseModel model;
    private final double[] degrees;
    private final boolean balanced;
    private final Optional<CutScaling> cuts;
    private final Tuning tuning;
    private final long seed;

    public Rounding(Pool pool, boolean balanced, Tuning tuning, long seed, Job job) {
        this.graph = pool.graph();
        this.scores = pool.scores();
        this.model = pool.model();
        this.degrees = graph.degrees();
        this.balanced = balanced;
        cuts = balanced ? Optional.of(new CutScaling(pool, degrees, job)) : Optional.empty();
        this.tuning = tuning;
        this.seed = seed;
    }

    public Sample draw(double rate, Job job) {
        KeptEdges kept = new KeptEdges(graph, degrees);
        int stretches = scores.length < HALVED_EDGES ? 1 : 2;
        job.forRanges(
                scores.length,
                (scores.length + stretches - 1) / stretches,
                (from, to) -> choose(rate, from, to, kept, job));
        int[] edges = kept.connected(job);
        double[] weights = new double[edges.length];
        boolean[] held = new boolean[edges.length];
        for (int i = 0; i < edges.length; i++) {
            weights[i] = kept.weight(edges[i]);
            held[i] = scores[edges[i]] > HELD_SCORE;
        }
        Sample sample = new Sample(edges, graph.keeping(edges, weights));
        if (balanced && edges.length < scores.length) {
            DegreeScaling.apply(sample.graph(), weights, degrees, i -> held[i], tuning.count(Knob.SCALING_ROUNDS), job);
            cuts.ifPresent(scaling -> scaling.apply(sample, rate, tuning.count(Knob.SCALING_ROUNDS)));
        }
        return sample;
    }

    /**
     * The largest sample found of at most {@code budget} edges, which must be enough for a spanning tree. The search
     * ends within {@code slack} of it.
     */
    public Sample drawAtMost(int budget, int slack, Job job) {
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

    private void choose(double rate, int from, int to, KeptEdges chosen, Job job) {
        double leaning = tuning.get(Knob.LEAN);
        int[] sources = graph.sources();
        int[] targets = graph.targets();
        double[] weights = graph.weights();
        // What each node has got beyond its due, as a share of its degree.
        double[] surplus = new double[graph.nodeCount()];
        // The same for each cluster, as a share of the weight that leaves it.
        double[] ofClusters = new double[balanced ? surplus.length : 0];
        CutScaling clusters = cuts.orElse(null);
        SplittableRandom random = Seeds.stream(seed, from);

        for (int edge = from; edge < to; edge++) {
            job.checkpoint(edge);
            int u = sources[edge];
            int v = targets[edge];
            double uniform = random.nextDouble();
            double p = rate * scores[edge];
            boolean kept = uniform < p;
            if (clusters != null && p < 1) {
                double atU = weights[edge] / degrees[u];
                double atV = weights[edge] / degrees[v];
                double excess = surplus[u] * atU + surplus[v] * atV;
                double squares = atU * atU + atV * atV;
                int a = clusters.clusterOf(u);
                int b = clusters.clusterOf(v);
                boolean crosses = a != b;
                double atA = crosses ? weights[edge] / clusters.degree(a) : 0;
                double atB = crosses ? weights[edge] / clusters.degree(b) : 0;
                if (crosses) {
                    excess += ofClusters[a] * atA + ofClusters[b] * atB;
                    squares += atA * atA + atB * atB;
                }
                // Linear in the surplus, so that edges of every probability stay unbiased alike.
                kept = uniform < p - Math.min(p, 1 - p) * Math.max(-1, Math.min(1, leaning * p * excess / squares));
                double change = kept ? 1 / p - 1 : -1;
                surplus[u] += change * atU;
                surplus[v] += change * atV;
                if (crosses) {
                    ofClusters[a] += change * atA;
                    ofClusters[b] += change * atB;
                }
            }
            chosen.keep(edge, kept ? p : 0);
        }
    }
}
