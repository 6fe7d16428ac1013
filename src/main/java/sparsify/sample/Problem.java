package sparsify.sample;

import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Blend;
import sparsify.linalg.sparse.Estimate;
import sparsify.source.GraphOperator;
import sparsify.tuning.Tuning;

/**
 * One connected graph, with what every search on it needs.
 *
 * @param precision how closely an error is estimated before its sample is accepted, as a share of that error
 */
public record Problem(
        GraphOperator graph, Blend preconditioner, double precision, Tuning tuning, SplittableRandom random, Job job) {
    /** A first estimate, good enough to aim by, of an error that is about the given one. */
    public Estimate roughly(Graph sample, double error) {
        return Estimate.atRandom(graph, sample, preconditioner, random, job).sharpen(8 * precision * error, job);
    }

    /** Whether the error is within the target, with the estimate sharpened only if it may be. */
    public boolean passes(Estimate estimate, double target) {
        return estimate.centredError() <= target
                && estimate.sharpen(precision * target, job).centredError() <= target;
    }

    public Problem with(SplittableRandom other) {
        return new Problem(graph, preconditioner, precision, tuning, other, job);
    }

    public Problem with(Tuning other) {
        return new Problem(graph, preconditioner, precision, other, random, job);
    }
}
