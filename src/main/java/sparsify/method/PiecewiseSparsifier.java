package sparsify.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sparsify.certify.Bounds;
import sparsify.certify.Estimate;
import sparsify.graph.Graph;
import sparsify.graph.Part;
import sparsify.graph.Partition;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.sample.NoiseModel;
import sparsify.sample.Problem;
import sparsify.score.Preconditioner;

/**
 * What all sparsifiers share: the graph is cut into {@link Pieces}, each is searched and proved, and the results are put
 * together. A theorem's draw is made on the whole graph, and only measured.
 */
abstract class PiecewiseSparsifier implements Sparsifier {
    /** A theorem's draw: the factor for each edge's weight, and the scores that it was drawn by. */
    record Draw(double[] factors, double[] scores, List<String> warnings) {}

    abstract Strategy strategy(Graph graph, Pieces pieces, Options options, Job job);

    abstract Draw draw(Graph graph, Goal.Theorem theorem, Options options, Job job);

    /** The heap that the strategy holds for one piece, beside its samples. */
    long strategyBytes(long nodeCount, long edgeCount, long totalEdges, Options options) {
        return 0;
    }

    /** The native memory that the strategy holds for one piece. */
    long strategyNativeBytes(long nodeCount) {
        return 0;
    }

    /** Refuses pieces that the method cannot take. */
    void admit(List<Part> parts, Job job) {}

    /** Whether {@code effort: 'high'} changes anything. */
    boolean usesEffort() {
        return false;
    }

