package sparsify.linalg.sparse;

import java.util.SplittableRandom;

/** An {@link ApproximateInverse} that can also draw random vectors of its own shape. */
public interface Preconditioner extends ApproximateInverse {
    /** Gaussian potentials of a covariance near M⁺. */
    double[] randomPotentials(SplittableRandom random);

    /** Gaussian currents whose covariance is M or more, in every direction. The probabilistic proof relies on that. */
    double[] randomCurrents(SplittableRandom random);
}
