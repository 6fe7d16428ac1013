package sparsify.refit;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Spares;
import sparsify.linalg.sparse.Blend;
import sparsify.linalg.sparse.Prefetch;
import sparsify.linalg.sparse.RitzPair;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Vectors;
import sparsify.sample.Problem;
import sparsify.sample.Sample;

/**
 * How much some potentials near one end of the spectrum strain each edge of a pool. The strain (x_u − x_v)² is the
 * gradient of a softened end by the edge's weight.
 */
final class Probes {
    private static final int EDGES_PER_TASK = 1 << 15;

    private final SplittableRandom random;
    private final Blend preconditioner;
    private final Graph pool;
    private final Spares<float[][]> blocks;
    private final Job job;
    private final double[] start;

    /** The last step's potentials, and what gives them the energy of random ones. */
    private float[][] last = new float[0][];

    private double toRandom;

    Probes(Graph pool, Spares<float[][]> blocks, Problem problem) {
        this.pool = pool;
        this.blocks = blocks;
        preconditioner = problem.preconditioner();
        random = problem.random().split();
        job = problem.job();
        start = new double[pool.nodeCount()];
    }

    /** Where the next climb to this end starts: at the last one found, mixed with a probe and with noise. */
    double[] start() {
        double[] mixed = preconditioner.randomPotentials(random);
        Vectors.combine(1, start, 1 / Math.sqrt(mixed.length), mixed);
        return mixed;
    }

    /** Random potentials, to which {@link #carryInto} adds. */
    float[][] noise() {
        float[][] block = blocks.take();
        preconditioner.randomPotentials(block, random, job);
        return block;
    }

    /**
     * Adds the last step's potentials to those that a filter starts from. One step moves the end little, so the filter
     * then goes on where the last has stopped, and acts as a longer one would.
     */
    float[][] carryInto(float[][] block, double carried) {
        // A filter amplifies a constant too, which would soon leave no digits for the differences.
        double[] degrees = preconditioner.degrees();
        double volume = Arrays.stream(degrees).sum();
        float[] mean = new float[Rows.WIDTH];
        for (int u = 0; u < last.length; u++) {
            Rows.combine((float) (degrees[u] / volume), last[u], 1, mean);
        }
        for (int u = 0; u < last.length && Double.isFinite(toRandom); u++) {
            Rows.combine(-1, mean, 1, last[u]);
            Rows.combine((float) (carried * toRandom), last[u], 1, block[u]);
        }
        if (last.length > 0) {
            blocks.give(last);
        }
        last = new float[0][];
        return block;
    }

    /** The strain of every edge of the pool, scaled as a resistance: weighted by H's weights it adds up to n − 1. */
    float[] strains(Sample sample, RitzPair end, float[][] current) {
        float[] strains = new float[pool.edgeCount()];
        job.forRanges(strains.length, EDGES_PER_TASK, (from, to) -> {
            Prefetch prefetch = new Prefetch(pool);
            for (int edge = from; edge < to; edge++) {
                prefetch.ahead(edge, edge + 1, current, current);
                strains[edge] =
                        Rows.KERNELS.distanceSquared(current[pool.sources()[edge]], current[pool.targets()[edge]]);
            }
        });
        double total = 0;
        for (int i = 0; i < sample.size(); i++) {
            total += sample.graph().weights()[i] * strains[sample.edges()[i]];
        }
        Rows.scale((float) ((current.length - 1) / total), strains);
        for (int u = 0; u < start.length; u++) {
            start[u] = current[u][0] * Math.sqrt(Rows.WIDTH / total) + end.vector()[u] / 2;
        }
        last = current;
        toRandom = Math.sqrt((current.length - 1.0) * Rows.WIDTH / total);
        return strains;
    }
}
