package sparsify.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;
import sparsify.testing.Chains;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Oracle;
import sparsify.whole.ListedGraph;

/** At the large sizes here, a solve or a walk for each pair would take hours. */
class ResistanceDistanceTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @EnumSource(Solver.class)
    void distancesInThinGraphsAreEjmls(Solver solver) {
        for (Graph shape : List.of(
                Chains.ladder(120),
                Chains.triangles(120, true),
                Chains.triangles(120, false),
                Chains.theta(22),
                Chains.subdivided(Graphs.complete(12), 4),
                Chains.grown(400, 1),
                Chains.grown(400, 2),
                Graphs.grid(16))) {
            Graph graph = Families.spread(shape, 2, 1);
            Oracle oracle = new Oracle(graph);
            for (int pairs : new int[] {1, 20, 600}) {
                int[] from = random.ints(pairs, 0, graph.nodeCount()).toArray();
                int[] to = random.ints(pairs, 0, graph.nodeCount()).toArray();
                double[] found = ResistanceDistance.of(new ListedGraph(graph), from, to, solver, 1, job())
                        .resistances();
                for (int pair = 0; pair < pairs; pair++) {
                    assertThat(found[pair]).isCloseTo(oracle.resistance(from[pair], to[pair]), withinPercentage(1e-6));
                }
                assertThat(ResistanceDistance.of(new ListedGraph(graph), from, to, solver, 1, job(1))
                                .resistances())
                        .isEqualTo(found);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSmallResistanceKeepsItsDigitsBesideHugeOnes(boolean closed) {
        int size = 1000;
        Graphs graph = new Graphs(size);
        BigDecimal[] sums = new BigDecimal[size + 1];
        sums[0] = BigDecimal.ZERO;
        for (int u = 0; u < size; u++) {
            double weight = Math.pow(10, random.nextDouble(-140, 140));
            graph.edge(u, (u + 1) % size, closed || u + 1 < size ? weight : 0);
            sums[u + 1] = sums[u].add(new BigDecimal(1 / weight));
        }
        int[] from = random.ints(2000, 0, size - 200).toArray();
        int[] to = Arrays.stream(from)
                .map(u -> u + 1 + random.nextInt(1 << random.nextInt(8)))
                .toArray();
        assertClose(graph.build(), from, to, 1e-13, pair -> {
            BigDecimal direct = sums[to[pair]].subtract(sums[from[pair]]);
            BigDecimal share = sums[size].subtract(direct).divide(sums[size], MathContext.DECIMAL128);
            return (closed ? direct.multiply(share) : direct).doubleValue();
        });
    }

    @Test
    void manyPairsAlongAChainOfTriangles() {
        int count = 100_000;
        int[] from = random.ints(count, 0, count).map(i -> 2 * i).toArray();
        int[] to = random.ints(count, 0, count).map(i -> 2 * i).toArray();
        assertClose(Chains.triangles(count, false), from, to, 1e-12, pair -> Math.abs(from[pair] - to[pair]) / 3.0);
    }

    @Test
    void manyPairsAlongAPath() {
        int size = 500_000;
        Graphs path = new Graphs(size);
        IntStream.range(1, size).forEach(u -> path.edge(u - 1, u, 0.5));
        int[] from = random.ints(size, 0, size).toArray();
        int[] to = random.ints(size, 0, size).toArray();
        assertClose(path.build(), from, to, 0, pair -> 2.0 * Math.abs(from[pair] - to[pair]));
    }

    @Test
    void manyPairsAroundARing() {
        int size = 100_000;
        int[] from = random.ints(size / 2, 0, size).toArray();
        int[] to = random.ints(size / 2, 0, size).toArray();
        assertClose(Graphs.cycle(size), from, to, 1e-10, pair -> {
            double apart = Math.abs(from[pair] - to[pair]);
            return apart * (size - apart) / size;
        });
    }

    /** Far from the ends, d steps along a rail have d / 2 + (1 − (2 − √3)^d) / (2 √3). */
    @Test
    void manyPairsAlongALadder() {
        int rungs = 40_000;
        int[] from = random.ints(rungs / 2, 50, rungs - 50).map(i -> 2 * i).toArray();
        int[] to = random.ints(rungs / 2, 50, rungs - 50).map(i -> 2 * i).toArray();
        assertClose(Chains.ladder(rungs), from, to, 1e-10, pair -> {
            double steps = Math.abs(from[pair] - to[pair]) / 2.0;
            return steps / 2 + (1 - Math.pow(2 - Math.sqrt(3), steps)) / (2 * Math.sqrt(3));
        });
    }

    private static void assertClose(Graph graph, int[] from, int[] to, double error, IntToDoubleFunction truth) {
        double[] found = ResistanceDistance.of(new ListedGraph(graph), from, to, Solver.AUTO, 1, job())
                .resistances();
        assertThat(IntStream.range(0, found.length).filter(pair -> {
                    double expected = truth.applyAsDouble(pair);
                    return !(Math.abs(found[pair] - expected) <= error * expected);
                }))
                .as("the pairs that are wrong")
                .isEmpty();
    }
}
