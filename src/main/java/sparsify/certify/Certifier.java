package sparsify.certify;

import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.Factor;

/**
 * Turns estimates for one block into bounds: it steps a margin beyond each end and proves that nothing lies further
 * out. Where the proof fails, it climbs again, from the proof's witness if there is one, and widens the margin.
 */
public final class Certifier {
    private static final int MOST_TRIES = 60;

    private final Graph original;
    private final Factor factor;
    private final boolean dense;
    private final Proof[] proofs = new Proof[2];
    private final SplittableRandom[] streams = new SplittableRandom[2];
    private final Job job;

    /**
     * @param risk the probability that any bound from this certifier is wrong, on the sparse path
     */
    public Certifier(Graph original, Factor factor, boolean dense, double risk, SplittableRandom random, Job job) {
        if (!dense && !WeakCuts.suitsIteration(original, job)) {
            throw Conditioning.defeatedSparse();
        }
        this.original = original;
        this.factor = factor;
        this.dense = dense;
        this.job = job;
        for (int task = 0; task < 2; task++) {
            streams[task] = random.split();
            proofs[task] = dense
                    ? new ExactProof(original, Side.of(task), job)
                    : new ProbabilisticProof(original, factor, Side.of(task), risk / 2, random.split(), job);
        }
    }

    /** Bounds that lie about {@code margin} outside the true ends, for a connected sparse graph. */
    public Bounds certify(Estimate estimate, double margin) {
        double[] bounds = new double[2];
        IntConsumer side = task -> bounds[task] = bound(task, estimate, margin);
        if (dense) {
            // In turn, for one matrix at a time; each factorisation uses all threads.
            side.accept(0);
            side.accept(1);
        } else {
            job.forEach(2, side);
        }
        return new Bounds(bounds[0], bounds[1], certificate());
    }

    /** The same for a sparse graph that is not connected, and so has the lower bound 0. */
    public Bounds certifyUpper(Estimate estimate, double margin) {
        return new Bounds(0, bound(1, estimate, margin), certificate());
    }

    private Certificate certificate() {
        return dense ? Certificate.EXACT : Certificate.PROBABILISTIC;
    }

    private double bound(int task, Estimate estimate, double firstMargin) {
        Side side = Side.of(task);
        double end =
                Double.isFinite(estimate.end(side).value()) ? estimate.end(side).value() : 1;
        double margin = firstMargin;
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            // Near 0 the margin shrinks with the end, so that a connected graph gets a positive bound.
            double bound = side == Side.UPPER ? end + margin : Math.max(end - margin, end * firstMargin / (2 * margin));
            if (side == Side.LOWER && (bound <= 0 || (tries > 2 && margin >= end))) {
                return 0;
            }
            Proof.Outcome outcome = proofs[task].test(estimate.sparse(), bound);
            if (outcome.holds()) {
                return bound;
            }
            double[] start = outcome.witness().orElseGet(() -> factor.randomPotentials(streams[task]));
            double further = new RitzPair(original, estimate.sparse(), factor, side, start, job)
                    .climb(firstMargin / 16, 32, 1_000)
                    .value();
            boolean explained = Double.isFinite(further) && side.sign() * (further - end) > margin / 2;
            end = explained ? further : end;
            margin *= explained && tries < 2 ? 1 : 3;
        }
        throw dense ? Conditioning.defeated() : Conditioning.defeatedSparse();
    }
}
