package sparsify.store;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import sparsify.graph.Graph;
import sparsify.whole.WholeGraph;

/** What a {@link GraphReader} has read: the whole graph, and the way from its edges back to the store. */
public abstract class Input {
    final Scope scope;
    private final long bytes;
    private @Nullable WholeGraph graph;

    Input(Scope scope, long bytes) {
        this.scope = scope;
        this.bytes = bytes;
    }

    /** Its nodes are the graph's, under the same numbers. */
    public Scope scope() {
        return scope;
    }

    /** The heap that it holds. */
    public long bytes() {
        return bytes;
    }

    /** The first call may compute, and none touches the store. */
    public WholeGraph graph() {
        graph = graph == null ? makeGraph() : graph;
        return graph;
    }

    /** The relationships that were read, edges or not; or for a computed graph, its pairs. It may compute. */
    public abstract long count();

    /** @param written the property that the call itself writes on the input */
    public abstract List<String> warnings(Optional<String> written);

    /** @param kept a sparsifier of the graph */
    public KeptPairs pairs(Graph kept) {
        scope.job().keepHeap(8L * kept.edgeCount(), "the result");
        double[] originals = graph().weights(kept, scope.job());
        return new KeptPairs(kept, originals, originals, edge -> true, edge -> Optional.empty());
    }

    abstract WholeGraph makeGraph();

    /** Whether relationships are the input, and none was found. */
    boolean lacksRelationships() {
        return false;
    }

    /** Whether a write must lock a node, for what was read at it to stay as it is. */
    IntPredicate linked() {
        return node -> true;
    }

    /** Refuses to go on if something was deleted or given another value since it was read. */
    public abstract void requireUnchanged();
}
