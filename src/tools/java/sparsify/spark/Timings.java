package sparsify.spark;

import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A driver that prints the rows of the benchmark's section {@code spark}. */
public final class Timings {
    private static final int NODES = 20_000;

    private Timings() {}

    /**
     * Takes the numbers of edges. They are different pairs, scattered by a multiplier that is prime to the count of
     * all.
     */
    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder().getOrCreate();
        double first = 0;
        for (String edges : arguments) {
            Dataset<Row> rows = spark.range(0, Long.parseLong(edges), 1, 8)
                    .selectExpr(
                            "id * 2654435761 %% %d AS pair".formatted(NODES * (NODES / 2L - 1)),
                            "exp(randn(1)) AS weight")
                    .selectExpr(
                            "pair %% %d AS source".formatted(NODES),
                            "(pair + pair div %d + 1) %% %1$d AS target".formatted(NODES),
                            "weight");
            long start = System.nanoTime();
            Map<String, Object> summary =
                    SparkSparsifier.sparsify(rows, Map.of("eps", 0.5)).summary();
            double seconds = (System.nanoTime() - start) / 1e9;
            first = first == 0 ? seconds : first;
            System.out.printf(
                    Locale.ROOT,
                    "| %,d | %,d | %d | %,d | %.3f | %.0f | %.1f |%n",
                    summary.get("relationshipCount"),
                    summary.get("nodeCount"),
                    summary.get("passes"),
                    summary.get("keptCount"),
                    summary.get("measuredEps"),
                    seconds,
                    seconds / first);
        }
        spark.stop();
    }
}
