package sparsify.spark;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/**
 * The command line of the Spark job.
 *
 * @param config the flags that are keys of the {@link SparkSparsifier}
 */
record Flags(
        String input, String output, boolean csv, DecimalMark decimal, boolean overwrite, Map<String, Object> config) {
    static final String HELP = """
            Keeps few rows of an edge table, or few of the pairs of a table of vectors, reweighted so that every cut and
            the whole spectrum stay within eps.

              spark-submit neo4j-sparsify-spark.jar --input edges.parquet --output sparse --eps 0.3
              spark-submit neo4j-sparsify-spark.jar --input items.parquet --output sparse --vectors embedding --similarityCutoff 0.5

              --input PATH          a file, a pattern, or a folder with its subfolders
              --output PATH         the folder to make, with the columns source, target and weight
              --overwrite           replaces an output that exists, once the new one is whole
              --format F            parquet (default), or csv in UTF-8 with a header; for input and output
              --eps X               the error allowed, between 0 and 1 (default 0.3)
              --keepCount N         in place of eps: keep at most this many
              --effort E            low, normal (default) or high: more time for fewer edges
              --memoryBudget SIZE   a part of the graph that fits in this is done in the driver (default 40% of its heap)
              --solver S            auto (default) or sparse
              --randomSeed N        the same seed and input give the same result (default 42)
              --concurrency N       the driver's threads

            For edges:
              --source NAME         the column of the first ids, integers or texts (default source)
              --target NAME         the column of the second ids (default target)
              --weight NAME         the column of the weights (default weight; without it, all are 1)
              --decimal M           point or comma, for weights in CSV such as 1,250 that do not show it
              --keepRatio X         in place of eps: keep at most this share of the rows
              --weightMeaning M     strength (default) or distance
              --aggregation A       how the rows of one pair make one edge: sum (default), max, min or mean
              --negativeWeights N   refuse (default), skip or absolute
              --defaultWeight X     for rows without a weight, which are otherwise refused

            For vectors:
              --vectors NAME        their column: lists of numbers, or texts such as [0.5, 2e-3]
              --id NAME             the column of their ids, integers or texts (default id)
              --metric M            cosine (default), scaledCosine, pearson or gaussian
              --similarityCutoff X  a similarity at or under it is no edge (default 0)
              --power X             the weight is the similarity to this power (default 1)
              --bandwidth X         of the Gaussian (default: chosen from the data)
              --negativeWeights N   skip (default) or absolute
              --missingVectors M    refuse (default) or skip
              --missingValues M     refuse (default) or, for pearson, pairwise

            The last line printed is the summary as JSON. Its measuredEps is a proved bound on the error.
            """;

    private static final List<String> TEXTS =
            List.of("input", "output", "format", "source", "target", "weight", "vectors", "id");

    /** With one of these and no --vectors, it is that flag which was forgotten. */
    private static final List<String> OF_VECTORS = List.of("vectors", "id", "metric", "similarityCutoff", "bandwidth");

    static boolean asksForHelp(String... arguments) {
        return arguments.length == 0 || Arrays.stream(arguments).anyMatch(List.of("--help", "-h")::contains);
    }

    /** Takes {@code --key value} and {@code --key=value}, in any letter case. */
    static Flags parse(String... arguments) {
        Map<String, Object> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Deque<String> rest = new ArrayDeque<>(List.of(arguments));
        while (!rest.isEmpty()) {
            String flag = rest.remove();
            if (!flag.matches("(?s)--\\w.*")) {
                throw SparsifyException.of(
                        "%s is no flag. Write each as --name value; --help lists them.", Names.show(flag));
            }
            String[] parts = flag.substring(2).split("=", 2);
            String key = parts[0];
            boolean bare =
                    parts.length == 1 && (rest.isEmpty() || rest.element().startsWith("--"));
            if (bare && !key.equalsIgnoreCase("overwrite")) {
                throw SparsifyException.of("--%s has no value. Write it as --%1$s value; --help lists the flags.", key);
            }
            String text = bare ? "true" : parts.length == 2 ? parts[1] : rest.remove();
            if (given.put(key, TEXTS.contains(key.toLowerCase(Locale.ROOT)) ? text : value(text)) != null) {
                throw SparsifyException.of("--%s is given twice. Remove one.", key);
            }
        }
        return new Flags(
                path(given, "input"),
                path(given, "output"),
                choice(given, "format", "parquet", "csv"),
                decimal(given),
                choice(given, "overwrite", "false", "true"),
                given);
    }

    Table.Kind kind() {
        return OF_VECTORS.stream().anyMatch(config::containsKey) ? Table.Kind.VECTORS : Table.Kind.EDGES;
    }

    private static Object value(String text) {
        if (text.matches("[+-]?\\d{1,18}")) {
            return Long.valueOf(text);
        }
        return text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?") ? Double.valueOf(text) : text;
    }

    private static String path(Map<String, Object> given, String key) {
        Object path = given.remove(key);
        if (path == null || path.toString().isBlank()) {
            throw SparsifyException.of("--%s is missing. Give its path; --help lists the flags.", key);
        }
        return path.toString();
    }

    private static DecimalMark decimal(Map<String, Object> given) {
        if (!given.containsKey("decimal")) {
            return DecimalMark.UNKNOWN;
        }
        return choice(given, "decimal", "point", "comma") ? DecimalMark.COMMA : DecimalMark.POINT;
    }

    /** Whether it is the second. */
    private static boolean choice(Map<String, Object> given, String key, String usual, String other) {
        String text = Objects.requireNonNullElse(given.remove(key), usual).toString();
        if (!text.equalsIgnoreCase(usual) && !text.equalsIgnoreCase(other)) {
            throw SparsifyException.of("--%s is %s, but it must be %s or %s.", key, Names.show(text), usual, other);
        }
        return text.equalsIgnoreCase(other);
    }
}
