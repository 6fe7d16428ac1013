package sparsify.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.hadoop.io.compress.SplittableCompressionCodec;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import sparsify.job.SparsifyException;

/**
 * The rows of CSV files, each read by its own header. Spark's reader has one header and one separator for all files,
 * cannot tell R's NA from "NA", and with line breaks in quotes gives up both splitting and noticing an unclosed quote.
 */
final class CsvInput {
    /** Spark's own defaults: what opening a file is worth in bytes, and the most that one task reads. */
    private static final long LEAST_BYTES = 4L << 20;

    private static final long MOST_BYTES = 128L << 20;

    private CsvInput() {}

    /** The records of a file that begin in a range of its bytes. */
    private record Split(CsvLayout layout, long start, long length) implements Serializable {
        /** It is closed with the task, which may stop before the end. */
        CsvRecords open(Configuration hadoop) throws IOException {
            CsvRecords records = new CsvRecords(layout.file(), start, length, hadoop);
            TaskCompletionListener closing = task -> IOUtils.closeStream(records);
            TaskContext.get().addTaskCompletionListener(closing);
            return records;
        }

        /** A split that cannot be read counts too: the reading of the whole file will name the fault. */
        boolean hasQuotedLineBreak(Configuration hadoop) throws IOException {
            CsvRecords records = open(hadoop);
            try {
                return Stream.generate(records::nextLine)
                        .takeWhile(Objects::nonNull)
                        .anyMatch(line -> CsvRecords.endsInQuotes(line, layout.separator()));
            } catch (SparsifyException unreadable) {
                return true;
            }
        }
    }

    /** @param mark the one that the user named, if any */
    static InputRows read(SparkSession spark, List<InputFile> files, Columns columns, DecimalMark mark) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        List<CsvLayout> layouts =
                InputFile.inspect(files, context, (file, hadoop) -> CsvLayout.read(file, hadoop, columns, mark));
        if (layouts.isEmpty()) {
            throw SparsifyException.of(
                    "%s has only blank lines. A CSV file must start with its header.",
                    files.get(0).subject());
        }
        Map<String, List<String>> tables = new LinkedHashMap<>();
        layouts.forEach(layout -> tables.put(layout.file().subject(), layout.columns()));
        Columns.Weights weights = columns.weights(tables);
        Double absentWeight = weights.absent();
        long total =
                files.stream().mapToLong(file -> file.length() + LEAST_BYTES).sum();
        long bytes = Math.min(MOST_BYTES, Math.max(LEAST_BYTES, total / context.defaultParallelism()));
        SerializableConfiguration hadoop = new SerializableConfiguration(context.hadoopConfiguration());
        JavaRDD<InputRow> rows = inTasks(context, splits(context, layouts, bytes, hadoop), bytes)
                .flatMap(split -> new CsvRows(split.open(hadoop.value()), split.layout(), columns, absentWeight));
        return new InputRows(rows, true, weights.warnings());
    }

    /** A file is cut only if each of its lines is a record, since the middle of a file does not show what is quoted. */
    private static List<Split> splits(
            JavaSparkContext context, List<CsvLayout> layouts, long bytes, SerializableConfiguration hadoop) {
        CompressionCodecFactory codecs = new CompressionCodecFactory(hadoop.value());
        List<Split> cut = layouts.stream()
                .filter(layout -> layout.file().length() > bytes)
                .filter(layout -> isSplittable(codecs.getCodec(layout.file().path())))
                .flatMap(layout -> LongStream.iterate(
                                0, start -> start < layout.file().length(), start -> start + bytes)
                        .mapToObj(start -> new Split(
                                layout, start, Math.min(bytes, layout.file().length() - start))))
                .toList();
        Set<String> uncut = cut.isEmpty()
                ? Set.of()
                : Set.copyOf(inTasks(context, cut, bytes)
                        .filter(split -> split.hasQuotedLineBreak(hadoop.value()))
                        .map(split -> split.layout().file().name())
                        .collect());
        Map<Path, List<Split>> byFile = cut.stream()
                .filter(split -> !uncut.contains(split.layout().file().name()))
                .collect(Collectors.groupingBy(split -> split.layout().file().path()));
        return layouts.stream()
                .flatMap(layout ->
                        byFile
                                .getOrDefault(
                                        layout.file().path(),
                                        List.of(new Split(
                                                layout, 0, layout.file().length())))
                                .stream())
                .toList();
    }

    private static boolean isSplittable(@Nullable CompressionCodec codec) {
        return codec == null || codec instanceof SplittableCompressionCodec;
    }

    /** Small files share a task. */
    private static JavaRDD<Split> inTasks(JavaSparkContext context, List<Split> splits, long bytes) {
        List<ArrayList<Split>> tasks = new ArrayList<>();
        long filled = bytes;
        for (Split split : splits) {
            if (filled + split.length() > bytes) {
                tasks.add(new ArrayList<>());
                filled = 0;
            }
            tasks.get(tasks.size() - 1).add(split);
            filled += split.length() + LEAST_BYTES;
        }
        return context.parallelize(tasks.stream().map(Packed::new).toList(), tasks.size())
                .flatMap(task -> task.get().iterator());
    }
}
