package sparsify.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import sparsify.certify.Measurement;
import sparsify.certify.Proved;
import sparsify.engine.Effort;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Heap;
import sparsify.engine.Options;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Conditioning;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.source.Resistances;
import sparsify.split.Essential;
import sparsify.split.Split;
import sparsify.tuning.Tuning;

/**
 * What all sparsifiers of a stored graph share: it is {@link Split} into pieces, each goes through an {@link Engine},
 * and the results are put together. A theorem's draw is made on the whole graph, and only measured.
 */
abstract class Piecewise implements Sparsifier {
    /** A theorem's draw: the factor for each edge's weight, and the scores that it was drawn by. */
    record TheoremDraw(double[] factors, double[] scores, List<String> warnings) {}

    /**
     * A piece's result.
     *
     * @param kept nothing if the piece is kept whole
     * @param scores what the piece's edges were chosen by
     */
    record Outcome(Optional<Proved> kept, IntToDoubleFunction scores) {}

    /** How one call treats its pieces. */
    @FunctionalInterface
    interface Plan {
        Outcome sparsify(Engine engine, Piece piece, Goal goal);

        /** The score to report for an edge in no piece. */
        default double bridgeScore() {
            return 1;
        }
    }

    /** @param warnings takes what the user should know */
    abstract Plan plan(Graph graph, Options options, List<String> warnings, Job job);

    abstract TheoremDraw draw(Graph graph, Goal.Theorem theorem, Options options, Job job);

    /** The options for a graph of this size and shape. By default: for a plain sample, whatever the effort. */
    Options tuned(Options options, long edgeCount, long pieceCount) {
        return options.with(Tuning.DEFAULT.plain());
    }

    /** The heap that the plan and the engine hold for one piece. */
    long heapBytes(long nodeCount, long edgeCount, long totalEdges, Options options) {
        return Heap.ofPiece(nodeCount, edgeCount, options.with(new Goal.Budget(Integer.MAX_VALUE)));
    }

    /** The native memory that the plan holds for one piece. */
    long nativeBytes(long nodeCount) {
        return 0;
    }

    /** Refuses pieces that the method cannot take. */
    void admit(List<Piece> pieces, Job job) {}

    /** Whether {@code effort} changes anything. */
    boolean usesEffort() {
        return false;
    }

    @Override
    public Sparsification sparsify(Graph graph, Options options, Job job) {
        List<String> warnings = new ArrayList<>();
        if (options.effort() != Effort.NORMAL && (!usesEffort() || options.goal() instanceof Goal.Theorem)) {
            warnings.add("effort: '" + options.effort().name().toLowerCase(Locale.ROOT)
                    + "' changes nothing here; it works in sparsify.resistance with guarantee: 'measured'.");
        }
        if (options.goal() instanceof Goal.Theorem theorem) {
            return byTheorem(graph, theorem, options, warnings, job);
        }
        if (options.goal() instanceof Goal.Budget budget && budget.edgeCount() >= graph.edgeCount()) {
            return measured(graph, options, warnings, job);
        }
        try (Essential essential = Essential.of(graph, options.goal().expectedEps(), job)) {
            Goal goal = options.goal().after(essential.bounds());
            Sparsification result = measured(essential.graph(), options.with(goal), warnings, job);
            return new Sparsification(
                    essential.spread(result.weights(), 0),
                    essential.spread(result.scores(), 1),
                    essential.bounds().then(result.bounds()),
                    result.solver(),
                    result.warnings());
        }
    }

    @Override
    public Footprint footprint(long nodeCount, long edgeCount, Options options, Job job) {
        Solver solver = new SolverChoice(options.solver(), SolverChoice.CROSSOVER).predict(nodeCount, edgeCount, job);
        boolean dense = solver == Solver.DENSE;
        long piece = options.goal() instanceof Goal.Theorem
                ? Measurement.bytes(nodeCount, edgeCount) + Decomposition.bytes(nodeCount, edgeCount)
                : heapBytes(nodeCount, edgeCount, edgeCount, tuned(options, edgeCount, 1));
        return new Footprint(
                solver,
                8 * edgeCount + 24 * nodeCount,
                Decomposition.bytes(nodeCount, edgeCount) + piece + (dense ? DenseLaplacian.heapBytes(nodeCount) : 0),
                Math.max(nativeBytes(nodeCount), dense ? DenseLaplacian.nativeBytes(nodeCount) : 0));
    }

    private Sparsification measured(Graph graph, Options given, List<String> warnings, Job job) {
        int budget = given.goal() instanceof Goal.Budget limit ? limit.edgeCount() : Integer.MAX_VALUE;
        try (Split split = new Split(graph, given.solver(), budget, pieces -> admit(pieces, job), job)) {
            Options options = tuned(given, graph.edgeCount(), split.pieces().size());
            int[] budgets = options.goal() instanceof Goal.Budget ? split.divide(budget)[0] : new int[0];
            Plan plan = plan(graph, options, warnings, job);
            Assembly assembly = new Assembly(graph, plan.bridgeScore(), split.solver());
            Engine.onEach(
                    split,
                    options,
                    piece -> heapBytes(piece.nodeCount(), piece.edgeCount(), graph.edgeCount(), options),
                    nativeBytes(2) > 0,
                    job,
                    (engine, index) -> {
                        Piece piece = split.pieces().get(index);
                        Goal goal = budgets.length == 0 ? options.goal() : new Goal.Budget(budgets[index]);
                        assembly.add(piece, plan.sparsify(engine, piece, goal));
                    });
            return assembly.finish(warnings);
        }
    }

    private Sparsification byTheorem(
            Graph graph, Goal.Theorem theorem, Options options, List<String> warnings, Job job) {
        TheoremDraw draw = draw(graph, theorem, options, job);
        double[] weights = draw.factors();
        Arrays.setAll(weights, edge -> Math.min(Double.MAX_VALUE, graph.weights()[edge] * weights[edge]));
        Reservation memory =
                job.reserveHeap(Decomposition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks");
        try (memory) {
            job.phase("finding blocks");
            Measurement measured = Measurement.of(
                    graph,
                    graph.withWeights(weights),
                    Decomposition.blocks(graph, job),
                    options.solver(),
                    ~options.seed(),
                    job,
                    (index, block, kept, extremes) -> {});
            warnings.addAll(draw.warnings());
            if (measured.bounds().eps() > theorem.eps()) {
                warnings.add(
                        "This draw is not proved to be within eps: guarantee: 'theorem' reports the error and does not enforce it. Leave guarantee out to have it enforced.");
            }
            return new Sparsification(
                    weights, draw.scores(), measured.bounds(), measured.solver(), List.copyOf(warnings));
        }
    }

    /** The scores of a piece's edges by the engine's leverage. */
    static IntToDoubleFunction leverageOf(Piece piece, Engine engine) {
        Graph graph = piece.graph();
        int exponent = Conditioning.exponent(graph);
        Resistances resistances = engine.leverage().resistances();
        return edge -> resistances.score(
                graph.sources()[edge], graph.targets()[edge], Math.scalb(graph.weights()[edge], exponent));
    }
}
