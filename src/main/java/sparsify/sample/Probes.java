package sparsify.sample;

import java.util.SplittableRandom;
import sparsify.certify.RitzPair;
import sparsify.certify.Side;
import sparsify.graph.Adjacency;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.BlockLaplacian;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Vectors;

/**
 * Random potentials that live near one end of the spectrum of L_H against L_G, and how much they strain each edge.
 *
 * <p>With λ that end, A = ±(λ L_G − L_H) is nearly singular exactly on the directions that decide the error, whatever
 * the preconditioner M. A Chebyshev polynomial in M⁺A that is large at 0 and small on the rest picks them out with a
 * few products and no solve. The strain (x_u − x_v)² is then the gradient of a softened end by the edge's weight.
 */
final class Probes {
    private static final int WIDTH = 32;
    private static final int CLIMB_STEPS = 8;
    private static final int EDGES_PER_TASK = 1 << 15;

    private final Problem problem;
    private final Regime regime;
    private final Side side;
    private final BlockLaplacian shifted;
    private final SplittableRandom random;
    private final Job job;
    private final float[] strains;
    private final float[][] product;
    private float[][] current;
    private float[][] previous;
    private double[] start;

    Probes(Problem problem, Regime regime, Adjacency adjacency, Side side, SplittableRandom random, Job job) {
        this.problem = problem;
        this.regime = regime;
        this.side = side;
        this.random = random;
        this.job = job;
        int nodeCount = problem.graph().nodeCount();
        shifted = new BlockLaplacian(adjacency, new float[adjacency.edges().length]);
        strains = new float[problem.graph().edgeCount()];
        product = new float[nodeCount][WIDTH];
        current = new float[nodeCount][WIDTH];
        previous = new float[nodeCount][WIDTH];
        start = new double[nodeCount];
    }

    static long bytes(long nodeCount, long edgeCount) {
        return 3 * Rows.bytes(nodeCount, WIDTH) + 12 * edgeCount;
    }

    /** A few steps towards this end, from the last one found mixed with a probe and with noise. */
    RitzPair climb(Graph sparse) {
        double[] mixed = problem.factor().randomPotentials(random);
        Vectors.combine(1, start, 1 / Math.sqrt(mixed.length), mixed);
        RitzPair end = new RitzPair(problem.graph(), sparse, problem.factor(), side, mixed, job);
        return end.climb(0, CLIMB_STEPS, CLIMB_STEPS);
    }

    /**
     * The strain of every edge of G, scaled as a resistance: weighted by H's weights it adds up to n − 1.
     *
     * @param weights H's weight for each edge of G
     * @param reach an upper bound on the spectrum of M⁺A
     */
    float[] strains(double[] weights, RitzPair end, double reach) {
        Graph graph = problem.graph();
        int[] edges = shifted.adjacency().edges();
        for (int edge = 0; edge < strains.length; edge++) {
            strains[edge] = BlockLaplacian.narrow(side.sign() * (end.value() * graph.weights()[edge] - weights[edge]));
        }
        for (int slot = 0; slot < edges.length; slot++) {
            shifted.weights()[slot] = strains[edges[slot]];
        }
        filter(reach);
        job.forRanges(strains.length, EDGES_PER_TASK, (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                strains[edge] = Rows.distanceSquared(current[graph.sources()[edge]], current[graph.targets()[edge]]);
            }
        });
        double total = 0;
        for (int edge = 0; edge < strains.length; edge++) {
            total += weights[edge] * strains[edge];
        }
        Rows.scale((float) ((current.length - 1) / total), strains);
        start = new double[current.length];
        for (int u = 0; u < start.length; u++) {
            start[u] = current[u][0] * Math.sqrt(WIDTH / total) + end.vector()[u] / 2;
        }
        return strains;
    }

    /** The three-term recurrence of the Chebyshev polynomial that is small from {@code damped} to {@code reach}. */
    private void filter(double reach) {
        double damped = reach * Math.pow(Math.tanh(Math.log(2 * regime.gain()) / (2 * regime.degree())), 2);
        float centre = (float) ((reach + damped) / (reach - damped));
        float slope = (float) (-2 / (reach - damped));
        problem.factor().randomPotentials(current, random, job);
        for (int degree = 0; degree < regime.degree(); degree++) {
            shifted.multiply(current, product, job);
            problem.factor().solve(product, job);
            int twice = degree == 0 ? 1 : 2;
            for (int u = 0; u < current.length; u++) {
                Rows.combine(twice * centre, current[u], 1 - twice, previous[u]);
                Rows.combine(twice * slope, product[u], 1, previous[u]);
            }
            float[][] next = previous;
            previous = current;
            current = next;
        }
    }
}
