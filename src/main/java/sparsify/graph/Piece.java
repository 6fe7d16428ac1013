package sparsify.graph;

import java.util.Arrays;

/**
 * Some edges of a graph, as a graph of their own.
 *
 * @param nodes the whole graph's number for each of the piece's nodes
 * @param edges the whole graph's number for each of the piece's edges
 */
public record Piece(Graph graph, int[] nodes, int[] edges) {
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

    private static int[] lookUp(int[] table, int[] indices) {
        return Arrays.stream(indices).map(index -> table[index]).toArray();
    }
}
