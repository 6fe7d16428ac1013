package sparsify.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import sparsify.config.ConfigMap;
import sparsify.config.Names;
import sparsify.config.Weighting;
import sparsify.graph.EdgeBuffer;

/** Some rows of a table of edges. They join the places of their ids, and name only the first spelling of each node. */
final class EdgeChunk extends Chunk {
    private static final long serialVersionUID = 1L;

    private static final int MOST_ROWS = 1 << 20;

    final EdgeBuffer edges = new EdgeBuffer(0);

    private final transient Weighting weighting;
    private int taken;

    EdgeChunk(Map<String, Object> keys) {
        weighting = Weighting.ofArguments(new ConfigMap(keys));
    }

    @Override
    Consumer<InputRow> taker() {
        Map<Object, Integer> byValue = new HashMap<>();
        Map<String, Integer> byKey = new HashMap<>();
        Function<Object, Integer> enter = value -> {
            Object id = NodeIds.idOf(value);
            ids.add(id);
            return byKey.computeIfAbsent(NodeIds.key(id), key -> ids.size() - 1);
        };
        ToIntFunction<Object> place = value -> byValue.computeIfAbsent(value, enter);
        return row -> add(row, place);
    }

    @Override
    boolean isFull() {
        return taken >= MOST_ROWS;
    }

    private void add(InputRow row, ToIntFunction<Object> place) {
        taken++;
        Object source = row.values()[0];
        Object target = row.values()[1];
        if (NodeIds.isMissing(source) || NodeIds.isMissing(target)) {
            tally.skipped.addNullNode();
            return;
        }
        int u = place.applyAsInt(source);
        int v = place.applyAsInt(target);
        if (u == v) {
            tally.skipped.addSelfLoop();
            return;
        }
        double weight = weighting.parse(
                row.values()[2], () -> "The weight from " + Names.show(source) + " to " + Names.show(target));
        double strength = tally.skipped.strengthOf(weight, weighting);
        if (strength > 0) {
            edges.add(u, v, strength);
            tally.rows++;
        }
    }

    /** Without the room that the edges had to grow in. */
    private Object writeReplace() {
        edges.trimmed();
        return this;
    }
}
