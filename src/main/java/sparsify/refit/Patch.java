package sparsify.refit;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import sparsify.graph.DegreeScaling;
import sparsify.graph.Graph;
import sparsify.graph.Ranking;
import sparsify.job.Job;
import sparsify.linalg.sparse.Side;
import sparsify.linalg.sparse.Vectors;
import sparsify.sample.Pool;
import sparsify.sample.Sample;

/**
 * The weights of a sample under {@link Repair}, and the few changes that move one end of its spectrum. Changes are
 * measured in leverage, and their sizes in units: the leverage of an edge that was kept by chance.
 */
final class Patch {
    /** An edge is hot at this heat over that of the other end, and at this share of the most at its nodes. */
    private static final double HOT = 8;

    private static final double OF_PEAK = 0.2;

    /** The pool's scores at a node add up to about this many times those that its weight stands for. */
    private static final double POOL_EXCESS = 1.4;

    /** A node changes by at most this many times the shift for the sake of one vector. */
    private static final double MOST_AT_NODE = 3;

    // In units: the most and the least change of an edge, a new edge, and the least that is worth keeping.
    private static final double MOST_STEP = 0.4;
    private static final double LEAST_STEP = 0.1;
    private static final double NEW_EDGE = 0.6;
    private static final double LEAST_KEPT = 0.2;

    /** One step takes at most this share of an edge, or else all of it. */
    private static final double MOST_CUT = 0.7;

    // A new edge costs the store more than a new weight, and an edge that has changed already costs it nothing.
    private static final double IF_NEW = 0.7;
    private static final double IF_TOUCHED = 1.3;

    private final Pool pool;
    private final Graph graph;
    private final double[] weights;
    private final double unit;
    private final SplittableRandom random;
    private final Job job;
    private final BitSet touched = new BitSet();

    Patch(WarmStart start, Sample sample, SplittableRandom random, Job job) {
        pool = start.pool();
        graph = pool.graph();
        weights = sample.spread(graph.edgeCount());
        unit = start.unit();
        this.random = random;
        this.job = job;
    }

    Sample sample() {
        return Sample.of(graph, weights);
    }

    /** The edges that were added, dropped or reweighted. */
    int touchedCount() {
        return touched.cardinality();
    }

    /**
     * Moves all that lies beyond the bound at one end inwards. Each hot edge makes a change due at its hotter node, of
     * up to this share of itself, and there the changes are gathered on the hottest few edges.
     */
    void cool(Side side, float[] heat, float[] otherHeat, double share) {
        float[] peak = new float[graph.nodeCount()];
        double[] mass = new double[peak.length];
        double most = 2 * HOT;
        for (int edge = 0; edge < heat.length; edge++) {
            job.checkpoint(edge);
            if (heat[edge] > HOT && canMove(side, edge)) {
                most = Math.max(most, heat[edge]);
                for (int node : new int[] {graph.sources()[edge], graph.targets()[edge]}) {
                    peak[node] = Math.max(peak[node], heat[edge]);
                    mass[node] += heat[edge] * pool.scores()[edge];
                }
            }
        }
        double[] due = new double[peak.length];
        Ranking ranking = new Ranking();
        for (int edge = 0; edge < heat.length; edge++) {
            job.checkpoint(edge);
            if (heat[edge] > HOT + otherHeat[edge]
                    && canMove(side, edge)
                    && heat[edge] > OF_PEAK * Math.max(peak[graph.sources()[edge]], peak[graph.targets()[edge]])) {
                double leverage = side == Side.UPPER ? leverage(edge) : pool.scores()[edge] / POOL_EXCESS;
                due[hotterNode(edge, mass)] += share * Math.log(heat[edge]) / Math.log(most) * leverage;
                ranking.add(edge, (heat[edge] - otherHeat[edge]) * readiness(edge));
            }
        }
        int[] order = ranking.ascending(job);
        for (int rank = order.length - 1; rank >= 0; rank--) {
            job.checkpoint(rank);
            int edge = order[rank];
            int node = hotterNode(edge, mass);
            if (due[node] > 0) {
                double mostStep = Math.max(MOST_STEP * unit, Math.min(1, share / 2) * leverage(edge));
                double step = allowed(side, edge, Math.min(mostStep, Math.max(due[node], LEAST_STEP * unit)));
                // Rounded at random, so that what is due at many nodes of a cluster adds up.
                if (random.nextDouble() * step < due[node]) {
                    move(side, edge, step);
                }
                due[node] -= step;
            }
        }
    }

