package sparsify.certify;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.linalg.sparse.ApproximateInverse;
import sparsify.linalg.sparse.ConjugateGradients;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.Iteration;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.NearModel;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Preconditioner;
import sparsify.linalg.sparse.Vectors;

/**
 * Shows that A = ±(bound · L_G − L_H) is positive definite by letting conjugate gradients solve A x = b for k fresh
 * Gaussian vectors b. It needs no solve with L_G, so there is no inner error to count, and no orthogonality between
 * steps, which rounding would destroy.
 *
 * <p>In the basis where the preconditioner is the identity, each b is normal, with a variance of at least 1 in every
 * direction. While every step finds positive curvature, a residual is q(A) b for a polynomial with q(0) = 1 and
 * positive roots, so |q| ≥ 1 at any eigenvalue λ ≤ 0. If A had one, no residual could get shorter than its b's
 * component along the eigenvector. The squares of those components add up to at least a χ² number with k degrees of
 * freedom, and the test passes only when the squared residuals add up to less than such a number is likely to be. A
 * poor preconditioner costs steps and never the truth.
 *
 * <p>The steps update the residual by a recurrence, which rounding lets drift from b − A x, and which goes on falling
 * when that no longer does. So a test passes only on residuals that one more pass has computed from the solutions.
 *
 * <p>One vector is the least work, but its residual must fall about a billionfold. Where passes are dear, both sides
 * share each, with half of its columns each. For four vectors a fall by some tens of thousands is enough, which takes
 * under half of the passes.
 */
final class ProbabilisticProof implements Proof {
    /** Rounding blurs squared residuals much under this, so smaller risks are met with more vectors. */
    private static final double LEAST_ENERGY = 1e-18;

    private static final int MOST_STEPS = 3_000;

    /** The recurrence must fall to this share of the threshold, which leaves the rest for its drift. */
    private static final double UNDERSHOOT = 0.8;

    /** The vectors of a test after one that rounding kept from its threshold. Theirs is many orders higher. */
    private static final int WIDTH_AFTER_DRIFT = 4;

    private final Laplacian original;
    private final Preconditioner preconditioner;
    private final Risk perSide;
    private final SplittableRandom random;
    private final Job job;
    private final int[] tests = new int[2];
    private int leastWidth;
    private long key;
    private Optional<NearModel> model = Optional.empty();

    /** All tests of this object together pass a false bound with less than the given probability. */
    ProbabilisticProof(Laplacian original, Preconditioner preconditioner, Risk risk, SplittableRandom random, Job job) {
        this(
                original,
                preconditioner,
                risk,
                original.passCost() == PassCost.DEAR ? original.passWidth() / 2 : 1,
                random,
                job);
    }

    /** @param leastWidth the vectors of a test on one side */
    ProbabilisticProof(
            Laplacian original,
            Preconditioner preconditioner,
            Risk risk,
            int leastWidth,
            SplittableRandom random,
            Job job) {
        this.original = original;
        this.preconditioner = preconditioner;
        this.perSide = risk.share(1, 2);
        this.random = random;
        this.leastWidth = leastWidth;
        this.job = job;
    }

    /** The same matrix with the model in the graph's place then preconditions each test, which saves most passes. */
    ProbabilisticProof helpedBy(Optional<NearModel> near) {
        model = near;
        return this;
    }

    @Override
    public Certificate certificate() {
        return Certificate.PROBABILISTIC;
    }

    @Override
    public void rekey(long key) {
        this.key = key;
    }

    @Override
    public List<Verdict> test(Graph sparse, List<Claim> claims) {
        List<Verdict> verdicts = tryOnce(sparse, claims);
        return verdicts.isEmpty() ? tryOnce(sparse, claims) : verdicts;
    }

    /** No verdicts, if the claims are to be tried again with more vectors. */
    private List<Verdict> tryOnce(Graph sparse, List<Claim> claims) {
        List<Trial> trials = claims.stream()
                .map(claim -> new Trial(
                        sparse, claim, perSide.nth(++tests[claim.side().ordinal()])))
                .toList();
        Iteration.run(trials, original, job);
        if (leastWidth < WIDTH_AFTER_DRIFT && trials.stream().anyMatch(Trial::hasDrifted)) {
            leastWidth = WIDTH_AFTER_DRIFT;
            return List.of();
        }
        return trials.stream().map(trial -> trial.verdict).toList();
    }

