package sparsify.config;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;

/** How names and values appear in messages. */
public final class Names {
    private static final int MOST_CHARACTERS = 120;
    private static final int MOST_ITEMS = 5;

    private Names() {}

    /** A value about as Cypher would write it, cut short if it is long. */
    public static String show(@Nullable Object value) {
        if (value instanceof String text) {
            return "'" + shorten(text) + "'";
        }
        // Asked by name first, since a Spark job has none of Neo4j's classes.
        if (value != null
                && !value.getClass().getName().startsWith("java.")
                && !value.getClass().isArray()
                && value instanceof Entity entity) {
            return (entity instanceof Node ? "node " : "relationship ") + entity.getElementId();
        }
        if (value instanceof List<?> list) {
            return list.stream()
                    .limit(MOST_ITEMS)
                    .map(Names::show)
                    .collect(Collectors.joining(", ", "[", list.size() > MOST_ITEMS ? ", ...]" : "]"));
        }
        if (value instanceof Map<?, ?>) {
            return "a map";
        }
        return value != null && value.getClass().isArray() ? "a list" : shorten(String.valueOf(value));
    }

    /** An enum's constant as a keyword: SPANNING_TREES is spanningTrees. */
    public static String keyword(Enum<?> constant) {
        StringBuilder keyword = new StringBuilder();
        for (String word : constant.name().split("_", -1)) {
            keyword.append(
                    keyword.isEmpty()
                            ? word.toLowerCase(Locale.ROOT)
                            : word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT));
        }
        return keyword.toString();
    }

    private static String shorten(String text) {
        return text.length() <= MOST_CHARACTERS ? text : text.substring(0, MOST_CHARACTERS) + "...";
    }
}
