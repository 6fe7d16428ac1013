package sparsify.ownfile;

import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.neo4j.driver.Record;
import sparsify.files.EdgeFile;
import sparsify.testing.Client;

/** An edge list, stored as (:Node)-[:LINK {weight}]->(:Node). */
final class EdgeInput implements Input {
    static final Map<String, Object> SELECTION =
            Map.of("nodeLabels", "Node", "relationshipTypes", "LINK", "relationshipWeightProperty", "weight");

    private final EdgeFile file;

    EdgeInput(Options options) {
        file = EdgeFile.read(options.input(), options.hints());
        Input.requireSigns(file, options);
    }

    @Override
    public Contents contents() {
        return new Contents(
                file.names(),
                Map.of(),
                "%,d rows, %,d nodes"
                        .formatted(file.weights().length, file.names().size()),
                file.how(),
                file.warnings(),
                file.european(),
                (long) HEAP_PER_ROW * file.weights().length);
    }

    @Override
    public String sparsifier() {
        return "resistance";
    }

    @Override
    public void preview(Function<String, List<Record>> call, PrintStream out) {
        out.printf("%n       kept    share   measured error%n");
        for (Record row : call.apply("tradeoff")) {
            out.printf(
                    "%,11d   %5.1f%%   %14.4f%n",
                    row.get("keptCount").asLong(),
                    100 * row.get("keptRatio").asDouble(),
                    row.get("measuredEps").asDouble());
        }
    }

    @Override
    public String outOf(Record summary) {
        return "(%.1f%%)".formatted(100 * summary.get("keptRatio").asDouble());
    }

    @Override
    public void store(Client db, List<String> nodeIds) {
        Input.link(
                db,
                "LINK",
                file.weights().length,
                row -> List.of(
                        nodeIds.get(file.sources()[row]), nodeIds.get(file.targets()[row]), file.weights()[row]));
    }
}
