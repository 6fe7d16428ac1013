package sparsify.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.junit.jupiter.api.Test;
import sparsify.testing.Graphs;
import sparsify.testing.JGraphT;

class GraphTest {
    @Test
    void rowsOnOnePairAddUpAndLoopsAndZerosAreNoEdges() {
        MergedGraph merged = MergedGraph.of(
                4, new int[] {2, 1, 0, 3, 1}, new int[] {1, 2, 3, 3, 0}, new double[] {1, 2, 4, 8, 0}, 5, job());
        assertThat(merged.graph().sources()).containsExactly(0, 1);
        assertThat(merged.graph().targets()).containsExactly(3, 2);
        assertThat(merged.graph().weights()).containsExactly(4, 3);
        assertThat(merged.edgeOfRow()).containsExactly(1, 1, 0, MergedGraph.NO_EDGE, MergedGraph.NO_EDGE);
    }

    @Test
    void aSumHasTheEdgesOfBoth() {
        Graph sum = new Graphs(3)
                .edge(0, 1, 1)
                .edge(1, 2, 2)
                .build()
                .plus(2, new Graphs(3).edge(0, 2, 5).edge(1, 2, 7).build(), -1);
        assertThat(sum.targets()).containsExactly(1, 2, 2);
        assertThat(sum.weights()).containsExactly(2, -5, -3);
    }

    @Test
    void blocksAreThoseOfJGraphT() {
        for (int seed = 0; seed < 100; seed++) {
            Graph graph = Graphs.random(30, 0.02, 0, seed);
            Set<Set<Integer>> expected = new BiconnectivityInspector<>(JGraphT.of(graph))
                    .getBlocks().stream()
                            .map(block -> Set.copyOf(block.vertexSet()))
                            .filter(nodes -> nodes.size() > 2)
                            .collect(Collectors.toSet());
            assertThat(Decomposition.blocks(graph, job()))
                    .map(piece -> Arrays.stream(piece.nodes()).boxed().collect(Collectors.toSet()))
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void aMeanNeitherOverflowsNorUnderflows() {
        for (double weight : new double[] {Double.MAX_VALUE, Double.MIN_VALUE, 0.1}) {
            for (Merging mean : List.of(Merging.MEAN, Merging.HARMONIC_MEAN)) {
                EdgeList rows = new EdgeList(job(), 3, mean);
                IntStream.range(0, 3).forEach(row -> rows.add(0, 1, weight));
                assertThat(rows.drain(2).graph().weights()).containsExactly(weight);
            }
        }
    }

    @Test
    void aLongCycleIsOneBlock() {
        assertThat(Decomposition.blocks(Graphs.cycle(200_000), job())).hasSize(1);
    }

    @Test
    void longRankingsAscend() {
        double[] values = new SplittableRandom(1)
                .ints(20_000, 0, 1 << 20)
                .mapToDouble(value -> Math.scalb((double) value, value % 900 - 450))
                .toArray();
        Ranking ranking = new Ranking();
        for (int i = 0; i < values.length; i++) {
            ranking.add(i, values[i]);
        }
        assertThat(Arrays.stream(ranking.ascending(job()))
                        .mapToDouble(i -> values[i])
                        .toArray())
                .hasSize(values.length)
                .isSorted();
    }
}
