package sparsify.method;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.certify.Proved;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Heap;
import sparsify.engine.Options;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.linalg.sparse.PassCost;
import sparsify.score.SampledFactor;
import sparsify.source.ImpliedGraph;
import sparsify.source.Resistances;
import sparsify.split.BudgetShares;
import sparsify.split.Essential;
import sparsify.split.Portion;
import sparsify.split.Split;
import sparsify.tuning.Tuning;

/** {@link Resistance} on a graph that is not in the heap, one {@link Portion} after another. */
final class Portions {
    /** What a draw holds, per edge of the result, beyond what a search without refitting has reserved. */
    private static final int DRAW_BYTES = 48;

    /** A listed graph, the two arrays of its result, and the graph that they make. */
    static final int LISTED_BYTES = 48;

    private Portions() {}

    /** @param resistances a rough one for each edge of the result */
    record Kept(Proved result, double[] resistances) {}

    /** The bounds are against the sum of the portions. */
    static Kept sparsify(List<Portion> portions, int nodeCount, Options options, Job job) {
        List<Goal> goals = goals(portions, options, job);
        long[] works = portions.stream()
                .filter(Portion.Unlisted.class::isInstance)
                .mapToLong(portion -> ((Portion.Unlisted) portion).passWork())
                .toArray();
        Tuning affordable = options.tuning().affordable(Arrays.stream(works).sum(), works.length);
        Bounds bounds = Bounds.IDENTICAL;
        try (EdgeList kept = new EdgeList(job, Graph.MAX_EDGES, Merging.SUM);
                EdgeList resistances = new EdgeList(job, Graph.MAX_EDGES, Merging.MIN)) {
            for (int index = 0; index < portions.size(); index++) {
                Portion portion = portions.get(index);
                Options own = options.with(goals.get(index)).shared(index, portions.size());
                Kept found = portion instanceof Portion.Unlisted unlisted
                        ? byPasses(unlisted, own.with(affordable), job)
                        : inHeap((Portion.Listed) portion, own, job);
                Graph edges = found.result.graph();
                add(edges, portion.nodes(), kept, job);
                add(edges.withWeights(found.resistances), portion.nodes(), resistances, job);
                bounds = bounds.plus(found.result.bounds());
            }
            Graph graph = kept.drain(nodeCount).graph();
            job.keepHeap(Graph.bytes(nodeCount, graph.edgeCount()) + 8L * graph.edgeCount(), "the result");
            return new Kept(
                    new Proved(graph, bounds),
                    resistances.drain(nodeCount).graph().weights());
        }
    }

    /** The most heap for a listed portion. */
    static long listedBytes(long nodeCount, long edgeCount, Options options, Job job) {
        return LISTED_BYTES * edgeCount
                + 8 * nodeCount
                + new Resistance().footprint(nodeCount, edgeCount, options, job).heapMax();
    }

    /** The most heap for an unlisted portion, beside what its graph holds. */
    static long unlistedBytes(long nodeCount, long edgeCount, long passWork, PassCost passCost, Options options) {
        boolean refits = options.tuning().refits();
        return Heap.ofPasses(nodeCount, edgeCount, passWork, passCost, options)
                + (refits ? 0 : (long) (DRAW_BYTES * Heap.resultSize(nodeCount, edgeCount, options.goal())));
    }

    /** The heap for the results while they are gathered. */
    static long resultBytes(long nodeCount, long edgeCount, Options options) {
        return (long) (6 * EdgeList.BYTES_PER_ROW * Heap.resultSize(nodeCount, edgeCount, options.goal()));
    }

    private static List<Goal> goals(List<Portion> portions, Options options, Job job) {
        if (!(options.goal() instanceof Goal.Budget budget)) {
            return Collections.nCopies(portions.size(), options.goal());
        }
        // An unlisted portion that is alone gets everything, and needs no passes to show what it is like.
        if (portions.size() == 1 && portions.get(0) instanceof Portion.Unlisted only) {
            requireAtLeast(only.nodes().length - 1, budget);
            return List.of(budget);
        }
        List<BudgetShares.Claim> claims =
                portions.stream().map(portion -> claim(portion, options, job)).toList();
        long least = claims.stream().mapToLong(BudgetShares.Claim::least).sum();
        requireAtLeast(least, budget);
        return Arrays.stream(BudgetShares.of(claims, (int) (budget.edgeCount() - least), job))
                .<Goal>mapToObj(Goal.Budget::new)
                .toList();
    }

