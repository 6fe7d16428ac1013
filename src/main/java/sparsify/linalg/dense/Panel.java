package sparsify.linalg.dense;

import java.util.Arrays;

/**
 * The elimination of a few nodes K, with all later nodes S seen as one. Step k has the pivot d_k, and passes the share
 * p_ki of its current to each later node i.
 *
 * <p>A pivot is the sum of the node's remaining weights, never a diagonal entry from which terms were subtracted
 * (Grassmann, Taksar and Heyman), so a weak cut keeps its precision beside heavy weights. Leverage scores thus keep ten
 * digits over 200 orders of magnitude.
 */
final class Panel {
    private final int width;
    private final double[] pivots;

    /** Per step, the shares of the later nodes of K; at index {@code width}, that of all S together. */
    private final double[][] shares;

    /** Takes over, per node k, its weights to later nodes of K and, at index {@code width}, their sum over S. */
    Panel(double[][] weights) {
        width = weights.length;
        pivots = new double[width];
        shares = weights;
    }

    /** Positive, and with all its digits. */
    static boolean isPivot(double value) {
        return value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE;
    }

    int width() {
        return width;
    }

    double pivot(int k) {
        return pivots[k];
    }

    /** Eliminates the nodes in order. False if a pivot is not positive, that is, the matrix is not definite. */
    boolean eliminate() {
        for (int k = 0; k < width; k++) {
            double[] column = shares[k];
            for (int i = k + 1; i <= width; i++) {
                pivots[k] += column[i];
            }
            if (!isPivot(pivots[k])) {
                return false;
            }
            for (int j = k + 1; j < width; j++) {
                addMultiple(column[j] / pivots[k], column, shares[j], j + 1, width + 1);
            }
            for (int i = k + 1; i <= width; i++) {
                column[i] /= pivots[k];
            }
        }
        return true;
    }

    /** N[k][i]: the share of a current into k that passes through node i of K. It is 0 for i &lt; k. */
    double[][] passages() {
        double[][] passages = new double[width][width];
        for (int k = width - 1; k >= 0; k--) {
            passages[k][k] = 1;
            for (int i = k + 1; i < width; i++) {
                addMultiple(shares[k][i], passages[i], passages[k], i, width);
            }
        }
        return passages;
    }

    /**
     * The resistances within K, last node first, by R(k, j) = κ_k + Σ_i p_ki R(i, j) with κ_k = 1/d_k − ½ Σ_il p_ki
     * p_kl R(i, l). No term exceeds the result by more than the node's degree, whatever the weights; forming them from
     * an inverse would subtract huge, nearly equal numbers beyond a weak cut.
     *
     * @param outer per pair k, l the sum of p_ki p_lj R(i, j) over i and j in S; overwritten
     * @param offsets receives κ
     */
    double[][] resistances(double[][] outer, double[] offsets) {
        double[][] resistances = new double[width][width];
        double[] toOuter = new double[width];
        Arrays.setAll(toOuter, k -> shares[k][width]);
        double[] mean = new double[width];
        for (int k = width - 1; k >= 0; k--) {
            // For l > k, outer[l][k] has become the sum of p_ki R(i, l) over i in S.
            double spread = outer[k][k];
            Arrays.fill(mean, 0);
            for (int l = k + 1; l < width; l++) {
                addMultiple(shares[k][l], resistances[l], mean, k + 1, width);
                addMultiple(shares[k][l], outer[l], outer[k], 0, k);
            }
            for (int l = k + 1; l < width; l++) {
                spread += shares[k][l] * (mean[l] + 2 * outer[l][k]);
            }
            offsets[k] = 1 / pivots[k] - spread / 2;
            addMultiple(offsets[k], toOuter, outer[k], 0, k);
            for (int l = k + 1; l < width; l++) {
                resistances[k][l] = offsets[k] + mean[l] + outer[l][k];
                resistances[l][k] = resistances[k][l];
            }
        }
        return resistances;
    }

    /** Σ_i N[k][i] κ_i for each k: its resistance to the ground, if S is the ground alone. */
    double[] accumulate(double[] offsets) {
        double[] sums = offsets.clone();
        for (int k = width - 1; k >= 0; k--) {
            for (int i = k + 1; i < width; i++) {
                sums[k] += shares[k][i] * sums[i];
            }
        }
        return sums;
    }

    private static void addMultiple(double factor, double[] x, double[] y, int from, int to) {
        if (factor != 0) {
            for (int i = from; i < to; i++) {
                y[i] += factor * x[i];
            }
        }
    }
}
