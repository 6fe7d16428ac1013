package sparsify.whole;

import java.util.List;
import sparsify.job.Job;
import sparsify.score.NoiseModel;

/** Divides a budget among pieces as if all were sampled at one rate, which gives them like errors. */
public final class BudgetShares {
    /** One edge more may halve the error of a small piece, so a small part of one counts as a whole. */
    private static final double ROUNDED_UP = 0.9;

    /** A piece, by the model of its leverage scores, with the fewest and the most edges that it can keep. */
    public record Claim(NoiseModel model, int least, long most) {

        /** The heap that it holds, with its shares of some budgets. */
        public long bytes() {
            return 256 + model.bytes();
        }

        private long extraAt(double rate) {
            return Math.max(0, Math.min(most, (long) (model.count(rate) + ROUNDED_UP)) - least);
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
