package sparsify.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Locality;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.dense.DenseLaplacian;

/**
 * A graph cut into pieces whose sparsifiers add up to one of the whole, with the worst of their errors. The pieces are
 * its blocks, cut further at weak cuts. Edges in no piece, bridges above all, are kept as they are.
 */
public final class Split implements AutoCloseable {
    private final Graph graph;
    private final Job job;
    private final SolverChoice choice;
    private final List<Piece> pieces;
    private final Solver solver;
    private final Reservation memory;

    /**
     * @param budget the most edges that the result may have
     * @param admit may refuse the pieces before anything else is checked or done
     */
    public Split(Graph graph, Solver requested, int budget, Consumer<List<Piece>> admit, Job job) {
        this.graph = graph;
        this.job = job;
        choice = new SolverChoice(requested, SolverChoice.CROSSOVER);
        Reservation working =
                job.reserveHeap(Decomposition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks");
        try (working) {
            job.phase("finding blocks");
            List<Piece> blocks = Decomposition.blocks(graph, job);
            List<Piece> separated = WeakCuts.separate(blocks, job);
            // Separated pieces overlap in their nodes, so their spanning trees may add up to more than a tight budget.
            List<Piece> found = leastSize(separated) > budget ? separatedOnlyAtNeed(blocks, budget) : separated;
            admit.accept(found);
            solver = choice.check(found, job);
            Reservation renumbering =
                    job.reserveHeap(Locality.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks");
            try (renumbering) {
                pieces = found.stream()
                        .map(piece -> Locality.renumbered(piece, job))
                        .toList();
            }
        }
        memory = job.reserveHeap(
                pieces.stream().mapToLong(piece -> piece.bytes(graph)).sum(), "finding blocks");
    }

    public List<Piece> pieces() {
        return pieces;
    }

    public int edgeCount() {
        return graph.edgeCount();
    }

    public SolverChoice choice() {
        return choice;
    }

    /** The solver to report. */
    public Solver solver() {
        return solver;
    }

    /** The edges of a spanning tree of each piece, and those in none. */
    public int leastSize() {
        return leastSize(pieces);
    }

    /** Divides budgets for the whole graph among the pieces: one row per budget, one column per piece. */
    public int[][] divide(int... budgets) {
        List<BudgetShares.Claim> claims = pieces.stream()
                .map(piece -> BudgetShares.Claim.of(piece.graph(), piece.graph().nodeCount() - 1))
                .toList();
        return Arrays.stream(budgets)
                .mapToObj(budget -> BudgetShares.of(claims, budget - leastSize(), job))
                .toArray(int[][]::new);
    }

    @Override
    public void close() {
        memory.close();
    }

    /** Leaves whole every block that its solver can measure whole. */
    private List<Piece> separatedOnlyAtNeed(List<Piece> blocks, int budget) {
        List<Piece> found = new ArrayList<>();
        boolean denseWouldHelp = false;
        for (Piece block : blocks) {
            boolean eliminable = WeakCuts.suitsElimination(block.graph(), job);
            if (choice.isDense(block.graph(), job) ? eliminable : WeakCuts.suitsIteration(block.graph(), job)) {
                found.add(block);
            } else {
                found.addAll(WeakCuts.separate(List.of(block), job));
                denseWouldHelp |= eliminable && block.graph().nodeCount() <= DenseLaplacian.MAX_NODES;
            }
        }
        if (leastSize(found) > budget) {
            throw SparsifyException.of(
                    "The weights span too many orders of magnitude to keep only %,d relationships: each scale needs a spanning tree of its own. The smallest keepCount that will do is %d. Allow that many%s, or give eps instead.",
                    budget, leastSize(found), denseWouldHelp ? ", use solver: 'dense'" : "");
        }
        return found;
    }

    private int leastSize(List<Piece> some) {
        return graph.edgeCount()
                - some.stream()
                        .mapToInt(piece ->
                                piece.graph().edgeCount() - (piece.graph().nodeCount() - 1))
                        .sum();
    }
}
