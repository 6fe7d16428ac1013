package sparsify.score;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import sparsify.source.Draw;

/**
 * Predicts the size and the error of a sample from its rate. Keeping an edge of score s with probability p adds s² (1/p
 * − 1) to the variance of the spectrum; the root of the mean of that is the noise, and the error of a good sample is a
 * steady multiple of it. Searches use the model to aim, never to decide.
 */
public final class NoiseModel {
    /** Scores are counted in bins, sixteen to an octave, by their leading bits. The last bin takes all lesser ones. */
    private static final int BIN_SHIFT = 48;

    private static final int BINS = 16 * 64;
    private static final long FIRST_BIN = Double.doubleToRawLongBits(1) >>> BIN_SHIFT;

    /** Up to this many scores are kept one by one. */
    private static final int FEW = 64;

    private static final double LEAST_RATE = 1e-3;
    private static final double MOST_RATE = 1e15;
    private static final int BISECTIONS = 18;

    // The scores of faint edges and of heavy ones, and the least share of all leverage with which faint ones count.
    private static final double FAINT = 1e-3;
    private static final double HEAVY = 0.1;
    private static final double FAINT_SHARE = 0.05;

    public static final NoiseModel EMPTY = new NoiseModel(new double[0], new double[0], 1);

    private final double[] scores;

    /** The edges of the graph that each score stands for. */
    private final double[] counts;

    private final int rank;

    /**
     * Whether the edges are heavy or faint, with few between. The heavy ones are then all kept, and the variance lies
     * in the few directions that they leave to the faint ones.
     */
    private final boolean hasTwoKinds;

    private NoiseModel(double[] scores, double[] counts, int rank) {
        this.scores = scores;
        this.counts = counts;
        this.rank = rank;
        double faint = 0;
        double between = 0;
        for (int i = 0; i < scores.length; i++) {
            faint += scores[i] < FAINT ? counts[i] * scores[i] : 0;
            between += scores[i] >= FAINT && scores[i] < HEAVY ? counts[i] * scores[i] : 0;
        }
        hasTwoKinds = faint > Math.max(between, FAINT_SHARE * rank) && faint + between < rank / 2.0;
    }

    /** From the scores of a draw's edges, each of which stands for as many as its chance leaves out. */
    public static NoiseModel of(Draw draw, IntToDoubleFunction scoreOfEdge) {
        int edgeCount = draw.graph().edgeCount();
        double[] sums = new double[edgeCount <= FEW ? edgeCount : BINS];
        double[] counts = new double[sums.length];
        for (int edge = 0; edge < edgeCount; edge++) {
            double score = scoreOfEdge.applyAsDouble(edge);
            int bin = edgeCount <= FEW
                    ? edge
                    : (int) Math.min(BINS - 1, FIRST_BIN - (Double.doubleToRawLongBits(score) >>> BIN_SHIFT));
            sums[bin] += score / draw.chance(edge);
            counts[bin] += 1 / draw.chance(edge);
        }
        int used = 0;
        for (int bin = 0; bin < sums.length; bin++) {
            if (counts[bin] > 0) {
                sums[used] = sums[bin] / counts[bin];
                counts[used++] = counts[bin];
            }
        }
        return new NoiseModel(
                Arrays.copyOf(sums, used),
                Arrays.copyOf(counts, used),
                draw.graph().nodeCount() - 1);
    }

    public long bytes() {
        return 16L * scores.length;
    }

    public double count(double rate) {
        double count = 0;
        for (int i = 0; i < scores.length; i++) {
            count += counts[i] * (rate * scores[i] < 1 ? rate * scores[i] : 1);
        }
        return count;
    }

    public double noise(double rate) {
        double variance = 0;
        double step = 1 / rate;
        for (int i = 0; i < scores.length; i++) {
            variance += scores[i] < step ? counts[i] * scores[i] * (step - scores[i]) : 0;
        }
        return Math.sqrt(Math.max(variance / rank, hasTwoKinds ? step - FAINT : 0));
    }

    /** The size of a sample whose noise is this. */
    public double countAtNoise(double noise) {
        return count(rateAtNoise(noise));
    }

    public double rateAtCount(double count) {
        return leastRate(rate -> count(rate) >= count);
    }

    public double rateAtNoise(double noise) {
        return leastRate(rate -> noise(rate) <= noise);
    }

    /** The least rate that is enough, to a part in several thousand. */
    public static double leastRate(DoublePredicate enough) {
        double low = LEAST_RATE;
        double high = MOST_RATE;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = Math.sqrt(low * high);
            if (enough.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
