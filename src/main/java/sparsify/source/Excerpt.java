package sparsify.source;

import java.io.Serializable;
import java.util.Arrays;
import sparsify.graph.EdgeBuffer;

/**
 * Picks the edges among some nodes out of those of a whole graph.
 *
 * @param places per node of the whole graph its new number, or a negative one
 * @param scale what the weights are multiplied by
 */
public record Excerpt(int[] places, double scale) implements Serializable {
    public static Excerpt of(int[] nodes, int allNodes, double scale) {
        int[] places = new int[allNodes];
        Arrays.fill(places, -1);
        for (int place = 0; place < nodes.length; place++) {
            places[nodes[place]] = place;
        }
        return new Excerpt(places, scale);
    }

    public void pick(int u, int v, double weight, EdgeBuffer into) {
        if ((places[u] | places[v]) >= 0 && weight * scale > 0) {
            into.add(places[u], places[v], weight * scale);
        }
    }

    public EdgeBuffer of(EdgeBuffer batch) {
        EdgeBuffer picked = new EdgeBuffer(batch.size());
        for (int edge = 0; edge < batch.size(); edge++) {
            pick(batch.source(edge), batch.target(edge), batch.weight(edge), picked);
        }
        return picked.trimmed();
    }
}
