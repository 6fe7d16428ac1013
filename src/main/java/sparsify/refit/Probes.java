package sparsify.refit;

import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Blend;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.Prefetch;
import sparsify.linalg.sparse.RitzPair;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Side;
import sparsify.linalg.sparse.Vectors;
import sparsify.sample.Problem;
import sparsify.sample.Sample;
import sparsify.source.GraphOperator;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * Random potentials that live near one end of the spectrum of L_H against L_G, and how much they strain each edge.
 *
 * <p>With λ that end, A = ±(λ L_G − L_H) is nearly singular exactly on the directions that decide the error, whatever
 * the preconditioner M. A Chebyshev polynomial in M⁺A that is large at 0 and small on the rest picks them out with a
 * few products and no solve. The strain (x_u − x_v)² is then the gradient of a softened end by the edge's weight.
 */
final class Probes {
    private static final int EDGES_PER_TASK = 1 << 15;

    private final GraphOperator fitTarget;

    private final Blend preconditioner;
    private final Graph pool;
    private final Side side;
    private final Tuning tuning;
    private final SplittableRandom random;
    private final Job job;
    private final double[] start;

    Probes(GraphOperator fitTarget, Graph pool, Side side, Problem problem) {
        this.fitTarget = fitTarget;

        this.pool = pool;
        preconditioner = problem.preconditioner();
        this.side = side;
        tuning = problem.tuning();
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

    /**
     * The strain of every edge of the pool, scaled as a resistance: weighted by H's weights it adds up to n − 1.
     *
     * @param reach an upper bound on the spectrum of M⁺A
     */
    float[] strains(Sample sample, GraphLaplacian sparse, RitzPair end, double reach, int degree) {
        float[][] current = filtered(sparse, end.value(), reach, degree);
        float[] strains = new float[pool.edgeCount()];
        job.forRanges(strains.length, EDGES_PER_TASK, (from, to) -> {
            Prefetch prefetch = new Prefetch(pool);
            for (int edge = from; edge < to; edge++) {
                prefetch.ahead(edge, edge + 1, current, current);
                strains[edge] = Rows.distanceSquared(current[pool.sources()[edge]], current[pool.targets()[edge]]);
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
        return strains;
    }

    /** The three-term recurrence of the Chebyshev polynomial that is small from {@code damped} to {@code reach}. */
    private float[][] filtered(GraphLaplacian sparse, double end, double reach, int degree) {
        // Made anew for each step, so that they are not held beside the rankings of its edges.
        float[][] product = new float[start.length][Rows.WIDTH];
        float[][] current = new float[start.length][Rows.WIDTH];
        float[][] previous = new float[start.length][Rows.WIDTH];
        double damped = reach * Math.pow(Math.tanh(Math.log(2 * tuning.get(Knob.FILTER_GAIN)) / (2 * degree)), 2);
        float centre = (float) ((reach + damped) / (reach - damped));
        double slope = 2 * side.sign() / (reach - damped);
        preconditioner.randomPotentials(current, random, job);
        for (int done = 0; done < degree; done++) {
            int twice = done == 0 ? 1 : 2;
            fitTarget.multiply(current, product, job);
            for (int u = 0; u < current.length; u++) {
                Rows.scale((float) -end, product[u]);
                Rows.combine(twice * centre, current[u], 1 - twice, previous[u]);
            }
            sparse.add(current, product, job);
            preconditioner.addSolution(twice * slope, product, previous, job);
            float[][] next = previous;
            previous = current;
            current = next;
        }
        return current;
    }
}
