package sparsify.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import sparsify.config.Names;
import sparsify.job.Job;
import sparsify.job.SparsifyException;

/** Numbers the values that stand for nodes in rows, as they appear. Values that Cypher holds equal are one node. */
public final class NodeNumbers {
    private static final int BYTES_PER_NODE = 160;

    private final Map<Object, Integer> numbers = new HashMap<>();
    private final List<Object> nodes = new ArrayList<>();
    private final String role;
    private final Job job;

    /** @param role names a value for a refusal */
    public NodeNumbers(String role, Job job) {
        this.role = role;
        this.job = job;
    }

    /** The heap of a value's characters, if it has any. */
    public static long textBytes(@Nullable Object value) {
        return value instanceof String text ? 2L * text.length() : 0;
    }

    public int number(Object value) {
        return numbers.computeIfAbsent(canonical(value), node -> {
            job.keepHeap(BYTES_PER_NODE + textBytes(node), "collecting rows");
            nodes.add(node);
            return nodes.size() - 1;
        });
    }

    /**
     * Numbers the nodes anew by their values, so that the order of the rows leaves no trace, and returns the new number
     * for each old one. No more can be added.
     */
    public int[] sort() {
        int[] comparisons = {0};
        nodes.sort((first, second) -> {
            job.checkpoint(comparisons[0]++);
            return compare(first, second);
        });
        int[] sorted = new int[nodes.size()];
        for (int number = 0; number < sorted.length; number++) {
            job.checkpoint(number);
            sorted[Objects.requireNonNull(numbers.get(nodes.get(number)))] = number;
        }
        return sorted;
    }

    public Object node(int number) {
        return nodes.get(number);
    }

    public int count() {
        return nodes.size();
    }

    /** Nodes by id, as in a stored graph; then integers; then texts. */
    private static int compare(Object first, Object second) {
        if (first instanceof Node a && second instanceof Node b) {
            return Long.compare(Ids.of(a), Ids.of(b));
        }
        if (first instanceof Long a && second instanceof Long b) {
            return a.compareTo(b);
        }
        if (first instanceof String a && second instanceof String b) {
            return a.compareTo(b);
        }
        return first instanceof Node || second instanceof String ? -1 : 1;
    }

    /** Neo4j hands over an integer at the width that it happens to have, and a text of one letter as a character. */
    private Object canonical(Object value) {
        if (value instanceof Long || value instanceof Node || value instanceof String) {
            return value;
        }
        if (value instanceof Character letter) {
            return letter.toString();
        }
        if (value instanceof Number number && isInteger(number.doubleValue())) {
            return number.longValue();
        }
        throw SparsifyException.of(
                "%s is %s, but it must be a node, an integer or a text. A float will do if it equals an integer.",
                role, Names.show(value));
    }

    private static boolean isInteger(double value) {
        return value == Math.rint(value) && value >= -0x1p63 && value < 0x1p63;
    }
}
