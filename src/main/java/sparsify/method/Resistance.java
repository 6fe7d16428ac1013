package sparsify.method;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import sparsify.certify.Proved;
import sparsify.engine.Effort;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.linalg.sparse.PassCost;
import sparsify.refit.FitTarget;
import sparsify.refit.Pruning;
import sparsify.sample.Draws;
import sparsify.sample.GrowingPool;
import sparsify.sample.NearTree;
import sparsify.sample.Pool;
import sparsify.sample.Problem;
import sparsify.sample.RateSearch;
import sparsify.sample.Search;
import sparsify.sample.SpanningForests;
import sparsify.score.Leverage;
import sparsify.score.Scores;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;
import sparsify.whole.WholeGraph;

/**
 * Sampling by leverage score (Spielman and Srivastava, Graph Sparsification by Effective Resistances, 2008): O(n log n
 * / eps²) edges in near-linear time. When measured, the sample is then pruned and refitted. {@link #sparsify(Engine,
 * Goal, Tuning)} is the whole algorithm, for any graph that offers passes.
 */
public final class Resistance extends Sparsifier {
    /** Ten times the edges in a result get two fifths of the steps. */
    private static final double STEPS_POWER = -0.39;

    /** However large the result, it gets this share of the steps. */
    private static final double LEAST_STEPS_FACTOR = 0.4;

    /** And its filter gets this share of its degree. */
    private static final double LEAST_FILTER_SHARE = 0.6;
    /** Small results take up to this many times the steps, which cost them next to nothing. */
    private static final double MOST_STEPS_FACTOR = 2.3;

    /** The most tree edges that a union of spanning trees may draw. */
    private static final double MOST_TREE_EDGES = 3e8;

    /** An edge expected in this many trees is in some, all but surely. */
    private static final double SURELY = 30;

    private static final double COARSE_EPS = 0.5;

    /** Scores this accurate cost the theorems a few per cent of their rate. */
    private static final double THEOREM_TOLERANCE = 0.05;

    /**
     * For a sparsifier that only preconditions. A coarse one is as good as a fine one, since its factor is rough too.
     */
    public static Options coarse(long seed, long heapBytes) {
        return new Options(new Goal.Accuracy(COARSE_EPS), Effort.LOW, Solver.SPARSE, seed).withHeap(heapBytes);
    }

    /**
     * A result that differs from an earlier one by as little as the goal allows.
     *
     * @param stored any pairs of the graph's nodes, at a positive weight or at NaN for none
     */
    public Sparsification refresh(WholeGraph graph, Graph stored, Options options, Job job) {
        PreviousResult previous = new PreviousResult(stored, graph, options.goal(), job);
        return Driver.sparsify(graph, this, options.refreshing(stored.edgeCount()), Optional.of(previous), job);
    }

    /** Sparsifies one connected graph. Nothing, if it had best be kept whole. */
    public static Optional<Proved> sparsify(Engine engine, Goal goal, Tuning tuning) {
        // Score: a factor of a sample of the graph gives a rough resistance between any two nodes.
        Scores leverage = engine.leverage();
        Problem problem = engine.problem().with(tuning);
        double errorPerNoise =
                tuning.get(Knob.STEPS) < Tuning.LEAST_STEPS ? RateSearch.ERROR_PER_NOISE : Pruning.ERROR_PER_NOISE;
        Search search = new GrowingPool(problem, leverage.model(), errorPerNoise, size -> {
            int steps = steps(size, tuning);
            if (steps < Tuning.LEAST_STEPS || !FitTarget.exists(problem, leverage, size)) {
                // Sample: draw a pool by leverage, and from it the least balanced sample that measures well.
                double poolSize = Pool.size(size, tuning);
                Scores favoured = leverage.favouringNarrowCuts(problem.graph().degrees());
                Pool pool = Pool.draw(problem.graph(), favoured, poolSize, problem.random(), problem.job());
                Problem plain = problem.graph().passCost() == PassCost.DEAR ? problem.with(tuning.hasty()) : problem;
                return new NearTree(problem, pool, new RateSearch(plain, pool, true));
            }
            // Or sample and refit: shrink a sample of the pool step by step, while its weights are fitted to the fit
            // target.
            FitTarget fitTarget = FitTarget.of(problem, leverage, size);
            Pool pool = fitTarget.pool(problem, leverage, size);
            return new NearTree(
                    problem, pool, new Pruning(problem.with(filterFor(size, tuning)), fitTarget, pool, steps));
        });
        // Certify: prove what was found against the graph itself, and search on if it errs by more than it seemed to.
        return engine.prove(goal, search);
    }