    /** The solves for one claim. */
    private final class Trial implements Iteration {
        private final GraphLaplacian sparse;
        private final Claim claim;
        private final Optional<PolynomialInverse> help;
        private final ConjugateGradients[] solvers;
        private final double enough;
        private final double first;
        private final long seed = random.nextLong() ^ key;
        private List<ConjugateGradients> running = List.of();
        private Verdict verdict = Verdict.NOT_SHOWN;
        private int steps;
        private boolean checking;

        Trial(Graph sparse, Claim claim, Risk risk) {
            this.sparse = new GraphLaplacian(sparse);
            this.claim = claim;
            help = model.filter(near -> near.serves(Math.abs(claim.bound() - 1)))
                    .map(near -> PolynomialInverse.of(
                            (x, y) -> {
                                near.model().multiply(new double[][] {x}, new double[][] {y}, job);
                                completeProduct(x, y);
                            },
                            preconditioner,
                            near.noise() * claim.bound(),
                            job));
            ApproximateInverse inverse = help.isPresent() ? help.get() : preconditioner;
            int width = leastWidth;
            while (risk.chiSquareFloor(width) < LEAST_ENERGY) {
                width++;
            }
            enough = risk.chiSquareFloor(width);
            solvers = new ConjugateGradients[width];
            job.forEach(
                    width, threads(), column -> solvers[column] = new ConjugateGradients(inverse, currents(column)));
            first = energy();
        }

        @Override
        public boolean prepare() {
            if (checking || verdict.witness().isPresent() || steps++ == MOST_STEPS) {
                return false;
            }
            checking = energy() < UNDERSHOOT * enough;
            job.progress(Math.log(first / energy()) / Math.log(first / enough));
            // A solve that is far ahead of the others would only go on into its own rounding.
            running = Arrays.stream(solvers)
                    .filter(solver -> checking || solver.energy() > enough / 16 / solvers.length)
                    .toList();
            return !running.isEmpty();
        }

        @Override
        public double[][] directions() {
            return running.stream().map(this::multiplied).toArray(double[][]::new);
        }

        @Override
        public double[][] products() {
            return running.stream().map(ConjugateGradients::product).toArray(double[][]::new);
        }

        @Override
        public void advance() {
            if (checking) {
                job.forEach(
                        solvers.length,
                        threads(),
                        column -> withProduct(solvers[column]).recomputeResidual(currents(column)));
                verdict = energy() < enough ? Verdict.HOLDS : Verdict.NOT_SHOWN;
                return;
            }
            boolean[] positive = new boolean[running.size()];
            job.forEach(
                    positive.length,
                    threads(),
                    column ->
                            positive[column] = withProduct(running.get(column)).step());
            for (int column = 0; column < positive.length; column++) {
                if (!positive[column]) {
                    verdict = new Verdict(false, Optional.of(running.get(column).direction()));
                }
            }
        }

        boolean hasDrifted() {
            return checking && !verdict.holds();
        }

        /** Each solve with the model's help holds vectors of its own. */
        private int threads() {
            return help.isPresent() ? 2 : job.concurrency();
        }

        private double[] currents(int column) {
            SplittableRandom own = Seeds.stream(seed, column);
            return help.isPresent() ? help.get().randomCurrents(own) : preconditioner.randomCurrents(own);
        }

        private double energy() {
            return Arrays.stream(solvers)
                    .mapToDouble(ConjugateGradients::energy)
                    .sum();
        }

        private double[] multiplied(ConjugateGradients solver) {
            return checking ? solver.solution() : solver.direction();
        }

        private ConjugateGradients withProduct(ConjugateGradients solver) {
            completeProduct(multiplied(solver), solver.product());
            return solver;
        }

        /** Turns the product of L_G with x into that of A. */
        private void completeProduct(double[] x, double[] product) {
            int sign = claim.side().sign();
            Vectors.combine(0, x, sign * claim.bound(), product);
            sparse.add(-sign, x, product);
        }
    }
}
