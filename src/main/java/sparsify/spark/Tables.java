package sparsify.spark;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/** The input of the Spark job, as files. */
final class Tables {
    private final SparkSession spark;
    private final Flags flags;

    Tables(SparkSession spark, Flags flags) {
        this.spark = spark;
        this.flags = flags;
    }

    List<Path> paths() throws IOException {
        Path input = new Path(flags.input());
        FileStatus[] found =
                input.getFileSystem(spark.sparkContext().hadoopConfiguration()).globStatus(input);
        if (found == null || found.length == 0) {
            throw SparsifyException.of("--input %s does not exist. Check the path.", Names.show(flags.input()));
        }
        return Stream.of(found).map(FileStatus::getPath).toList();
    }

    Dataset<Row> read() {
        if (!flags.csv()) {
            return readParquet();
        }
        // A parser that skips the other columns does not notice a line with too many.
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        Map<String, String> options = Map.of(
                "header",
                "true",
                "escape",
                "\"",
                "enforceSchema",
                "false",
                "columnNameOfCorruptRecord",
                EdgeColumns.UNPARSED);
        StructType header = spark.read().options(options).csv(flags.input()).schema();
        return spark.read()
                .options(options)
                .schema(header.add(EdgeColumns.UNPARSED, DataTypes.StringType))
                .csv(flags.input());
    }

    private Dataset<Row> readParquet() {
        try {
            return spark.read().parquet(flags.input());
        } catch (Exception failure) {
            // Spark throws checked exceptions that it does not declare.
            throw SparsifyException.of(
                    "--input %s could not be read as Parquet (%s). For a CSV file, add --format csv.",
                    Names.show(flags.input()),
                    String.valueOf(failure.getMessage()).lines().findFirst().orElse(""));
        }
    }
}