    private static void requireAtLeast(long least, Goal.Budget budget) {
        if (least > budget.edgeCount()) {
            throw SparsifyException.of(
                    "A budget of %d edges is too small to keep the components connected. The smallest keepCount that will do is %d.",
                    budget.edgeCount(), least);
        }
    }

    private static BudgetShares.Claim claim(Portion portion, Options options, Job job) {
        if (portion instanceof Portion.Unlisted unlisted) {
            try (ImpliedGraph graph = unlisted.graph().get()) {
                Reservation memory = job.reserveHeap(
                        SampledFactor.bytes(graph.nodeCount(), graph.edgeCount(), options.tuning()),
                        "dividing the budget");
                try (memory) {
                    return BudgetShares.Claim.of(graph, options.seed(), job);
                }
            }
        }
        Graph graph = ((Portion.Listed) portion).graph().get();
        Reservation memory = job.reserveHeap(Graph.bytes(graph.nodeCount(), graph.edgeCount()), "dividing the budget");
        try (memory;
                Essential essential = Essential.of(graph, Essential.UNKNOWN_EPS, job);
                Split split = new Split(essential.graph(), options.solver(), Integer.MAX_VALUE, pieces -> {}, job)) {
            return BudgetShares.Claim.of(graph, split.leastSize());
        }
    }

    private static Kept inHeap(Portion.Listed portion, Options options, Job job) {
        Graph graph = portion.graph().get();
        Reservation memory =
                job.reserveHeap((long) LISTED_BYTES * graph.edgeCount() + 8L * graph.nodeCount(), "sparsifying");
        try (memory) {
            Sparsification result = new Resistance().sparsify(graph, options, job);
            // Rounded up, so that a bridge's score comes back as 1.
            return new Kept(
                    new Proved(graph.keeping(result.weights()), result.bounds()),
                    IntStream.range(0, graph.edgeCount())
                            .filter(edge -> result.weights()[edge] > 0)
                            .mapToDouble(edge -> inRange(Math.nextUp(result.scores()[edge] / graph.weights()[edge])))
                            .toArray());
        }
    }

    private static Kept byPasses(Portion.Unlisted portion, Options options, Job job) {
        try (ImpliedGraph graph = portion.graph().get()) {
            Optional<Proved> proved;
            Resistances resistances;
            Reservation memory = job.reserveHeap(
                    unlistedBytes(graph.nodeCount(), graph.edgeCount(), graph.passWork(), graph.passCost(), options),
                    "sparsifying");
            try (memory) {
                Engine engine = Engine.ofPasses(
                        graph,
                        graph.exponent(),
                        options.risk(),
                        options.tuning(),
                        Seeds.stream(options.seed(), 0),
                        job);
                proved = Resistance.sparsify(engine, options);
                resistances = engine.leverage().resistances();
            }
            Proved result = proved.orElseGet(() -> new Proved(graph.list(job), Bounds.IDENTICAL));
            Graph edges = result.graph();
            return new Kept(
                    result,
                    IntStream.range(0, edges.edgeCount())
                            .mapToDouble(edge -> inRange(Math.scalb(
                                    resistances.between(edges.sources()[edge], edges.targets()[edge], 0),
                                    graph.exponent())))
                            .toArray());
        }
    }

    private static double inRange(double resistance) {
        return resistance > 0 ? Math.min(Double.MAX_VALUE, resistance) : Double.MIN_VALUE;
    }

    private static void add(Graph edges, int[] nodes, EdgeList kept, Job job) {
        Reservation memory = job.reserveHeap(Graph.bytes(edges.nodeCount(), edges.edgeCount()), "the result");
        try (memory) {
            for (int edge = 0; edge < edges.edgeCount(); edge++) {
                kept.add(nodes[edges.sources()[edge]], nodes[edges.targets()[edge]], edges.weights()[edge]);
            }
        }
    }
}
