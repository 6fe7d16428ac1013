package sparsify.split;

import java.util.List;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.score.NoiseModel;
import sparsify.source.Draw;
import sparsify.source.GraphOperator;
import sparsify.source.Sketch;

/** Divides a budget among pieces as if all were sampled at one rate, which gives them like errors. */
public final class BudgetShares {
    /** The rate of the draw that shows what the scores of an unlisted piece are like. */
    private static final double PILOT_RATE = 4;

    /** A piece, with the fewest and the most edges that it can keep. */
    public record Claim(NoiseModel model, int least, long most) {
        public static Claim of(Graph piece, int least) {
            Graph graph = Conditioning.normalised(piece);
            return new Claim(byDegrees(Draw.whole(graph), Sketch.ofDegrees(graph.degrees())), least, graph.edgeCount());
        }

        /** It takes one pass. */
        public static Claim of(GraphOperator piece, long seed, Job job) {
            Sketch sketch = Sketch.ofDegrees(piece.degrees());
            return new Claim(
                    byDegrees(piece.draw(sketch, PILOT_RATE, seed, job), sketch),
                    piece.nodeCount() - 1,
                    piece.edgeCount());
        }

        private static NoiseModel byDegrees(Draw draw, Sketch sketch) {
            Graph edges = draw.graph();
            return NoiseModel.of(
                    draw, edge -> sketch.score(edges.sources()[edge], edges.targets()[edge], edges.weights()[edge]));
        }

        private long extraAt(double rate) {
            return Math.max(0, Math.min(most, (long) (model.count(rate) + 1e-6)) - least);
        }
    }

    private BudgetShares() {}

    /** The edges for each piece: its fewest, and a share of {@code spare} more. */
    public static int[] of(List<Claim> claims, int spare, Job job) {
        double rate = 0.999
                * NoiseModel.leastRate(tried -> {
                    job.checkpoint();
                    return claims.stream()
                                    .mapToLong(claim -> claim.extraAt(tried))
                                    .sum()
                            > spare;
                });
        int[] shares = new int[claims.size()];
        int left = spare;
        for (int index = 0; index < shares.length; index++) {
            int extra = (int) Math.min(left, claims.get(index).extraAt(rate));
            shares[index] = claims.get(index).least + extra;
            left -= extra;
        }
        // What rounding left goes round the pieces, in proportion to their size.
        double edgeCount = claims.stream().mapToLong(Claim::most).sum();
        for (int before = -1; left > 0 && left != before; ) {
            before = left;
            for (int index = 0; index < shares.length; index++) {
                long size = claims.get(index).most;
                long fair = 1 + (long) (before * (size / edgeCount));
                int extra = (int) Math.min(fair, Math.min(left, size - shares[index]));
                shares[index] += extra;
                left -= extra;
            }
        }
        return shares;
    }
}
