package sparsify.procedure;

import java.util.Arrays;
import org.neo4j.graphdb.Relationship;
import sparsify.graph.Graph;
import sparsify.method.Sparsification;
import sparsify.report.Facts;
import sparsify.store.Subgraph;

/** A sparsifier's result, with the relationships that carry it. */
record Outcome(Subgraph subgraph, Sparsification result, Facts facts) {
    int[] carriers() {
        return subgraph.carriers(edge -> result.weights()[edge] > 0);
    }

    /** With its weights in the user's meaning. */
    Graph kept() {
        int[] rows = carriers();
        return subgraph.graph()
                .keeping(
                        Arrays.stream(rows).map(subgraph::edge).toArray(),
                        Arrays.stream(rows).mapToDouble(this::weight).toArray());
    }

    double weight(int row) {
        return subgraph.toWeight(row, result.weights()[subgraph.edge(row)]);
    }

    SparsifierProcedures.KeptRow row(int row) {
        Relationship relationship = subgraph.relationship(row);
        int edge = subgraph.edge(row);
        return new SparsifierProcedures.KeptRow(
                relationship.getStartNode(),
                relationship.getEndNode(),
                relationship,
                weight(row),
                subgraph.originalWeight(row),
                result.scores()[edge]);
    }
}
