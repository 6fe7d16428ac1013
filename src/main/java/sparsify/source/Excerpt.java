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

    /** Leaves in a batch only what it picks. */
    public EdgeBuffer narrow(EdgeBuffer batch) {
        int count = batch.size();
        batch.clear();
        pick(batch, count, batch);
        return batch;
    }

    public EdgeBuffer of(EdgeBuffer batch) {
        EdgeBuffer picked = new EdgeBuffer(batch.size());
        pick(batch, batch.size(), picked);
        return picked.trimmed();
    }

    private void pick(EdgeBuffer batch, int count, EdgeBuffer into) {
        for (int edge = 0; edge < count; edge++) {
            int u = places[batch.source(edge)];
            int v = places[batch.target(edge)];
            double weight = batch.weight(edge) * scale;
            if ((u | v) >= 0 && weight > 0) {
                into.add(u, v, weight);
            }
        }
    }
}
