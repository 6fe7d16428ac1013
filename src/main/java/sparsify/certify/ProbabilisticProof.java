package sparsify.certify;

import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.ConjugateGradients;
import sparsify.linalg.sparse.Factor;

/**
 * Shows that A = ±(bound · L_G − L_H) is positive definite by letting conjugate gradients solve A x = b for a fresh
 * Gaussian b. It needs no solve with L_G, so there is no inner error to count.
 *
 * <p>In the basis where the preconditioner is the identity, b is standard normal. While every step finds positive
 * curvature, the residual is q(A) b for a polynomial with q(0) = 1 and positive roots, so |q| ≥ 1 at any eigenvalue
 * λ ≤ 0. If A had one, the residual could never get shorter than b's component along its eigenvector: a standard normal
 * number, which is under γ with probability less than γ. A poor preconditioner costs steps and never the truth.
 */
final class ProbabilisticProof implements Proof {
    /** Rounding blurs residuals much shorter than this, so smaller risks are met by repeating the test. */
    private static final double LEAST_LENGTH = 1e-9;

    private static final int MOST_STEPS = 3_000;

    private final Graph original;
    private final Factor factor;
    private final Side side;
    private final double risk;
    private final SplittableRandom random;
    private final Job job;
    private int tests;

    /** All tests of this object together pass a false bound with less than the given probability. */
    ProbabilisticProof(Graph original, Factor factor, Side side, double risk, SplittableRandom random, Job job) {
        this.original = original;
        this.factor = factor;
        this.side = side;
        this.risk = risk;
        this.random = random;
        this.job = job;
    }

    @Override
    public Outcome test(Graph sparse, double bound) {
        tests++;
        // The sum of 1 / (t (t + 1)) over all t is 1.
        double allowed = risk / ((double) tests * (tests + 1));
        int repeats = (int) Math.ceil(Math.log(allowed) / Math.log(LEAST_LENGTH));
        Graph difference = side.slack(original, sparse, bound);
        Outcome outcome = Outcome.HOLDS;
        for (int repeat = 0; repeat < repeats && outcome.holds(); repeat++) {
            outcome = solveOnce(difference, Math.pow(allowed, 1.0 / repeats));
        }
        return outcome;
    }

    private Outcome solveOnce(Graph difference, double length) {
        ConjugateGradients solver = new ConjugateGradients(difference, factor, factor.randomCurrents(random), job);
        double first = solver.energy();
        for (int step = 0; step < MOST_STEPS; step++) {
            if (solver.energy() < length * length) {
                return Outcome.HOLDS;
            }
            job.progress(Math.log(first / solver.energy()) / Math.log(first / (length * length)));
            if (!solver.step()) {
                return new Outcome(false, Optional.of(solver.direction()));
            }
        }
        return Outcome.NOT_SHOWN;
    }
}
