package sparsify.graph;

import java.util.Arrays;

/**
 * Some edges of a graph, as a graph of their own.
 *
 * @param nodes the whole graph's number for each of the piece's nodes
 * @param edges the whole graph's number for each of the piece's edges
 */
public record Piece(Graph graph, int[] nodes, int[] edges) {
    /** The heap that it adds to the whole graph's, whose arrays it shares if it has all of the edges. */
    public long bytes(Graph whole) {
        return 96
                + 4L * nodes.length
                + 4L * edges.length
                + (graph.equals(whole) ? 0 : Graph.bytes(nodes.length, edges.length));
    }

    /** This piece of another piece, as a piece of that one's whole. */
    public Piece within(Piece outer) {
        return new Piece(graph, lookUp(outer.nodes, nodes), lookUp(outer.edges, edges));
    }

    /** Writes the piece's values per edge to their places in the whole graph's. */
    public void scatter(double[] values, double[] whole) {
        for (int edge = 0; edge < edges.length; edge++) {
            whole[edges[edge]] = values[edge];
        }
    }

    /** The piece's share of the whole graph's values per edge. */
    public double[] gather(double[] whole) {
        return Arrays.stream(edges).mapToDouble(edge -> whole[edge]).toArray();
    }

    private static int[] lookUp(int[] table, int[] indices) {
        return Arrays.stream(indices).map(index -> table[index]).toArray();
    }
}
