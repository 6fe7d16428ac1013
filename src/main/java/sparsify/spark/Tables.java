package sparsify.spark;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/** The input and the output of the Spark job, as files. */
final class Tables {
    private final SparkSession spark;
    private final Flags flags;
    private final FileSystem files;
    private final Path output;

    /** Refuses at once an output that could not be written in the end. */
    Tables(SparkSession spark, Flags flags) throws IOException {
        this.spark = spark;
        this.flags = flags;
        Configuration hadoop = spark.sparkContext().hadoopConfiguration();
        Path given = new Path(flags.output());
        files = given.getFileSystem(hadoop);
        output = files.makeQualified(given);
        Path input = new Path(flags.input());
        FileStatus[] found = input.getFileSystem(hadoop).globStatus(input);
        if (found == null || found.length == 0) {
            throw SparsifyException.of("--input %s does not exist. Check the path.", Names.show(flags.input()));
        }
        for (FileStatus status : found) {
            if (isWithin(status.getPath(), output) || isWithin(output, status.getPath())) {
                throw SparsifyException.of(
                        "--output %s overlaps the input, which is never written over. Name another folder.",
                        Names.show(flags.output()));
            }
        }
        requireFree();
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

    /** Writes under a hidden name, which gives way to the output's only when all is there. */
    void write(Dataset<Row> edges) throws IOException {
        spark.sparkContext().setJobDescription("sparsify: writing");
        Path draft = new Path(output.getParent(), "_" + output.getName() + "-unfinished-" + UUID.randomUUID());
        Path old = draft.suffix("-replaced");
        try {
            DataFrameWriter<Row> writer = edges.write();
            if (flags.csv()) {
                writer.options(Map.of(
                                "header",
                                "true",
                                "escape",
                                "\"",
                                "ignoreLeadingWhiteSpace",
                                "false",
                                "ignoreTrailingWhiteSpace",
                                "false"))
                        .csv(draft.toString());
            } else {
                writer.parquet(draft.toString());
            }
            requireFree();
            boolean replaces = files.exists(output);
            if ((replaces && !files.rename(output, old)) || !files.rename(draft, output)) {
                if (replaces && files.exists(old)) {
                    files.rename(old, output);
                }
                throw SparsifyException.of(
                        "The result could not be moved to --output %s. Check the permissions there.",
                        Names.show(flags.output()));
            }
            files.delete(old, true);
        } finally {
            files.delete(draft, true);
        }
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

    private void requireFree() throws IOException {
        if (!flags.overwrite() && files.exists(output)) {
            throw SparsifyException.of(
                    "--output %s exists. Add --overwrite to replace it, or name another folder.",
                    Names.show(flags.output()));
        }
    }

    private static boolean isWithin(Path inner, Path outer) throws IOException {
        return resolved(inner).startsWith(resolved(outer));
    }

    /** With a slash at its end. A local path may reach a folder through a link. */
    private static String resolved(Path path) throws IOException {
        URI address = path.toUri();
        String text = ("file".equals(address.getScheme())
                        ? new File(address.getPath()).getCanonicalFile().toURI()
                        : address)
                .toString();
        return text.endsWith("/") ? text : text + "/";
    }
}
