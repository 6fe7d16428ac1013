package sparsify.store;

import java.util.List;
import java.util.Optional;
import sparsify.config.Weighting;
import sparsify.report.Skipped;

/** What was noticed while a stored graph was read, in the heap or past it. */
record ReadWarnings(Scope scope, Weighting weighting, Skipped skipped, ObservedSchema schema) {
    /** @param written the property that the call itself writes on the input */
    List<String> list(long rowCount, long edgeCount, Optional<String> written) {
        List<String> warnings = skipped.warnings(rowCount - edgeCount, weighting);
        // A stored result is parallel to its input, so types that never share a pair are no such thing.
        if (rowCount > edgeCount) {
            warnings.addAll(schema.onTypes("as one graph"));
        }
        warnings.addAll(schema.onWeights(written));
        if (scope.nodeCount() > 0 && rowCount + skipped.count() == 0) {
            warnings.add(
                    "No selected relationship has both ends among the selected nodes, so the graph is empty. Check nodeLabels and relationshipTypes. To link nodes by the neighbours that they share, use sparsify.cooccurrence, and by their vectors, sparsify.similarity.");
        }
        return warnings;
    }
}
