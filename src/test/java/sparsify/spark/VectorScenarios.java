package sparsify.spark;

import static sparsify.spark.Scenarios.show;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import sparsify.testing.Points;

/** A driver that sparsifies vectors by passes alone, and prints the results for SparkCheck. */
public final class VectorScenarios {
    private static final Map<String, Object> COSINE = Map.of("similarityCutoff", 0.2, "power", 2.5);

    /** The pairs are compared in 21 parts and their edges listed in ten, so that sums are merged on the executors. */
    private static final Sizes LISTED = new Sizes(16_000, 15_000, 1000);

    private static final Sizes COMPUTED = new Sizes(0, 80_000, 0);

    private final SparkSession spark = SparkSession.builder().getOrCreate();

    private VectorScenarios() {}

    public static void main(String[] arguments) {
        VectorScenarios scenarios = new VectorScenarios();
        try {
            scenarios.run();
        } finally {
            scenarios.spark.stop();
        }
    }

    private void run() {
        print("computed", sparsify(table(2), Map.of("metric", "gaussian"), COMPUTED));
        SparkSparsifier.Result first = sparsify(table(2), COSINE, LISTED);
        print("listed", first);
        AtomicBoolean killed = new AtomicBoolean();
        spark.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onJobStart(SparkListenerJobStart start) {
                if (String.valueOf(start.properties().getProperty("spark.job.description"))
                                .contains("certifying")
                        && !killed.get()) {
                    killed.set(Scenarios.killAnExecutor());
                }
            }
        });
        List<Row> again = sparsify(table(5), COSINE, LISTED).edges().collectAsList();
        show("killed", killed + ", the same: " + again.equals(first.edges().collectAsList()));
        show("cached", spark.sparkContext().getPersistentRDDs().size());
    }

    /** Each number of partitions has another order of the rows. */
    private Dataset<Row> table(int partitions) {
        List<double[]> points = Points.clouds(700, 12, 4, 1.5, 1);
        List<Row> rows = IntStream.range(0, points.size())
                .mapToObj(node -> RowFactory.create(node, points.get(node)))
                .collect(Collectors.toList());
        Collections.shuffle(rows, new Random(partitions));
        return spark.createDataFrame(rows, StructType.fromDDL("id int, x array<double>"))
                .repartition(partitions);
    }

    private static SparkSparsifier.Result sparsify(Dataset<Row> table, Map<String, Object> keys, Sizes sizes) {
        Map<String, Object> config = new HashMap<>(keys);
        config.putAll(Map.of("vectors", "x", "eps", 0.6, "memoryBudget", 1, "effort", "low"));
        return new SparkSparsifier(Table.Kind.VECTORS, config).run(table, sizes);
    }

    private static void print(String name, SparkSparsifier.Result result) {
        result.edges().collectAsList().forEach(row -> show(name + " edge", row.mkString(",")));
        List.of("measuredEps", "pairCount")
                .forEach(column -> show(name + " " + column, result.summary().get(column)));
    }
}
