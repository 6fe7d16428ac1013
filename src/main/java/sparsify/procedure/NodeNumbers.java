package sparsify.procedure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import sparsify.config.Names;
import sparsify.job.Job;
import sparsify.job.SparsifyException;

/** Numbers the sources and targets of rows as they appear. Values that Cypher holds equal are one node. */
final class NodeNumbers {
    private static final int BYTES_PER_NODE = 160;

    private final Map<Object, Integer> numbers = new HashMap<>();
    private final List<Object> nodes = new ArrayList<>();
    private final Job job;

    NodeNumbers(Job job) {
        this.job = job;
    }

    /** The heap of a value's characters, if it has any. */
    static long textBytes(@Nullable Object value) {
        return value instanceof String text ? 2L * text.length() : 0;
    }

    int number(Object value) {
        return numbers.computeIfAbsent(canonical(value), node -> {
            job.keepHeap(BYTES_PER_NODE + textBytes(node), "collecting rows");
            nodes.add(node);
            return nodes.size() - 1;
        });
    }

    Object node(int number) {
        return nodes.get(number);
    }

    int count() {
        return nodes.size();
    }

    /** Neo4j hands over an integer at the width that it happens to have, and a text of one letter as a character. */
    private static Object canonical(Object value) {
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
                "A source or target is %s, but it must be a node, an integer or a text. A float will do if it equals an integer.",
                Names.show(value));
    }

    private static boolean isInteger(double value) {
        return value == Math.rint(value) && value >= -0x1p63 && value < 0x1p63;
    }
}
