package sparsify.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import sparsify.certify.Bounds;
import sparsify.certify.Estimate;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.graph.Decomposition;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Solver;
import sparsify.linalg.dense.DenseLaplacian;
import sparsify.sample.NoiseModel;
import sparsify.sample.Problem;
import sparsify.sample.Rounding;
import sparsify.score.Preconditioner;

/**
 * What all sparsifiers share: the graph is cut into {@link Split}, each is searched and proved, and the results are
 * put together. A theorem's draw is made on the whole graph, and only measured.
 */
abstract class PiecewiseSparsifier implements Sparsifier {
    /** A theorem's draw: the factor for each edge's weight, and the scores that it was drawn by. */
    record Draw(double[] factors, double[] scores, List<String> warnings) {}

    abstract Strategy strategy(Graph graph, Split split, Options options, Job job);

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
    void admit(List<Piece> pieces, Job job) {}

    /** Whether {@code effort: 'high'} changes anything. */
    boolean usesEffort() {
        return false;
    }

    @Override
    public Sparsification sparsify(Graph graph, Options options, Job job) {
        Reservation memory = job.reserveHeap(Decomposition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks");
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
        Solver solver = Split.choice(options).predict(nodeCount, edgeCount, job);
        long nativeBytes = Math.max(
                strategyNativeBytes(nodeCount), solver == Solver.DENSE ? DenseLaplacian.nativeBytes(nodeCount) : 0);
        long engine = options.goal() instanceof Goal.Theorem
                ? Verification.bytes(nodeCount, edgeCount) + Decomposition.bytes(nodeCount, edgeCount)
                : pieceBytes(nodeCount, edgeCount, edgeCount, options);
        engine += solver == Solver.DENSE ? DenseLaplacian.heapBytes(nodeCount) : 0;
        return new Footprint(
                solver, 8 * edgeCount + 24 * nodeCount, Decomposition.bytes(nodeCount, edgeCount) + engine, nativeBytes);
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
    static Optional<Engine.Kept> atBudget(
            int budget, double[] scores, NoiseModel model, Strategy strategy, Engine engine, double looseness) {
        if (budget >= engine.graph().edgeCount()) {
            return Optional.empty();
        }
        double expected = Math.min(1, model.noise(model.rateAtCount(budget)));
        engine.job().phase("searching");
        if (engine.defeatsSearches()) {
            Rounding rounding = new Rounding(
                    engine.graph(), scores, strategy.balanced(), engine.random().nextLong());
            return Optional.of(engine.measure(rounding.drawAtMost(budget, 0, model, engine.job())));
        }
        Problem problem = engine.problem(scores, model, strategy.balanced(), looseness * expected);
        return Optional.of(engine.measure(strategy.atBudget(budget, problem, engine), looseness));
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
        Split split = new Split(graph, options, this::admit, job);
        Strategy strategy = strategy(graph, split, options, job);
        // The largest piece's result lies within its working memory; the others' wait beside it.
        IntSummaryStatistics sizes = split.pieces().stream()
                .mapToInt(piece -> piece.graph().edgeCount())
                .summaryStatistics();
        long waiting = sizes.getSum() - Math.max(0, sizes.getMax());
        Reservation memory = job.reserveHeap((strategy.stronger().isPresent() ? 40 : 20) * waiting, "sparsifying");
        try (memory) {
            return gather(graph, split, strategy, options, warnings);
        }
    }

    private Sparsification gather(
            Graph graph, Split split, Strategy strategy, Options options, List<String> warnings) {
        List<Outcome> outcomes = search(graph, split, strategy, options);
        strategy.stronger()
                .map(stronger -> search(graph, split, stronger, options))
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
        Bounds bounds = split.untouched();
        for (int index = 0; index < outcomes.size(); index++) {
            bounds = bounds.plus(outcomes.get(index).writeTo(split.pieces().get(index), weights, scores));
        }
        warnings.addAll(strategy.warnings());
        return new Sparsification(weights, scores, bounds, split.solver(), List.copyOf(warnings));
    }

    /** Each of a call's two strategies gets half of its risk. */
    private List<Outcome> search(Graph graph, Split split, Strategy strategy, Options options) {
        int[] budgets =
                options.goal() instanceof Goal.Budget budget ? split.divide(budget.edgeCount())[0] : new int[0];
        return split.map(
                strategy,
                options.risk() / 2,
                piece -> pieceBytes(piece.nodeCount(), piece.edgeCount(), graph.edgeCount(), options),
                (engine, index) -> {
                    double[] scores = strategy.scores(engine);
                    NoiseModel model = new NoiseModel(scores, engine.graph().nodeCount());
                    if (options.goal() instanceof Goal.Accuracy accuracy) {
                        Problem problem = engine.problem(scores, model, strategy.balanced(), accuracy.eps());
                        return new Outcome(
                                scores,
                                engine.within(accuracy.eps(), target -> strategy.within(target, problem, engine)));
                    }
                    return new Outcome(scores, atBudget(budgets[index], scores, model, strategy, engine, 1));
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

    private record Outcome(double[] scores, Optional<Engine.Kept> kept) {
        boolean beats(Outcome other, Goal goal) {
            return kept.isPresent()
                    && (other.kept.isEmpty()
                            || (goal instanceof Goal.Accuracy
                                    ? kept.get().edges().length
                                            < other.kept.get().edges().length
                                    : kept.get().bounds().eps()
                                            < other.kept.get().bounds().eps()));
        }

        Bounds writeTo(Piece piece, double[] allWeights, double[] allScores) {
            piece.scatter(scores, allScores);
            if (kept.isEmpty()) {
                return Bounds.IDENTICAL;
            }
            for (int edge : piece.edges()) {
                allWeights[edge] = 0;
            }
            for (int i = 0; i < kept.get().edges().length; i++) {
                allWeights[piece.edges()[kept.get().edges()[i]]] = kept.get().weights()[i];
            }
            return kept.get().bounds();
        }
    }
}
