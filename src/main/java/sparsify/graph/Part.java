package sparsify.graph;

/**
 * Some edges of a graph, as a graph of their own.
 *
 * @param nodes the whole graph's number for each of the part's nodes
 * @param edges the whole graph's number for each of the part's edges
 */
public record Part(Graph graph, int[] nodes, int[] edges) {
    /** The part's share of values that the whole graph has per edge. */
    public double[] gather(double[] whole) {
        double[] values = new double[edges.length];
        for (int edge = 0; edge < edges.length; edge++) {
            values[edge] = whole[edges[edge]];
        }
        return values;
    }

    /** Writes the part's values per edge to their places in the whole graph's. */
    public void scatter(double[] values, double[] whole) {
        for (int edge = 0; edge < edges.length; edge++) {
            whole[edges[edge]] = values[edge];
        }
    }
}
