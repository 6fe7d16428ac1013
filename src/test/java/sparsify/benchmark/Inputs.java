package sparsify.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import sparsify.graph.Graph;
import sparsify.testing.Families;
import sparsify.testing.Graphs;

/** The graphs of a section: its own generated ones, or those of a folder that it can bear. */
record Inputs(Optional<List<Path>> files) {
    static final Input SOCIAL = new Input("social", () -> Families.social(1000, 100, 1));
    static final Input SIMILARITY = new Input("similarity", () -> Families.similarity(1000, 150, 1));
    static final Input COMMUNITIES_5M = new Input("communities", () -> Families.communities(100_000, 105, 1));
    static final Input SIMILARITY_5M = new Input("similarity", () -> Families.similarity(100_000, 107, 1));

    record Input(String name, Supplier<Graph> graph) {}

    static Inputs generated() {
        return new Inputs(Optional.empty());
    }

    static Inputs from(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> lists = files.filter(file -> file.toString().matches(".*\\.(csv|tsv|txt|edges)(\\.gz)?"))
                    .sorted()
                    .toList();
            if (lists.isEmpty()) {
                throw new IllegalArgumentException(folder + " holds no .csv, .tsv, .txt or .edges file");
            }
            return new Inputs(Optional.of(lists));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void forEach(List<Input> generated, Predicate<Graph> bearable, BiConsumer<String, Graph> work) {
        for (Input input :
                files.map(lists -> lists.stream().map(Inputs::ofFile).toList()).orElse(generated)) {
            Graph graph = input.graph().get();
            if (bearable.test(graph)) {
                work.accept(input.name(), graph);
            } else {
                Report.row("%s | not run: too large for this section", input.name());
            }
        }
    }

    private static Input ofFile(Path file) {
        return new Input(file.getFileName().toString().replaceAll("\\..*", ""), () -> read(file));
    }

    /** Lines of source, target and maybe a weight. A line that starts with #, % or "source" is passed over. */
    private static Graph read(Path file) {
        Map<String, Integer> numbers = new HashMap<>();
        List<double[]> rows = new ArrayList<>();
        try (InputStream bytes = Files.newInputStream(file);
                BufferedReader text = new BufferedReader(new InputStreamReader(
                        file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes,
                        StandardCharsets.UTF_8))) {
            text.lines()
                    .map(line -> line.replaceAll("[\uFEFF\"]", "").strip())
                    .filter(line -> !line.matches("(?i)|[#%].*|source\\b.*"))
                    .forEach(line -> {
                        String[] cells = line.split("[,;\\s]+");
                        if (cells.length < 2
                                || cells.length > 3
                                || (cells.length == 3 && !cells[2].matches("[\\d.]+([eE][+-]?\\d+)?"))) {
                            throw new IllegalArgumentException(file + " has the line '" + line
                                    + "'; each must be source, target and maybe a weight");
                        }
                        rows.add(new double[] {
                            numbers.computeIfAbsent(cells[0], name -> numbers.size()),
                            numbers.computeIfAbsent(cells[1], name -> numbers.size()),
                            cells.length == 3 ? Double.parseDouble(cells[2]) : 1
                        });
                    });
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        Graphs graph = new Graphs(numbers.size());
        rows.forEach(row -> graph.edge((int) row[0], (int) row[1], row[2]));
        return graph.build();
    }
}
