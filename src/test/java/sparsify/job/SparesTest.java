package sparsify.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SparesTest {
    @Test
    void anArrayThatWasGivenBackIsHandedOutOnceAndZeroed() {
        Spares<int[]> spares = new Spares<>(() -> new int[2], array -> Arrays.fill(array, 0));
        int[] used = spares.take();
        used[1] = 7;
        spares.give(used);

        assertThat(spares.take()).isSameAs(used).containsExactly(0, 0);
        assertThat(spares.take()).isNotSameAs(used).containsExactly(0, 0);
    }
}
