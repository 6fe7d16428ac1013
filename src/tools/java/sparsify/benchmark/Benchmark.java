package sparsify.benchmark;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Prints the figures of docs/benchmark.md and docs/evidence.md. */
public final class Benchmark {
    private Benchmark() {}

    /** Takes "all" or names of sections with commas between, and "generated" or a folder of edge lists. */
    public static void main(String[] arguments) {
        Map<String, Consumer<Inputs>> sections = new LinkedHashMap<>();
        sections.put("server", ServerBenchmark::scale);
        sections.put("kernels", ServerBenchmark::kernels);
        sections.put("refresh", RefreshBenchmark::run);
        sections.put("phases", MethodBenchmark::phases);
        sections.put("effort", MethodBenchmark::effort);
        sections.put("seeds", EngineBenchmark::seeds);
        sections.put("passes", EngineBenchmark::passes);
        sections.put("tuning", EngineBenchmark::tuning);
        sections.put("methods", MethodBenchmark::methods);
        sections.put("rivals", RivalsBenchmark::run);
        sections.put("dense", DenseBenchmark::againstLapack);
        sections.put("crossover", unused -> DenseBenchmark.crossover());
        sections.put("largest", unused -> DenseBenchmark.largest());
        sections.put("bss", unused -> DenseBenchmark.barriers());
        sections.put("vectors", unused -> DenseBenchmark.vectors());
        sections.put("solver", SolverBenchmark::run);
        sections.put("flows", MethodBenchmark::flows);
        sections.put("cancel", unused -> ServerBenchmark.cancellation());
        sections.put("aggregate", unused -> ServerBenchmark.aggregate());
        sections.put("cooccurrence", unused -> CooccurrenceBenchmark.run());
        sections.put("shapes", unused -> CooccurrenceBenchmark.shapes());
        sections.put("jaccard", unused -> CooccurrenceBenchmark.jaccard());
        sections.put("tiles", unused -> SimilarityBenchmark.tiles());
        sections.put("similarity", unused -> SimilarityBenchmark.calls());
        sections.put("csv", unused -> ServerBenchmark.csv());
        sections.put("spark", unused -> ServerBenchmark.spark());
        sections.put("answers", AnswerBenchmark::run);
        sections.put("communities", unused -> CooccurrenceBenchmark.communities());
        sections.put("gds", GdsBenchmark::run);
        List<String> chosen =
                arguments[0].equals("all") ? List.copyOf(sections.keySet()) : List.of(arguments[0].split(","));
        // It takes half an hour, so it runs only by name.
        sections.put("million", unused -> SimilarityBenchmark.million());
        if (!sections.keySet().containsAll(chosen)) {
            throw new IllegalArgumentException("sections is " + chosen + ", but the sections are " + sections.keySet());
        }
        Inputs inputs = arguments[1].equals("generated") ? Inputs.generated() : Inputs.from(Path.of(arguments[1]));
        for (String name : chosen) {
            System.out.printf("%n## %s%n", name);
            sections.get(name).accept(inputs);
        }
    }
}
