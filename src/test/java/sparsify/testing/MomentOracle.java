package sparsify.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/** Compares Σ weight · x xᵀ with Σ x xᵀ in 120 digits, for a few dimensions that the vectors span. */
public final class MomentOracle {
    private static final MathContext DIGITS = new MathContext(120);

    private final BigDecimal[][] all;
    private final BigDecimal[][] weighted;

    public MomentOracle(List<double[]> vectors, double[] weights) {
        int dimension = vectors.get(0).length;
        all = zeros(dimension);
        weighted = zeros(dimension);
        for (int index = 0; index < weights.length; index++) {
            BigDecimal weight = new BigDecimal(weights[index]);
            List<BigDecimal> x = Arrays.stream(vectors.get(index))
                    .mapToObj(entry -> new BigDecimal(entry, DIGITS))
                    .toList();
            for (int i = 0; i < dimension; i++) {
                for (int j = 0; j <= i; j++) {
                    BigDecimal product = x.get(i).multiply(x.get(j));
                    all[i][j] = all[i][j].add(product, DIGITS);
                    weighted[i][j] = weighted[i][j].add(weight.multiply(product), DIGITS);
                }
            }
        }
    }

    public boolean liesAbove(double bound) {
        return isPositiveDefinite(1, -bound);
    }

    public boolean liesBelow(double bound) {
        return isPositiveDefinite(-1, bound);
    }

    private boolean isPositiveDefinite(double ofWeighted, double ofAll) {
        BigDecimal[][] matrix = zeros(all.length);
        for (int i = 0; i < all.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = weighted[i][j]
                        .multiply(new BigDecimal(ofWeighted))
                        .add(all[i][j].multiply(new BigDecimal(ofAll)), DIGITS);
            }
        }
        for (int k = 0; k < all.length; k++) {
            if (matrix[k][k].signum() <= 0) {
                return false;
            }
            for (int i = k + 1; i < all.length; i++) {
                BigDecimal factor = matrix[i][k].divide(matrix[k][k], DIGITS);
                for (int j = k + 1; j <= i; j++) {
                    matrix[i][j] = matrix[i][j].subtract(factor.multiply(matrix[j][k]), DIGITS);
                }
            }
        }
        return true;
    }

    private static BigDecimal[][] zeros(int size) {
        BigDecimal[][] matrix = new BigDecimal[size][size];
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
        return matrix;
    }
}
