package sparsify.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;
import sparsify.certify.Bounds;
import sparsify.config.Computing;
import sparsify.config.ConfigMap;
import sparsify.config.Control;
import sparsify.config.Keys;
import sparsify.config.Weighting;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.method.Room;
import sparsify.method.Streamed;
import sparsify.report.Facts;
import sparsify.report.Warnings;

/** {@code sparsify.aggregate} for a Spark dataset: the same engine and proof, with the edges left on the executors. */
public final class SparkSparsifier {
    /** About so many rows are merged, and then swept, by one task. */
    private static final int ROWS_PER_PART = 2_000_000;

    /** The kept edges go back to the executors in slices of so many. */
    private static final int EDGES_PER_SLICE = 1 << 18;

    private final HashMap<String, Object> given = new HashMap<>();
    private final ConfigMap config;
    private final Computing computing;
    private final Control control;
    private final Weighting weighting;
    private final EdgeColumns columns;
    private final long memoryBudget;

    /**
     * @param edges the columns source, target and weight; ids are longs or texts, as in the input
     * @param summary that of {@code sparsify.aggregate}, and the {@code passes} over the edges
     */
    public record Result(Dataset<Row> edges, Map<String, Object> summary) {}

    /** Refuses a bad config before any work is done. */
    SparkSparsifier(Map<String, ?> keys) {
        given.putAll(keys);
        config = new ConfigMap(keys);
        computing = Computing.from(config);
        control = Control.measured(config);
        weighting = Weighting.ofArguments(config);
        columns = EdgeColumns.from(config);
        memoryBudget = Keys.memoryBudget(config, Long.MAX_VALUE);
        config.finish();
        if (computing.solver() == Solver.DENSE) {
            throw new SparsifyException("solver is 'dense', but the Spark job comes without ND4J. Leave solver out.");
        }
    }

    /**
     * Keeps few rows, reweighted so that every cut and the whole spectrum stay within eps of the input's.
     *
     * @param config the keys of {@code sparsify.aggregate}; and {@code source}, {@code target} and {@code weight} for
     *     columns of other names
     * @throws SparsifyException for a bad config or a bad row, with the cause and the remedy
     */
    public static Result sparsify(Dataset<Row> edges, Map<String, ?> config) {
        return new SparkSparsifier(config).run(edges);
    }

    Result run(Dataset<Row> input) {
        return run(input, ROWS_PER_PART);
    }

    Result run(Dataset<Row> input, int rowsPerPart) {
        long start = System.nanoTime();
        List<String> warnings = new ArrayList<>();
        Dataset<Row> rows = columns.select(input, warnings);
        try (DriverHost driver = new DriverHost(
                JavaSparkContext.fromSparkContext(input.sparkSession().sparkContext()), computing.concurrency())) {
            EdgeTable table = EdgeTable.read(rows.javaRDD(), given, weighting.merging(), rowsPerPart, driver);
            long read = System.nanoTime();
            long rowCount = table.tally().edgeRows + table.tally().skipped.count();
            Options options = control.options(control.goal(rowCount), computing);
            long listed = Room.of(memoryBudget, table.ids().length, Room.BYTES_PER_LISTED_EDGE, options, driver.job())
                    .listedEdges();
            Streamed streamed = Streamed.sparsify(
                    new SparkGraph(table, driver),
                    Bounds.IDENTICAL,
                    new Room(DriverHost.heap(), listed),
                    options,
                    forest -> control.goal(rowCount, forest),
                    driver.job());
            Graph kept = streamed.result().graph();
            warnings.addAll(table.tally().skipped.warnings(table.tally().edgeRows - streamed.edgeCount(), weighting));
            warnings.addAll(Warnings.onSize(control, kept.edgeCount(), streamed.edgeCount()));
            Map<String, Object> summary = new Facts(
                            kept.nodeCount(),
                            rowCount,
                            kept.edgeCount(),
                            streamed.componentCount(),
                            streamed.result().bounds(),
                            streamed.solver(),
                            warnings)
                    .toMap(
                            TimeUnit.NANOSECONDS.toMillis(read - start),
                            TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - read),
                            config.finish());
            summary.put("passes", driver.passes());
            DataType ids = rows.schema().fields()[0].dataType();
            StructType schema = new StructType()
                    .add("source", ids, false)
                    .add("target", ids, false)
                    .add("weight", DataTypes.DoubleType, false);
            return new Result(
                    input.sparkSession().createDataFrame(toRows(kept, table.ids(), driver.context()), schema), summary);
        } catch (Exception failure) {
            // Spark throws checked exceptions that it does not declare, and wraps what a task threw.
            Optional<SparsifyException> refusal = Failures.refusal(failure);
            if (refusal.isPresent()) {
                throw refusal.get();
            }
            throw failure;
        }
    }

    /** They rest on nothing that the driver gives up when it is closed. */
    private JavaRDD<Row> toRows(Graph kept, Object[] ids, JavaSparkContext context) {
        List<Tuple2<Object[], double[]>> slices = new ArrayList<>();
        for (int first = 0; first < kept.edgeCount(); first += EDGES_PER_SLICE) {
            int end = Math.min(kept.edgeCount(), first + EDGES_PER_SLICE);
            slices.add(new Tuple2<>(
                    IntStream.range(first, end)
                            .boxed()
                            .flatMap(edge -> Stream.of(ids[kept.sources()[edge]], ids[kept.targets()[edge]]))
                            .toArray(),
                    Arrays.stream(kept.weights(), first, end)
                            .map(weighting::fromStrength)
                            .toArray()));
        }
        return context.parallelize(slices, Math.max(1, slices.size()))
                .flatMap(slice -> IntStream.range(0, slice._2().length)
                        .mapToObj(edge ->
                                RowFactory.create(slice._1()[2 * edge], slice._1()[2 * edge + 1], slice._2()[edge]))
                        .iterator());
    }
}
