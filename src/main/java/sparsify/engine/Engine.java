package sparsify.engine;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparsify.certify.Bounds;
import sparsify.certify.Promise;
import sparsify.certify.Proved;
import sparsify.certify.Risk;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.linalg.Solver;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.Blend;
import sparsify.linalg.sparse.BlockPreconditioner;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Jacobi;
import sparsify.linalg.sparse.NearModel;
import sparsify.sample.Pool;
import sparsify.sample.Problem;
import sparsify.sample.RateSearch;
import sparsify.sample.Search;
import sparsify.score.Mixing;
import sparsify.score.SampledFactor;
import sparsify.score.Scores;
import sparsify.source.GraphOperator;
import sparsify.source.ListedOperator;
import sparsify.source.Resistances;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * One connected graph while it is sparsified: scaled to weights near 1, factored and scored, and with its promise.
 * Everything here sees the graph through passes, except the dense solver, the methods that need all edges, and a result
 * that keeps the graph whole.
 */
public final class Engine {
    /** A block model is worth measuring where a pass takes as long as one over this many edges per node. */
    private static final int MODELLED_FROM = 250;

    private final Problem problem;
    private final Promise promise;
    private final Supplier<Scores> scoring;

    private final Solver solver;

    /** Whether it has a cut too weak for any search. Only a budget near a forest leaves such a graph whole. */
    private boolean unsearchable;

    private @Nullable Scores leverage;

    /** @param solver the dense one needs a graph that is listed */
    private Engine(
            GraphOperator graph,
            BlockPreconditioner factor,
            Supplier<Scores> scoring,
            Solver solver,
            Risk risk,
            Tuning tuning,
            SplittableRandom random,
            Job job) {
        this.scoring = scoring;
        this.solver = solver;
        Blend blend = new Blend(graph.degrees(), factor, factor instanceof Factor ? tuning.get(Knob.JACOBI) : 0);
        Optional<NearModel> model =
                solver == Solver.SPARSE && graph.passWork() >= (long) MODELLED_FROM * graph.nodeCount()
                        ? NearModel.of(graph, factor, job)
                        : Optional.empty();
        promise = solver == Solver.DENSE
                ? Promise.exact((ListedOperator) graph, blend, tuning, random.split(), job)
                : Promise.probabilistic(graph, blend, model, risk, tuning, random.split(), job);
        problem = new Problem(graph, blend, model, promise.precision(), tuning, random, job);
    }

    public static Engine ofPasses(GraphOperator graph, Risk risk, Tuning tuning, SplittableRandom random, Job job) {
        job.phase("factoring");
        Optional<Scores> mixed = Mixing.scores(graph, random, job);
        if (mixed.isPresent()) {
            return new Engine(graph, new Jacobi(graph.degrees()), mixed::get, Solver.SPARSE, risk, tuning, random, job);
        }
        SampledFactor sampled = SampledFactor.of(graph, tuning, random, job);
        return new Engine(graph, sampled.factor(), sampled::scores, Solver.SPARSE, risk, tuning, random, job);
    }

    /** For a piece of a graph in the heap. */
    public static Engine ofPiece(
            Graph piece, boolean dense, Risk risk, Tuning tuning, SplittableRandom random, Job job) {
        ListedOperator operator = new ListedOperator(piece, Conditioning.exponent(piece));
        Graph graph = operator.scaled();
        boolean searchable = WeakCuts.suitsSinglePrecision(graph, job);
        if (searchable && !dense) {
            return ofPasses(operator, risk, tuning, random, job);
        }
        job.phase("factoring");
        Factor factor = SampledFactor.factor(graph, tuning, random, job);
        Supplier<Scores> scoring =
                () -> dense ? Scores.exact(graph, job) : Scores.sketchedPrecisely(graph, factor, random, job);
        Engine engine =
                new Engine(operator, factor, scoring, dense ? Solver.DENSE : Solver.SPARSE, risk, tuning, random, job);
        engine.unsearchable = !searchable;
        return engine;
    }

    public Problem problem() {
        return problem;
    }

    public Promise promise() {
        return promise;
    }

    /** Whether estimates of its spectrum can be trusted. */
    public boolean isSearchable() {
        return !unsearchable;
    }

    /** The edges at the engine's scale, for a method that needs them all. */
    public Graph listed() {
        return problem.graph() instanceof ListedOperator listed
                ? listed.scaled()
                : Conditioning.scaled(
                        problem.graph().list(problem.job()), problem.graph().exponent());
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
        if (!unsearchable) {
            return Optional.of(promise.atBudget(budget, search));
        }
        Pool pool = Pool.whole(listed(), leverage().resistances().scores(listed(), problem.job()));
        RateSearch oneDraw = new RateSearch(problem, pool, true);
        return Optional.of(
                solver == Solver.DENSE
                        ? promise.byBisection(listed(), oneDraw.atBudget(budget).sparse())
                        : promise.atBudget(budget, oneDraw));
    }

    /**
     * @param proved nothing to keep the graph whole
     * @param chosenBy what the method went by, at the engine's scale
     */
    public Sparsification result(Optional<Proved> proved, Resistances chosenBy) {
        GraphOperator graph = problem.graph();
        Proved kept = proved.orElseGet(() -> new Proved(graph.list(problem.job()), Bounds.untouched(solver)));
        double[] scores = new double[kept.graph().edgeCount()];
        for (int edge = 0; edge < scores.length; edge++) {
            problem.job().checkpoint(edge);
            int u = kept.graph().sources()[edge];
            int v = kept.graph().targets()[edge];
            double weight = kept.graph().weights()[edge];
            if (graph instanceof ListedOperator listed) {
                int own = listed.scaled().edge(u, v);
                scores[edge] = chosenBy.score(u, v, listed.scaled().weights()[own])
                        * (weight / listed.list(problem.job()).weights()[own]);
            } else {
                scores[edge] =
                        Math.min(Float.MAX_VALUE, chosenBy.between(u, v, 0) * Math.scalb(weight, graph.exponent()));
            }
        }
        return new Sparsification(kept.graph(), scores, kept.bounds(), solver, List.of());
    }
}