    @Override
    Sparsification sparsify(Engine engine, Options options) {
        return engine.result(withEffort(engine, options), engine.leverage().resistances());
    }

    /** High effort adds a longer search, and keeps the better of the two results. */
    static Optional<Proved> withEffort(Engine engine, Options options) {
        Optional<Proved> best = sparsify(engine, options.goal(), options.tuning());
        Tuning thorough = options.tuning().thorough();
        if (options.effort() == Effort.HIGH && thorough.get(Knob.STEPS) >= Tuning.LEAST_STEPS) {
            Comparator<Proved> better = options.goal() instanceof Goal.Accuracy
                    ? Comparator.comparingInt(proved -> proved.graph().edgeCount())
                    : Comparator.comparingDouble(proved -> proved.bounds().eps());
            best = Stream.concat(best.stream(), sparsify(engine, options.goal(), thorough).stream())
                    .min(better);
        }
        return best;
    }

    @Override
    Options tuned(Options options) {
        return options;
    }

    @Override
    double resultSize(long nodeCount, long edgeCount, Goal goal) {
        return goal.resultSize(nodeCount, edgeCount);
    }

    @Override
    TheoremDraw draw(Graph graph, Goal.Theorem theorem, Options options, Job job) {
        double[] scores = Leverage.of(graph, options.solver(), THEOREM_TOLERANCE, options.seed(), job)
                .scores();
        SplittableRandom random = Seeds.stream(options.seed(), -1);
        double rate = theorem.rate(graph.nodeCount());
        return switch (theorem.sampling()) {
            case INDEPENDENT -> new TheoremDraw(Draws.independent(scores, rate, random), scores, List.of());
            case REPLACEMENT -> new TheoremDraw(Draws.withReplacement(scores, rate, random, job), scores, List.of());
            case SPANNING_TREES -> unionOfTrees(graph, scores, Math.ceil(rate), random.nextLong(), job);
        };
    }

    static int steps(double resultSize, Tuning tuning) {
        double factor = Math.max(LEAST_STEPS_FACTOR, Math.min(MOST_STEPS_FACTOR, stepsFactor(resultSize)));
        return (int) Math.round(tuning.get(Knob.STEPS) * factor);
    }

    private static double stepsFactor(double resultSize) {
        return Math.pow(resultSize / Tuning.USUAL_SIZE, STEPS_POWER);
    }

    /** Once the steps are at their fewest, a larger result makes each cheaper: its vectors lie outside the cache. */
    private static Tuning filterFor(double resultSize, Tuning tuning) {
        double beyond = stepsFactor(resultSize) / LEAST_STEPS_FACTOR;
        double share = Math.max(LEAST_FILTER_SHARE, Math.min(1, beyond));
        return tuning.with(Knob.FILTER_DEGREE, share * tuning.get(Knob.FILTER_DEGREE))
                .with(Knob.SETTLING_DEGREE, share * share * tuning.get(Knob.SETTLING_DEGREE));
    }

    /** An edge is in a random spanning tree with its leverage as the probability. */
    private static TheoremDraw unionOfTrees(Graph graph, double[] scores, double trees, long seed, Job job) {
        if (trees * graph.nodeCount() <= MOST_TREE_EDGES) {
            double[] factors = SpanningForests.count(graph, (int) trees, seed, job);
            Arrays.setAll(factors, edge -> factors[edge] / (trees * scores[edge]));
            return new TheoremDraw(factors, scores, List.of());
        }
        if (!Arrays.stream(scores).allMatch(score -> trees * score >= SURELY)) {
            throw SparsifyException.of(
                    "sampling: 'spanningTrees' would draw %,.0f trees of %,d nodes, which takes too long. Raise eps, lower oversampling, or use sampling: 'independent'.",
                    trees, graph.nodeCount());
        }
        double[] ones = new double[scores.length];
        Arrays.fill(ones, 1);
        return new TheoremDraw(
                ones,
                scores,
                List.of(
                        "So many spanning trees would hold every relationship, so none was drawn and the graph is returned as it is."));
    }
}
