package sparsify.spark;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/** The files that {@code --input} stands for, at any depth. */
final class Listing {
    /** What Spark takes for no data: markers, checksums, and copies that are under way. */
    private static final Pattern HIDDEN = Pattern.compile("(?s)\\..*|_[^=]*|.*\\._COPYING_|.*_\\$folder\\$");

    private static final Pattern STRAY_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

    private final FileSystem system;
    private final TableFormats tables;
    private final List<InputFile> files = new ArrayList<>();
    private final List<Path> paths = new ArrayList<>();
    private final Set<String> visited = new HashSet<>();

    /** Folders deeper than this are partitions, if their names say so. */
    private final int baseDepth;

    private Listing(SparkSession spark, String input) throws IOException {
        Path given = new Path(input);
        system = given.getFileSystem(spark.sparkContext().hadoopConfiguration());
        tables = new TableFormats(spark, system);
        Path pattern = system.makeQualified(given);
        Path base = fixedPart(pattern);
        baseDepth = base.depth();
        FileStatus[] found = system.globStatus(pattern);
        if (found == null || found.length == 0) {
            throw SparsifyException.of("--input %s does not exist. Check the path.", Names.show(input));
        }
        boolean named = base.equals(pattern);
        for (FileStatus status : found) {
            if (named && status.isFile()) {
                visit(status, Optional.empty());
            } else if (named || !isHidden(status.getPath(), baseDepth)) {
                visit(status, tables.currentFilesAround(status.getPath()));
            }
        }
        if (files.isEmpty()) {
            throw SparsifyException.of(
                    "--input %s holds no file with data. Check the path; names that start with . or _ are passed over.",
                    Names.show(input));
        }
        files.sort(Comparator.comparing(InputFile::path));
    }

    static Listing of(SparkSession spark, String input) {
        try {
            return new Listing(spark, input);
        } catch (SparsifyException refusal) {
            throw refusal;
        } catch (Exception failure) {
            // Spark throws checked exceptions that it does not declare.
            throw SparsifyException.of(
                    "--input %s could not be listed (%s). Check the path and its permissions.",
                    Names.show(input), Failures.reason(failure));
        }
    }

    /** In the order of their paths, and none of them empty. */
    List<InputFile> files() {
        return files;
    }

    /** The files and the folders. */
    List<Path> paths() {
        return paths;
    }

    /** @param current the only files that count, within a table that keeps a log */
    private void visit(FileStatus status, Optional<Set<Path>> current) throws IOException {
        Path path = status.getPath();
        paths.add(path);
        if (!status.isDirectory()) {
            if (status.getLen() > 0 && current.map(some -> some.contains(path)).orElse(true)) {
                files.add(new InputFile(path, status.getLen(), partitionOf(path)));
            }
            return;
        }
        // A link may lead to a folder that has been read.
        if (!visited.add(Output.resolved(path))) {
            return;
        }
        FileStatus[] children = system.listStatus(path);
        Optional<Set<Path>> own = tables.currentFiles(path, children);
        for (FileStatus child : Stream.of(children).sorted().toList()) {
            if (!isHidden(child.getPath(), path.depth())) {
                visit(child, own.or(() -> current));
            }
        }
    }

    private Map<String, String> partitionOf(Path file) {
        Map<String, String> partition = new TreeMap<>();
        for (Path folder = file.getParent(); folder.depth() > baseDepth; folder = folder.getParent()) {
            String[] parts = folder.getName().split("=", 2);
            if (parts.length == 2) {
                partition.putIfAbsent(unescaped(parts[0]), unescaped(parts[1]));
            }
        }
        return partition;
    }

    /** Percent signs escape as in a URL, but a plus is a plus. */
    private static String unescaped(String text) {
        return URLDecoder.decode(
                STRAY_PERCENT.matcher(text).replaceAll("%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    /** Whether it or a folder above it is, as far as those are deeper than given. */
    private static boolean isHidden(Path path, int depth) {
        return path.depth() > depth && (HIDDEN.matcher(path.getName()).matches() || isHidden(path.getParent(), depth));
    }

    /** The longest start of a pattern that has no wildcard. */
    private static Path fixedPart(Path pattern) {
        Path fixed = pattern;
        while (hasWildcard(fixed)) {
            fixed = fixed.getParent();
        }
        return fixed;
    }

    private static boolean hasWildcard(Path path) {
        return path.toUri().getPath().chars().anyMatch(letter -> "*?[{".indexOf(letter) >= 0);
    }
}
