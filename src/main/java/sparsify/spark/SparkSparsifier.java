package sparsify.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;
import sparsify.config.ComputeKeys;
import sparsify.config.ConfigMap;
import sparsify.config.Keys;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.method.MemoryPlans;
import sparsify.method.Resistance;
import sparsify.report.Facts;
import sparsify.source.EdgeCollector;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/**
 * {@code sparsify.aggregate} and {@code sparsify.similarity} for a Spark dataset: the same engine and proof, with the
 * edges or the vectors left on the executors.
 */
public final class SparkSparsifier {
    /** The kept edges go back to the executors in slices of so many. */
    private static final int EDGES_PER_SLICE = 1 << 18;

    private final ConfigMap config;
    private final ComputeKeys computing;
    private final Table.Reader reader;
    private final long memoryBudget;

    /**
     * @param edges the columns source, target and weight; ids are longs or texts, as in the input
     * @param summary that of {@code sparsify.aggregate} or {@code sparsify.similarity.stats}, and the {@code passes}
     *     over the edges
     */
    public record Result(Dataset<Row> edges, Map<String, Object> summary) {}

    /** Refuses a bad config before any work is done. */
    SparkSparsifier(Table.Kind kind, Map<String, ?> keys) {
        config = new ConfigMap(keys);
        computing = ComputeKeys.from(config);
        reader = kind == Table.Kind.EDGES
                ? new EdgeTable.Reader(config, new HashMap<>(keys))
                : new VectorReader(config, new HashMap<>(keys));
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
     * @throws SparsifyException for a bad config, a bad row or a Spark Connect session, with the cause and the remedy
     */
    public static Result sparsify(Dataset<Row> edges, Map<String, ?> config) {
        return new SparkSparsifier(Table.Kind.EDGES, config).run(edges, Sizes.USUAL);
    }

    /**
     * Links the rows by the similarity of their vectors, and keeps few of the pairs, reweighted so that every cut and
     * the whole spectrum stay within eps of all pairs.
     *
     * @param config the keys of {@code sparsify.similarity} that do not name the database; {@code vectors} for the
     *     column of the vectors; and {@code id} for that of the ids, if it has another name
     * @throws SparsifyException as {@link #sparsify} does
     */
    public static Result similarity(Dataset<Row> vectors, Map<String, ?> config) {
        return new SparkSparsifier(Table.Kind.VECTORS, config).run(vectors, Sizes.USUAL);
    }

    Result run(Dataset<Row> input, Sizes sizes) {
        return run(Sessions.requireClassic(input.sparkSession()), wanted -> DatasetInput.read(input, wanted), sizes);
    }

    /** @param source finds the rows of the columns that the config names */
    Result run(SparkSession spark, Function<Columns, InputRows> source) {
        return run(spark, source, Sizes.USUAL);
    }

    private Result run(SparkSession spark, Function<Columns, InputRows> source, Sizes sizes) {
        long start = System.nanoTime();
        try (DriverHost driver =
                new DriverHost(JavaSparkContext.fromSparkContext(spark.sparkContext()), computing.concurrency())) {
            InputRows input = source.apply(reader.columns());
            Table table = reader.read(input, sizes, driver);
            int nodeCount = table.ids().ascending().length;
            List<String> warnings = new ArrayList<>(input.warnings());
            warnings.addAll(table.ids().warnings());
            long read = System.nanoTime();
            Job job = driver.job();
            Options options = reader.goal().options(table.rowCount(), computing, driver.heapLeft());
            int listed = MemoryPlans.mostListed(
                    nodeCount, EdgeCollector.BYTES_PER_EDGE, options.withHeap(memoryBudget), job);
            WholeGraph whole = new StreamedGraph(new SparkGraph(nodeCount, table.parts(), listed, driver));
            Sparsification result = new Resistance().sparsify(whole, options, job);
            warnings.addAll(table.warnings(whole, result, job));
            Map<String, Object> summary = table.summary(
                    count -> new Facts(
                            count,
                            whole.components(job).count(),
                            result,
                            warnings,
                            TimeUnit.NANOSECONDS.toMillis(read - start),
                            TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - read),
                            config.finish()),
                    whole.edgeCount(job));
            summary.put("passes", driver.passes());
            DataType idType = table.ids().texts() ? DataTypes.StringType : DataTypes.LongType;
            StructType schema = new StructType()
                    .add("source", idType, false)
                    .add("target", idType, false)
                    .add("weight", DataTypes.DoubleType, false);
            return new Result(spark.createDataFrame(toRows(result.graph(), table, driver.context()), schema), summary);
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
    private static JavaRDD<Row> toRows(Graph kept, Table table, JavaSparkContext context) {
        Object[] ids = table.ids().ascending();
        List<Tuple2<Object[], double[]>> slices = new ArrayList<>();
        for (int first = 0; first < kept.edgeCount(); first += EDGES_PER_SLICE) {
            int end = Math.min(kept.edgeCount(), first + EDGES_PER_SLICE);
            slices.add(new Tuple2<>(
                    IntStream.range(first, end)
                            .boxed()
                            .flatMap(edge -> Stream.of(ids[kept.sources()[edge]], ids[kept.targets()[edge]]))
                            .toArray(),
                    Arrays.stream(kept.weights(), first, end)
                            .map(table::weightOf)
                            .toArray()));
        }
        return context.parallelize(slices, Math.max(1, slices.size()))
                .flatMap(slice -> IntStream.range(0, slice._2().length)
                        .mapToObj(edge ->
                                RowFactory.create(slice._1()[2 * edge], slice._1()[2 * edge + 1], slice._2()[edge]))
                        .iterator());
    }
}
