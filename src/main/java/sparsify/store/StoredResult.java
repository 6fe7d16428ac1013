package sparsify.store;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import sparsify.config.PlainNumber;
import sparsify.config.Weighting;
import sparsify.config.WriteTarget;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.graph.Merging;

/** What a write's target holds already. Anyone may have put it there, so no value of it is a reason to refuse. */
public final class StoredResult {
    /** The number of a node that is not selected. */
    static final int OUTSIDE = -1;

    /** Stands for no weight while duplicates are merged, and loses to any other. */
    private static final double UNKNOWN = Double.MIN_VALUE;

    private final Scope scope;
    private final WriteTarget target;
    private final Weighting weighting;

    /** @param weighting says whether the weights are strengths or distances */
    public StoredResult(Scope scope, WriteTarget target, Weighting weighting) {
        this.scope = scope;
        this.target = target;
        this.weighting = weighting;
    }

    /** Its pairs of selected nodes, each at the greatest strength that it has, or at NaN if it has none. */
    public Graph read() {
        try (EdgeList edges = new EdgeList(scope.job(), Graph.MAX_EDGES, Merging.MAX)) {
            scanSelection((relationship, u, v) -> {
                double strength = strength(value(relationship, target.property()));
                edges.add(u, v, Double.isNaN(strength) ? UNKNOWN : strength);
            });
            Graph graph = edges.drain(scope.nodeCount()).graph();
            scope.job().keepHeap(Graph.bytes(graph.nodeCount(), graph.edgeCount()), "reading the stored result");
            double[] weights = graph.weights();
            Arrays.setAll(weights, edge -> weights[edge] == UNKNOWN ? Double.NaN : weights[edge]);
            return graph;
        }
    }

    /** Its relationships among the selected nodes. */
    public long count() {
        long[] count = {0};
        scanSelection((relationship, u, v) -> count[0]++);
        return count[0];
    }

    /** Visits each relationship that a write stands in place of. Its ends may be {@link #OUTSIDE}. */
    void scan(Scope.Visitor visitor) {
        if (target.type().isPresent() && target.overwriteScope() == WriteTarget.OverwriteScope.TYPE) {
            scope.scanEverywhere(
                    target.type().get(),
                    relationship -> visitor.visit(
                            relationship,
                            scope.numberOr(Ids.start(relationship), OUTSIDE),
                            scope.numberOr(Ids.end(relationship), OUTSIDE)));
        } else {
            scanSelection(visitor);
        }
    }

    /** NaN for a value that is no positive weight. */
    double strength(@Nullable Object value) {
        double weight = value instanceof Number number
                ? number.doubleValue()
                : PlainNumber.parse(value instanceof String text ? text : "").orElse(0);
        double strength = weight > 0 ? weighting.toStrength(weight) : 0;
        return strength > 0 && Double.isFinite(strength) ? strength : Double.NaN;
    }

    /** Null also if another write has just deleted the relationship. */
    static @Nullable Object value(Relationship relationship, String property) {
        try {
            return relationship.getProperty(property, null);
        } catch (NotFoundException deleted) {
            return null;
        }
    }

    private void scanSelection(Scope.Visitor visitor) {
        if (target.type().isPresent()) {
            scope.scan(List.of(target.type().get()), visitor);
        } else {
            scope.scanInput((relationship, u, v) -> {
                if (relationship.hasProperty(target.property())) {
                    visitor.visit(relationship, u, v);
                }
            });
        }
    }
}
