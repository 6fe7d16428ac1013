package sparsify.spark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sparsify.job.SparsifyException;

/** A driver that runs the command on every {@link FileCase} in one session, and prints the outcomes for SparkCheck. */
public final class FileScenarios {
    private static final Map<String, String> CSV = Map.of("header", "true", "escape", "\"");

    private FileScenarios() {}

    public static void main(String[] arguments) throws IOException {
        // Many clusters are set to Kryo, which cannot move all that Java's serializer can. The other tests use that.
        SparkSession spark = SparkSession.builder()
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate();
        try {
            List<FileCase> cases = FileCase.all();
            for (int number = 0; number < cases.size(); number++) {
                FileCase tried = cases.get(number);
                Flags flags = Flags.parse(tried.prepare(Path.of(arguments[0], "case " + number)));
                System.out.println(tried.name() + " => " + outcome(spark, flags).replace('\n', '/'));
            }
        } finally {
            spark.stop();
        }
    }

    /** The edges, a bar, and the warnings or the refusal. */
    static String outcome(SparkSession spark, Flags flags) {
        try {
            String summary = SparsifyCommand.run(spark, flags, new SparkSparsifier(flags.kind(), flags.config()));
            Dataset<Row> edges = flags.csv()
                    ? spark.read()
                            .options(CSV)
                            .schema("source string, target string, weight double")
                            .csv(flags.output())
                    : spark.read().parquet(flags.output());
            return shown(edges, !flags.csv()) + " | "
                    + warningsOnInput(new ObjectMapper().readValue(summary, Map.class));
        } catch (SparsifyException refusal) {
            return " | " + refusal.getMessage();
        } catch (Exception crash) {
            return "a crash | " + crash;
        }
    }

    /** Without the one that every small graph gets. */
    static List<String> warningsOnInput(Map<?, ?> summary) {
        return ((List<?>) summary.get("warnings"))
                .stream()
                        .map(String::valueOf)
                        .filter(warning -> !warning.startsWith("Little could be removed"))
                        .toList();
    }

    static String shown(Dataset<Row> edges, boolean quotesTexts) {
        return edges.collectAsList().stream()
                .map(row -> Stream.of(row.get(0), row.get(1))
                                .map(id -> quotesTexts && id instanceof String ? "'" + id + "'" : id.toString())
                                .sorted()
                                .collect(Collectors.joining("-"))
                        + " " + row.get(2))
                .sorted()
                .collect(Collectors.joining(", "));
    }
}
