package sparsify.whole;

import java.util.List;
import java.util.function.Supplier;
import sparsify.certify.Bounds;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.source.GraphOperator;

/**
 * A whole graph as a sum of parts. Their sparsifiers add up to one of the whole, with the worst of their errors. A part
 * is made only when its turn comes, and maybe twice.
 *
 * @param bounds of the sum of the parts, against the whole graph
 * @param heldBytes what it holds until it is closed
 */
public record Partition(List<Listed> listed, List<Implicit> implicit, Bounds bounds, long heldBytes, Reservation memory)
        implements AutoCloseable {
    /**
     * Any graph with few enough edges to list.
     *
     * @param nodes the number in the whole graph of each of its nodes
     * @param clusters per node, a label that weak cuts part from the others; or none, if they are not known
     * @param bytes what the graph holds once it is made
     */
    public record Listed(int[] nodes, int[] clusters, long bytes, Supplier<Graph> graph) {}

    /** A connected graph without weak cuts, which is seen only through passes. */
    public record Implicit(int[] nodes, Extent extent, Supplier<GraphOperator> graph) {}

    /**
     * What a partition is for.
     *
     * @param eps the error of the result, of which a small share may go to leaving faint edges out
     * @param budget a graph of no more edges than this is kept as it is
     * @param edgesPerNode the most that the result is expected to have
     * @param listedEdges the most that fit in memory at one time
     */
    public record Rules(double eps, long budget, double edgesPerNode, long listedEdges) {
        /** The stretch under which an edge across a weak cut is left out. A budget with room for more keeps more. */
        double negligible(long nodeCount) {
            return eps / nodeCount * Math.min(1, Math.pow((double) nodeCount / budget, 4));
        }

        /** The same for an error, however much room a budget has. */
        public Rules atError(double error) {
            return new Rules(error, 0, edgesPerNode, listedEdges);
        }

        /**
         * A graph of no more edges than its result takes as much memory by passes.
         *
         * @param worthListing the most edges for which a list is better than passes
         */
        public long mostListed(long nodeCount, long worthListing) {
            return (long) Math.max((double) Math.min(listedEdges, worthListing), edgesPerNode * nodeCount);
        }
    }

    /** The partition of a graph that has just been listed, and of some implicit parts beside it. */
    static Partition of(Graph listed, List<Implicit> implicit, Bounds given, long bytes, Rules rules, Job job) {
        long held = bytes + Graph.bytes(listed.nodeCount(), listed.edgeCount());
        Reservation memory = job.reserveHeap(held, "finding components");
        Partition rest = new ListedGraph(listed).partition(rules, job);
        return new Partition(
                listed.edgeCount() == 0 && !implicit.isEmpty() ? List.of() : rest.listed,
                implicit,
                given.then(rest.bounds),
                held + rest.heldBytes,
                () -> {
                    rest.close();
                    memory.close();
                });
    }

    @Override
    public void close() {
        memory.close();
    }
}
