package sparsify.sample;

import java.util.SplittableRandom;
import sparsify.certify.Estimate;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Factor;

/**
 * One block, with what every search on it needs.
 *
 * @param graph connected, with its greatest weight about 1
 * @param balanced whether samples are {@link Rounding balanced}
 * @param tolerance how closely the error of a sample is estimated before the sample is accepted
 */
public record Problem(
        Graph graph, double[] scores, Factor factor, NoiseModel model, boolean balanced, double tolerance) {
    Rounding rounding(SplittableRandom random) {
        return new Rounding(graph, scores, balanced, random.nextLong());
    }

    /** A first estimate, good enough to aim by. */
    public Estimate roughly(Sample sample, SplittableRandom random, Job job) {
        return Estimate.of(graph, sample.graph(), factor, 8 * tolerance, random, job);
    }

    /** Whether the error is within the target, with the estimate sharpened only if it may be. */
    public boolean passes(Estimate estimate, double target, Job job) {
        return estimate.centredError() <= target
                && estimate.sharpen(tolerance, job).centredError() <= target;
    }
}
