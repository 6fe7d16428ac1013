package sparsify.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import sparsify.certify.Bounds;
import sparsify.certify.Estimate;
import sparsify.graph.Graph;
import sparsify.graph.Part;
import sparsify.graph.Partition;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Solver;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.sample.NoiseModel;
import sparsify.sample.Problem;
import sparsify.sample.Rounding;
import sparsify.score.Preconditioner;

/**
 * What all sparsifiers share: the graph is cut into {@link Pieces}, each is searched and proved, and the results are
 * put together. A theorem's draw is made on the whole graph, and only measured.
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

    /** The finest factor that the call's strategies ask for. */
    Preconditioner.Quality quality(long totalEdges, Options options) {
        return Preconditioner.Quality.COARSE;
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
                    : withoutNegligible(graph, options, warnings, job);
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
        piece += solver == Solver.DENSE ? DenseLaplacian.heapBytes(nodeCount) : 0;
        return new Footprint(
                solver, 8 * edgeCount + 24 * nodeCount, Partition.bytes(nodeCount, edgeCount) + piece, nativeBytes);
    }

    /** The most heap for one piece: its scaled weights, and the greater of factoring and searching. */
    final long pieceBytes(long nodeCount, long edgeCount, long totalEdges, Options options) {
        double sampleSize = options.goal() instanceof Goal.Accuracy accuracy
                ? Math.min((double) edgeCount, 6 * (double) nodeCount / (accuracy.eps() * accuracy.eps()))
                : (double) edgeCount;
        Preconditioner.Quality quality = quality(totalEdges, options);
        long searching = quality.factorBytes(nodeCount, edgeCount)
                + 24 * edgeCount
                + (long) (60 * sampleSize)
                + 4 * Estimate.bytes(nodeCount)
                + strategyBytes(nodeCount, edgeCount, totalEdges, options);
        return 8 * edgeCount + Math.max(searching, quality.bytes(nodeCount, edgeCount));
    }

    /** A piece's best sparsifier within a budget, or nothing if it is kept whole. */
    static Optional<Piece.Kept> atBudget(
            int budget, double[] scores, NoiseModel model, Strategy strategy, Piece piece, double looseness) {
        if (budget >= piece.graph().edgeCount()) {
            return Optional.empty();
        }
        double expected = Math.min(1, model.noise(model.rateAtCount(budget)));
        piece.job().phase("searching");
        if (piece.defeatsSearches()) {
            Rounding rounding = new Rounding(
                    piece.graph(), scores, strategy.balanced(), piece.random().nextLong());
            return Optional.of(piece.measure(rounding.drawAtMost(budget, 0, model, piece.job())));
        }
        Problem problem = piece.problem(scores, model, strategy.balanced(), looseness * expected);
        return Optional.of(piece.measure(strategy.atBudget(budget, problem, piece), looseness));
    }

    private Sparsification withoutNegligible(Graph graph, Options options, List<String> warnings, Job job) {
        if (options.goal() instanceof Goal.Budget budget && budget.edgeCount() >= graph.edgeCount()) {
            return measured(graph, options, warnings, job);
        }
        double eps = options.goal() instanceof Goal.Accuracy accuracy ? accuracy.eps() : Essential.UNKNOWN_EPS;
        try (Essential essential = Essential.of(graph, eps, job)) {
            Goal goal = options.goal() instanceof Goal.Accuracy
                    ? new Goal.Accuracy(essential.epsLeft(eps))
                    : options.goal();
            Sparsification result = measured(
                    essential.graph(),
                    new Options(goal, options.effort(), options.solver(), options.seed(), options.risk()),
                    warnings,
                    job);
            return new Sparsification(
                    essential.spread(result.weights(), 0),
                    essential.spread(result.scores(), Double.MIN_VALUE),
                    essential.bounds().then(result.bounds()),
                    result.solver(),
                    result.warnings());
        }
    }

    private Sparsification measured(Graph graph, Options options, List<String> warnings, Job job) {
        Pieces pieces = new Pieces(graph, options, this::admit, job);
        Strategy strategy = strategy(graph, pieces, options, job);
        // The largest piece's result lies within its working memory; the others' wait beside it.
        IntSummaryStatistics sizes = pieces.parts().stream()
                .mapToInt(part -> part.graph().edgeCount())
                .summaryStatistics();
        long waiting = sizes.getSum() - Math.max(0, sizes.getMax());
        Reservation memory = job.reserveHeap((strategy.stronger().isPresent() ? 40 : 20) * waiting, "sparsifying");
        try (memory) {
            return gather(graph, pieces, strategy, options, warnings);
        }
    }

    private Sparsification gather(
            Graph graph, Pieces pieces, Strategy strategy, Options options, List<String> warnings) {
        List<Outcome> outcomes = search(graph, pieces, strategy, options);
        strategy.stronger()
                .map(stronger -> search(graph, pieces, stronger, options))
                .ifPresent(further -> {
                    for (int index = 0; index < outcomes.size(); index++) {
                        if (further.get(index).beats(outcomes.get(index), options.goal())) {
                            outcomes.set(index, further.get(index));
                        }
                    }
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

    /** Each of a call's two strategies gets half of its risk. */
    private List<Outcome> search(Graph graph, Pieces pieces, Strategy strategy, Options options) {
        int[] budgets =
                options.goal() instanceof Goal.Budget budget ? pieces.divide(budget.edgeCount())[0] : new int[0];
        return pieces.map(
                strategy,
                options.risk() / 2,
                part -> pieceBytes(part.nodeCount(), part.edgeCount(), graph.edgeCount(), options),
                (piece, index) -> {
                    double[] scores = strategy.scores(piece);
                    NoiseModel model = new NoiseModel(scores, piece.graph().nodeCount());
                    if (options.goal() instanceof Goal.Accuracy accuracy) {
                        Problem problem = piece.problem(scores, model, strategy.balanced(), accuracy.eps());
                        return new Outcome(
                                scores,
                                piece.within(accuracy.eps(), target -> strategy.within(target, problem, piece)));
                    }
                    return new Outcome(scores, atBudget(budgets[index], scores, model, strategy, piece, 1));
                });
    }

    private Sparsification byTheorem(
            Graph graph, Goal.Theorem theorem, Options options, List<String> warnings, Job job) {
        Draw draw = draw(graph, theorem, options, job);
        double[] weights = new double[graph.edgeCount()];
        for (int edge = 0; edge < weights.length; edge++) {
            weights[edge] = Math.min(Double.MAX_VALUE, graph.weights()[edge] * draw.factors()[edge]);
        }
        Verification measured = Verification.of(graph, graph.keeping(weights), options.solver(), ~options.seed(), job);
        warnings.addAll(draw.warnings());
        if (measured.bounds().eps() > theorem.eps()) {
            warnings.add(
                    "This draw is not proved to be within eps: guarantee: 'theorem' reports the error and does not enforce it. Leave guarantee out to have it enforced.");
        }
        return new Sparsification(weights, draw.scores(), measured.bounds(), measured.solver(), List.copyOf(warnings));
    }

    private record Outcome(double[] scores, Optional<Piece.Kept> kept) {
        boolean beats(Outcome other, Goal goal) {
            return kept.isPresent()
                    && (other.kept.isEmpty()
                            || (goal instanceof Goal.Accuracy
                                    ? kept.get().edges().length
                                            < other.kept.get().edges().length
                                    : kept.get().bounds().eps()
                                            < other.kept.get().bounds().eps()));
        }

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
