package sparsify.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.certify.Proved;
import sparsify.engine.Effort;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Heap;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Solver;
import sparsify.method.Resistance;
import sparsify.split.Essential;
import sparsify.split.Split;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * The proved error of {@link Resistance} at sizes from nearly all edges to nearly a forest. The rows share their scores
 * and their factor, and take fewer steps each, so ten cost about as much as three calls.
 */
public final class Tradeoff {
    private static final int ROWS = 10;

    /** The ends of the table, as shares of the edges beyond a forest; the last at most half a forest. */
    private static final double MOST_SPARE = 0.9;

    private static final double LEAST_SPARE = 0.05;
    private static final double LEAST_SPARE_PER_NODE = 0.5;

    /** A table can do with a wider gap between estimate and bound, which makes its proofs quicker. */
    private static final double LOOSENESS = 8;

    private static final int STEP_DIVISOR = 3;

    /** Per piece: its budget in every row, and the model that the budgets are divided by. */
    private static final int BYTES_PER_PIECE = 256;

    private Tradeoff() {}

    /** By falling size and rising error. A size that is no better than a smaller one is left out. */
    public static List<Row> table(Graph graph, Solver solver, long seed, Job job) {
        try (Essential essential = Essential.of(graph, Essential.UNKNOWN_EPS, job);
                Split split = new Split(essential.graph(), solver, Integer.MAX_VALUE, pieces -> {}, job)) {
            int edgeCount = essential.graph().edgeCount();
            Reservation dividing = job.reserveHeap(
                    (long) BYTES_PER_PIECE * split.pieces().size() + 8L * edgeCount, "dividing the budgets");
            try (dividing) {
                return measure(split, edgeCount, seed, job).rows(essential.bounds());
            }
        }
    }

    private static Totals measure(Split split, int edgeCount, long seed, Job job) {
        Tuning full = Tuning.DEFAULT.affordable(edgeCount, split.pieces().size());
        Tuning tuning =
                full.with(Knob.STEPS, full.get(Knob.STEPS) / STEP_DIVISOR).with(Knob.LOOSENESS, LOOSENESS);
        Options options = new Options(new Goal.Budget(edgeCount), Effort.NORMAL, Solver.AUTO, seed).with(tuning);
        int[][] budgets = split.divide(sizes(split.leastSize(), edgeCount, tuning.refits()));
        Totals totals = new Totals(budgets.length, edgeCount);
        Engine.onEach(
                split,
                options,
                piece -> Heap.ofPiece(piece.nodeCount(), piece.edgeCount(), options),
                false,
                job,
                (engine, index) -> {
                    int pieceEdges = split.pieces().get(index).graph().edgeCount();
                    for (int row = 0; row < budgets.length; row++) {
                        Optional<Proved> kept =
                                Resistance.sparsify(engine, new Goal.Budget(budgets[row][index]), tuning);
                        if (kept.isPresent()) {
                            totals.add(
                                    row,
                                    pieceEdges - kept.get().graph().edgeCount(),
                                    kept.get().bounds());
                        }
                    }
                });
        return totals;
    }

    /** Evenly spaced in the logarithm of the size, after the whole graph if that is all but a forest itself. */
    private static int[] sizes(int forest, int edgeCount, boolean refitted) {
        // A plain sample as small as a refitted one is all but disconnected, and its proof slow.
        int spare = edgeCount - forest;
        double most = forest + MOST_SPARE * spare;
        double least = forest + Math.min(LEAST_SPARE * spare, (refitted ? 1 : 2) * LEAST_SPARE_PER_NODE * forest);
        IntStream spaced = IntStream.range(0, ROWS).map(row ->
                (int) (1e-6 + most * Math.pow(least / Math.max(1, most), row / (ROWS - 1.0))));
        return IntStream.concat(spare < ROWS ? IntStream.of(edgeCount) : IntStream.empty(), spaced)
                .distinct()
                .toArray();
    }

    public record Row(int keptCount, double measuredEps) {}

    /** Each size's result over the pieces so far, so that nothing is held per piece. Their order changes nothing. */
    private static final class Totals {
        private final int[] kept;
        private final Bounds[] bounds;

        Totals(int sizes, int edgeCount) {
            kept = new int[sizes];
            bounds = new Bounds[sizes];
            Arrays.fill(kept, edgeCount);
            Arrays.fill(bounds, Bounds.IDENTICAL);
        }

        synchronized void add(int row, int dropped, Bounds ofPiece) {
            kept[row] -= dropped;
            bounds[row] = bounds[row].plus(ofPiece);
        }

        synchronized List<Row> rows(Bounds ofGraph) {
            List<Row> rows = new ArrayList<>();
            for (int row = kept.length - 1; row >= 0; row--) {
                double eps = ofGraph.then(bounds[row]).eps();
                if (rows.isEmpty()
                        ? eps < 1
                        : kept[row] > rows.get(0).keptCount()
                                && eps < rows.get(0).measuredEps()) {
                    rows.add(0, new Row(kept[row], eps));
                }
            }
            return rows;
        }
    }
}
