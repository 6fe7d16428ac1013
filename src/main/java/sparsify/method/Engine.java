package sparsify.method;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import sparsify.certify.Bisection;
import sparsify.certify.Bounds;
import sparsify.certify.Certifier;
import sparsify.certify.Estimate;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.linalg.WeakCuts;
import sparsify.sample.Candidate;
import sparsify.sample.NoiseModel;
import sparsify.sample.Problem;
import sparsify.sample.Sample;
import sparsify.score.Leverage;
import sparsify.score.Preconditioner;

/**
 * One biconnected piece of a graph while it is sparsified: scaled to weights near 1, factored, and with a certifier.
 */
final class Engine {
    /** The gap between estimate and bound, as a share of the error. An exact proof costs the same for any gap. */
    private static final double DENSE_MARGIN = 0.002;

    /** A probabilistic proof takes steps in proportion to 1 / √margin, so larger pieces get a wider one. */
    private static final double LEAST_SPARSE_MARGIN = 0.004;

    private static final double MOST_SPARSE_MARGIN = 0.01;
    private static final double SPARSE_MARGIN_PER_EDGE = 1e-8;

    /** A narrower gap would drown in rounding. */
    private static final double LEAST_MARGIN = 1e-10;

    private static final int MOST_ATTEMPTS = 5;

    private final Piece piece;
    private final Graph graph;
    private final int exponent;
    private final boolean dense;
    private final Preconditioner preconditioner;
    private final Certifier certifier;
    private final SplittableRandom random;
    private final Job job;

    Engine(Piece piece, boolean dense, Preconditioner.Quality quality, double risk, SplittableRandom random, Job job) {
        this.piece = piece;
        this.dense = dense;
        this.random = random;
        this.job = job;
        exponent = Conditioning.exponent(piece.graph());
        graph = Conditioning.scaled(piece.graph(), exponent);
        job.phase("factoring");
        preconditioner = Preconditioner.of(graph, quality, random, job);
        certifier = new Certifier(graph, preconditioner.factor(), dense, risk, random.split(), job);
    }

    Piece piece() {
        return piece;
    }

    Graph graph() {
        return graph;
    }

    SplittableRandom random() {
        return random;
    }

    Job job() {
        return job;
    }

    /** Exact on the dense path, rough on the sparse one. */
    double[] leverage() {
        job.phase("scoring");
        return dense ? Leverage.exact(graph, job) : preconditioner.roughScores(job);
    }

    /** The problem for a search whose error will be about {@code error}. */
    Problem problem(double[] scores, NoiseModel model, boolean balanced, double error) {
        return new Problem(graph, scores, preconditioner.factor(), model, balanced, margin(error) / 6);
    }

    /**
     * Asks the search for a candidate under eps and proves it. If the proof finds more error than the search saw, the
     * search is asked again for less. Nothing, if the piece had best be kept whole.
     */
    Optional<Kept> within(double eps, DoubleFunction<Optional<Candidate>> search) {
        double target = eps - 1.05 * margin(eps);
        for (int attempt = 0; attempt < MOST_ATTEMPTS && target > eps / 2; attempt++) {
            job.phase("searching");
            Optional<Kept> kept = search.apply(target).map(candidate -> prove(candidate, margin(eps)));
            if (kept.isEmpty() || kept.get().bounds().eps() <= eps) {
                return kept;
            }
            target *= eps / kept.get().bounds().eps() * (1 - 0.01 * (1 << attempt));
        }
        return Optional.empty();
    }

    /**
     * Proves whatever error the candidate has.
     *
     * @param looseness 1, or more for a quicker and wider bound
     */
    Kept measure(Candidate candidate, double looseness) {
        double margin = looseness * margin(candidate.estimate().centredError());
        if (looseness == 1) {
            candidate.estimate().sharpen(margin / 6, job);
        }
        return prove(candidate, margin);
    }

    /** Whether searches, which work in single precision, fail on it. Only a budget near a forest leaves such a one. */
    boolean defeatsSearches() {
        return !WeakCuts.suitsSinglePrecision(graph, job);
    }

    /** Proves whatever error a sample of such a piece has. */
    Kept measure(Sample sample) {
        job.phase("certifying");
        if (dense) {
            return centred(
                    sample, Bisection.of(graph, sample.graph(), job), stored -> Bisection.of(graph, stored, job));
        }
        return measure(
                new Candidate(
                        sample, Estimate.of(graph, sample.graph(), preconditioner.factor(), margin(1), random, job)),
                1);
    }

    private double margin(double error) {
        double sparse = Math.max(LEAST_SPARSE_MARGIN, SPARSE_MARGIN_PER_EDGE * graph.edgeCount());
        return Math.max(LEAST_MARGIN, error * (dense ? DENSE_MARGIN : Math.min(MOST_SPARSE_MARGIN, sparse)));
    }

    private Kept prove(Candidate candidate, double margin) {
        job.phase("certifying");
        Estimate estimate = candidate.estimate();
        return centred(
                candidate.sample(),
                certifier.certify(
                        estimate,
                        margin * (estimate.lower().value() + estimate.upper().value()) / 2),
                stored -> certifier.certify(
                        Estimate.of(graph, stored, preconditioner.factor(), margin / 6, random, job), margin));
    }

    /**
     * The sample centred, at the original scale. Near the ends of a double's range that rounds the weights, and they
     * are then proved again as they will be stored.
     */
    private Kept centred(Sample sample, Bounds bounds, Function<Graph, Bounds> proof) {
        double[] weights = new double[sample.size()];
        boolean rounded = false;
        for (int i = 0; i < weights.length; i++) {
            double scaled = sample.graph().weights()[i] * bounds.centring();
            weights[i] = Math.max(Double.MIN_VALUE, Math.min(Double.MAX_VALUE, Math.scalb(scaled, -exponent)));
            // A weight that is subnormal even at this scale holds nothing together, or the factoring had refused it.
            rounded |=
                    Math.abs(Math.scalb(weights[i], exponent) - scaled) > Math.max(1e-14 * scaled, Double.MIN_NORMAL);
        }
        return new Kept(
                sample.edges(),
                weights,
                rounded
                        ? proof.apply(Conditioning.scaled(sample.graph().withWeights(weights), exponent))
                        : bounds.times(bounds.centring()));
    }

    /** A proved sparsifier of the piece, at the original scale. */
    record Kept(int[] edges, double[] weights, Bounds bounds) {}
}
