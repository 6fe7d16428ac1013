package sparsify.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;
import sparsify.config.ConfigMap;
import sparsify.config.Keys;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/** The names of the columns that are wanted of a table, which are looked for in each file anew. */
class Columns implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Column[] all;

    enum Content {
        IDS("ids must be integers or texts"),
        /** A table may lack this column. */
        WEIGHTS("weights must be numbers"),
        VECTORS("vectors must be lists of numbers, or texts such as '[0.5, 2e-3]'");

        private final String rule;

        Content(String rule) {
            this.rule = rule;
        }

        boolean takes(DataType type) {
            return type instanceof StringType
                    || (this == VECTORS ? VectorValues.takes(type) : type instanceof NumericType);
        }

        /** @param table what has the column, as the subject of a sentence */
        SparsifyException wrongType(String table, String column, String type) {
            return SparsifyException.of(
                    "%s has a column %s of the type %s, but %s. Cast it, or name another.",
                    table, Names.show(column), type, rule);
        }
    }

    /** @param key the one that gives it another name */
    record Column(String key, String name, Content content) implements Serializable {}

    /**
     * How a whole input is weighted.
     *
     * @param absent the weight of a row whose table has no column for it
     */
    record Weights(@Nullable Double absent, List<String> warnings) {}

    Columns(Column... all) {
        this.all = all;
    }

    /** By the name that the config gives for a key, or else by the key itself. */
    static Column column(ConfigMap config, String key, Content content) {
        return new Column(key, Keys.column(config, key).orElse(key), content);
    }

    List<Column> all() {
        return List.of(all);
    }

    /** How many of them are among some names. */
    long countAmong(List<String> names) {
        return all().stream()
                .filter(wanted -> names.stream().anyMatch(name -> matches(name, wanted.name)))
                .count();
    }

    boolean holdsIds(String name) {
        return all().stream().anyMatch(wanted -> wanted.content == Content.IDS && matches(name, wanted.name));
    }

    /**
     * The place of each among the names of a table's columns, and −1 for weights that it lacks.
     *
     * @param table what has the columns, as the subject of a sentence
     */
    List<Integer> locate(List<String> names, String table) {
        List<Integer> places =
                all().stream().map(wanted -> placeOf(wanted, names, table)).toList();
        if (places.stream().distinct().count() < all.length) {
            throw SparsifyException.of(
                    "The %s and the %s must be different columns. Name each of them once.",
                    all().stream().limit(all.length - 1).map(Column::key).collect(Collectors.joining(", the ")),
                    all[all.length - 1].key);
        }
        return places;
    }

    /** That of the weights among the places from {@link #locate}, or −1. */
    int weightAmong(List<Integer> places) {
        return IntStream.range(0, all.length)
                .filter(column -> all[column].content == Content.WEIGHTS)
                .map(places::get)
                .findFirst()
                .orElse(-1);
    }

    /** @param tables the names of the columns, by what has them as the subject of a sentence */
    Weights weights(Map<String, List<String>> tables) {
        tables.forEach((table, names) -> locate(names, table));
        return new Weights(null, List.of());
    }

    private static int placeOf(Column wanted, List<String> names, String table) {
        int place = find(names, wanted.name, table);
        if (place < 0 && wanted.content != Content.WEIGHTS) {
            throw missing(names, wanted.name, wanted.key, table);
        }
        return place;
    }

    static SparsifyException missing(List<String> names, String name, String key, String table) {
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

    static boolean matches(String name, String wanted) {
        return name.strip().equalsIgnoreCase(wanted.strip());
    }
}
