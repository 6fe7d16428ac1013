package sparsify.engine;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import sparsify.certify.Promise;
import sparsify.certify.Proved;
import sparsify.certify.Risk;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.linalg.Conditioning;
import sparsify.linalg.PieceLoop;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.Blend;
import sparsify.linalg.sparse.BlockPreconditioner;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Jacobi;
import sparsify.sample.Pool;
import sparsify.sample.Problem;
import sparsify.sample.RateSearch;
import sparsify.sample.Search;
import sparsify.score.Mixing;
import sparsify.score.SampledFactor;
import sparsify.score.Scores;
import sparsify.source.GraphOperator;
import sparsify.source.ListedOperator;
import sparsify.split.Split;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * One connected graph while it is sparsified: scaled to weights near 1, factored and scored, and with its promise.
 * Everything here sees the graph through passes, except the dense solver's exact scores and proofs.
 */
public final class Engine {
    private final Problem problem;
    private final Promise promise;
    private final Supplier<Scores> scoring;

    /** The graph, if it has a cut too weak for any search. Only a budget near a forest leaves such a one whole. */
    private @Nullable Graph unsearchable;

    private boolean dense;
    private @Nullable Scores leverage;

    private Engine(
            Promise.Subject subject,
            Promise promise,
            Supplier<Scores> scoring,
            Tuning tuning,
            SplittableRandom random,
            Job job) {
        this.promise = promise;
        this.scoring = scoring;
        problem = new Problem(subject.graph(), subject.preconditioner(), promise.precision(), tuning, random, job);
    }

    /** @param exponent the graph's weights are the true ones times 2 to this power */
    public static Engine ofPasses(
            GraphOperator graph, int exponent, Risk risk, Tuning tuning, SplittableRandom random, Job job) {
        job.phase("factoring");
        Optional<Scores> mixed = Mixing.scores(graph, random, job);
        if (mixed.isPresent()) {
            return probabilistic(
                    subject(graph, new Jacobi(graph.degrees()), exponent, tuning),
                    mixed::get,
                    risk,
                    tuning,
                    random,
                    job);
        }
        SampledFactor preconditioner = SampledFactor.of(graph, tuning, random, job);
        return probabilistic(
                subject(graph, preconditioner.factor(), exponent, tuning),
                preconditioner::scores,
                risk,
                tuning,
                random,
                job);
    }

    /** For a piece of a graph in the heap. */
    public static Engine ofPiece(
            Graph piece, boolean dense, Risk risk, Tuning tuning, SplittableRandom random, Job job) {
        int exponent = Conditioning.exponent(piece);
        Graph graph = Conditioning.scaled(piece, exponent);
        boolean searchable = WeakCuts.suitsSinglePrecision(graph, job);
        if (searchable && !dense) {
            return ofPasses(new ListedOperator(graph), exponent, risk, tuning, random, job);
        }
        job.phase("factoring");
        Factor factor = SampledFactor.factor(graph, tuning, random, job);
        Promise.Subject subject = subject(new ListedOperator(graph), factor, exponent, tuning);
        Engine engine = dense
                ? new Engine(
                        subject,
                        Promise.exact(subject, graph, tuning, random.split(), job),
                        () -> Scores.exact(graph, job),
                        tuning,
                        random,
                        job)
                : probabilistic(
                        subject, () -> Scores.sketchedPrecisely(graph, factor, random, job), risk, tuning, random, job);
        engine.unsearchable = searchable ? null : graph;
        engine.dense = dense;
        return engine;
    }

    /**
     * Runs the work on an engine for each piece, with the piece's index.
     *
     * @param heapBytes what the engine and the work hold for a piece, beside the dense solver
     * @param needsNativeMemory whether the work does so however small the piece
     */
    public static void onEach(
            Split split,
            Options options,
            ToLongFunction<Graph> heapBytes,
            boolean needsNativeMemory,
            Job job,
            ObjIntConsumer<Engine> work) {
        IntConsumer body = index -> {
            Graph piece = split.pieces().get(index).graph();
            Risk risk = options.risk().share(piece.edgeCount(), split.edgeCount());
            work.accept(
                    ofPiece(
                            piece,
                            split.choice().isDense(piece, job),
                            risk,
                            options.tuning(),
                            Seeds.stream(options.seed(), index),
                            job),
                    index);
        };
        ToLongFunction<Graph> allBytes =
                piece -> heapBytes.applyAsLong(piece) + split.choice().denseHeapBytes(piece, job);
        if (needsNativeMemory) {
            PieceLoop.runInTurn(split.pieces(), "sparsifying", allBytes, job, body);
        } else {
            PieceLoop.run(split.pieces(), "sparsifying", allBytes, job, body);
        }
    }

    public Problem problem() {
        return problem;
    }

    /** Exact on the dense path, rough on the sparse one. */
    public Scores leverage() {
        if (leverage == null) {
            problem.job().phase("scoring");
            leverage = scoring.get();
        }
        return leverage;
    }

    /** What the search reaches, proved; nothing if the graph had best be kept whole. */
    public Optional<Proved> prove(Goal goal, Search search) {
        if (goal instanceof Goal.Accuracy accuracy) {
            return promise.within(accuracy.eps(), search);
        }
        int budget = ((Goal.Budget) goal).edgeCount();
        if (budget >= problem.graph().edgeCount()) {
            return Optional.empty();
        }
        if (unsearchable == null) {
            return Optional.of(promise.atBudget(budget, search));
        }
        Pool pool = Pool.whole(unsearchable, leverage().resistances().scores(unsearchable, problem.job()));
        RateSearch oneDraw = new RateSearch(problem, pool, true);
        return Optional.of(
                dense
                        ? promise.byBisection(
                                unsearchable, oneDraw.atBudget(budget).sparse())
                        : promise.atBudget(budget, oneDraw));
    }

    private static Engine probabilistic(
            Promise.Subject subject,
            Supplier<Scores> scoring,
            Risk risk,
            Tuning tuning,
            SplittableRandom random,
            Job job) {
        return new Engine(
                subject,
                Promise.probabilistic(subject, risk, tuning, random.split(), job),
                scoring,
                tuning,
                random,
                job);
    }

    private static Promise.Subject subject(
            GraphOperator graph, BlockPreconditioner factor, int exponent, Tuning tuning) {
        return new Promise.Subject(graph, new Blend(graph.degrees(), factor, tuning.get(Knob.JACOBI)), exponent);
    }
}
