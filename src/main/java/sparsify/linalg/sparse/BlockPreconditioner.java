package sparsify.linalg.sparse;

import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.job.Job;

/** An {@link Preconditioner} that also takes blocks of {@link Rows}. */
public interface BlockPreconditioner extends Preconditioner {
    /** x ← M⁺ x. */
    void solve(float[][] x, Job job);

    /** The graph that M stands for, if that is simple enough to be multiplied by quickly. */
    default Optional<BlockModel> model(Job job) {
        return Optional.empty();
    }

    /** Fills a block with potentials of covariance M⁺, made from random signs. */
    void randomPotentials(float[][] x, SplittableRandom random, Job job);
}
