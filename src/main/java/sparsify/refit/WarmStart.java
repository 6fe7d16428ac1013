package sparsify.refit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Ranking;
import sparsify.job.Job;
import sparsify.sample.Pool;
import sparsify.sample.Problem;
import sparsify.sample.Sample;
import sparsify.score.Scores;
import sparsify.source.Resistances;
import sparsify.tuning.Knob;

/**
 * An earlier result as a sample of a new pool, with the faults mended that show without any pass: weights that cannot
 * be right, and nodes that are new, have moved away from their old neighbours, or have a degree that is far off.
 */
public final class WarmStart {
    /** A pair is stale if its true weight is under this share of the mean of all pairs at either of its nodes. */
    private static final double STALE = 0.1;

    /** Chance gives a node at most that share of stale pairs. One that has this share has moved. */
    private static final double MOVED = 0.3;

    /** A degree that is off by this share of the error allowed leaves too little for all other cuts around it. */
    private static final double FAR_OFF = 0.7;

    /** No search gives an edge this many times the leverage of one that was kept by chance. */
    private static final double MOST_UNITS = 5;

    private final Problem problem;
    private final Job job;

    private final Pool pool;
    private final Graph graph;
    private final double[] weights;
    private final double unit;

    /**
     * @param stored edges of the problem's graph, at its scale and with any weights
     * @param originals their true weights
     */
    public WarmStart(
            Problem problem, Scores scores, FitTarget fitTarget, Graph stored, double[] originals, double error) {
        this.problem = problem;
        job = problem.job();
        double size = Math.max(stored.edgeCount(), stored.nodeCount());
        double allowed = FAR_OFF * Refit.logSpread(error) / 2;
        unit = Math.min(1, 1 / scores.model().rateAtCount(size));
        Graph current = withoutStale(plausible(stored, originals, scores.resistances(), allowed, error), originals);
        Pool drawn = fitTarget.pool(problem, scores, size);
        graph = drawn.graph().plus(1, current, 0);
        // A stored edge that the draw has left out joins the pool as if it had been drawn.
        double least = unit / problem.tuning().get(Knob.POOL);
        double[] pooled = graph.weights();
        for (int edge = 0; edge < pooled.length; edge++) {
            job.checkpoint(edge);
            if (pooled[edge] == 0) {
                int u = graph.sources()[edge];
                int v = graph.targets()[edge];
                double original = originals[stored.edge(u, v)];
                pooled[edge] = Math.max(original, least / scores.resistances().between(u, v, original));
            }
        }
        pool = new Pool(graph, scores.resistances().scores(graph, job), scores.model(), drawn.isWhole());
        weights = graph.plus(0, current, 1).weights();
        restoreSureEdges(Math.exp(allowed));
        mendDegrees(Math.exp(allowed));
        connect();
    }

    public Sample sample() {
        return Sample.of(graph, weights);
    }

    Pool pool() {
        return pool;
    }

    /** The leverage of an edge that was kept by chance. */
    double unit() {
        return unit;
    }

    /** At the graph's scale if most degrees are far from it, and with a guess for each weight that cannot be right. */
    private Graph plausible(Graph stored, double[] originals, Resistances resistances, double allowed, double error) {
        double[] degrees = problem.graph().degrees();
        double[] known = Arrays.stream(stored.weights())
                .map(weight -> Double.isFinite(weight) ? weight : 0)
                .toArray();
        double[] held = stored.withWeights(known).degrees();
        double[] ratios = IntStream.range(0, held.length)
                .mapToDouble(node -> held[node] / degrees[node])
                .filter(ratio -> ratio > 0)
                .sorted()
                .toArray();
        double median = ratios.length == 0 ? 1 : ratios[ratios.length / 2];
        double scale = Math.abs(Math.log(median)) > allowed ? median : 1;
        for (int edge = 0; edge < known.length; edge++) {
            job.checkpoint(edge);
            int u = stored.sources()[edge];
            int v = stored.targets()[edge];
            known[edge] /= scale;
            double resistance = resistances.between(u, v, originals[edge]);
            if (!(known[edge] > 0
                    && (known[edge] - originals[edge]) * resistance <= Math.max(error, MOST_UNITS * unit))) {
                known[edge] = Math.max(originals[edge], unit / resistance);
            }
        }
        return stored.withWeights(known);
    }

