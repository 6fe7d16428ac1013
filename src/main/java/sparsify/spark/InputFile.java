package sparsify.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import sparsify.job.SparsifyException;

/**
 * One file of the command's input.
 *
 * @param partition the columns that folders such as {@code year=2024} give to all its rows
 */
record InputFile(Path path, long length, Map<String, String> partition) implements Serializable {
    /** The name of a partition's folder has this for a null. */
    private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

    /** A look at one file, such as at its header. It may find nothing. */
    interface Inspection<T extends Serializable> extends Serializable {
        @Nullable
        T of(InputFile file, Configuration hadoop) throws IOException;
    }

    /** A task that threw the refusal would only be run again. */
    private record Outcome<T extends Serializable>(
            @Nullable T finding, @Nullable String refusal) implements Serializable {}

    /** Looks at each file on the executors, since one after the other takes too long on an object store. */
    static <T extends Serializable> List<T> inspect(
            List<InputFile> files, JavaSparkContext context, Inspection<T> inspection) {
        SerializableConfiguration hadoop = new SerializableConfiguration(context.hadoopConfiguration());
        List<Packed<Outcome<T>>> outcomes = context.parallelize(
                        files.stream().map(Packed::new).toList(), Math.min(files.size(), context.defaultParallelism()))
                .map(file -> new Packed<>(file.get().outcome(inspection, hadoop.value())))
                .collect();
        List<T> findings = new ArrayList<>();
        for (Packed<Outcome<T>> packed : outcomes) {
            Outcome<T> outcome = packed.get();
            if (outcome.refusal() != null) {
                throw new SparsifyException(outcome.refusal());
            }
            Optional.ofNullable(outcome.finding()).ifPresent(findings::add);
        }
        return findings;
    }

    /** As the subject of a sentence. */
    String subject() {
        return "The file " + name();
    }

    /** In full, since it is the end of a long path that tells files apart. */
    String name() {
        return "'" + ("file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString()) + "'";
    }

    /** The file's own columns, and after them those that only its folders have. */
    List<String> columns(List<String> own) {
        return Stream.concat(
                        own.stream(),
                        partition.keySet().stream()
                                .filter(name -> own.stream().map(String::strip).noneMatch(name::equalsIgnoreCase)))
                .toList();
    }

    @Nullable
    String partitionValue(String column) {
        String value = partition.get(column);
        return NULL_PARTITION.equals(value) ? null : value;
    }

    SparsifyException unreadable(Throwable failure) {
        return SparsifyException.of(
                "%s could not be read (%s). Replace it if it is damaged, or leave it out of --input.",
                subject(), Failures.reason(failure));
    }

    private <T extends Serializable> Outcome<T> outcome(Inspection<T> inspection, Configuration hadoop) {
        try {
            return new Outcome<>(inspection.of(this, hadoop), null);
        } catch (SparsifyException refusal) {
            return new Outcome<>(null, refusal.getMessage());
        } catch (IOException | RuntimeException failure) {
            return new Outcome<>(null, unreadable(failure).getMessage());
        }
    }
}
