package sparsify.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import sparsify.certify.Bounds;
import sparsify.certify.Certificate;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.graph.Decomposition;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.linalg.PieceLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.dense.DenseLaplacian;

/**
 * A graph cut into pieces whose sparsifiers add up to one of the whole, with the worst of their errors. Edges in no
 * piece, bridges above all, are kept as they are.
 */
final class Split {
    private final Graph graph;
    private final Options options;
    private final Job job;
    private final List<Piece> pieces;
    private final SolverChoice choice;
    private final Solver solver;

    /** @param admit may refuse the pieces before anything else is checked or done */
    Split(Graph graph, Options options, BiConsumer<List<Piece>, Job> admit, Job job) {
        this.graph = graph;
        this.options = options;
        this.job = job;
        job.phase("finding blocks");
        List<Piece> blocks = Decomposition.blocks(graph, job);
        choice = choice(options);
        List<Piece> separated = WeakCuts.separate(blocks, job);
        // Separated pieces overlap in their nodes, so their spanning trees may add up to more than a tight budget.
        pieces = options.goal() instanceof Goal.Budget budget && leastSize(separated) > budget.edgeCount()
                ? separatedOnlyAtNeed(blocks, budget)
                : separated;
        admit.accept(pieces, job);
        solver = choice.check(pieces, job);
    }

    static SolverChoice choice(Options options) {
        return new SolverChoice(options.solver(), SolverChoice.CROSSOVER);
    }

    List<Piece> pieces() {
        return pieces;
    }

    Solver solver() {
        return solver;
    }

    /** The bounds of the edges in no piece, with the kind of certificate that the whole result will have. */
    Bounds untouched() {
        return new Bounds(1, 1, solver == Solver.DENSE ? Certificate.EXACT : Certificate.PROBABILISTIC);
    }

    /** The edges of a spanning tree of each piece, and those in none. */
    int leastSize() {
        return leastSize(pieces);
    }

    /**
     * Runs the work on each piece and its index, with the pieces prepared as the strategy needs them.
     *
     * @param risk the probability that any of these pieces' certificates is wrong
     */
    <T> List<T> map(
            Strategy strategy, double risk, ToLongFunction<Graph> heapBytes, BiFunction<Engine, Integer, T> work) {
        List<T> results = new ArrayList<>(Collections.nCopies(pieces.size(), null));
        IntConsumer body = index -> {
            Graph piece = pieces.get(index).graph();
            double share = risk * piece.edgeCount() / graph.edgeCount();
            Engine engine = new Engine(
                    pieces.get(index),
                    choice.isDense(piece, job),
                    strategy.quality(),
                    share,
                    Seeds.stream(options.seed(), index),
                    job);
            results.set(index, work.apply(engine, index));
        };
        ToLongFunction<Graph> allBytes = piece -> heapBytes.applyAsLong(piece) + choice.denseHeapBytes(piece, job);
        if (strategy.needsNativeMemory()) {
            PieceLoop.runInTurn(pieces, "sparsifying", allBytes, job, body);
        } else {
            PieceLoop.run(pieces, "sparsifying", allBytes, job, body);
        }
        return results;
    }

    /** Divides budgets for the whole graph among the pieces: one row per budget, one column per piece. */
    int[][] divide(int... budgets) {
        BudgetShares shares = new BudgetShares(pieces.stream().map(Piece::graph).toList(), job);
        return Arrays.stream(budgets)
                .mapToObj(budget -> shares.of(budget - leastSize()))
                .toArray(int[][]::new);
    }

    /** Leaves whole every block that its solver can measure whole. */
    private List<Piece> separatedOnlyAtNeed(List<Piece> blocks, Goal.Budget budget) {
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
        if (leastSize(found) > budget.edgeCount()) {
            throw SparsifyException.of(
                    "The weights span too many orders of magnitude to keep only %,d relationships: each scale needs a spanning tree of its own. The smallest keepCount that will do is %d. Allow that many%s, or give eps instead.",
                    budget.edgeCount(), leastSize(found), denseWouldHelp ? ", use solver: 'dense'" : "");
        }
        return found;
    }

    private int leastSize(List<Piece> found) {
        return graph.edgeCount()
                - found.stream()
                        .mapToInt(
                                piece -> piece.graph().edgeCount() - (piece.graph().nodeCount() - 1))
                        .sum();
    }
}
