package sparsify.certify;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.Iteration;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Preconditioner;
import sparsify.linalg.sparse.RitzPair;
import sparsify.linalg.sparse.Side;

/**
 * Turns estimates for one connected graph into bounds: it steps a margin beyond each end and proves that nothing lies
 * further out. Where the proof fails, it climbs again, from the proof's witness if there is one, and tries further out.
 */
final class Certifier {
    private static final int MOST_TRIES = 60;

    /** A climb after a failure is this many times as exact as the margin, and twice as patient as others. */
    private static final int CLIMB_PRECISION = 16;

    private static final int CLIMB_PATIENCE = 32;
    private static final int DEAR_CLIMB_PATIENCE = 4;
    private static final int MOST_CLIMB_STEPS = 1_000;

    private final Preconditioner preconditioner;
    private final Proof proof;
    private final SplittableRandom random;
    private final Job job;

    Certifier(Preconditioner preconditioner, Proof proof, SplittableRandom random, Job job) {
        this.preconditioner = preconditioner;
        this.proof = proof;
        this.random = random;
        this.job = job;
    }

    /** With the proof that suits the solver. */
    static Certifier of(
            Graph original, Preconditioner preconditioner, boolean dense, Risk risk, SplittableRandom random, Job job) {
        if (!dense && !WeakCuts.suitsIteration(original, job)) {
            throw Conditioning.defeatedSparse();
        }
        Proof proof = dense
                ? new ExactProof(original, job)
                : new ProbabilisticProof(new GraphLaplacian(original), preconditioner, risk, random.split(), job);
        return new Certifier(preconditioner, proof, random.split(), job);
    }

    Certificate certificate() {
        return proof.certificate();
    }

    /** Bounds that lie about {@code margin} outside the true ends. A sparse graph that falls apart has the lower 0. */
    Bounds certify(Estimate estimate, double margin) {
        End lower = new End(Side.LOWER, estimate.lower().value(), margin);
        End upper = new End(Side.UPPER, estimate.upper().value(), margin);
        boolean connected = DisjointSets.componentsOf(estimate.sparse()).count() == 1;
        List<End> open = connected && lower.bound() > 0 ? List.of(lower, upper) : List.of(upper);
        for (int tries = 0; !open.isEmpty(); tries++) {
            if (tries == MOST_TRIES) {
                throw proof.certificate() == Certificate.EXACT
                        ? Conditioning.defeated()
                        : Conditioning.defeatedSparse();
            }
            open = tryOnce(estimate, open, margin);
        }
        return new Bounds(connected ? lower.bound() : 0, upper.bound(), proof.certificate());
    }

    /**
     * Tests one bound at each end of a connected graph. Nothing if both hold, and else the estimate with whatever
     * the tests have found further out.
     */
    Optional<Estimate> refute(Estimate estimate, double lower, double upper, double margin) {
        List<Proof.Claim> claims = List.of(new Proof.Claim(Side.LOWER, lower), new Proof.Claim(Side.UPPER, upper));
        Map<Side, RitzPair> climbs = climbsOfFailed(estimate, claims, margin);
        Function<Side, RitzPair> outer = side -> Optional.ofNullable(climbs.get(side))
                .filter(climb ->
                        side.sign() * (climb.value() - estimate.end(side).value()) > 0)
                .orElse(estimate.end(side));
        return climbs.isEmpty()
                ? Optional.empty()
                : Optional.of(new Estimate(
                        estimate.original(), estimate.sparse(), outer.apply(Side.LOWER), outer.apply(Side.UPPER)));
    }

    /**
     * Makes further tests independent of all that an earlier call made with the same seed, and that may have shaped the
     * sparse graph. The estimated ends stand for the original graph, whose every weight has a part in them.
     */
    void rekey(Estimate estimate) {
        proof.rekey(Fingerprint.of(
                estimate.sparse(),
                job,
                estimate.lower().value(),
                estimate.upper().value()));
    }

    /** Tests the bounds of some ends, moves those that fail, and returns the ones that are still to be proved. */
    private List<End> tryOnce(Estimate estimate, List<End> ends, double margin) {
        Map<Side, RitzPair> climbs = climbsOfFailed(
                estimate,
                ends.stream().map(end -> new Proof.Claim(end.side, end.bound())).toList(),
                margin);
        List<End> failed =
                ends.stream().filter(end -> climbs.containsKey(end.side)).toList();
        failed.forEach(
                end -> end.retreat(Objects.requireNonNull(climbs.get(end.side)).value()));
        return failed.stream().filter(end -> end.bound() > 0).toList();
    }

    /** Tests some claims, and climbs anew on the side of each that fails. */
    private Map<Side, RitzPair> climbsOfFailed(Estimate estimate, List<Proof.Claim> claims, double margin) {
        List<Proof.Verdict> verdicts = proof.test(estimate.sparse(), claims);
        int patience = estimate.original().passCost() == PassCost.DEAR ? DEAR_CLIMB_PATIENCE : CLIMB_PATIENCE;
        Map<Side, RitzPair> climbs = new EnumMap<>(Side.class);
        for (int i = 0; i < claims.size(); i++) {
            if (!verdicts.get(i).holds()) {
                Side side = claims.get(i).side();
                double[] start = verdicts.get(i).witness().orElseGet(() -> preconditioner.randomPotentials(random));
                climbs.put(
                        side,
                        new RitzPair(estimate.sparse(), preconditioner, side, start, job)
                                .until(margin / CLIMB_PRECISION, patience, MOST_CLIMB_STEPS));
            }
        }
        Iteration.run(List.copyOf(climbs.values()), estimate.original(), job);
        return climbs;
    }

    /** One end of the spectrum as far as it is known, and the bound to try for it. */
    private static final class End {
        /** So many failures may each be put down to a poor estimate, and leave the margin as it is. */
        private static final int EXCUSED = 2;

        private static final int WIDENING = 3;

        private final Side side;
        private final double firstMargin;
        private double value;
        private double margin;
        private int failures;

        End(Side side, double estimate, double margin) {
            this.side = side;
            this.firstMargin = margin;
            this.value = Double.isFinite(estimate) ? estimate : 1;
            this.margin = margin;
        }

        /** A lower bound of 0 needs no proof. */
        double bound() {
            if (side == Side.UPPER) {
                return value + margin;
            }
            if (value <= 0 || (failures > EXCUSED && margin >= value)) {
                return 0;
            }
            // Near 0 the margin shrinks with the end, so that a connected graph gets a positive bound.
            return Math.max(value - margin, value * firstMargin / (2 * margin));
        }

        /** After a failed proof, and a climb that got this far. */
        void retreat(double further) {
            boolean explained = Double.isFinite(further) && side.sign() * (further - value) > margin / 2;
            value = explained ? further : value;
            margin *= explained && failures < EXCUSED ? 1 : WIDENING;
            failures++;
        }
    }
}
