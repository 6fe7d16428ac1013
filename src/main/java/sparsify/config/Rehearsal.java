package sparsify.config;

import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import sparsify.job.SparsifyException;

/**
 * A config that finds out which keys a procedure takes. The procedure parses it as any other, and is stopped where it
 * would refuse unknown keys, which is before it reads the store.
 */
public final class Rehearsal extends AbstractMap<String, Object> {
    private final Map<String, Object> given;
    private List<Key<?>> keys = List.of();

    private Rehearsal(Map<String, Object> given) {
        this.given = given;
    }

    /** The keys that a call asks for on one kind of graph, those of a write included. None if it refuses that kind. */
    public static List<Key<?>> keysOf(Consumer<Map<String, Object>> call, GraphKind kind) {
        Rehearsal rehearsal = new Rehearsal(
                Map.of(GraphKind.KEY.name(), Names.keyword(kind), WriteTarget.TYPE_OF_PAIRS.name(), "ANY"));
        try {
            call.accept(rehearsal);
        } catch (SparsifyException stopped) {
            return rehearsal.keys;
        }
        throw new IllegalStateException("A procedure ran without finishing its config.");
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
        return given.entrySet();
    }

    SparsifyException stop(List<Key<?>> asked) {
        keys = asked;
        return new SparsifyException("The rehearsal is over.");
    }
}