    /** Moves the energy of some potentials, which is 1 in the graph, to a bound, by the edges that they strain most. */
    void relieve(Side side, double[] x, double bound, double shift) {
        IntToDoubleFunction strain = edge -> {
            double difference = x[graph.sources()[edge]] - x[graph.targets()[edge]];
            return difference * difference / pool.resistance(edge);
        };
        Ranking ranking = new Ranking();
        for (int edge = 0; edge < weights.length; edge++) {
            job.checkpoint(edge);
            if (canMove(side, edge) && strain.applyAsDouble(edge) > 0) {
                ranking.add(edge, strain.applyAsDouble(edge) * readiness(edge));
            }
        }
        int[] order = ranking.ascending(job);
        double[] used = new double[graph.nodeCount()];
        double left = side.sign() * (energy(x) - bound);
        for (int rank = order.length - 1; rank >= 0 && left > 1e-6 * shift; rank--) {
            job.checkpoint(rank);
            int edge = order[rank];
            int u = graph.sources()[edge];
            int v = graph.targets()[edge];
            double room = MOST_AT_NODE * shift - Math.max(used[u], used[v]);
            if (room > 0) {
                double most = Math.min(Math.max(MOST_STEP * unit, shift), Math.max(room, MOST_STEP * unit / 2));
                double step = move(side, edge, allowed(side, edge, Math.min(most, left / strain.applyAsDouble(edge))));
                used[u] += step;
                used[v] += step;
                left -= step * strain.applyAsDouble(edge);
            }
        }
    }

    /** xᵀ L x, of the sample. */
    double energy(double[] x) {
        return Vectors.energy(graph.withWeights(weights), x);
    }

    /**
     * Drops edges of little leverage, at nodes that have weight to spare, until so many are left. It drops at most one
     * at any node, and none of the spanning tree that would go last.
     *
     * @param degrees those of the graph
     */
    void shed(int mostSize, double[] degrees) {
        Sample sample = sample();
        int excess = sample.size() - mostSize;
        if (excess <= 0) {
            return;
        }
        double[] held = sample.graph().degrees();
        Ranking costs = new Ranking();
        for (int edge : sample.edges()) {
            job.checkpoint(edge);
            int u = graph.sources()[edge];
            int v = graph.targets()[edge];
            double spare = Math.min(held[u] / degrees[u], held[v] / degrees[v]);
            costs.add(edge, Math.exp(leverage(edge) - spare));
        }
        int[] order = costs.ascending(job);
        boolean[] inTree = Exchange.costliestTree(graph, order, new int[0]);
        BitSet hit = new BitSet();
        for (int rank = 0; rank < order.length && excess > 0; rank++) {
            int edge = order[rank];
            if (!inTree[rank] && !hit.get(graph.sources()[edge]) && !hit.get(graph.targets()[edge])) {
                hit.set(graph.sources()[edge]);
                hit.set(graph.targets()[edge]);
                weights[edge] = 0;
                touched.set(edge);
                excess--;
            }
        }
    }

    /** Sheds edges down to a size, and then scales the rest so that each node has the degree that it had. */
    void thin(int size, double[] degrees) {
        double[] held = sample().graph().degrees();
        for (int before = Integer.MAX_VALUE; size < before && sample().size() < before; ) {
            before = sample().size();
            shed(size, degrees);
        }
        DegreeScaling.apply(graph, weights, held, edge -> false, 2, job);
    }

    private boolean canMove(Side side, int edge) {
        return side == Side.LOWER || weights[edge] > 0;
    }

    private int hotterNode(int edge, double[] mass) {
        int u = graph.sources()[edge];
        int v = graph.targets()[edge];
        return mass[u] > mass[v] ? u : v;
    }

    private double readiness(int edge) {
        return weights[edge] == 0 ? IF_NEW : touched.get(edge) ? IF_TOUCHED : 1;
    }

    private double leverage(int edge) {
        return weights[edge] * pool.resistance(edge);
    }

    private double allowed(Side side, int edge, double step) {
        if (side == Side.UPPER) {
            return Math.min(step, MOST_CUT * leverage(edge));
        }
        return weights[edge] == 0 ? Math.max(pool.scores()[edge], NEW_EDGE * unit) : step;
    }

    /** Returns the step that was taken, which is more if it left too little of the edge to keep. */
    private double move(Side side, int edge, double step) {
        touched.set(edge);
        double leverage = leverage(edge);
        double score = pool.scores()[edge];
        if (side == Side.UPPER && score < 0.5 && leverage - step < Math.min(LEAST_KEPT * unit, score / 2)) {
            weights[edge] = 0;
            return leverage;
        }
        weights[edge] -= side.sign() * step / pool.resistance(edge);
        return step;
    }
}
