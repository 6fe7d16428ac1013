package sparsify.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sparsify.job.SparsifyException;

/** A driver that tries the library and the command in one session, and prints what came of each try for SparkCheck. */
public final class Scenarios {
    private static final Map<String, Object> PASSES_ONLY = Map.of("eps", 0.6, "memoryBudget", 1, "effort", "low");

    private final SparkSession spark = SparkSession.builder().getOrCreate();
    private final Path folder;

    private Scenarios(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] arguments) throws IOException {
        Scenarios scenarios = new Scenarios(Path.of(arguments[0]));
        try {
            scenarios.loseAnExecutor();
            scenarios.tryCommands();
            scenarios.tryDatasets();
        } finally {
            scenarios.spark.stop();
        }
    }

    /** Every pair of 200 nodes thrice, in ten parts, so that sums are merged on the executors. */
    private void loseAnExecutor() {
        Dataset<Row> rows = spark.range(3 * 200 * 200)
                .selectExpr("int(id % 200) AS source", "id div 200 % 200 AS target", "1 / (1 + id div 40000) AS weight")
                .where("source < target");
        List<Row> first = kept(rows.repartition(2));
        first.forEach(row -> show("edge", row.mkString(",")));
        Set<String> descriptions = new ConcurrentSkipListSet<>();
        AtomicBoolean killed = new AtomicBoolean();
        spark.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onJobStart(SparkListenerJobStart start) {
                String description = String.valueOf(start.properties().getProperty("spark.job.description"));
                descriptions.add(description.replaceAll("\\d+", "N"));
                if (description.contains("certifying") && !killed.get()) {
                    killed.set(killAnExecutor());
                }
            }
        });
        boolean same = kept(rows.repartition(5)).equals(first);
        show("killed", killed + ", the same: " + same);
        show("descriptions", descriptions);
        show("cached", spark.sparkContext().getPersistentRDDs().size());
    }

    /** Whether there was one. */
    static boolean killAnExecutor() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .findFirst()
                .map(ProcessHandle::destroyForcibly)
                .orElse(false);
    }

    private List<Row> kept(Dataset<Row> rows) {
        SparkSparsifier.Result result =
                new SparkSparsifier(Table.Kind.EDGES, PASSES_ONLY).run(rows, new Sizes(10_000, 0, 0));
        show("measuredEps", result.summary().get("measuredEps"));
        return result.edges().collectAsList();
    }

    private void tryCommands() throws IOException {
        spark.sql(
                        "SELECT * FROM VALUES (1, 2, 1.5), (2, 1, 2.5), (2, 3, -4), (3, 3, 1), (null, 1, 1) AS t(`a.b`, `to`, w)")
                .write()
                .parquet(folder.resolve("in").toString());
        String parquet = "--input in --output out --source a.b --target TO --weight w";
        command("negative", parquet);
        show("output after a failure", Files.exists(folder.resolve("out")));
        command("parquet", parquet + " --negativeWeights absolute --aggregation max");
        command("exists", parquet);
        command("failed overwrite", parquet + " --overwrite");
        show("kept", spark.read().parquet(folder.resolve("out").toString()).collectAsList());
        command("overwrite", parquet + " --overwrite --negativeWeights skip");
        show("replaced", spark.read().parquet(folder.resolve("out").toString()).collectAsList());
        command("over the input", "--input in --output in --overwrite");
        command("no input", "--input nothing --output other");
        command("no column", "--input in --output new/other");
        command("float ids", "--input in --output other --source w --target to");
        Files.writeString(folder.resolve("bad.csv"), "source,target,weight\na,b,1\nb,c,0,75\n");
        command("too many values", "--input bad.csv --output other --format csv");
        command("no parquet", "--input bad.csv --output other");
        Files.writeString(folder.resolve("empty.csv"), "source,target\n");
        command("empty", "--input empty.csv --output none --format csv");
        try (Stream<Path> files = Files.list(folder)) {
            show(
                    "files",
                    files.map(file -> file.getFileName().toString()).sorted().toList());
        }
    }

    private void tryDatasets() throws IOException {
        dataset("number ids", values("(1, 2D, 5), (2, 3D, 5), (3, double('NaN'), 5) AS t(source, target, score)"));
        dataset("decimal dataset", values("(9007199254740993BD, 2.00BD) AS t(source, target)"));
        dataset("text ids", values("('1', ' b'), ('b', '2.0'), ('2', '007') AS t(source, target)"));
        dataset("date ids", values("(date'2024-01-01', 1) AS t(source, target)"));
        Path mixed = Files.createDirectory(folder.resolve("mixed"));
        ParquetFile.write(mixed.resolve("a.parquet"), "int32 source; int32 target", "1,2");
        ParquetFile.write(mixed.resolve("b.parquet"), "int64 source; int64 target", "2,3");
        dataset("mixed files", spark.read().parquet(mixed.toString()));
    }

    private Dataset<Row> values(String table) {
        return spark.sql("SELECT * FROM VALUES " + table);
    }

    private static void dataset(String name, Dataset<Row> rows) {
        try {
            SparkSparsifier.Result result = SparkSparsifier.sparsify(rows, Map.of());
            show(
                    name,
                    FileScenarios.shown(result.edges(), true) + " " + FileScenarios.warningsOnInput(result.summary()));
        } catch (SparsifyException refusal) {
            show(name, refusal.getMessage());
        }
    }

    private void command(String name, String line) throws IOException {
        Flags flags = Flags.parse(Arrays.stream(line.replaceAll("put ", "put=").split(" "))
                .map(word -> word.replace("put=", "put=" + folder + "/"))
                .toArray(String[]::new));
        try {
            show(name, SparsifyCommand.run(spark, flags, new SparkSparsifier(flags.kind(), flags.config())));
        } catch (SparsifyException refusal) {
            show(name, refusal.getMessage());
        }
    }

    static void show(String name, Object outcome) {
        System.out.println(name + " => " + outcome);
    }
}
