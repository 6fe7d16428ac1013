package sparsify.flow;

import java.util.stream.IntStream;

/**
 * A set of nodes, and the weight of the edges that leave it.
 *
 * @param side the nodes, in no particular order
 */
public record Cut(double value, int[] side) {
    /** The same cut, by the side with fewer of a graph's nodes. */
    public Cut smallerSide(int nodeCount) {
        if (side.length <= nodeCount - side.length) {
            return this;
        }
        boolean[] inside = membership(nodeCount);
        return new Cut(
                value,
                IntStream.range(0, nodeCount).filter(node -> !inside[node]).toArray());
    }

    public boolean[] membership(int nodeCount) {
        boolean[] inside = new boolean[nodeCount];
        for (int node : side) {
            inside[node] = true;
        }
        return inside;
    }
}
