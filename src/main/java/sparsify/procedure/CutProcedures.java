package sparsify.procedure;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.config.Keys;
import sparsify.flow.Cut;
import sparsify.flow.MinCut;
import sparsify.graph.Graph;
import sparsify.score.EdgeConnectivity;
import sparsify.store.Subgraph;

/** {@code sparsify.edgeConnectivity} and {@code sparsify.minCut}. */
public class CutProcedures extends Procedures {
    private static final String PURPOSE =
            "Gives each relationship its exact edge connectivity: the least total weight that must go to part its two nodes.";

    public record ConnectivityRow(Node source, Node target, Relationship relationship, double connectivity) {}

    public record CutRow(double value, List<Node> nodes, List<Relationship> relationships) {}

    @NotThreadSafe
    @Procedure(name = "sparsify.edgeConnectivity", mode = Mode.READ)
    @Description(PURPOSE)
    public Stream<ConnectivityRow> edgeConnectivity(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return stream(config);
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.edgeConnectivity.stream", mode = Mode.READ)
    @Description(PURPOSE)
    public Stream<ConnectivityRow> stream(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.edgeConnectivity.stream", config, call -> {
            Subgraph subgraph = call.read();
            double[] values = connectivities(call, subgraph.listed());
            return subgraph.rows().mapToObj(row -> {
                Relationship relationship = subgraph.relationship(row);
                return new ConnectivityRow(
                        relationship.getStartNode(),
                        relationship.getEndNode(),
                        relationship,
                        values[subgraph.edge(row)]);
            });
        });
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.edgeConnectivity.write", mode = Mode.WRITE)
    @Description(PURPOSE + " Stores it in writeProperty.")
    public Stream<ScoresWritten> write(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run(
                "sparsify.edgeConnectivity.write",
                config,
                call -> ScoresWritten.write(call, subgraph -> {
                    double[] values = connectivities(call, subgraph.listed());
                    return row -> values[subgraph.edge(row)];
                }));
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.minCut", mode = Mode.READ)
    @Description(
            "Finds the lightest set of relationships that splits the graph, or that parts sourceNode from targetNode.")
    public Stream<CutRow> minCut(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.minCut", config, call -> {
            List<Node> ends = Keys.cutEnds(call.config());
            Subgraph subgraph = call.read();
            return ends.isEmpty() && subgraph.listed().nodeCount() < 2
                    ? Stream.empty()
                    : Stream.of(row(subgraph, cut(call, subgraph, ends)));
        });
    }

    private static double[] connectivities(Call call, Graph graph) {
        return call.compute(8L * graph.edgeCount(), job -> EdgeConnectivity.exact(graph, job))
                .values();
    }

    private static Cut cut(Call call, Subgraph subgraph, List<Node> ends) {
        Graph graph = subgraph.listed();
        long bytes = MinCut.bytes(graph.nodeCount(), graph.edgeCount());
        call.job().phase("finding cuts");
        if (ends.isEmpty()) {
            return call.compute(bytes, job -> MinCut.global(graph, job));
        }
        int source = subgraph.scope().number(ends.get(0), "sourceNode");
        int target = subgraph.scope().number(ends.get(1), "targetNode");
        return call.compute(bytes, job -> MinCut.between(graph, source, target, job));
    }

    private static CutRow row(Subgraph subgraph, Cut cut) {
        Graph graph = subgraph.listed();
        boolean[] inside = cut.membership(graph.nodeCount());
        List<Relationship> crossing = subgraph.sortedRows(
                        edge -> inside[graph.sources()[edge]] != inside[graph.targets()[edge]])
                .mapToObj(subgraph::relationship)
                .toList();
        return new CutRow(cut.value(), subgraph.scope().nodes(cut.side()), crossing);
    }
}
