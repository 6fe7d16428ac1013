package sparsify.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.certify.Proved;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Solver;
import sparsify.method.Driver;
import sparsify.method.Engines;
import sparsify.method.MemoryPlans;
import sparsify.method.Resistance;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;
import sparsify.whole.ListedGraph;
import sparsify.whole.Partition;
import sparsify.whole.Pieces;
import sparsify.whole.WholeGraph;

/**
 * The proved error of {@link Resistance} at sizes from nearly all edges to nearly a forest. The rows share their scores
 * and their factor, and take fewer steps each, so ten cost about as much as three calls.
 *
 * @param rows by falling size and rising error. A size that is no better than a smaller one is left out
 */
public record Tradeoff(List<Row> rows, List<String> warnings) {
    private static final int ROWS = 10;

    /** The ends of the table, as shares of the edges beyond a forest; the last at most half a forest. */
    private static final double MOST_SPARE = 0.9;

    private static final double LEAST_SPARE = 0.05;
    private static final double LEAST_SPARE_PER_NODE = 0.5;

    /** A graph that is not in the heap starts at this many edges per node at most, where it errs by about a tenth. */
    private static final int MOST_PER_NODE = 200;

    /** And at no more than the heap holds, with a search and its stand-in. */
    private static final int BYTES_PER_KEPT_EDGE = 1_000;

    /** A table can do with a wider gap between estimate and bound, which makes its proofs quicker. */
    private static final double LOOSENESS = 8;

    private static final int STEP_DIVISOR = 3;

    public record Row(int keptCount, double measuredEps) {}

    public static Tradeoff of(WholeGraph graph, Solver solver, long seed, long heapBytes, Job job) {
        Tuning tuning = Tuning.DEFAULT
                .with(Knob.STEPS, Tuning.DEFAULT.get(Knob.STEPS) / STEP_DIVISOR)
                .with(Knob.LOOSENESS, LOOSENESS);
        long top = graph instanceof ListedGraph
                ? graph.edgeCount(job)
                : Math.min(
                        (long) MOST_PER_NODE * graph.nodeCount(),
                        Math.max(2L * graph.nodeCount(), heapBytes / BYTES_PER_KEPT_EDGE));
        Options options = new Options(new Goal.Budget(top), Effort.NORMAL, solver, seed, tuning, heapBytes);
        // Faint edges are left out as for a small row, or they would keep the table from reaching it.
        Partition.Rules rules = MemoryPlans.rules(graph.nodeCount(), options, job)
                .atError(options.goal().expectedEps(graph.nodeCount()));
        try (Driver driver = new Driver(graph, new Resistance(), options, rules, Pieces.Separation.ALWAYS, job)) {
            int[][] shares = sizes(driver.leastSize(), Math.max(driver.leastSize(), Math.min(top, driver.mostSize())))
                    .mapToObj(driver::share)
                    .toArray(int[][]::new);
            int[] kept = new int[shares.length];
            Bounds[] bounds = new Bounds[shares.length];
            Arrays.fill(bounds, Bounds.IDENTICAL);
            Engines.Work work = (index, engine, nodes, fitted) -> IntStream.range(0, shares.length)
                    .forEach(row -> {
                        Optional<Proved> proved =
                                Resistance.sparsify(engine, new Goal.Budget(shares[row][index]), fitted.tuning());
                        synchronized (bounds) {
                            kept[row] += proved.map(Proved::graph)
                                    .map(Graph::edgeCount)
                                    .orElse(shares[row][index]);
                            bounds[row] =
                                    bounds[row].plus(proved.map(Proved::bounds).orElse(Bounds.IDENTICAL));
                        }
                    });
            driver.engines.forEach(
                    Engines.Purpose.SPARSIFYING,
                    work,
                    (rest, nodes) -> Arrays.setAll(kept, row -> kept[row] + rest.keptCount()),
                    () -> 0);
            List<Row> rows = new ArrayList<>();
            for (int row = kept.length - 1; row >= 0; row--) {
                double eps = driver.bounds().then(bounds[row]).eps();
                if (rows.isEmpty() ? eps < 1 : kept[row] > rows.get(0).keptCount && eps < rows.get(0).measuredEps) {
                    rows.add(0, new Row(kept[row], eps));
                }
            }
            return new Tradeoff(rows, driver.engines.warnings());
        }
    }

    /** Evenly spaced in the logarithm of the size, after the whole graph if that is all but a forest itself. */
    private static IntStream sizes(long forest, long edgeCount) {
        long spare = edgeCount - forest;
        double most = forest + MOST_SPARE * spare;
        double least = forest + Math.min(LEAST_SPARE * spare, LEAST_SPARE_PER_NODE * forest);
        IntStream spaced = IntStream.range(0, ROWS).map(row ->
                (int) (1e-6 + most * Math.pow(least / Math.max(1, most), row / (ROWS - 1.0))));
        return IntStream.concat(spare < ROWS ? IntStream.of((int) edgeCount) : IntStream.empty(), spaced)
                .distinct();
    }
}
