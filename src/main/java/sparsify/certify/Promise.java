package sparsify.certify;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.NearModel;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Preconditioner;
import sparsify.sample.Search;
import sparsify.source.GraphOperator;
import sparsify.source.ListedOperator;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/** Keeps the promise for one connected graph: what a search finds becomes a result only proved and centred. */
public final class Promise {
    /** The gap between estimate and bound, as a share of the error. An exact proof costs the same for any gap. */
    private static final double EXACT_MARGIN = 0.002;

    /** A probabilistic proof takes steps in proportion to 1 / √margin, so dearer passes get a wider one. */
    private static final double LEAST_MARGIN = 0.004;

    private static final double MOST_MARGIN = 0.01;
    private static final double MARGIN_PER_WORK = 1e-8;
    /** Where many vectors share a pass, a narrower margin costs whole passes. */
    private static final double LEAST_DEAR_MARGIN = 0.03;

    private static final double MOST_DEAR_MARGIN = 0.07;
    private static final double DEAR_MARGIN_PER_WORK = 7e-10;

    /** With a model's help, a proof takes steps by the ratio of the model's noise to the gap. */
    private static final double MARGIN_PER_NOISE = 2;

    private static final double LEAST_HELPED_MARGIN = 0.025;

    /** A narrower gap would drown in rounding. */
    private static final double LEAST_GAP = 1e-10;

    /** An estimate is this many times as exact as the margin is wide. */
    private static final int PRECISION = 6;

    private static final double MOST_WIDENING = 3;

    private static final int MOST_ATTEMPTS = 5;
    private static final int FIRST_CLIMB_STEPS = 10;

    private final GraphOperator graph;
    private final Preconditioner preconditioner;
    private final Certifier certifier;
    private final double margin;
    private final Optional<NearModel> model;
    private final int exponent;
    private final SplittableRandom random;
    private final Job job;

    private Promise(
            GraphOperator graph,
            Preconditioner preconditioner,
            Proof proof,
            double margin,
            Optional<NearModel> model,
            SplittableRandom random,
            Job job) {
        this.graph = graph;
        this.preconditioner = preconditioner;
        exponent = graph.exponent();
        certifier = new Certifier(preconditioner, proof, random, job);
        this.margin = margin;
        this.model = model;
        this.random = random;
        this.job = job;
    }

    /** By the dense solver, for a graph whose edges are listed. */
    public static Promise exact(
            ListedOperator graph, Preconditioner preconditioner, Tuning tuning, SplittableRandom random, Job job) {
        Proof proof = new ExactProof(graph.scaled(), job);
        return new Promise(
                graph, preconditioner, proof, EXACT_MARGIN * tuning.get(Knob.LOOSENESS), Optional.empty(), random, job);
    }

    /** By passes alone. */
    public static Promise probabilistic(
            GraphOperator graph,
            Preconditioner preconditioner,
            Optional<NearModel> model,
            Risk risk,
            Tuning tuning,
            SplittableRandom random,
            Job job) {
        Proof proof = new ProbabilisticProof(graph, preconditioner, risk, random.split(), job).helpedBy(model);
        long work = graph.passWork();
        double margin = graph.passCost() == PassCost.DEAR
                ? Math.min(
                        MOST_DEAR_MARGIN,
                        tuning.get(Knob.LOOSENESS) * Math.max(LEAST_DEAR_MARGIN, DEAR_MARGIN_PER_WORK * work))
                : tuning.get(Knob.LOOSENESS) * Math.max(LEAST_MARGIN, Math.min(MOST_MARGIN, MARGIN_PER_WORK * work));
        return new Promise(graph, preconditioner, proof, margin, model, random, job);
    }

    /** How closely a search should estimate an error, as a share of it. */
    public double precision() {
        return margin / PRECISION;
    }

    /**
     * Asks the search for a sample under eps and proves it. If the proof finds more error than the search saw, the
     * search is asked again for less. Nothing, if the graph had best be kept whole.
     */
    public Optional<Proved> within(double eps, Search search) {
        double target = targetFor(eps);
        for (int attempt = 0; attempt < MOST_ATTEMPTS && target > LEAST_GAP; attempt++) {
            job.phase("searching");
            Optional<Proved> proved =
                    search.within(target).map(estimate -> prove(estimate, widenedGap(eps, estimate.centredError())));
            if (proved.isEmpty() || proved.get().bounds().eps() <= eps) {
                return proved;
            }
            target *= Math.max(0.5, eps / proved.get().bounds().eps()) * (1 - 0.01 * (1 << attempt));
        }
        return Optional.empty();
    }

    /** Proves whatever error the search reaches with a budget. */
    public Proved atBudget(int budget, Search search) {
        job.phase("searching");
        Estimate estimate = search.atBudget(budget);
        double gap = gap(estimate.centredError());
        return prove(estimate.sharpen(gap / PRECISION, job), gap);
    }

    /**
     * What became of an attempt to prove a sample as it is.
     *
     * @param estimate the best that is known afterwards
     */
    public record Attempt(Optional<Proved> proved, Estimate estimate) {}

