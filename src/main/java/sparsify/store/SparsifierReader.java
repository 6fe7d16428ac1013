package sparsify.store;

import java.util.List;
import org.neo4j.graphdb.Relationship;
import sparsify.config.StoredSparsifier;
import sparsify.config.Weighting;
import sparsify.config.WriteTarget;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;

/**
 * Reads a sparsifier that lies in the store, on the nodes of the graph that it stands for. A relationship that the
 * sparsifier dropped has no part in a least or a mean weight.
 */
public final class SparsifierReader {
    private SparsifierReader() {}

    public static Graph read(Scope scope, Weighting weighting, StoredSparsifier stored) {
        scope.tokens()
                .requireTypes("sparseRelationshipType", stored.type().stream().toList());
        stored.property().ifPresent(name -> scope.tokens().requireProperty("sparseWeightProperty", name));
        RowsRead read = new RowsRead(scope, weighting);
        try (EdgeList edges = new EdgeList(scope.job(), Graph.MAX_EDGES, weighting.merging())) {
            Scope.Visitor add = (relationship, u, v) -> {
                if (u != v) {
                    edges.add(u, v, strength(relationship, read, stored));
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
    private static double strength(Relationship relationship, RowsRead read, StoredSparsifier stored) {
        String property = stored.property().orElse(WriteTarget.DEFAULT_PROPERTY);
        if (!relationship.hasProperty(property)) {
            if (stored.type().isEmpty()) {
                return 0;
            }
            if (stored.property().isEmpty()) {
                return read.weighting.toStrength(read.weightOf(relationship));
            }
        }
        return read.weighting.toStrength(read.weightOf(relationship, property));
    }
}
