package sparsify.spark;

import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A driver that gives the library 20 million rows in one partition, and prints what it kept. */
public final class LongSplit {
    private LongSplit() {}

    public static void main(String[] arguments) {
        SparkSession spark =
                SparkSession.builder().config("spark.task.maxFailures", 1).getOrCreate();
        try {
            // A star is kept as it is, so the time goes into reading.
            Dataset<Row> rows = spark.range(0, 20_000_000, 1, 1)
                    .selectExpr("'hub' AS source", "concat('a node with the number ', id % 200000) AS target");
            SparkSparsifier.Result result = SparkSparsifier.sparsify(rows, Map.of());
            System.out.println(result.summary().get("keptCount") + " edges of the weights "
                    + result.edges().select("weight").distinct().collectAsList());
        } finally {
            spark.stop();
        }
    }
}
