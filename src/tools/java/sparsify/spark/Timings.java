package sparsify.spark;

import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A driver that prints the rows of the benchmark's section {@code spark}. */
public final class Timings {
    private static final int NODES = 20_000;

    private final SparkSession spark = SparkSession.builder().getOrCreate();
    private double first;

    private Timings() {}

    public static void main(String[] arguments) {
        Timings timings = new Timings();
        timings.edges(5_000_000);
        timings.edges(50_000_000);
        timings.vectors(NODES);
        timings.vectors(100_000);
        timings.spark.stop();
    }

    /** They are different pairs, scattered by a multiplier that is prime to the count of all. */
    private void edges(long count) {
        Dataset<Row> rows = spark.range(0, count, 1, 8)
                .selectExpr(
                        "id * 2654435761 %% %d AS pair".formatted(NODES * (NODES / 2L - 1)), "exp(randn(1)) AS weight")
                .selectExpr(
                        "pair %% %d AS source".formatted(NODES),
                        "(pair + pair div %d + 1) %% %1$d AS target".formatted(NODES),
                        "weight");
        time("edges", "relationshipCount", () -> SparkSparsifier.sparsify(rows, Map.of("eps", 0.5)));
    }

    /** Of 128 dimensions, in topics of 400. An entry is a random number of its topic, and one of its own. */
    private void vectors(int count) {
        Dataset<Row> rows = spark.range(0, count, 1, 8)
                .selectExpr(
                        "id",
                        "transform(sequence(1, 128), j -> hash(id %% %d, j) / 1e9 + hash(j, id, 1) / 1e9) AS x"
                                .formatted(count / 400));
        Map<String, Object> keys = Map.of("vectors", "x", "similarityCutoff", 0.4, "eps", 0.5, "effort", "low");
        time("vectors", "pairCount", () -> SparkSparsifier.similarity(rows, keys));
    }

    private void time(String input, String edgeColumn, Supplier<SparkSparsifier.Result> job) {
        long start = System.nanoTime();
        Map<String, Object> summary = job.get().summary();
        double seconds = (System.nanoTime() - start) / 1e9;
        first = first == 0 ? seconds : first;
        System.out.printf(
                Locale.ROOT,
                "| %s | %,d | %,d | %d | %,d | %.3f | %.0f | %.1f |%n",
                input,
                summary.get(edgeColumn),
                summary.get("nodeCount"),
                summary.get("passes"),
                summary.get("keptCount"),
                summary.get("measuredEps"),
                seconds,
                seconds / first);
    }
}
