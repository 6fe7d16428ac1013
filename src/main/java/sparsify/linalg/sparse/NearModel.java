package sparsify.linalg.sparse;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import sparsify.job.Job;

/**
 * A {@link BlockModel} that a few passes have found near to its graph. Searches are steered by it and proofs are
 * preconditioned by it, and no bound relies on it.
 *
 * @param noise the root of the mean square of its relative error, over all directions
 * @param greatestError about that of the worst direction
 */
public record NearModel(BlockModel model, double noise, double greatestError) {
    /** Those of the power method. */
    private static final int PASSES = 3;

    private static final int COLUMNS = 4;

    private static final double MOST_NOISE = 0.06;
    private static final double MOST_ERROR = 0.7;

    /** It may have this share of a result's error in its worst directions, where a sample itself errs little. */
    private static final double WORST_SHARE = 0.6;

    /** Whether it can take the graph's place beside a sparsifier of some error. */
    public boolean serves(double error) {
        return greatestError <= WORST_SHARE * error;
    }

    /** Nothing, if the preconditioner has no model or that is far off. */
    public static Optional<NearModel> of(Laplacian graph, BlockPreconditioner preconditioner, Job job) {
        return preconditioner.model(job).flatMap(model -> measured(graph, model, preconditioner, job));
    }

    private static Optional<NearModel> measured(
            Laplacian graph, BlockModel model, Preconditioner preconditioner, Job job) {
        SplittableRandom random = new SplittableRandom(0);
        double[][] x = Stream.generate(() -> preconditioner.randomPotentials(random))
                .limit(COLUMNS)
                .toArray(double[][]::new);
        double[][] products = new double[COLUMNS][x[0].length];
        double[][] modelled = new double[1][x[0].length];
        double energy = COLUMNS * (x[0].length - 1.0);
        double noise = 0;
        double error = 0;
        for (int pass = 0; pass < PASSES && energy > 0; pass++) {
            graph.multiply(x, products, job);
            double next = 0;
            for (int column = 0; column < COLUMNS; column++) {
                model.multiply(new double[][] {x[column]}, modelled, job);
                System.arraycopy(products[column], 0, x[column], 0, x[column].length);
                Vectors.combine(-1, modelled[0], 1, x[column]);
                next += preconditioner.solve(x[column]);
            }
            error = Math.sqrt(next / energy);
            noise = pass == 0 ? error : noise;
            if (!(noise <= MOST_NOISE && error <= MOST_ERROR)) {
                return Optional.empty();
            }
            energy = next;
        }
        return Optional.of(new NearModel(model, noise, error));
    }
}
