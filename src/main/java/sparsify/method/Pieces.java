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
import sparsify.linalg.PartLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.WeakCuts;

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
        List<Part> separated = WeakCuts.separate(blocks, job);
        // Separated pieces overlap in their nodes, so their spanning trees may add up to more than a tight budget.
        boolean affordable =
                !(options.goal() instanceof Goal.Budget budget) || leastSize(separated) <= budget.edgeCount();
        parts = affordable ? separated : blocks;
        admit.accept(parts, job);
        choice = choice(options);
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

    private int leastSize(List<Part> pieces) {
        return graph.edgeCount()
                - pieces.stream()
                        .mapToInt(
                                part -> part.graph().edgeCount() - (part.graph().nodeCount() - 1))
                        .sum();
    }
}
