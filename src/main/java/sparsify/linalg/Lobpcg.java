package sparsify.linalg;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsify.job.Job;
import sparsify.linalg.dense.BlockAlgebra;
import sparsify.linalg.dense.SymmetricEigen;
import sparsify.linalg.sparse.Vectors;

/**
 * The least eigenpairs of a symmetric operator, by Knyazev's locally optimal block preconditioned conjugate gradients.
 * Each step takes the best vectors in the span of the last ones, their preconditioned residuals and the last step. That
 * basis is kept orthonormal (Hetmaniuk and Lehoucq, 2006), so repeated eigenvalues and a space that runs out do no
 * harm. A step is one product with a block.
 */
public final class Lobpcg {
    /** The vectors that are held for each of the block: three, their images, the two of a step, and one to multiply. */
    public static final int VECTORS = 9;

    /** What is left of a unit vector under this length, or of a set under this squared length, is rounding. */
    private static final double DEPENDENT = 1e-12;

    /** A round that keeps this share of every squared length leaves the vectors orthonormal to the last digits. */
    private static final double WELL_KEPT = 0.01;

    private static final int MOST_ROUNDS = 4;

    private final Operator operator;
    private final Job job;
    private double[][] vectors;
    private double[][] images;
    private double[][] steps = {};
    private double[][] stepImages = {};
    private double[] values = {};

    /** A symmetric operator of norm about 1 on a subspace. Only products are for the driving thread alone. */
    public interface Operator {
        double[][] times(double[][] block);

        /** In place, onto the subspace. */
        void project(double[] vector);

        /** In place, by something like the operator's inverse. */
        void precondition(double[] residual);
    }

    /** It takes over the start, and has fewer vectors than that if they are not independent. */
    public Lobpcg(Operator operator, double[][] start, BlockAlgebra algebra, Job job) {
        this.operator = operator;
        this.job = job;
        vectors = orthonormal(start, new double[0][], operator::project, algebra);
        images = operator.times(vectors);
        chooseBest(vectors, images, algebra);
    }

    public double[][] vectors() {
        return vectors;
    }

    /** The Rayleigh quotients, which ascend but for rounding. */
    public double[] values() {
        return values;
    }

    /** A x − λ x for one of the vectors. */
    public double[] residual(int index) {
        double[] residual = images[index].clone();
        Vectors.combine(-values[index], vectors[index], 1, residual);
        return residual;
    }

    /** False if no direction is left that could improve the vectors. */
    public boolean step(BlockAlgebra algebra) {
        double[][] residuals = new double[vectors.length][];
        job.forEach(vectors.length, index -> {
            residuals[index] = residual(index);
            operator.project(residuals[index]);
            operator.precondition(residuals[index]);
        });
        double[][] known = joined(vectors, steps);
        double[][] fresh = orthonormal(residuals, known, operator::project, algebra);
        if (fresh.length == 0) {
            return false;
        }
        chooseBest(joined(known, fresh), joined(joined(images, stepImages), operator.times(fresh)), algebra);
        return true;
    }

    /**
     * Rayleigh and Ritz's choice in an orthonormal basis that starts with the vectors. It reuses the basis's arrays.
     */
    private void chooseBest(double[][] basis, double[][] basisImages, BlockAlgebra algebra) {
        int count = vectors.length;
        double[][] best = Arrays.copyOf(
                algebra.eigen(symmetric(algebra.innerProducts(basis, basisImages)))
                        .vectors(),
                count);
        double[][] changes = Arrays.stream(best).map(double[]::clone).toArray(double[][]::new);
        Arrays.stream(changes).forEach(change -> Arrays.fill(change, 0, count, 0));
        double[][] coefficients = joined(best, orthonormal(changes, best, unused -> {}, algebra));
        algebra.combine(basis, coefficients, Arrays.copyOf(basis, coefficients.length));
        algebra.combine(basisImages, coefficients, Arrays.copyOf(basisImages, coefficients.length));
        steps = Arrays.copyOfRange(basis, count, coefficients.length);
        stepImages = Arrays.copyOfRange(basisImages, count, coefficients.length);
        values = IntStream.range(0, count)
                .mapToDouble(index -> Vectors.dot(vectors[index], images[index]))
                .toArray();
    }

    /** An orthonormal basis, in the same arrays, of what some vectors add to others that are orthonormal already. */
    private double[][] orthonormal(
            double[][] block, double[][] known, Consumer<double[]> projection, BlockAlgebra algebra) {
        job.forEach(block.length, index -> normalise(block[index]));
        double[][] left = block;
        for (int round = 0; round < MOST_ROUNDS && left.length > 0; round++) {
            double[][] some = left;
            job.forEach(some.length, index -> projection.accept(some[index]));
            subtract(known, some, algebra);
            double[][] products = algebra.innerProducts(some, some);
            double[] scales = IntStream.range(0, some.length)
                    .mapToDouble(i -> products[i][i] > DEPENDENT * DEPENDENT ? 1 / Math.sqrt(products[i][i]) : 0)
                    .toArray();
            for (int i = 0; i < some.length; i++) {
                for (int j = 0; j < some.length; j++) {
                    products[i][j] *= scales[i] * scales[j];
                }
            }
            SymmetricEigen eigen = algebra.eigen(products);
            int[] kept = IntStream.range(0, some.length)
                    .filter(i -> eigen.values()[i] > DEPENDENT)
                    .toArray();
            double[][] coefficients = new double[kept.length][some.length];
            double growth = 0;
            for (int i = 0; i < kept.length; i++) {
                for (int j = 0; j < some.length; j++) {
                    coefficients[i][j] = eigen.vectors()[kept[i]][j] * scales[j] / Math.sqrt(eigen.values()[kept[i]]);
                }
                growth = Math.max(growth, Vectors.dot(coefficients[i], coefficients[i]));
            }
            left = Arrays.copyOf(some, kept.length);
            algebra.combine(some, coefficients, left);
            if (growth * WELL_KEPT <= 1) {
                break;
            }
        }
        return left;
    }

    private static void subtract(double[][] known, double[][] block, BlockAlgebra algebra) {
        if (known.length > 0) {
            double[][] coefficients = algebra.innerProducts(block, known);
            for (int i = 0; i < block.length; i++) {
                Vectors.combine(0, coefficients[i], -1, coefficients[i]);
                coefficients[i] = Arrays.copyOf(coefficients[i], known.length + block.length);
                coefficients[i][known.length + i] = 1;
            }
            algebra.combine(joined(known, block), coefficients, block);
        }
    }

    private static void normalise(double[] vector) {
        double length = Math.sqrt(Vectors.dot(vector, vector));
        Vectors.combine(0, vector, length > 0 ? 1 / length : 0, vector);
    }

    private static double[][] symmetric(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] = (matrix[i][j] + matrix[j][i]) / 2;
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private static double[][] joined(double[][] first, double[][] second) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(double[][]::new);
    }
}
