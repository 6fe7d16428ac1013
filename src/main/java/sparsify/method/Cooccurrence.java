package sparsify.method;

import java.util.function.Predicate;
import sparsify.certify.Proved;
import sparsify.engine.Goal;
import sparsify.engine.Heap;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.PassCost;
import sparsify.source.Memberships;
import sparsify.split.GroupSplit;

/**
 * {@link Resistance} on the graph that members' shared groups imply, in time and memory that follow the memberships and
 * the result. The bounds hold against all pairs.
 */
public final class Cooccurrence {
    /** A component is listed if it has at most this many pairs per membership, or per edge of its result. */
    private static final int FEW_PAIRS = 2;

    /** A small one is listed at this many too: it then gets the exact certificate, and many run side by side. */
    private static final int FEW_PAIRS_IF_SMALL = 16;

    private static final int SMALL = 1_500;

    private Cooccurrence() {}

    public static Proved sparsify(Memberships memberships, Options options, Job job) {
        return sparsify(
                memberships,
                options,
                piece -> isListed(
                        piece.memberCount(),
                        piece.graph().edgeCount(),
                        piece.pairCount(),
                        options.goal().share(piece.memberCount(), memberships.memberCount())),
                job);
    }

    /** The most heap that a call holds beside its memberships, if all members are one component. */
    public static long heapBytes(
            long memberCount, long groupCount, long membershipCount, long pairCount, Options options, Job job) {
        long edges = Math.min(pairCount, memberCount * (memberCount - 1) / 2);
        long search = isListed(memberCount, membershipCount, pairCount, options.goal())
                ? Graph.bytes(memberCount, edges) + Portions.listedBytes(memberCount, edges, options, job)
                : Portions.unlistedBytes(memberCount, edges, 2 * membershipCount, PassCost.CHEAP, options);
        return GroupSplit.heldBytes(memberCount, groupCount, membershipCount)
                + Math.max(
                        Math.max(search, Portions.resultBytes(memberCount, edges, options)),
                        GroupSplit.workingBytes(memberCount + groupCount, membershipCount));
    }

    static Proved sparsify(Memberships memberships, Options options, Predicate<Memberships> hasFewPairs, Job job) {
        try (GroupSplit split = new GroupSplit(memberships, hasFewPairs, job)) {
            return Portions.sparsify(split.portions(), memberships.memberCount(), options, job)
                    .result();
        }
    }

    private static boolean isListed(long memberCount, long membershipCount, long pairCount, Goal goal) {
        return pairCount
                        <= FEW_PAIRS * Math.max((double) membershipCount, Heap.resultSize(memberCount, pairCount, goal))
                || (memberCount <= SMALL && pairCount <= FEW_PAIRS_IF_SMALL * membershipCount);
    }
}
