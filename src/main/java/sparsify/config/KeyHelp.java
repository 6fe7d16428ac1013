package sparsify.config;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The column {@code keys} of {@code sparsify.help}. */
public final class KeyHelp {
    private KeyHelp() {}

    /**
     * Each key of a call once, in the order of their names. What depends on the kind of graph is said for each kind.
     *
     * @param call runs the procedure with a config
     */
    public static List<Map<String, Object>> of(Consumer<Map<String, Object>> call) {
        List<Key<?>> stored = Rehearsal.keysOf(call, GraphKind.STORED);
        List<GraphKind> kinds =
                stored.contains(GraphKind.KEY) ? List.of(GraphKind.values()) : List.of(GraphKind.STORED);
        Map<String, Map<GraphKind, Key<?>>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (GraphKind kind : kinds) {
            for (Key<?> key : kind == GraphKind.STORED ? stored : Rehearsal.keysOf(call, kind)) {
                byName.computeIfAbsent(key.name(), name -> new EnumMap<>(GraphKind.class))
                        .put(kind, key);
            }
        }
        return byName.entrySet().stream()
                .map(key -> entry(key.getKey(), key.getValue(), kinds.size()))
                .toList();
    }

    private static Map<String, Object> entry(String name, Map<GraphKind, Key<?>> byKind, int kindCount) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", name);
        entry.put("default", fallback(byKind).orElse(null));
        entry.put(
                "description",
                kindsBy(byKind, Key::description).entrySet().stream()
                        .map(meaning -> meaning.getValue().size() == kindCount
                                ? meaning.getKey()
                                : meaning.getValue().stream()
                                                .map(Names::show)
                                                .collect(Collectors.joining(" or ", "For graph: ", ". "))
                                        + meaning.getKey())
                        .collect(Collectors.joining(" ")));
        return entry;
    }

    /** Where the kinds have different defaults, a map from each kind that has one. */
    private static Optional<Object> fallback(Map<GraphKind, Key<?>> byKind) {
        Map<Optional<Object>, List<String>> fallbacks = kindsBy(byKind, Key::shownFallback);
        if (fallbacks.size() == 1) {
            return fallbacks.keySet().iterator().next();
        }
        Map<String, Object> map = new LinkedHashMap<>();
        byKind.forEach((kind, key) -> key.shownFallback().ifPresent(value -> map.put(Names.keyword(kind), value)));
        return Optional.of(map);
    }

    private static <T> Map<T, List<String>> kindsBy(Map<GraphKind, Key<?>> byKind, Function<Key<?>, T> part) {
        return byKind.entrySet().stream()
                .collect(Collectors.groupingBy(
                        entry -> part.apply(entry.getValue()),
                        LinkedHashMap::new,
                        Collectors.mapping(entry -> Names.keyword(entry.getKey()), Collectors.toList())));
    }
}