    @Override
    public Sparsification sparsify(Graph graph, Options options, Job job) {
        Reservation memory = job.reserveHeap(Partition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks");
        try (memory) {
            List<String> warnings = new ArrayList<>();
            if (options.effort() == Effort.HIGH && (!usesEffort() || options.goal() instanceof Goal.Theorem)) {
                warnings.add(
                        "effort: 'high' changes nothing here; it works in sparsify.resistance with guarantee: 'measured'.");
            }
            return options.goal() instanceof Goal.Theorem theorem
                    ? byTheorem(graph, theorem, options, warnings, job)
                    : measured(graph, options, warnings, job);
        }
    }

    @Override
    public Footprint footprint(long nodeCount, long edgeCount, Options options, Job job) {
        Solver solver = Pieces.choice(options).predict(nodeCount, edgeCount, job);
        long nativeBytes = Math.max(
                strategyNativeBytes(nodeCount), solver == Solver.DENSE ? DenseLaplacian.nativeBytes(nodeCount) : 0);
        long piece = options.goal() instanceof Goal.Theorem
                ? Verification.bytes(nodeCount, edgeCount) + Partition.bytes(nodeCount, edgeCount)
                : pieceBytes(nodeCount, edgeCount, edgeCount, options);
        return new Footprint(
                solver, 20 * edgeCount + 24 * nodeCount, Partition.bytes(nodeCount, edgeCount) + piece, nativeBytes);
    }

    /** The most heap for one piece: its scaled weights, and the greater of factoring and searching. */
    final long pieceBytes(long nodeCount, long edgeCount, long totalEdges, Options options) {
        double sampleSize = options.goal() instanceof Goal.Accuracy accuracy
                ? Math.min((double) edgeCount, 6 * (double) nodeCount / (accuracy.eps() * accuracy.eps()))
                : (double) edgeCount;
        long searching = Preconditioner.factorBytes(nodeCount, edgeCount)
                + 17 * edgeCount
                + (long) (60 * sampleSize)
                + 4 * Estimate.bytes(nodeCount)
                + DenseLaplacian.heapBytes(Math.min(nodeCount, DenseLaplacian.MAX_NODES))
                + strategyBytes(nodeCount, edgeCount, totalEdges, options);
        return 8 * edgeCount + Math.max(searching, Preconditioner.bytes(nodeCount, edgeCount));
    }

    /** A piece's best sparsifier within a budget, or nothing if it is kept whole. */
    static Optional<Piece.Kept> atBudget(
            int budget, double[] scores, NoiseModel model, Strategy strategy, Piece piece, double looseness) {
        if (budget >= piece.graph().edgeCount()) {
            return Optional.empty();
        }
        double expected = Math.min(1, model.noise(model.rateAtCount(budget)));
        piece.job().phase("searching");
        Problem problem = piece.problem(scores, model, strategy.balanced(), looseness * expected);
        return Optional.of(piece.measure(strategy.atBudget(budget, problem, piece), looseness)
                .orElseThrow(PiecewiseSparsifier::unrepresentable));
    }

    private Sparsification measured(Graph graph, Options options, List<String> warnings, Job job) {
        Pieces pieces = new Pieces(graph, options, this::admit, job);
        Strategy strategy = strategy(graph, pieces, options, job);
        int[] budgets =
                options.goal() instanceof Goal.Budget budget ? pieces.divide(budget.edgeCount())[0] : new int[0];
        List<Outcome> outcomes = pieces.map(
                part -> pieceBytes(part.nodeCount(), part.edgeCount(), graph.edgeCount(), options),
                strategy.needsNativeMemory(),
                (piece, index) -> {
                    double[] scores = strategy.scores(piece);
                    NoiseModel model = new NoiseModel(scores, piece.graph().nodeCount());
                    Goal goal = budgets.length == 0 ? options.goal() : new Goal.Budget(budgets[index]);
                    return new Outcome(scores, best(goal, scores, model, strategy, piece));
                });
        double[] weights = graph.weights().clone();
        double[] scores = new double[weights.length];
        Arrays.fill(scores, strategy.bridgeScore());
        Bounds bounds = pieces.untouched();
        for (int index = 0; index < outcomes.size(); index++) {
            bounds = bounds.plus(outcomes.get(index).writeTo(pieces.parts().get(index), weights, scores));
        }
        warnings.addAll(strategy.warnings());
        return new Sparsification(weights, scores, bounds, pieces.solver(), List.copyOf(warnings));
    }

    private static Optional<Piece.Kept> best(
            Goal goal, double[] scores, NoiseModel model, Strategy strategy, Piece piece) {
        Optional<Piece.Kept> kept;
        Comparator<Piece.Kept> order;
        if (goal instanceof Goal.Accuracy accuracy) {
            Problem problem = piece.problem(scores, model, strategy.balanced(), accuracy.eps());
            kept = piece.within(accuracy.eps(), target -> strategy.within(target, problem, piece));
            order = Comparator.comparingInt(result -> result.edges().length);
        } else {
            kept = atBudget(((Goal.Budget) goal).edgeCount(), scores, model, strategy, piece, 1);
            order = Comparator.comparingDouble(result -> result.bounds().eps());
        }
        Optional<Piece.Kept> further =
                strategy.stronger().flatMap(stronger -> best(goal, scores, model, stronger, piece));
        return Stream.concat(kept.stream(), further.stream()).min(order);
    }

    private Sparsification byTheorem(
            Graph graph, Goal.Theorem theorem, Options options, List<String> warnings, Job job) {
        Draw draw = draw(graph, theorem, options, job);
        double[] weights = new double[graph.edgeCount()];
        for (int edge = 0; edge < weights.length; edge++) {
            weights[edge] = graph.weights()[edge] * draw.factors()[edge];
            if (!Double.isFinite(weights[edge])) {
                throw unrepresentable();
            }
        }
        Verification measured = Verification.of(graph, graph.keeping(weights), options.solver(), ~options.seed(), job);
        warnings.addAll(draw.warnings());
        if (measured.bounds().eps() > theorem.eps()) {
            warnings.add(
                    "This draw is not proved to be within eps: guarantee: 'theorem' reports the error and does not enforce it. Leave guarantee out to have it enforced.");
        }
        return new Sparsification(weights, draw.scores(), measured.bounds(), measured.solver(), List.copyOf(warnings));
    }

    private static SparsifyException unrepresentable() {
        return new SparsifyException(
                "The new weights would be too large or too small for a float. Multiply all weights by one number that brings them nearer to 1.");
    }

    private record Outcome(double[] scores, Optional<Piece.Kept> kept) {
        Bounds writeTo(Part part, double[] allWeights, double[] allScores) {
            part.scatter(scores, allScores);
            if (kept.isEmpty()) {
                return Bounds.IDENTICAL;
            }
            for (int edge : part.edges()) {
                allWeights[edge] = 0;
            }
            for (int i = 0; i < kept.get().edges().length; i++) {
                allWeights[part.edges()[kept.get().edges()[i]]] = kept.get().weights()[i];
            }
            return kept.get().bounds();
        }
    }
}
