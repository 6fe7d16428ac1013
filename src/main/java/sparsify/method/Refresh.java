package sparsify.method;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparsify.certify.Fingerprint;
import sparsify.certify.Proved;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.source.GraphOperator;
import sparsify.source.ListedOperator;

/**
 * The warm start of {@link Resistance} on one piece. It takes the first of four ways that leads to a proof and to a
 * fair size: the stored edges as they are, those with a repair, those with all weights refitted, or a first result.
 *
 * <p>Repairs add more edges than they drop, and no formula tells how many are due, since the model of the error is off
 * by up to a factor of two. So a size is judged against that of a first result, made for the comparison.
 */
final class Refresh {
    /** A first result is made for this share of eps, which leaves room for change at about a tenth more edges. */
    private static final double FIRST = 0.95;

    /** A piece of fewer nodes gets no such room: it would cost more than that, and a repair is one or two edges. */
    private static final int LEAST_ROOMY_NODES = 50;

    /** Under a budget, a result may stay while the logarithm of its spread is this many times that of a first. */
    private static final double BUDGET_SLACK = 1.12;

    // Sizes, against that of a first result: from which one is pruned, or given up if it cannot be, or is no use.
    private static final double DRIFTED = 1.07;
    private static final double BLOATED = 1.14;
    private static final double USELESS = 2;

    /** A first result of up to so many edges, from passes of up to so much work, is cheap enough to make every time. */
    private static final int CHEAP_SIZE = 100_000;

    private static final int CHEAP_PASS = 2_000_000;

    /** A dearer one is made when the result has this share of eps to spare, or about once while it grows by this. */
    private static final double SPARE = 0.1;

    private static final double GROWTH_PER_CHECK = 0.05;

    /** The size that is due may fall while the result's stays, so new pairs count as this much growth in any case. */
    private static final double CREATED_AS_GROWTH = 0.2;

    /** What became of the stored edges of a piece, if most of them did not stay as they were. */
    enum Upheaval {
        REFITTED,
        PRUNED,
        REPLACED
    }

    private final Engine engine;
    private final GraphOperator piece;
    private final Options options;
    private final StoredEdges stored;
    private final Consumer<Upheaval> upheavals;
    private final Job job;

    private @Nullable Mending mending;

    Refresh(Engine engine, Options options, StoredEdges stored, Consumer<Upheaval> upheavals) {
        this.engine = engine;
        this.options = options;
        this.stored = stored;
        this.upheavals = upheavals;
        piece = engine.problem().graph();
        job = engine.problem().job();
    }

    /** The most stored edges that a piece starts from. With more, the memory would follow them. */
    static double mostStored(long nodeCount, long edgeCount, Goal goal) {
        return Math.min((double) edgeCount, 1.25 * goal.resultSize(nodeCount, Long.MAX_VALUE));
    }

    /** Nothing, if the piece had best be kept whole. */
    Optional<Proved> run() {
        return options.goal() instanceof Goal.Budget budget
                ? atBudget(budget)
                : within(((Goal.Accuracy) options.goal()).eps());
    }

    private Optional<Proved> within(double eps) {
        Optional<Proved> kept = whole(eps).or(() -> mending(eps).flatMap(way -> way.kept(Integer.MAX_VALUE)));
        if (kept.isPresent() && !mayHaveDrifted(kept.get(), eps)) {
            return kept;
        }
        double aim = piece.nodeCount() < LEAST_ROOMY_NODES ? eps : FIRST * eps;
        Optional<Proved> first = Resistance.withEffort(engine, options.with(new Goal.Accuracy(aim)));
        double due = first.isPresent() ? first.get().graph().edgeCount() : (double) piece.edgeCount();
        double size = kept.map(result -> result.graph().edgeCount()).orElse(stored.count());
        // Two searches of one graph differ by about the root of their size.
        double chance = Math.sqrt(due);
        if (kept.isPresent() && size <= DRIFTED * due + chance) {
            return kept;
        }
        Optional<Mending> ways = size > due / USELESS && size < USELESS * due ? mending(eps) : Optional.empty();
        double bloated = BLOATED * due + chance;
        if (kept.isEmpty()) {
            return told(
                            Upheaval.REFITTED,
                            ways.flatMap(way -> way.refitted(DRIFTED * due, aim)),
                            Math.max(DRIFTED * size, bloated))
                    .or(() -> afresh(first));
        }
        return told(Upheaval.PRUNED, ways.flatMap(way -> way.pruned(due)), (1 - Mending.LEAST_PRUNED / 2) * size)
                .or(() -> size <= bloated ? kept : afresh(first));
    }

    /** Only a first result tells what error the budget allows. */
    private Optional<Proved> atBudget(Goal.Budget budget) {
        Optional<Proved> first = Resistance.withEffort(engine, options);
        double least = first.map(result -> result.bounds().eps()).orElse(0.0);
        if (least == 0 || least >= 1 || stored.count() <= budget.edgeCount() / USELESS) {
            return afresh(first);
        }
        double eps = Math.tanh(BUDGET_SLACK * Math.log((1 + least) / (1 - least)) / 2);
        Optional<Mending> ways = mending(eps);
        return ways.flatMap(way -> way.kept(budget.edgeCount()))
                .or(() -> told(Upheaval.REFITTED, ways.flatMap(way -> way.refitted(budget)), budget.edgeCount()))
                .or(() -> afresh(first));
    }

    /** A result of at most so many edges, and a word on how it came about. */
    private Optional<Proved> told(Upheaval how, Optional<Proved> result, double mostSize) {
        Optional<Proved> taken = result.filter(proved -> proved.graph().edgeCount() <= mostSize);
        taken.ifPresent(proved -> upheavals.accept(how));
        return taken;
    }

    /** A piece that is stored whole needs no estimate. */
    private Optional<Proved> whole(double eps) {
        return piece instanceof ListedOperator && stored.count() == piece.edgeCount()
                ? Optional.of(new Proved(stored.graph(), stored.byRatios(job)))
                        .filter(result -> result.bounds().eps() <= eps)
                : Optional.empty();
    }

    /** Nothing, if the stored edges are none or too many, or the piece has a cut too weak for any estimate. */
    private Optional<Mending> mending(double eps) {
        if (mending == null
                && engine.isSearchable()
                && stored.count() > 0
                && stored.count() <= mostStored(piece.nodeCount(), piece.edgeCount(), options.goal())) {
            mending = new Mending(engine, options, stored, eps);
        }
        return Optional.ofNullable(mending);
    }

    /** Nothing is stored but the result, so chance stands in for a count of the nights since the last look. */
    private boolean mayHaveDrifted(Proved kept, double eps) {
        if ((stored.count() <= CHEAP_SIZE && piece.passWork() <= CHEAP_PASS)
                || kept.bounds().eps() < (1 - SPARE) * eps) {
            return true;
        }
        Graph result = kept.graph();
        double created = stored.created(result);
        double growth = Math.max(created - stored.deleted(result), CREATED_AS_GROWTH * created) / result.edgeCount();
        return new SplittableRandom(Fingerprint.of(result, job)).nextDouble() < growth / GROWTH_PER_CHECK;
    }

    /** A piece that is kept whole, or comes out as it was stored, has lost none of the stored edges. */
    private Optional<Proved> afresh(Optional<Proved> first) {
        if (first.isPresent()
                && !Arrays.equals(first.get().graph().weights(), stored.graph().weights())) {
            upheavals.accept(Upheaval.REPLACED);
        }
        return first;
    }
}
