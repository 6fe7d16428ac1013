package sparsify.split;

import java.util.List;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.score.NoiseModel;
import sparsify.source.Draw;
import sparsify.source.Sketch;

/** Divides a budget among pieces as if all were sampled at one rate, which gives them like errors. */
final class BudgetShares {
    private final List<Graph> pieces;
    private final List<NoiseModel> models;
    private final Job job;

    BudgetShares(List<Graph> pieces, Job job) {
        this.pieces = pieces;
        this.job = job;
        models = pieces.stream()
                .map(piece -> byDegrees(Conditioning.normalised(piece)))
                .toList();
    }

    /** The edges for each piece: its spanning tree, and a share of {@code spare} more. */
    int[] of(int spare) {
        double rate = 0.999
                * NoiseModel.leastRate(tried -> {
                    job.checkpoint();
                    return IntStream.range(0, pieces.size())
                                    .mapToLong(index -> extraAt(tried, index))
                                    .sum()
                            > spare;
                });
        int[] shares = new int[pieces.size()];
        int left = spare;
        for (int index = 0; index < shares.length; index++) {
            int extra = Math.min(left, extraAt(rate, index));
            shares[index] = pieces.get(index).nodeCount() - 1 + extra;
            left -= extra;
        }
        // What rounding left goes round the pieces, in proportion to their size.
        long edgeCount = pieces.stream().mapToLong(Graph::edgeCount).sum();
        for (int before = -1; left > 0 && left != before; ) {
            before = left;
            for (int index = 0; index < shares.length; index++) {
                int size = pieces.get(index).edgeCount();
                long fair = 1 + (long) before * size / edgeCount;
                int extra = (int) Math.min(fair, Math.min(left, size - shares[index]));
                shares[index] += extra;
                left -= extra;
            }
        }
        return shares;
    }

    private static NoiseModel byDegrees(Graph piece) {
        Sketch sketch = Sketch.ofDegrees(piece.degrees());
        return NoiseModel.of(
                Draw.whole(piece),
                edge -> sketch.score(piece.sources()[edge], piece.targets()[edge], piece.weights()[edge]));
    }

    private int extraAt(double rate, int index) {
        Graph piece = pieces.get(index);
        int count = Math.min(piece.edgeCount(), (int) (models.get(index).count(rate) + 1e-6));
        return Math.max(0, count - (piece.nodeCount() - 1));
    }
}
