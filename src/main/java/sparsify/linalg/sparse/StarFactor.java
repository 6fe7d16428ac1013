package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * The preconditioner of a graph that is a sum of cliques, from a factor of their stars. Eliminating a star's centre
 * leaves its clique, so M is the factor's Schur complement on the graph's own nodes, and has no noise of a sample.
 */
public final class StarFactor implements BlockPreconditioner {
    private final Graph stars;
    private final int nodeCount;
    private final double[] degrees;
    private final Factor factor;

    /**
     * @param stars the graph's own nodes come first, and each edge joins one of them to a centre. It is connected
     * @param factor that of the stars
     */
    public StarFactor(Graph stars, int nodeCount, Factor factor) {
        this.stars = stars;
        this.nodeCount = nodeCount;
        this.factor = factor;
        degrees = stars.degrees();
    }

    @Override
    public double solve(double[] x) {
        double[] all = Arrays.copyOf(x, degrees.length);
        double energy = factor.solve(all);
        System.arraycopy(all, 0, x, 0, nodeCount);
        return energy;
    }

    @Override
    public double[] randomPotentials(SplittableRandom random) {
        return Arrays.copyOf(factor.randomPotentials(random), nodeCount);
    }

    /**
     * Each centre hands its current on along its star. Their covariance is then the factor's energy of potentials that
     * are extended to the centres in one way, and M is the least over all ways.
     */
    @Override
    public double[] randomCurrents(SplittableRandom random) {
        double[] all = factor.randomCurrents(random);
        for (int edge = 0; edge < stars.edgeCount(); edge++) {
            int centre = stars.targets()[edge];
            all[stars.sources()[edge]] += stars.weights()[edge] / degrees[centre] * all[centre];
        }
        return Arrays.copyOf(all, nodeCount);
    }

    @Override
    public void solve(float[][] x, Job job) {
        factor.solve(withCentres(x), job);
    }

    @Override
    public void randomPotentials(float[][] x, SplittableRandom random, Job job) {
        factor.randomPotentials(withCentres(x), random, job);
    }

    /** The same rows, and empty ones after them. */
    private float[][] withCentres(float[][] x) {
        float[][] all = new float[degrees.length][];
        Arrays.setAll(all, node -> node < nodeCount ? x[node] : new float[Rows.WIDTH]);
        return all;
    }
}
