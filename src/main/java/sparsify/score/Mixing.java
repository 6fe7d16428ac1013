package sparsify.score;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.job.Job;
import sparsify.linalg.sparse.Jacobi;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;
import sparsify.source.Draw;
import sparsify.source.GraphOperator;
import sparsify.source.Sketch;

/**
 * Scores without a factor, for a graph on which a random walk soon forgets its start. Its degrees alone are then a
 * better preconditioner than any factor of a sample, and cost nothing.
 *
 * <p>With N = D⁻¹ A the walk's step, potentials of covariance L⁺ are (1 − N)^(−1/2) times those of covariance D⁻¹. The
 * power series of that takes one pass per term, and whether its terms die out is the test of the graph.
 */
public final class Mixing {
    /** Only passes this much cheaper than the edges make some tens of them cheaper than a factor. */
    private static final int LEAST_SAVING = 4;

    private static final int MOST_TERMS = 60;
    /** Of a term, per vector. A direction that the walk does not leave would keep an energy of 1. */
    private static final double LEAST_ENERGY = 0.05;
    /** The rate of the draw that shows what the scores are like. */
    private static final double PILOT_RATE = 3;

    private Mixing() {}

    /** Nothing, if the graph needs a factor. */
    public static Optional<Scores> scores(GraphOperator graph, SplittableRandom random, Job job) {
        if (graph.passCost() == PassCost.DEAR || LEAST_SAVING * graph.passWork() > graph.edgeCount()) {
            return Optional.empty();
        }
        return potentials(graph, random, job).map(potentials -> {
            Sketch sketch = Sketch.of(graph, potentials, job).withoutFaintPoints();
            Draw pilot = graph.draw(sketch, PILOT_RATE, random.nextLong(), job);
            double[] scores = sketch.scores(pilot.graph(), job);
            return Scores.of(sketch, graph.degrees(), pilot, edge -> scores[edge]);
        });
    }

    private static Optional<float[][]> potentials(GraphOperator graph, SplittableRandom random, Job job) {
        double[] degrees = graph.degrees();
        float[][] term = new float[degrees.length][Rows.WIDTH];
        float[][] product = new float[degrees.length][Rows.WIDTH];
        float[] zero = new float[Rows.WIDTH];
        new Jacobi(degrees).randomPotentials(term, random, job);
        float[][] sum = Arrays.stream(term).map(float[]::clone).toArray(float[][]::new);
        double coefficient = 1;
        double before = degrees.length;
        for (int power = 1; ; power++) {
            job.checkpoint();
            graph.multiply(term, product, job);
            coefficient *= 1 - 0.5 / power;
            double energy = 0;
            for (int u = 0; u < degrees.length; u++) {
                Rows.combine((float) (-1 / degrees[u]), product[u], 1, term[u]);
                Rows.combine((float) coefficient, term[u], 1, sum[u]);
                energy += degrees[u] * Rows.KERNELS.distanceSquared(term[u], zero) / Rows.WIDTH;
            }
            if (energy <= LEAST_ENERGY) {
                return Optional.of(sum);
            }
            // The energy falls ever more slowly, so this is the least that the last term would have.
            if (!(energy * Math.pow(energy / before, MOST_TERMS - power) <= LEAST_ENERGY)) {
                return Optional.empty();
            }
            before = energy;
        }
    }
}
