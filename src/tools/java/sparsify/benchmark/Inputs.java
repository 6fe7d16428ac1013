package sparsify.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsify.files.EdgeFile;
import sparsify.files.Hints;
import sparsify.files.Unreadable;
import sparsify.graph.Graph;
import sparsify.testing.Baskets;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Points;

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
        BiConsumer<String, Graph> ifBearable = (name, graph) -> {
            if (bearable.test(graph)) {
                work.accept(name, graph);
            } else {
                Report.row("%s | not run: too large for this section", name);
            }
        };
        if (files.isEmpty()) {
            generated.forEach(
                    input -> ifBearable.accept(input.name(), input.graph().get()));
        }
        forEachFile((name, file) -> ifBearable.accept(name, graph(EdgeFile.read(file, Hints.NONE))));
    }

    void forEachDataset(Consumer<Dataset> work) {
        if (files.isEmpty()) {
            work.accept(Dataset.ofGraph("similarity", Families.similarity(3000, 400, 1)));
            work.accept(Dataset.ofBaskets("baskets", Baskets.zipf(3000, 1000, 10, 10, 1)));
            work.accept(Dataset.ofPoints("clouds", Points.clouds(2000, 16, 10, 1, 1))
                    .with(IntStream.range(0, 2000).map(point -> point % 10).toArray()));
        }
        forEachFile((name, file) -> {
            if (!name.endsWith(Dataset.CLASSES)) {
                work.accept(Dataset.read(name, file));
            }
        });
    }

    /** Rows on one pair add up, and negative weights are left out. */
    static Graph graph(EdgeFile file) {
        Graphs graph = new Graphs(file.names().size());
        IntStream.range(0, file.weights().length)
                .filter(row -> file.weights()[row] > 0)
                .forEach(row -> graph.edge(file.sources()[row], file.targets()[row], file.weights()[row]));
        return graph.build();
    }

    private void forEachFile(BiConsumer<String, Path> work) {
        for (Path file : files.orElse(List.of())) {
            String name = file.getFileName().toString().replaceAll("\\..*", "");
            try {
                work.accept(name, file);
            } catch (Unreadable refusal) {
                Report.row("%s | not run: %s", name, refusal.getMessage());
            }
        }
    }
}
