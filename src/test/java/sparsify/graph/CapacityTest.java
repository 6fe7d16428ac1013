package sparsify.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import sparsify.job.SparsifyException;

class CapacityTest {
    @Test
    void anArrayGrowsByHalfUntilItIsAsLongAsArraysGet() {
        assertThat(Capacity.withRoom(100, "It")).isEqualTo(150);
        assertThat(Capacity.withRoom(Graph.MAX_EDGES, "It")).isEqualTo(1_500_000_000);
        assertThat(Capacity.withRoom(2L * Graph.MAX_EDGES, "It")).isEqualTo(Capacity.MOST);
        assertThat(Capacity.withRoom(Capacity.MOST, "It")).isEqualTo(Capacity.MOST);
        assertThatThrownBy(() -> Capacity.withRoom(3L * Graph.MAX_EDGES, "The factor"))
                .isInstanceOf(SparsifyException.class)
                .hasMessageContainingAll("The factor needs 3,000,000,000", "Select fewer");
    }

    @Test
    void bothDirectionsOfEveryEdgeFitInOneArrayEvenInAUnion() {
        assertThat(2L * Capacity.ofUnion(Graph.MAX_EDGES)).isBetween(2_000_000_000L, (long) Capacity.MOST);
        assertThatThrownBy(() -> Capacity.ofUnion(Graph.MAX_EDGES + 1))
                .isInstanceOf(SparsifyException.class)
                .hasMessageContainingAll("1,000,000,001", "Select fewer");
    }
}
