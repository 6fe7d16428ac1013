package sparsify.method;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import sparsify.certify.Bounds;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.source.GraphOperator;
import sparsify.whole.BudgetShares;
import sparsify.whole.Partition;
import sparsify.whole.Pieces;
import sparsify.whole.WholeGraph;

/** Shares a goal among the pieces of a whole graph, and puts their results together. */
public final class Driver implements AutoCloseable {
    /** The error that may be spent on leaving faint edges out, where a budget cannot be met otherwise. */
    private static final double MOST_EPS = 0.9;

    public final Engines engines;

    private final Sparsifier method;
    private final Job job;
    private final Partition partition;

    private @Nullable List<BudgetShares.Claim> claims;
    private long restSize;

    public Driver(
            WholeGraph graph,
            Sparsifier method,
            Options options,
            Partition.Rules rules,
            Pieces.Separation separation,
            Job job) {
        this.method = method;
        this.job = job;
        partition = graph.partition(rules, job);
        engines = new Engines(partition, method, options, separation, job);
    }

    /** A budget that the pieces' spanning trees exceed is tried on fewer pieces, and then on fewer faint edges. */
    static Sparsification sparsify(
            WholeGraph graph, Sparsifier method, Options options, Optional<PreviousResult> previous, Job job) {
        Partition.Rules usual = MemoryPlans.rules(graph.nodeCount(), options, job);

        for (int attempt = 0; ; attempt++) {
            Pieces.Separation separation = attempt == 0 ? Pieces.Separation.ALWAYS : Pieces.Separation.AT_NEED;
            Partition.Rules rules = attempt < 2 ? usual : usual.atError(MOST_EPS);
            try (Driver driver = new Driver(graph, method, options, rules, separation, job)) {
                if (!(options.goal() instanceof Goal.Budget budget) || budget.edgeCount() >= graph.edgeCount(job)) {
                    Bounds spent = previous.map(stored -> driver.bounds().then(stored.allowance()))
                            .orElse(driver.bounds());
                    Goal goal = options.goal().after(spent);
                    return driver.run(
                            graph.nodeCount(),
                            index -> goal,
                            previous,
                            goal instanceof Goal.Accuracy left ? left.eps() : 0);
                }
                budget.require(graph.nodeCount() - graph.components(job).count());
                if (driver.leastSize() <= budget.edgeCount()) {
                    int[] shares = driver.share(budget.edgeCount());
                    return driver.run(graph.nodeCount(), index -> new Goal.Budget(shares[index]), previous, 0);
                }
                if (attempt == 2) {
                    throw SparsifyException.of(
                            "The weights span too many orders of magnitude to keep only %,d relationships: each scale needs a spanning tree of its own. The smallest keepCount that will do is %d. Allow that many%s, or give eps instead.",
                            budget.edgeCount(),
                            driver.leastSize(),
                            options.solver() == Solver.SPARSE ? ", use solver: 'dense'" : "");
                }
            }
        }
    }

    /** Of the sum of the pieces and the edges in none, against the whole graph. */
    public Bounds bounds() {
        return partition.bounds();
    }

    /** The edges of a spanning tree of each piece, and those in none. */
    public long leastSize() {
        return claims().stream().mapToLong(BudgetShares.Claim::least).sum() + restSize;
    }

    /** At least the number of all edges. */
    public long mostSize() {
        return claims().stream().mapToLong(BudgetShares.Claim::most).sum() + restSize;
    }

    /** Per piece, its share of a budget for the whole graph. */
    public int[] share(int budget) {
        return BudgetShares.of(claims(), (int) (budget - leastSize()), job);
    }

    @Override
    public void close() {
        claims = null;
        engines.close();
        partition.close();
    }

    /** @param restEps how far the stored weight of an edge in no piece may be from its own, and stay */
    private Sparsification run(
            int nodeCount, IntFunction<Goal> goals, Optional<PreviousResult> previous, double restEps) {
        Assembly assembly = new Assembly();
        long claimBytes = claims == null ? 0 : bytesOf(claims);
        engines.forEach(
                Engines.Purpose.SPARSIFYING,
                (index, engine, nodes, fitted) -> {
                    Options options = fitted.with(goals.apply(index));
                    assembly.add(
                            previous.map(stored -> stored.refresh(engine, nodes, options))
                                    .orElseGet(() -> method.sparsify(engine, options)),
                            nodes);
                },
                (rest, nodes) -> assembly.add(
                        previous.map(stored -> stored.keeping(rest, nodes, restEps))
                                .orElse(rest),
                        nodes),
                () -> claimBytes + (long) Assembly.BYTES_PER_EDGE * assembly.edgeCount());
        job.keepHeap(Graph.bytes(nodeCount, assembly.edgeCount()) + 8L * assembly.edgeCount(), "the result");
        Sparsification result = assembly.finish(nodeCount, bounds(), job).with(engines.warnings());
        return previous.map(stored -> stored.restore(result)).orElse(result);
    }

    private static long bytesOf(Collection<BudgetShares.Claim> claims) {
        return claims.stream().mapToLong(BudgetShares.Claim::bytes).sum();
    }

    /** By true scores: the degrees alone would starve a piece that is held together by few of its edges. */
    private List<BudgetShares.Claim> claims() {
        claims = claims == null
                ? engines.onlyClaim(size -> restSize = size).map(List::of).orElse(null)
                : claims;
        if (claims == null) {
            Map<Integer, BudgetShares.Claim> found = new ConcurrentSkipListMap<>();
            engines.forEach(
                    Engines.Purpose.SCORING,
                    (index, engine, nodes, fitted) -> {
                        GraphOperator piece = engine.problem().graph();
                        found.put(
                                index,
                                new BudgetShares.Claim(
                                        engine.leverage().model(), piece.nodeCount() - 1, piece.edgeCount()));
                    },
                    (rest, nodes) -> restSize += rest.keptCount(),
                    () -> bytesOf(found.values()));
            claims = List.copyOf(found.values());
        }
        return claims;
    }
}
