package sparsify.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.sql.SparkSession;
import sparsify.job.SparsifyException;

/**
 * Folders that keep files which are no longer, or not yet, part of their table. Only the table's log tells which count.
 * Those of a Spark stream and of a plain Delta table are followed, and the others are refused.
 */
final class TableFormats {
    private static final String DELTA = "_delta_log";
    private static final String STREAM = "_spark_metadata";
    private static final String HUDI = ".hoodie";
    private static final String ICEBERG = "metadata";

    private final SparkSession spark;
    private final FileSystem system;
    private final Map<Path, Optional<Set<Path>>> known = new HashMap<>();

    TableFormats(SparkSession spark, FileSystem system) {
        this.spark = spark;
        this.system = system;
    }

    /** The files that count if the folder is such a table, and else nothing. */
    Optional<Set<Path>> currentFiles(Path folder, FileStatus[] children) throws IOException {
        Set<String> names =
                Stream.of(children).map(child -> child.getPath().getName()).collect(Collectors.toSet());
        return currentFiles(folder, names);
    }

    /** The same for a table that lies above a path, as it does for a pattern or for one of its partitions. */
    Optional<Set<Path>> currentFilesAround(Path path) throws IOException {
        Path folder = path.getParent();
        if (folder == null) {
            return Optional.empty();
        }
        Optional<Set<Path>> current = known.get(folder);
        if (current == null) {
            current = currentFiles(folder, logsIn(folder));
            if (current.isEmpty()) {
                current = currentFilesAround(folder);
            }
            known.put(folder, current);
        }
        return current;
    }

    /** They are asked for by name, since a folder above the input may be huge, or closed to this user. */
    private Set<String> logsIn(Path folder) throws IOException {
        Set<String> names = new HashSet<>();
        try {
            for (String name : List.of(DELTA, STREAM, HUDI, ICEBERG)) {
                if (system.exists(new Path(folder, name))) {
                    names.add(name);
                }
            }
        } catch (AccessControlException | AccessDeniedException closed) {
            return Set.of();
        }
        return names;
    }

    private Optional<Set<Path>> currentFiles(Path folder, Set<String> names) throws IOException {
        if (names.contains(DELTA)) {
            return Optional.of(replayDelta(folder));
        }
        if (names.contains(HUDI)) {
            throw refusal(folder, "a Hudi table, whose files also hold old versions of its rows", "hudi");
        }
        if (names.contains(ICEBERG)
                && system.listStatus(
                                        new Path(folder, ICEBERG),
                                        file -> file.getName().contains(".metadata.json"))
                                .length
                        > 0) {
            throw refusal(folder, "an Iceberg table, whose files also hold deleted rows", "iceberg");
        }
        if (names.contains(STREAM)) {
            return Optional.of(
                    Stream.of(spark.read().text(ParquetInput.literal(folder)).inputFiles())
                            .map(file -> system.makeQualified(new Path(URI.create(file))))
                            .collect(Collectors.toSet()));
        }
        return Optional.empty();
    }

    /** Version 1 of the protocol only adds and removes whole files; later ones also delete within files. */
    private Set<Path> replayDelta(Path table) throws IOException {
        List<Path> commits = Stream.of(system.listStatus(
                        new Path(table, DELTA), file -> file.getName().matches("\\d{20}\\.json")))
                .map(FileStatus::getPath)
                .sorted()
                .toList();
        if (commits.isEmpty()
                || !commits.get(commits.size() - 1)
                        .getName()
                        .equals(String.format(Locale.ROOT, "%020d.json", commits.size() - 1))) {
            throw refusal(table, "a Delta table whose log does not go back to its first version", "delta");
        }
        Set<Path> current = new HashSet<>();
        ObjectMapper json = new ObjectMapper();
        for (Path commit : commits) {
            try (InputStream bytes = system.open(commit);
                    MappingIterator<JsonNode> actions =
                            json.readerFor(JsonNode.class).readValues(bytes)) {
                while (actions.hasNextValue()) {
                    apply(actions.nextValue(), table, current);
                }
            }
        }
        if (current.isEmpty()) {
            throw refusal(table, "a Delta table whose log lists no current file", "delta");
        }
        for (Path file : current) {
            if (!file.toString().startsWith(table + "/") || !system.exists(file)) {
                throw refusal(table, "a Delta table whose file " + file + " is not in it", "delta");
            }
        }
        return current;
    }

    private static void apply(JsonNode action, Path table, Set<Path> current) {
        if (action.path("protocol").path("minReaderVersion").asInt(1) > 1) {
            throw refusal(table, "a Delta table with features such as deletion vectors or renamed columns", "delta");
        }
        if (action.hasNonNull("add")) {
            current.add(fileOf(action.get("add"), table));
        }
        if (action.hasNonNull("remove")) {
            current.remove(fileOf(action.get("remove"), table));
        }
    }

    private static Path fileOf(JsonNode action, Path table) {
        return new Path(table, new Path(URI.create(action.path("path").asText())));
    }

    private static SparsifyException refusal(Path table, String what, String format) {
        return SparsifyException.of(
                "The folder '%s' is %s. Read it with spark.read().format(\"%s\"), and pass that to SparkSparsifier or save it as plain Parquet.",
                table, what, format);
    }
}
