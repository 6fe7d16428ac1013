package sparsify.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArenaTest {
    private static final Blas BLAS = Backend.get(job()).require("");

    @ParameterizedTest
    @ValueSource(ints = {3, 100, 3_000})
    void aMatrixOfAnySizeIsWhollyZerosAndWritable(int side) {
        for (int round = 0; round < 2; round++) {
            try (Arena arena = BLAS.arena()) {
                Matrix matrix = arena.zeros(side, side);
                assertThat(IntStream.range(0, side * side)
                                .filter(at -> matrix.data().get(at) != 0)
                                .count())
                        .isZero();
                IntStream.range(0, side * side).forEach(at -> matrix.data().put(at, Double.NaN));
            }
        }
    }
}
