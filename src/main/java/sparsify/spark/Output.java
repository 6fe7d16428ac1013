package sparsify.spark;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/** The folder that the command makes. It is written under a hidden name, and renamed only when all is there. */
final class Output {
    private static final Map<String, String> CSV = Map.of(
            "header", "true", "escape", "\"", "ignoreLeadingWhiteSpace", "false", "ignoreTrailingWhiteSpace", "false");

    private final Flags flags;
    private final FileSystem files;
    private final Path folder;
    private final Path draft;
    private final Path replaced;

    /** Refuses at once an output that could not be written in the end. */
    Output(Flags flags, List<Path> inputs, Configuration hadoop) {
        this.flags = flags;
        try {
            Path given = new Path(flags.output());
            files = given.getFileSystem(hadoop);
            folder = files.makeQualified(given);
            requireApartFrom(inputs);
            requireFree();
            if (folder.isRoot()) {
                throw new IOException("it is the root of its file system");
            }
            draft = new Path(folder.getParent(), "_" + folder.getName() + "-unfinished-" + UUID.randomUUID());
            replaced = draft.suffix("-replaced");
            rehearse();
        } catch (IOException | RuntimeException failure) {
            throw unwritable(flags, failure);
        }
    }

    void write(Dataset<Row> edges) {
        try {
            try {
                DataFrameWriter<Row> writer = edges.write();
                if (flags.csv()) {
                    writer.options(CSV).csv(draft.toString());
                } else {
                    writer.parquet(draft.toString());
                }
                publish();
            } finally {
                files.delete(draft, true);
            }
        } catch (Exception failure) {
            // Spark throws checked exceptions that it does not declare.
            throw unwritable(flags, failure);
        }
    }

    /** With a slash at its end. A local path may reach a folder through a link. */
    static String resolved(Path path) throws IOException {
        URI address = path.toUri();
        String text = ("file".equals(address.getScheme())
                        ? new File(address.getPath()).getCanonicalFile().toURI()
                        : address)
                .toString();
        return text.endsWith("/") ? text : text + "/";
    }

    private void publish() throws IOException {
        requireFree();
        boolean replaces = files.exists(folder);
        if ((replaces && !files.rename(folder, replaced)) || !files.rename(draft, folder)) {
            if (replaces && files.exists(replaced)) {
                files.rename(replaced, folder);
            }
            throw new IOException("the result could not be moved there");
        }
        files.delete(replaced, true);
    }

    /** Permissions do not tell of a read-only mount or a bucket's policy, so a file is written and taken away again. */
    private void rehearse() throws IOException {
        List<Path> made = new ArrayList<>();
        for (Path above = folder.getParent(); !above.isRoot() && !files.exists(above); above = above.getParent()) {
            made.add(above);
        }
        try {
            files.create(new Path(replaced, "trial")).close();
        } finally {
            files.delete(replaced, true);
            for (Path above : made) {
                if (files.exists(above) && files.listStatus(above).length == 0) {
                    files.delete(above, false);
                }
            }
        }
    }

    private void requireApartFrom(List<Path> inputs) throws IOException {
        String output = resolved(folder);
        for (Path path : inputs) {
            String input = resolved(path);
            if (input.startsWith(output) || output.startsWith(input)) {
                throw SparsifyException.of(
                        "--output %s overlaps the input, which is never written over. Name another folder.",
                        Names.show(flags.output()));
            }
        }
    }

    private void requireFree() throws IOException {
        if (!flags.overwrite() && files.exists(folder)) {
            throw SparsifyException.of(
                    "--output %s exists. Add --overwrite to replace it, or name another folder.",
                    Names.show(flags.output()));
        }
    }

    private static SparsifyException unwritable(Flags flags, Exception failure) {
        return failure instanceof SparsifyException refusal
                ? refusal
                : SparsifyException.of(
                        "--output %s cannot be written (%s). Check the path, and the permissions and the room in the folder above it.",
                        Names.show(flags.output()), Failures.reason(failure));
    }
}
