package sparsify.linalg.dense;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparsify.testing.Jobs.job;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparsify.job.SparsifyException;

/** The real backend, with one fault at a time. Most faults show only on large matrices. */
class SelfTestTest {
    private static final Blas REAL = Backend.get(job()).require("");

    enum ProductFault {
        LAST_ENTRY_FROM_200,
        PAST_512_ROWS,
        PAST_512_TERMS,
        PAST_15000_COLUMNS,
        ONLY_SMALL,
        ONLY_BOTH_TRANSPOSED,
        ONLY_FIRST_TRANSPOSED,
        ONLY_SECOND_TRANSPOSED,
        IGNORES_SIZE_OF_ALPHA,
        IGNORES_SIZE_OF_BETA,
        READS_WHAT_BETA_ZERO_HIDES,
        IGNORES_OFFSET,
        IGNORES_STRIDE,
        WRITES_PAST_THE_VIEW,
        SINGLE_PRECISION,
        ADDS_A_FRACTION
    }

    enum DotsFault {
        LAST_ENTRY,
        SHORTER_FORMAT,
        WRITES_PAST_THE_END
    }

    enum EigenFault {
        INNER_VALUE,
        VALUE_WITHOUT_VECTORS,
        NOT_A_NUMBER,
        VECTOR_ENTRY,
        NO_VECTORS,
        READS_UPPER_TRIANGLE,
        WRITES_PAST_THE_VIEW,
        GIVES_UP
    }

    @Test
    void aBackendWithoutAFaultPasses() {
        assertThatCode(() -> SelfTest.run(new Faulty(null))).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @EnumSource
    void aWrongProductIsNoticed(ProductFault fault) {
        assertThatThrownBy(() -> SelfTest.run(new Faulty(fault)))
                .isInstanceOf(SelfTest.WrongAnswer.class)
                .hasMessageStartingWith("the product");
    }

    @ParameterizedTest
    @EnumSource
    void aWrongEigensolverIsNoticed(EigenFault fault) {
        assertThatThrownBy(() -> SelfTest.run(new Faulty(fault)))
                .isInstanceOf(SelfTest.WrongAnswer.class)
                .hasMessageStartingWith("the eigen");
    }

    @ParameterizedTest
    @EnumSource
    void aWrongProductInSinglePrecisionIsNoticed(DotsFault fault) {
        assertThatThrownBy(() -> SelfTest.run(new Faulty(fault)))
                .isInstanceOf(SelfTest.WrongAnswer.class)
                .hasMessageEndingWith("in single precision");
    }

    private record Faulty(Enum<?> fault) implements Blas {
        @Override
        public Arena arena() {
            return REAL.arena();
        }

        @Override
        public void multiply(
                double alpha, Matrix a, boolean transposeA, Matrix b, boolean transposeB, double beta, Matrix c) {
            int inner = transposeA ? a.rows() : a.columns();
            if (!(fault instanceof ProductFault kind)
                    || (kind != ProductFault.ONLY_SMALL && Math.max(c.rows(), c.columns()) < 200)) {
                REAL.multiply(alpha, a, transposeA, b, transposeB, beta, c);
                return;
            }
            int row = c.rows() - 1;
            int column = c.columns() - 1;
            double old = c.get(row, column);
            int offset = kind == ProductFault.IGNORES_OFFSET ? 0 : a.offset();
            int stride = kind == ProductFault.IGNORES_STRIDE ? a.rows() : a.stride();
            REAL.multiply(
                    kind == ProductFault.IGNORES_SIZE_OF_ALPHA ? Math.signum(alpha) : alpha,
                    new Matrix(a.data(), offset, a.rows(), a.columns(), stride),
                    transposeA,
                    b,
                    transposeB,
                    kind == ProductFault.IGNORES_SIZE_OF_BETA ? Math.signum(beta) : beta,
                    c);
            double right = c.get(row, column);
            boolean large = Math.min(inner, Math.min(c.rows(), c.columns())) >= 200;
            double error = switch (kind) {
                case LAST_ENTRY_FROM_200 -> large ? 1 : 0;
                case PAST_512_ROWS -> c.rows() > 512 ? 1 : 0;
                case PAST_512_TERMS -> inner > 512 ? 1 : 0;
                case PAST_15000_COLUMNS -> c.columns() > 15_000 ? 1 : 0;
                case ONLY_SMALL -> inner > 16 && inner < 100 ? 1 : 0;
                case ONLY_BOTH_TRANSPOSED -> large && transposeA && transposeB ? 1 : 0;
                case ONLY_FIRST_TRANSPOSED -> large && transposeA && !transposeB ? 1 : 0;
                case ONLY_SECOND_TRANSPOSED -> large && !transposeA && transposeB ? 1 : 0;
                case READS_WHAT_BETA_ZERO_HIDES -> 0 * old;
                case SINGLE_PRECISION -> (float) right - right;
                case ADDS_A_FRACTION -> Math.copySign(0.25, right);
                default -> 0;
            };
            c.set(row, column, right + error);
            if (kind == ProductFault.WRITES_PAST_THE_VIEW) {
                c.set(row + 1, column, 0);
            }
        }

        @Override
        public void dots(FloatMatrix a, FloatMatrix b, FloatMatrix c) {
            REAL.dots(a, b, c);
            for (int entry = 0; fault == DotsFault.SHORTER_FORMAT && entry < c.rows() * c.columns(); entry++) {
                c.data()
                        .put(
                                entry,
                                Float.intBitsToFloat(
                                        Float.floatToIntBits(c.data().get(entry)) & 0xFFFFFF00));
            }
            int last = c.rows() * c.columns() - 1;
            if (fault == DotsFault.LAST_ENTRY && c.rows() > 512) {
                c.data().put(last, c.data().get(last) + 1);
            }
            if (fault == DotsFault.WRITES_PAST_THE_END) {
                c.data().put(last + 1, 0);
            }
        }

        @Override
        public double[] eigenvalues(Matrix symmetric, boolean wantVectors) {
            if (!(fault instanceof EigenFault kind) || symmetric.rows() < 200) {
                return REAL.eigenvalues(symmetric, wantVectors);
            }
            if (kind == EigenFault.READS_UPPER_TRIANGLE) {
                symmetric.set(1, 0, symmetric.get(0, 1));
            }
            double[] values = REAL.eigenvalues(symmetric, wantVectors && kind != EigenFault.NO_VECTORS);
            switch (kind) {
                case INNER_VALUE -> values[100] += 1e-8;
                case VALUE_WITHOUT_VECTORS -> values[0] += wantVectors ? 0 : 1e-8;
                case NOT_A_NUMBER -> symmetric.set(150, 100, Double.NaN);
                case VECTOR_ENTRY -> symmetric.set(150, 100, symmetric.get(150, 100) + 1e-8);
                case WRITES_PAST_THE_VIEW -> symmetric.set(0, symmetric.columns(), 0);
                case GIVES_UP -> throw new SparsifyException("The eigensolver failed");
                default -> {}
            }
            return values;
        }
    }
}
