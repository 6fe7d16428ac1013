package sparsify.testing;

import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import sparsify.graph.Graph;

/** Our graphs as JGraphT's, whose algorithms are the independent answer. */
public final class JGraphT {
    private JGraphT() {}

    public static SimpleWeightedGraph<Integer, DefaultWeightedEdge> of(Graph graph) {
        SimpleWeightedGraph<Integer, DefaultWeightedEdge> copy = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        for (int node = 0; node < graph.nodeCount(); node++) {
            copy.addVertex(node);
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            copy.setEdgeWeight(copy.addEdge(graph.sources()[edge], graph.targets()[edge]), graph.weights()[edge]);
        }
        return copy;
    }
}
