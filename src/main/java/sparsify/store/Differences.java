package sparsify.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;
import sparsify.config.WriteTarget;
import sparsify.job.Job;
import sparsify.report.Warnings;

/** How a stored result differs from the one that is to stand in its place, found from its relationships one by one. */
final class Differences {
    static final long NONE = -1;

    private final KeptPairs pairs;
    private final WriteTarget target;
    private final StoredResult stored;

    /** Per kept pair, the stored relationship of lowest id, and whether that has other values than it should. */
    private final long[] holders;

    private final BitSet outdated = new BitSet();
    private final BitSet linked = new BitSet();

    /** The pair of each stored relationship that is not kept. */
    private final LongList dropped;

    private final Job job;
    private long selfLoops;
    private long duplicates;
    private long outside;
    private long weightless;

    Differences(KeptPairs pairs, WriteTarget target, StoredResult stored, Job job) {
        job.keepHeap(9L * pairs.graph().edgeCount() + pairs.graph().nodeCount() / 4, "the stored result");
        this.pairs = pairs;
        this.target = target;
        this.stored = stored;
        this.job = job;
        dropped = new LongList(job);
        holders = new long[pairs.graph().edgeCount()];
        Arrays.fill(holders, NONE);
    }

    /** Takes in a stored relationship, and returns the id of one that must go, or {@link #NONE}. */
    long add(Relationship relationship, int u, int v) {
        long id = Ids.of(relationship);
        if (u == StoredResult.OUTSIDE || v == StoredResult.OUTSIDE) {
            outside++;
            return id;
        }
        if (u == v) {
            selfLoops++;
            return id;
        }
        linked.set(u);
        linked.set(v);
        Object weight = StoredResult.value(relationship, target.property());
        weightless += weight instanceof Number && stored.strength(weight) > 0 ? 0 : 1;
        int edge = pairs.graph().edge(Math.min(u, v), Math.max(u, v));
        if (edge < 0) {
            dropped.add((long) Math.min(u, v) << Integer.SIZE | Math.max(u, v));
            return id;
        }
        long other = holders[edge];
        if (other == NONE || id < other) {
            holders[edge] = id;
            outdated.set(edge, !holdsItsValues(relationship, weight, edge));
        }
        duplicates += other == NONE ? 0 : 1;
        return other == NONE ? NONE : Math.max(id, other);
    }

    /** The id of the stored relationship that stays for a kept pair, or {@link #NONE}. */
    long holder(int edge) {
        return holders[edge];
    }

    boolean isOutdated(int edge) {
        return outdated.get(edge);
    }

    /** On what was wrong with the stored result. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        Warnings.addCount(warnings, selfLoops, "Self-loops were removed from the stored result: %,d.");
        Warnings.addCount(
                warnings,
                duplicates + droppedDuplicates(),
                "Duplicates of a pair were removed from the stored result: %,d.");
        Warnings.addCount(warnings, outside, "Stored pairs with a node that is no longer selected were removed: %,d.");
        Warnings.addCount(
                warnings,
                weightless,
                "Stored weights that were missing, text, or no finite number above 0 were replaced or removed: %,d.");
        double[] degrees = pairs.graph().degrees();
        Warnings.addCount(
                warnings,
                linked.isEmpty()
                        ? 0
                        : IntStream.range(0, degrees.length)
                                .filter(node -> degrees[node] > 0 && !linked.get(node))
                                .count(),
                "Nodes that the stored result did not have were linked into it: %,d.");
        return warnings;
    }

    private long droppedDuplicates() {
        return job.withHeap(8L * dropped.size(), "the stored result", () -> {
            long[] sorted = new long[dropped.size()];
            Arrays.setAll(sorted, dropped::get);
            Arrays.sort(sorted);
            return IntStream.range(1, sorted.length)
                    .filter(i -> sorted[i] == sorted[i - 1])
                    .count();
        });
    }

    /** As strengths: a distance need not come back from its strength to the last bit. */
    private boolean holdsItsValues(Relationship relationship, @Nullable Object weight, int edge) {
        return weight instanceof Number
                && stored.strength(weight) == stored.strength(pairs.graph().weights()[edge])
                && target.originalProperty().stream()
                        .allMatch(name -> StoredResult.value(relationship, name) instanceof Number original
                                && original.doubleValue() == pairs.originalWeights()[edge]);
    }
}
