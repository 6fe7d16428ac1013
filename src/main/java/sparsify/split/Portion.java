package sparsify.split;

import java.util.function.Supplier;
import sparsify.graph.Graph;
import sparsify.source.ImpliedGraph;

/**
 * Some of the edges of a graph that is not in the heap. Sparsifiers of a graph's portions add up to one of the whole,
 * with the worst of their errors. A portion is made only when its turn comes, and maybe twice.
 */
public sealed interface Portion {
    /** The number in the whole graph of each of its nodes. */
    int[] nodes();

    /** Any graph with few enough edges to list. Whoever lists it accounts for it. */
    record Listed(int[] nodes, Supplier<Graph> graph) implements Portion {}

    /**
     * A connected graph without weak cuts, which is seen only through passes.
     *
     * @param passWork as of the {@link GraphOperator}
     */
    record Unlisted(int[] nodes, long passWork, Supplier<ImpliedGraph> graph) implements Portion {}
}
