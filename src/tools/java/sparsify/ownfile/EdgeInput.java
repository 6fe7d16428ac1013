package sparsify.ownfile;

import java.util.List;
import java.util.Map;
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
    public void store(Client db, List<String> nodeIds) {
        Input.link(
                db,
                "LINK",
                file.weights().length,
                row -> List.of(
                        nodeIds.get(file.sources()[row]), nodeIds.get(file.targets()[row]), file.weights()[row]));
    }
}
