package sparsify.procedure;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.graph.Graph;
import sparsify.job.Seeds;
import sparsify.sample.SpanningForests;
import sparsify.store.Subgraph;

/** {@code sparsify.spanningTree}. */
public class SpanningTreeProcedures extends Procedures {
    public record TreeRow(Node source, Node target, Relationship relationship) {}

    @NotThreadSafe
    @Procedure(name = "sparsify.spanningTree", mode = Mode.READ)
    @Description(
            "Draws a random spanning forest, in proportion to the product of its weights. Each randomSeed gives another.")
    public Stream<TreeRow> spanningTree(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.spanningTree", config, call -> {
            Subgraph subgraph = call.read();
            Graph graph = subgraph.listed();
            long seed = call.computing().seed();
            double[] counts = call.compute(20L * graph.edgeCount(), job -> SpanningForests.count(graph, 1, seed, job));
            return Arrays.stream(drawRows(subgraph, counts, Seeds.stream(seed, -1)))
                    .mapToObj(subgraph::relationship)
                    .map(relationship ->
                            new TreeRow(relationship.getStartNode(), relationship.getEndNode(), relationship));
        });
    }

    /** One row for each edge of the forest: among parallel relationships, drawn by their odds. */
    private static int[] drawRows(Subgraph subgraph, double[] counts, SplittableRandom random) {
        int[] drawn = new int[counts.length];
        double[] seen = new double[counts.length];
        Arrays.fill(drawn, -1);
        subgraph.sortedRows(edge -> counts[edge] > 0)
                .filter(row -> subgraph.odds(row) > 0)
                .forEachOrdered(row -> {
                    int edge = subgraph.edge(row);
                    seen[edge] += subgraph.odds(row);
                    drawn[edge] = random.nextDouble() * seen[edge] <= subgraph.odds(row) ? row : drawn[edge];
                });
        return Arrays.stream(drawn).filter(row -> row >= 0).toArray();
    }
}
