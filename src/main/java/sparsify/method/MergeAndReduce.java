package sparsify.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import sparsify.certify.Bounds;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Bridges;
import sparsify.graph.EdgeList;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Bytes;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;

/**
 * Sparsifies more edges than fit in memory, as they arrive. A full level is sparsified into the next, and at the end
 * all levels are sparsified together.
 *
 * <p>Sparsifiers of disjoint rows add up with the worst of their errors, so any number of batches at one level costs
 * one error. Only a sparsifier of sparsifiers compounds: its log(λmax / λmin) adds to theirs. Each level spends half of
 * what is left of that sum, and the last stage all the rest.
 *
 * <p>All of that holds only for rows that add up. A greatest, least or mean weight needs every row of its pair, and a
 * sparsified pair has lost its own weight; such rows are merged for as long as their pairs fit, and then refused.
 */
public final class MergeAndReduce {
    /** The peak of a stage, per edge of a level: the stage's own work, and the other levels. */
    private static final int BYTES_PER_EDGE = 120;

    private static final int LEAST_CAPACITY = 1024;
    private static final double SHARE_PER_LEVEL = 0.5;

    /** A stage that keeps more than this share frees too little to go on. */
    private static final double MOST_KEPT = 0.8;

    private final double eps;
    private final Options options;
    private final long memoryBudget;
    private final int capacity;
    private final int mostRows;
    private final Merging merging;
    private final Bridges bridges;
    private final Job job;
    private final List<Level> levels = new ArrayList<>();
    private int nodeCount;
    private int stages;
    private Solver solver = Solver.DENSE;

    /** @param stages how many times rows were sparsified, the last time included */
    public record Result(Graph graph, int edgeCount, Bounds bounds, Solver solver, int stages) {}

    /** The options' goal is replaced at each stage; {@code eps} is what all stages together may reach. */
    public MergeAndReduce(double eps, Options options, long memoryBudget, Merging merging, Job job) {
        this.eps = eps;
        this.options = options;
        this.memoryBudget = memoryBudget;
        this.capacity = (int) Math.max(LEAST_CAPACITY, Math.min(Graph.MAX_EDGES / 4, memoryBudget / BYTES_PER_EDGE));
        this.job = job;
        this.merging = merging;
        // Room beyond the pairs that fit, or each repeat of one would set off another merge.
        this.mostRows = merging == Merging.SUM ? capacity : capacity + capacity / 4;
        this.bridges = new Bridges(job);
        levels.add(new Level(new EdgeList(job, mostRows, merging)));
    }

    /** Adds an edge between two different nodes, with a positive weight. Nodes are numbered from 0 without gaps. */
    public void add(int u, int v, double weight) {
        nodeCount = Math.max(nodeCount, Math.max(u, v) + 1);
        EdgeList rows = levels.get(0).edges;
        rows.add(u, v, weight);
        if (merging != Merging.SUM) {
            if (rows.size() >= mostRows) {
                mergeOrRefuse();
            }
            return;
        }
        for (int level = 0; level < levels.size() && levels.get(level).edges.size() >= capacity; level++) {
            reduce(level, capacity / 2);
            job.phase("collecting rows");
        }
    }

    /** @param lastGoal the goal for the union of the levels; an accuracy is cut to what is left of eps */
    public Result finish(int allNodes, Function<Graph, Goal> lastGoal) {
        nodeCount = allNodes;
        if (merging != Merging.SUM && size() > capacity) {
            mergeOrRefuse();
        }
        for (int level = 0; level + 1 < levels.size() && size() > capacity; level++) {
            reduce(level, 0);
        }
        Level all = levels.get(0);
        for (Level level : levels.subList(1, levels.size())) {
            all.add(level.edges.drain(nodeCount).graph(), level.bounds);
        }
        Graph graph = all.edges.drain(nodeCount).graph();
        Goal goal = lastGoal.apply(graph);
        if (goal instanceof Goal.Accuracy && stages > 0) {
            goal = new Goal.Accuracy(all.bounds.allowance(eps, 1));
        }
        Options last = options.with(goal);
        boolean roomToRefit = new Resistance()
                        .footprint(nodeCount, graph.edgeCount(), last, job)
                        .heapMax()
                <= memoryBudget;
        Sparsification result = stage(graph, roomToRefit ? last : unrefitted(goal));
        Bounds bounds = all.bounds.then(result.bounds());
        if (stages > 1) {
            bounds = centre(graph, result.weights(), bounds);
        }
        return new Result(graph.keeping(result.weights()), graph.edgeCount(), bounds, solver, stages);
    }

