package sparsify.method;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.graph.Graph;
import sparsify.graph.Partition;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Solver;
import sparsify.sample.NoiseModel;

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

    private Tradeoff() {}

    /** By falling size and rising error. A size that is no better than a smaller one is left out. */
    public static List<Row> table(Graph graph, Solver solver, long seed, Job job) {
        Options options = new Options(new Goal.Budget(graph.edgeCount()), Effort.NORMAL, solver, seed);
        Reservation memory = job.reserveHeap(Partition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks");
        try (memory) {
            Pieces pieces = new Pieces(graph, options, (parts, unused) -> {}, job);
            int steps = Resistance.normalSteps(graph.edgeCount(), pieces.parts().size());
            int[][] budgets = pieces.divide(sizes(pieces.leastSize(), graph.edgeCount(), steps > 0));
            List<List<Stage>> stages = pieces.map(
                    new Refitting(steps, 0),
                    options.risk(),
                    part -> new Resistance().pieceBytes(part.nodeCount(), part.edgeCount(), graph.edgeCount(), options),
                    (piece, index) -> stages(
                            piece,
                            IntStream.range(0, budgets.length)
                                    .map(row -> budgets[row][index])
                                    .toArray(),
                            steps / STEP_DIVISOR));
            List<Row> rows = new ArrayList<>();
            for (int row = budgets.length - 1; row >= 0; row--) {
                int kept = graph.edgeCount();
                Bounds bounds = Bounds.IDENTICAL;
                for (List<Stage> ofPiece : stages) {
                    kept -= ofPiece.get(row).dropped();
                    bounds = bounds.plus(ofPiece.get(row).bounds());
                }
                if (rows.isEmpty()
                        ? bounds.eps() < 1
                        : kept > rows.get(0).keptCount()
                                && bounds.eps() < rows.get(0).measuredEps()) {
                    rows.add(0, new Row(kept, bounds.eps()));
                }
            }
            return rows;
        }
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

    private static List<Stage> stages(Piece piece, int[] budgets, int steps) {
        double[] scores = piece.leverage();
        NoiseModel model = new NoiseModel(scores, piece.graph().nodeCount());
        Strategy strategy = new Refitting(steps, 0);
        List<Stage> stages = new ArrayList<>();
        for (int budget : budgets) {
            stages.add(PiecewiseSparsifier.atBudget(budget, scores, model, strategy, piece, LOOSENESS)
                    .map(kept -> new Stage(piece.graph().edgeCount() - kept.edges().length, kept.bounds()))
                    .orElse(new Stage(0, Bounds.IDENTICAL)));
        }
        return stages;
    }

    public record Row(int keptCount, double measuredEps) {}

    private record Stage(int dropped, Bounds bounds) {}
}
