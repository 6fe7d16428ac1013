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
import sparsify.graph.Part;
import sparsify.graph.Partition;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.linalg.PartLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.dense.DenseLaplacian;

/**
 * A graph cut into pieces whose sparsifiers add up to one of the whole, with the worst of their errors. Edges in no
 * piece, bridges above all, are kept as they are.
 */
final class Pieces {
    private final Graph graph;
    private final Options options;
    private final Job job;
    private final List<Part> parts;
    private final SolverChoice choice;
    private final Solver solver;

    /** @param admit may refuse the pieces before anything else is checked or done */
    Pieces(Graph graph, Options options, BiConsumer<List<Part>, Job> admit, Job job) {
        this.graph = graph;
        this.options = options;
        this.job = job;
        job.phase("finding blocks");
        List<Part> blocks = Partition.blocks(graph, job);
        choice = choice(options);
        List<Part> separated = WeakCuts.separate(blocks, job);
        // Separated pieces overlap in their nodes, so their spanning trees may add up to more than a tight budget.
        parts = options.goal() instanceof Goal.Budget budget && leastSize(separated) > budget.edgeCount()
                ? separatedOnlyAtNeed(blocks, budget)
                : separated;
        admit.accept(parts, job);
        solver = choice.check(parts, job);
    }

    static SolverChoice choice(Options options) {
        return new SolverChoice(options.solver(), SolverChoice.CROSSOVER);
    }

    List<Part> parts() {
        return parts;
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
        return leastSize(parts);
    }

    /**
     * Runs the work on each piece and its index, with the pieces prepared as the strategy needs them.
     *
     * @param risk the probability that any of these pieces' certificates is wrong
     */
    <T> List<T> map(
            Strategy strategy, double risk, ToLongFunction<Graph> heapBytes, BiFunction<Piece, Integer, T> work) {
        List<T> results = new ArrayList<>(Collections.nCopies(parts.size(), null));
        IntConsumer body = index -> {
            Graph part = parts.get(index).graph();
            double share = risk * part.edgeCount() / graph.edgeCount();
            Piece piece = new Piece(
                    parts.get(index),
                    choice.isDense(part, job),
                    strategy.quality(),
                    share,
                    Seeds.stream(options.seed(), index),
                    job);
            results.set(index, work.apply(piece, index));
        };
        ToLongFunction<Graph> allBytes = part -> heapBytes.applyAsLong(part) + choice.denseHeapBytes(part, job);
        if (strategy.needsNativeMemory()) {
            PartLoop.runInTurn(parts, "sparsifying", allBytes, job, body);
        } else {
            PartLoop.run(parts, "sparsifying", allBytes, job, body);
        }
        return results;
    }

    /** Divides budgets for the whole graph among the pieces: one row per budget, one column per piece. */
    int[][] divide(int... budgets) {
        BudgetShares shares = new BudgetShares(parts.stream().map(Part::graph).toList(), job);
        return Arrays.stream(budgets)
                .mapToObj(budget -> shares.of(budget - leastSize()))
                .toArray(int[][]::new);
    }

    /** Leaves whole every block that its solver can measure whole. */
    private List<Part> separatedOnlyAtNeed(List<Part> blocks, Goal.Budget budget) {
        List<Part> pieces = new ArrayList<>();
        boolean denseWouldHelp = false;
        for (Part block : blocks) {
            boolean eliminable = WeakCuts.suitsElimination(block.graph(), job);
            if (choice.isDense(block.graph(), job) ? eliminable : WeakCuts.suitsIteration(block.graph(), job)) {
                pieces.add(block);
            } else {
                pieces.addAll(WeakCuts.separate(List.of(block), job));
                denseWouldHelp |= eliminable && block.graph().nodeCount() <= DenseLaplacian.MAX_NODES;
            }
        }
        if (leastSize(pieces) > budget.edgeCount()) {
            throw SparsifyException.of(
                    "The weights span too many orders of magnitude to keep only %,d relationships: each scale needs a spanning tree of its own. The smallest keepCount that will do is %d. Allow that many%s, or give eps instead.",
                    budget.edgeCount(), leastSize(pieces), denseWouldHelp ? ", use solver: 'dense'" : "");
        }
        return pieces;
    }

    private int leastSize(List<Part> pieces) {
        return graph.edgeCount()
                - pieces.stream()
                        .mapToInt(
                                part -> part.graph().edgeCount() - (part.graph().nodeCount() - 1))
                        .sum();
    }
}