    /**
     * Scales the weights so that their error is least, and returns the new bounds. A bridge of all rows came through
     * every stage untouched, and is left so: it is a block of its own, and its ratio of 1 lies within centred bounds.
     * An edge that has only become a bridge stands for others, and is scaled with them.
     */
    private Bounds centre(Graph graph, double[] weights, Bounds bounds) {
        try (bridges) {
            bridges.add(graph);
            return bounds.centre(weights, bridges.among(graph));
        }
    }

    private void mergeOrRefuse() {
        EdgeList rows = levels.get(0).edges;
        rows.compact(nodeCount);
        if (rows.size() > capacity) {
            throw SparsifyException.of(
                    "The rows have more than the %,d pairs that fit in the memoryBudget of %s, and only aggregation: 'sum' can be sparsified in stages. Raise memoryBudget, or give each pair one row (WITH a, b, max(w) AS w, where a < b) and leave aggregation out.",
                    capacity, Bytes.format(memoryBudget));
        }
    }

    /** Sparsifies a level into the next, unless merging its repeated pairs already brings it to the given size. */
    private void reduce(int index, int enough) {
        Level level = levels.get(index);
        Graph graph = level.edges.drain(nodeCount).graph();
        if (graph.edgeCount() <= enough) {
            level.edges.addAll(graph);
            return;
        }
        if (index == 0) {
            bridges.add(graph);
        }
        Sparsification result =
                stage(graph, unrefitted(new Goal.Accuracy(level.bounds.allowance(eps, SHARE_PER_LEVEL))));
        if (enough > 0 && result.keptCount() > MOST_KEPT * capacity) {
            throw SparsifyException.of(
                    "The rows outgrow the memoryBudget of %s, and too few of them can be dropped at eps %s. Raise eps or memoryBudget, or give the server more heap.",
                    Bytes.format(memoryBudget), eps);
        }
        if (index + 1 == levels.size()) {
            levels.add(new Level(new EdgeList(job, capacity, Merging.SUM)));
        }
        levels.get(index + 1).add(graph.keeping(result.weights()), level.bounds.then(result.bounds()));
        level.bounds = Bounds.IDENTICAL;
    }

    private Sparsification stage(Graph graph, Options stage) {
        Reservation memory = job.reserveHeap(2 * Graph.bytes(nodeCount, graph.edgeCount()), "sparsifying");
        try (memory) {
            Sparsification result = job.inTurn(() -> new Resistance().sparsify(graph, stage.nth(stages + 1), job));
            solver = result.solver() == Solver.SPARSE ? Solver.SPARSE : solver;
            stages++;
            return result;
        }
    }

    /** Without refitting: more edges, in half the memory. */
    private Options unrefitted(Goal goal) {
        return options.with(goal).with(options.tuning().plain());
    }

    private long size() {
        return levels.stream().mapToLong(level -> level.edges.size()).sum();
    }

    /** Edges, and their bounds against the rows that they stand for. */
    private static final class Level {
        private final EdgeList edges;
        private Bounds bounds = Bounds.IDENTICAL;

        Level(EdgeList edges) {
            this.edges = edges;
        }

        void add(Graph graph, Bounds graphBounds) {
            edges.addAll(graph);
            bounds = bounds.plus(graphBounds);
        }
    }
}
