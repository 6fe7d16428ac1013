package sparsify.sample;

import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Blend;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.NearModel;
import sparsify.source.GraphOperator;
import sparsify.tuning.Tuning;

/**
 * One connected graph, with what every search on it needs.
 *
 * @param model only where it saves much of the work of a pass
 * @param precision how closely an error is estimated before its sample is accepted, as a share of that error
 */
public record Problem(
        GraphOperator graph,
        Blend preconditioner,
        Optional<NearModel> model,
        double precision,
        Tuning tuning,
        SplittableRandom random,
        Job job) {
    /** A model whose noise is this share of an error moves that by far less than the margin of a proof. */
    private static final double UNNOTICED = 0.04;

    /**
     * A first estimate, good enough to aim by, of an error that is about the given one. It may be against the model.
     */
    public Estimate roughly(Graph sample, double error) {
        Laplacian original = model.filter(near -> near.serves(error) && near.noise() <= UNNOTICED * error)
                .<Laplacian>map(NearModel::model)
                .orElse(graph);
        return Estimate.atRandom(original, sample, preconditioner, random, job).sharpen(8 * precision * error, job);
    }

    /** Whether the error is within the target, with the estimate sharpened only if it may be. */
    public boolean passes(Estimate estimate, double target) {
        return estimate.centredError() <= target
                && estimate.sharpen(precision * target, job).centredError() <= target;
    }

    public Problem with(SplittableRandom other) {
        return new Problem(graph, preconditioner, model, precision, tuning, other, job);
    }

    public Problem with(Tuning other) {
        return new Problem(graph, preconditioner, model, precision, other, random, job);
    }
}
