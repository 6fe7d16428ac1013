package sparsify.method;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparsify.certify.Promise;
import sparsify.certify.Proved;
import sparsify.engine.Effort;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.linalg.Conditioning;
import sparsify.linalg.sparse.Estimate;
import sparsify.refit.FitTarget;
import sparsify.refit.Pruning;
import sparsify.refit.Repair;
import sparsify.refit.WarmStart;
import sparsify.sample.Problem;
import sparsify.sample.Sample;
import sparsify.sample.Search;
import sparsify.score.Scores;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/** The ways from the stored edges of a piece to a proved result that keeps most of them. {@link Refresh} chooses. */
final class Mending {
    /** Pruning brings the pairs that one call creates and deletes up to this share. */
    private static final double MOST_CHANGE = 0.078;

    /** It drops this share in any case. */
    static final double LEAST_PRUNED = 0.02;

    /** Without a refit it drops this share of that, since some of it has to be put back elsewhere. */
    private static final double THINNED = 0.7;

    /** A refit that cannot add edges must trade some, as by {@link Knob#SWAPPED}. */
    private static final double BUDGET_SWAPS = 0.03;

    /** So many failed proofs end a repair. */
    private static final int MOST_PROOFS = 5;

    private final Engine engine;
    private final Problem problem;
    private final Tuning refitting;
    private final Job job;
    private final StoredEdges given;
    private final double eps;

    /** Of the stored edges, at the scale of the engine. */
    private final Estimate stored;

    private @Nullable WarmStart start;
    private @Nullable Sample repaired;

    Mending(Engine engine, Options options, StoredEdges given, double eps) {
        this.engine = engine;
        this.given = given;
        this.eps = eps;
        // A stream of its own, so that a first result is the same whatever was tried before it.
        problem = engine.problem().with(Seeds.stream(options.seed(), -2));
        refitting = (options.effort() == Effort.HIGH ? options.tuning().thorough() : options.tuning())
                .with(Knob.SWAPPED, 0);
        job = problem.job();
        job.phase("measuring the stored result");
        stored = engine.promise().adopt(scaled(given.graph()), problem.random());
    }

    /** The stored edges as they are, or else with a repair. */
    Optional<Proved> kept(int mostSize) {
        Estimate estimate = stored;
        if (given.count() <= mostSize && estimate.error() < eps) {
            Promise.Attempt attempt = engine.promise().confirm(estimate.sharpen(problem.precision() * eps, job), eps);
            if (attempt.proved().isPresent()) {
                return attempt.proved();
            }
            estimate = attempt.estimate();
        }
        return prove(repair(fitTarget()), mostSize, estimate);
    }

    /** Goes towards the size that is due, as far as one call should. Its refit adds no edge, and so may fail. */
    Optional<Proved> pruned(double due) {
        FitTarget fitTarget = fitTarget();
        int size = current(fitTarget).size();
        double dropped = mostDropped(fitTarget);

        Optional<Search> refit = refit(fitTarget, (int) Math.max(due, size - dropped), refitting.with(Knob.GROWTH, 0));
        if (refit.isPresent()) {
            return engine.prove(new Goal.Accuracy(eps), refit.get());
        }
        Repair repair = repair(fitTarget);
        repair.thin((int) Math.max(due, size - THINNED * dropped));
        return prove(repair, Integer.MAX_VALUE, stored);
    }

    /** With all weights fitted anew, and more edges if the aim takes them. It drops only some beyond a fair size. */
    Optional<Proved> refitted(double fairSize, double aim) {
        FitTarget fitTarget = fitTarget();
        int size = current(fitTarget).size();
        return refit(fitTarget, (int) Math.min(size, Math.max(fairSize, size - mostDropped(fitTarget))), refitting)
                .flatMap(search -> engine.prove(new Goal.Accuracy(aim), search));
    }

    /** With all weights fitted anew, if that brings it within eps. */
    Optional<Proved> refitted(Goal.Budget budget) {
        return refit(fitTarget(), 0, refitting.with(Knob.SWAPPED, BUDGET_SWAPS))
                .flatMap(search -> engine.prove(budget, search))
                .filter(result -> result.bounds().eps() <= eps);
    }

    /** It adds what is needed before it drops any to fit the size, so that a refit can go on from there. */
    private Optional<Proved> prove(Repair repair, int mostSize, Estimate last) {
        double target = engine.promise().targetFor(eps);
        Optional<Estimate> found = repair.within(target, Integer.MAX_VALUE, last);
        repaired = found.isPresent() ? repair.sample() : repaired;
        if (found.isPresent() && found.get().sparse().edgeCount() > mostSize) {
            found = repair.within(target, mostSize, found.get());
        }
        for (int proof = 0; proof < MOST_PROOFS && found.isPresent(); proof++) {
            Promise.Attempt attempt = engine.promise().confirm(found.get(), eps);
            if (attempt.proved().isPresent()) {
                return attempt.proved();
            }
            job.phase("repairing");
            found = repair.within(target, mostSize, attempt.estimate());
        }
        return Optional.empty();
    }

    private double mostDropped(FitTarget fitTarget) {
        Graph mended = current(fitTarget).graph();
        int size = mended.edgeCount();
        return Math.max(LEAST_PRUNED * size, MOST_CHANGE * size - given.created(mended) - given.deleted(mended));
    }

    private Repair repair(FitTarget fitTarget) {
        return new Repair(problem, fitTarget, start(fitTarget), current(fitTarget));
    }

    /** Nothing where the effort or the memory allows no refit. */
    private Optional<Search> refit(FitTarget fitTarget, int leastSize, Tuning tuning) {
        int steps = Resistance.steps(given.count(), tuning);
        Problem tuned = problem.with(tuning);
        return steps < Tuning.LEAST_STEPS
                ? Optional.empty()
                : Optional.of(Pruning.from(fitTarget, start(fitTarget), current(fitTarget), leastSize, tuned, steps));
    }

    /** Drawn for each use, and so never held beside that of a first result. Only a refit's memory has room for one. */
    private FitTarget fitTarget() {
        Scores scores = engine.leverage();
        job.phase("repairing");
        return problem.tuning().refits()
                ? FitTarget.of(
                        problem, scores, Math.max(given.count(), problem.graph().nodeCount()))
                : FitTarget.itself(problem);
    }

    private Sample current(FitTarget fitTarget) {
        return repaired == null ? start(fitTarget).sample() : repaired;
    }

    private WarmStart start(FitTarget fitTarget) {
        if (start == null) {
            double[] originals =
                    scaled(given.graph().withWeights(given.trueWeights())).weights();
            start = new WarmStart(problem, engine.leverage(), fitTarget, stored.sparse(), originals, eps);
        }
        return start;
    }

    private Graph scaled(Graph graph) {
        return Conditioning.scaled(graph, problem.graph().exponent());
    }
}