    private Graph withoutStale(Graph stored, double[] originals) {
        double[] degrees = problem.graph().degrees();
        double[] stale = new double[originals.length];
        Arrays.setAll(stale, edge -> {
            double least = Math.min(degrees[stored.sources()[edge]], degrees[stored.targets()[edge]]);
            return originals[edge] * degrees.length < STALE * least ? stored.weights()[edge] : 0;
        });
        double[] shares = stored.withWeights(stale).degrees();
        double[] totals = stored.degrees();
        Arrays.setAll(shares, node -> shares[node] / totals[node]);
        double[] kept = new double[stale.length];
        Arrays.setAll(kept, edge -> {
            boolean moved = Math.max(shares[stored.sources()[edge]], shares[stored.targets()[edge]]) > MOVED;
            return originals[edge] == 0 || (moved && stale[edge] > 0) ? 0 : stored.weights()[edge];
        });
        return stored.keeping(kept);
    }

    private double[] degreeRatios() {
        double[] due = problem.graph().degrees();
        double[] ratios = graph.withWeights(weights).degrees();
        Arrays.setAll(ratios, node -> ratios[node] / due[node]);
        return ratios;
    }

    /** A degree may be far off for one edge that any sample has, and that no others can stand for. */
    private void restoreSureEdges(double most) {
        double[] ratios = degreeRatios();
        IntPredicate isFarOff = node -> ratios[node] > most || most * ratios[node] < 1;
        for (int edge = 0; edge < weights.length; edge++) {
            job.checkpoint(edge);
            if (pool.scores()[edge] >= Math.min(0.5, 2 * unit)
                    && (isFarOff.test(graph.sources()[edge]) || isFarOff.test(graph.targets()[edge]))) {
                weights[edge] = graph.weights()[edge];
            }
        }
    }

    /** Scales the edges of a node whose degree is far too high, and draws more for one whose degree is far too low. */
    private void mendDegrees(double most) {
        double[] due = problem.graph().degrees();
        double[] ratios = degreeRatios();
        for (int edge = 0; edge < weights.length; edge++) {
            job.checkpoint(edge);
            double ratio = Math.max(ratios[graph.sources()[edge]], ratios[graph.targets()[edge]]);
            weights[edge] /= ratio > most ? ratio : 1;
        }
        double[] lacking = graph.withWeights(weights).degrees();
        Arrays.setAll(lacking, node -> most * lacking[node] < due[node] ? due[node] - lacking[node] : 0);
        Ranking order = new Ranking();
        for (int edge = 0; edge < weights.length; edge++) {
            job.checkpoint(edge);
            if (weights[edge] == 0 && lacking[graph.sources()[edge]] + lacking[graph.targets()[edge]] > 0) {
                order.add(
                        edge, pool.scores()[edge] >= unit ? 0 : problem.random().nextDouble() / pool.scores()[edge]);
            }
        }
        for (int edge : order.ascending(job)) {
            int u = graph.sources()[edge];
            int v = graph.targets()[edge];
            double weight = graph.weights()[edge] * Math.max(1, unit / pool.scores()[edge]);
            if (Math.max(lacking[u], lacking[v]) > weight / 2) {
                weights[edge] = weight;
                lacking[u] -= weight;
                lacking[v] -= weight;
            }
        }
    }

    /** By the edges of the highest scores. The pool is connected. */
    private void connect() {
        DisjointSets joined = DisjointSets.componentsOf(graph.keeping(weights));
        Ranking order = new Ranking();
        for (int edge = 0; edge < weights.length && joined.count() > 1; edge++) {
            job.checkpoint(edge);
            if (joined.find(graph.sources()[edge]) != joined.find(graph.targets()[edge])) {
                order.add(edge, 1 / pool.scores()[edge]);
            }
        }
        for (int edge : order.ascending(job)) {
            if (joined.union(graph.sources()[edge], graph.targets()[edge])) {
                weights[edge] = graph.weights()[edge];
            }
        }
    }
}
