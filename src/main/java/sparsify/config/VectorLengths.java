package sparsify.config;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import sparsify.job.SparsifyException;

/** Counts vectors by their length, so that a refusal blames the odd one, wherever it comes. */
public final class VectorLengths {
    private final Map<Integer, Tally> tallies = new LinkedHashMap<>();

    private record Tally(int length, int firstNode, int count) {}

    public void add(int node, int length) {
        tallies.merge(
                length, new Tally(length, node, 1), (old, one) -> new Tally(length, old.firstNode, old.count + 1));
    }

    /** @param nodes what the user knows the node of each number by */
    public void requireOne(VectorProperty property, IntFunction<Object> nodes) {
        if (tallies.size() < 2) {
            return;
        }
        List<Tally> commonFirst = tallies.values().stream()
                .sorted(Comparator.comparingInt(Tally::count).reversed())
                .toList();
        Tally common = commonFirst.get(0);
        Tally rare = commonFirst.get(commonFirst.size() - 1);
        throw SparsifyException.of(
                "The vector %s of %s has %,d entries, but that of %s has %,d. Vectors of length %3$,d: %,d. Of length %5$,d: %,d.%s All must have one length. Correct the others, or leave their nodes out %s.",
                Names.show(property.name()),
                Names.show(nodes.apply(rare.firstNode)),
                rare.length,
                Names.show(nodes.apply(common.firstNode)),
                common.length,
                rare.count,
                common.count,
                tallies.size() > 2 ? " There are " + tallies.size() + " lengths in all." : "",
                property.wayOut());
    }
}
