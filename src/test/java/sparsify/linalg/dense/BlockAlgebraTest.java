package sparsify.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.job.Job;
import sparsify.testing.Jobs;

/** Both ways against EJML, at sizes on either side of a panel. */
class BlockAlgebraTest {
    @ParameterizedTest
    @CsvSource({"false, 1, 1", "false, 3, 511", "false, 37, 4100", "true, 1, 1", "true, 3, 513", "true, 37, 4100"})
    void productsAndEigenpairs(boolean byBlas, int width, int length) {
        Job job = Jobs.job();
        SplittableRandom random = new SplittableRandom(1);
        double[][] first = block(width, length, random);
        double[][] second = block((width + 1) / 2, length, random);
        double[][] coefficients = block(second.length, width, random);
        SimpleMatrix vectors = new SimpleMatrix(first);
        try (BlockAlgebra algebra =
                byBlas ? new BlasBlockAlgebra(Backend.get(job).require(""), width, job) : new BlockAlgebra(job)) {
            assertEqual(algebra.innerProducts(first, second), vectors.mult(new SimpleMatrix(second).transpose()));

            // Its rank is half of its size, so that 0 is a repeated eigenvalue.
            SimpleMatrix square = new SimpleMatrix(coefficients).transpose().mult(new SimpleMatrix(coefficients));
            SymmetricEigen eigen = algebra.eigen(square.toArray2());
            SimpleMatrix basis = new SimpleMatrix(eigen.vectors());
            assertThat(eigen.values()).isSorted();
            assertEqual(basis.mult(basis.transpose()).toArray2(), SimpleMatrix.identity(width));
            assertEqual(basis.mult(square).mult(basis.transpose()).toArray2(), SimpleMatrix.diag(eigen.values()));

            double[][] inPlace = Arrays.copyOf(first, second.length);
            algebra.combine(first, coefficients, inPlace);
            assertEqual(inPlace, new SimpleMatrix(coefficients).mult(vectors));
        }
        assertThat(Jobs.RESOURCES.nativeInUse()).isZero();
    }

    private static double[][] block(int width, int length, SplittableRandom random) {
        return Stream.generate(() -> random.doubles(length, -1, 1).toArray())
                .limit(width)
                .toArray(double[][]::new);
    }

    private static void assertEqual(double[][] found, SimpleMatrix expected) {
        double[][] rows = expected.toArray2();
        assertThat(found).hasSameDimensionsAs(rows);
        IntStream.range(0, rows.length).forEach(i -> assertThat(found[i]).containsExactly(rows[i], within(1e-11)));
    }
}