    /**
     * A first estimate of a sample that an earlier call has made. That call may have had the same seed, so all further
     * proofs take other random vectors than any that can have shaped the sample.
     */
    public Estimate adopt(Graph earlier, SplittableRandom starts) {
        Estimate estimate =
                Estimate.atRandom(graph, earlier, preconditioner, starts, job).climb(FIRST_CLIMB_STEPS, job);
        certifier.rekey(estimate);
        return estimate;
    }

    /** The error that a sample may seem to have, for a proof within eps to be likely. */
    public double targetFor(double eps) {
        return eps - 1.05 * gap(eps);
    }

    /** Tries to prove that a sample is within eps, and changes none of its weights. */
    public Attempt confirm(Estimate estimate, double eps) {
        job.phase("certifying");
        if (DisjointSets.componentsOf(estimate.sparse()).count() > 1) {
            return new Attempt(Optional.empty(), estimate);
        }
        double limit = eps - 4 * Math.ulp(1.0);
        Estimate known = asStored(estimate);
        for (double gap : new double[] {widenedGap(eps, known.error()), eps}) {
            if (!(known.error() < limit - gap(eps) / PRECISION)) {
                break;
            }
            double lower = Math.max(1 - limit, known.lower().value() - gap);
            double upper = Math.min(1 + limit, known.upper().value() + gap);
            Optional<Estimate> refuted = certifier.refute(known, lower, upper, gap(eps));
            if (refuted.isEmpty()) {
                Bounds bounds = new Bounds(lower, upper, certifier.certificate());
                return new Attempt(Optional.of(new Proved(unscaled(known.sparse()), bounds)), known);
            }
            known = refuted.get();
        }
        return new Attempt(Optional.empty(), known);
    }

    /** Proves whatever error a sample has by the dense solver alone, for a graph on which estimates fail. */
    public Proved byBisection(Graph listed, Graph sample) {
        job.phase("certifying");
        return stored(sample, Bisection.of(listed, sample, job), rounded -> Bisection.of(listed, rounded, job));
    }

    /** At the scale of the store. */
    private Graph unscaled(Graph sample) {
        return sample.withWeights(
                Arrays.stream(sample.weights()).map(this::unscaled).toArray());
    }

    private double unscaled(double weight) {
        return Math.max(Double.MIN_VALUE, Math.min(Double.MAX_VALUE, Math.scalb(weight, -exponent)));
    }

    /** Near the ends of a double's range, storing rounds the weights, and it is those that must be proved. */
    private Estimate asStored(Estimate estimate) {
        Graph rounded = Conditioning.scaled(unscaled(estimate.sparse()), exponent);
        return Arrays.equals(rounded.weights(), estimate.sparse().weights())
                ? estimate
                : Estimate.atRandom(graph, rounded, preconditioner, random, job)
                        .sharpen(gap(estimate.error()) / PRECISION, job);
    }

    private double gap(double error) {
        double share = model.filter(near -> near.serves(error))
                .map(near -> Math.max(LEAST_HELPED_MARGIN, MARGIN_PER_NOISE * near.noise() / error))
                .orElse(margin);
        return Math.max(LEAST_GAP, Math.min(margin, share) * error);
    }

    /**
     * Room that the search has left under eps makes a probabilistic proof quicker, unless its margin is wide already.
     */
    private double widenedGap(double eps, double error) {
        return certifier.certificate() == Certificate.EXACT || graph.passCost() == PassCost.DEAR
                ? gap(eps)
                : Math.max(gap(eps), Math.min(MOST_WIDENING * gap(error), (eps - error) / 1.01));
    }

    private Proved prove(Estimate found, double gap) {
        job.phase("certifying");
        Estimate estimate = found.original() == graph
                ? found
                : found.against(graph, preconditioner, job).climb(1, job);
        return stored(
                estimate.sparse(),
                certifier.certify(estimate, gap * estimate.centre()),
                rounded -> certifier.certify(
                        Estimate.atRandom(graph, rounded, preconditioner, random, job)
                                .sharpen(gap / PRECISION, job),
                        gap));
    }

    /**
     * The sample centred, at the stored scale. Near the ends of a double's range that rounds the weights, and they are
     * then proved again as they will be stored.
     */
    private Proved stored(Graph sample, Bounds bounds, Function<Graph, Bounds> proofOfRounded) {
        double[] weights = sample.weights().clone();
        Bounds centred = bounds.centre(weights);
        boolean rounded = false;
        for (int edge = 0; edge < weights.length; edge++) {
            double ideal = weights[edge];
            weights[edge] = unscaled(ideal);
            // A weight that is subnormal even at this scale holds nothing together, or the factoring had refused it.
            rounded |=
                    Math.abs(Math.scalb(weights[edge], exponent) - ideal) > Math.max(1e-14 * ideal, Double.MIN_NORMAL);
        }
        Graph result = sample.withWeights(weights);
        return new Proved(result, rounded ? proofOfRounded.apply(Conditioning.scaled(result, exponent)) : centred);
    }
}
