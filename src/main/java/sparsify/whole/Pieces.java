package sparsify.whole;

import java.util.Arrays;
import java.util.List;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Locality;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.WeakCuts;

/**
 * A listed graph cut into pieces whose sparsifiers add up to one of the whole, with the worst of their errors. The
 * pieces are its blocks, cut further at weak cuts. Edges in no piece, bridges above all, are kept as they are.
 *
 * @param bytes what the pieces and their graph hold, which {@code memory} accounts for
 */
public record Pieces(Graph graph, List<Piece> pieces, long bytes, Reservation memory) {

    /** Which blocks are cut at their weak cuts. */
    public enum Separation {
        /** All, so that every piece can be searched. */
        ALWAYS,
        /** Only those that their solver cannot measure whole. Pieces share nodes, so fewer of them need fewer edges. */
        AT_NEED
    }

    public static Pieces of(Partition.Listed part, SolverChoice choice, Separation separation, Job job) {
        Graph graph = part.graph().get();
        List<Piece> pieces;
        long bytes = Decomposition.bytes(graph.nodeCount(), graph.edgeCount())
                + Locality.bytes(graph.nodeCount(), graph.edgeCount());
        Reservation working = job.reserveHeap(part.bytes() + bytes, "finding blocks");
        try (working) {
            job.phase("finding blocks");
            boolean always = separation == Separation.ALWAYS;
            List<Piece> found = always && part.clusters().length > 0
                    ? WeakCuts.byClusters(graph, node -> part.clusters()[node], job)
                    : WeakCuts.separate(graph, block -> !always && isMeasurable(block, choice, job), job);
            pieces =
                    found.stream().map(piece -> Locality.renumbered(piece, job)).toList();
        }
        long held = part.bytes()
                + pieces.stream().mapToLong(piece -> piece.bytes(graph)).sum();
        return new Pieces(graph, pieces, held, job.reserveHeap(held, "finding blocks"));
    }

    /** The edges that are in no piece. */
    public Graph rest() {
        int[] edges = Decomposition.outside(pieces, graph).toArray();
        return graph.keeping(
                edges,
                Arrays.stream(edges).mapToDouble(edge -> graph.weights()[edge]).toArray());
    }

    private static boolean isMeasurable(Graph block, SolverChoice choice, Job job) {
        return choice.isDense(block, job) ? WeakCuts.suitsElimination(block, job) : WeakCuts.suitsIteration(block, job);
    }
}
