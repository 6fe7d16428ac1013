package sparsify.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Some files, a command line for them, and what must come of it. {@link FileScenarios} runs it. */
public final class FileCase {
    /** A path is kept as it is, so most cases are this one in some form. */
    static final String PATH = "1-2 0.5, 2-3 4.0, 3-4 2.0";

    private final String name;
    private final List<Step> steps = new ArrayList<>();
    private final List<String> flags = new ArrayList<>();
    private String input = "in";
    private String output = "out";
    private String edges = "";
    private List<String> words = List.of();

    /** Makes a file in the case's folder {@code in}. */
    interface Step {
        void in(Path folder) throws IOException;
    }

    private FileCase(String name) {
        this.name = name;
    }

    /** The files are named 0.csv, 1.csv and so on. */
    static FileCase csv(String name, String... texts) {
        FileCase made = new FileCase(name).flags("--format csv");
        for (int number = 0; number < texts.length; number++) {
            made.text(number + ".csv", texts[number]);
        }
        return made;
    }

    static FileCase parquet(String name) {
        return new FileCase(name);
    }

    public static List<FileCase> all() {
        return Stream.of(CsvCases.all(), ParquetCases.all(), FolderCases.all(), VectorCases.all())
                .flatMap(List::stream)
                .toList();
    }

    public String name() {
        return name;
    }

    /** With the ends of each in order, and texts in quotes if the format has types. Empty for a refusal. */
    public String edges() {
        return edges;
    }

    /** What the refusal or the warnings must say. Without any, there must be no warning. */
    public List<String> words() {
        return words;
    }

    FileCase text(String file, String text) {
        return with(folder -> Files.writeString(place(folder, file), text));
    }

    /** As {@link ParquetFile#write} takes them. */
    FileCase table(String file, String columns, String... rows) {
        return with(folder -> ParquetFile.write(place(folder, file), columns, rows));
    }

    FileCase with(Step step) {
        steps.add(step);
        return this;
    }

    FileCase flags(String line) {
        flags.addAll(List.of(line.split(" ")));
        return this;
    }

    FileCase input(String path) {
        input = path;
        return this;
    }

    FileCase output(String path) {
        output = path;
        return this;
    }

    FileCase gives(String expected, String... warnings) {
        edges = expected;
        words = List.of(warnings);
        return this;
    }

    FileCase isRefused(String... message) {
        return gives("", message);
    }

    /** Makes the files, and returns the command line. */
    String[] prepare(Path folder) throws IOException {
        for (Step step : steps) {
            step.in(Files.createDirectories(folder.resolve("in")));
        }
        return Stream.concat(
                        Stream.of("--input", folder + "/" + input, "--output", folder + "/" + output), flags.stream())
                .toArray(String[]::new);
    }

    private static Path place(Path folder, String file) throws IOException {
        Files.createDirectories(folder.resolve(file).getParent());
        return folder.resolve(file);
    }
}
