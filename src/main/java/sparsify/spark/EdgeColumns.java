package sparsify.spark;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsify.config.ConfigMap;
import sparsify.config.Keys;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/**
 * The names of the columns that hold the edges, which are looked for in each file anew.
 *
 * @param weight nothing for the column {@code weight} if there is one, and else weights of 1
 * @param hasDefaultWeight whether a file may lack the weights that others have
 */
record EdgeColumns(String source, String target, @Nullable String weight, boolean hasDefaultWeight)
        implements Serializable {
    /** The index of pandas or R: as written to CSV or Parquet, and as pandas, Spark and readr name it on reading. */
    private static final Pattern INDEX =
            Pattern.compile("|__index_level_\\d+__|Unnamed: \\d+(\\.\\d+)?|_c0|\\.\\.\\.1");

    /** Among the names of a table's columns. The weight's is −1 if there is none. */
    record Places(int source, int target, int weight) {}

    /**
     * How a whole input is weighted.
     *
     * @param absent the weight of a row whose table has no column for it
     */
    record Weights(@Nullable Double absent, List<String> warnings) {}

    static EdgeColumns from(ConfigMap config, boolean hasDefaultWeight) {
        return new EdgeColumns(
                Keys.column(config, "source").orElse("source"),
                Keys.column(config, "target").orElse("target"),
                Keys.column(config, "weight").orElse(null),
                hasDefaultWeight);
    }

    /** How many of the source, the target and the weight are among some names. */
    long countAmong(List<String> names) {
        return Stream.of(source, target, weightName())
                .filter(wanted -> names.stream().anyMatch(name -> matches(name, wanted)))
                .count();
    }

    boolean holdsIds(String name) {
        return matches(name, source) || matches(name, target);
    }

    /** @param table what has the columns, as the subject of a sentence */
    Places locate(List<String> names, String table) {
        Places places = new Places(
                require(names, source, "source", table),
                require(names, target, "target", table),
                find(names, weightName(), table));
        if (places.source == places.target || places.weight == places.source || places.weight == places.target) {
            throw new SparsifyException(
                    "The source, the target and the weight must be different columns. Name each of them once.");
        }
        return places;
    }

    /**
     * Refuses an input of which only a part has weights.
     *
     * @param tables the names of the columns, by what has them as the subject of a sentence
     */
    Weights weights(Map<String, List<String>> tables) {
        Optional<String> lacking = tables.keySet().stream()
                .filter(table -> locate(Objects.requireNonNull(tables.get(table)), table).weight < 0)
                .findFirst();
        boolean weighted = tables.values().stream().flatMap(List::stream).anyMatch(name -> matches(name, weightName()));
        if (lacking.isEmpty() || (weighted && hasDefaultWeight)) {
            return new Weights(null, List.of());
        }
        if (weighted) {
            throw SparsifyException.of(
                    "%s has no column %s, but other files of the input have. Add it there, or give those rows a weight with --defaultWeight.",
                    lacking.get(), Names.show(weightName()));
        }
        if (weight != null) {
            throw missing(Objects.requireNonNull(tables.get(lacking.get())), weight, "weight", lacking.get());
        }
        return new Weights(1.0, warningsOnUnused(tables.values()));
    }

    private List<String> warningsOnUnused(Collection<List<String>> tables) {
        List<String> unused = tables.stream()
                .flatMap(List::stream)
                .map(String::strip)
                .filter(name -> !holdsIds(name) && !INDEX.matcher(name).matches())
                .distinct()
                .sorted()
                .toList();
        return unused.isEmpty()
                ? List.of()
                : List.of("There is no column 'weight', so every row has the weight 1. To use one of "
                        + Names.show(unused) + ", name it as weight, or on the command line with --weight.");
    }

    private String weightName() {
        return Objects.requireNonNullElse(weight, "weight");
    }

    private static int require(List<String> names, String name, String key, String table) {
        int place = find(names, name, table);
        if (place < 0) {
            throw missing(names, name, key, table);
        }
        return place;
    }

    private static SparsifyException missing(List<String> names, String name, String key, String table) {
        return SparsifyException.of(
                "%s has no column %s. Its columns are: %s. Name the right one as %s, or on the command line with --%4$s. A CSV file must start with its header.",
                table, Names.show(name), names.stream().map(Names::show).collect(Collectors.joining(", ")), key);
    }

    /** −1 if there is none. */
    private static int find(List<String> names, String name, String table) {
        int[] places = IntStream.range(0, names.size())
                .filter(place -> matches(names.get(place), name))
                .toArray();
        if (places.length > 1) {
            throw SparsifyException.of(
                    "%s has %d columns named %s. Rename all but one.", table, places.length, Names.show(name));
        }
        return places.length == 0 ? -1 : places[0];
    }

    private static boolean matches(String name, String wanted) {
        return name.strip().equalsIgnoreCase(wanted.strip());
    }
}
