package sparsify.store;

import java.util.List;
import org.neo4j.graphdb.Relationship;
import sparsify.config.StoredSparsifier;
import sparsify.config.WriteTarget;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;

/**
 * Reads a sparsifier that lies in the store, on the nodes of the subgraph that it stands for and by its weighting. A
 * relationship that the sparsifier dropped has no part in a least or a mean weight.
 */
public final class SparsifierReader {
    private SparsifierReader() {}

    public static Graph read(Subgraph original, StoredSparsifier stored) {
        Scope scope = original.scope();
        scope.tokens()
                .requireTypes("sparseRelationshipType", stored.type().stream().toList());
        stored.property().ifPresent(name -> scope.tokens().requireProperty("sparseWeightProperty", name));
        try (EdgeList edges =
                new EdgeList(scope.job(), Graph.MAX_EDGES, original.weighting().merging())) {
            Scope.Visitor add = (relationship, u, v) -> {
                if (u != v) {
                    edges.add(u, v, strength(relationship, original, stored));
                }
            };
            if (stored.type().isPresent()) {
                scope.scan(List.of(stored.type().get()), add);
            } else {
                scope.scanInput(add);
            }
            Graph graph = edges.drain(scope.nodeCount()).graph();
            scope.job().keepHeap(Graph.bytes(graph.nodeCount(), graph.edgeCount()), "reading");
            return graph;
        }
    }

    /** A type alone has its weights where a write puts them, or else where the original has its own. */
    private static double strength(Relationship relationship, Subgraph original, StoredSparsifier stored) {
        String property = stored.property().orElse(WriteTarget.DEFAULT_PROPERTY);
        if (!relationship.hasProperty(property)) {
            if (stored.type().isEmpty()) {
                return 0;
            }
            if (stored.property().isEmpty()) {
                return original.weighting().toStrength(original.rowsRead().weightOf(relationship));
            }
        }
        return original.weighting().toStrength(original.rowsRead().weightOf(relationship, property));
    }
}
