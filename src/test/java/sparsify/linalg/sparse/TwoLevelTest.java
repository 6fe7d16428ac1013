package sparsify.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparsify.graph.Graph;
import sparsify.testing.Families;
import sparsify.testing.Graphs;

/** Aggregates, their model and its inverse, on cliques that faint edges join: there the model is the graph itself. */
class TwoLevelTest {
    private static final int TEAM = 40;

    private final Graph teams = Families.teams(6 * TEAM, TEAM, 1e-6);
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theAggregatesAreTheCliques() {
        Aggregates found = Aggregates.of(teams, 2, random, job());

        assertThat(found.count()).isEqualTo(6);
        assertThat(IntStream.range(0, teams.edgeCount()))
                .allMatch(edge -> teams.weights()[edge] > 1e-3
                        == (found.labels()[teams.sources()[edge]] == found.labels()[teams.targets()[edge]]));
    }

    @Test
    void theModelMultipliesAsItsListedPairsDo() {
        double[] degrees = random.doubles(30, 1, 9).toArray();
        int[] labels = IntStream.range(0, 30).map(u -> u % 3).toArray();
        BlockModel model = BlockModel.of(
                degrees, labels, new Graphs(3).edge(0, 1, 5).edge(1, 2, 0.25).build());
        double[][] between = {{0, 5, 0}, {5, 0, 0.25}, {0, 0.25, 0}};
        double[] x = random.doubles(30).map(value -> (float) value).toArray();
        double[] expected = new double[30];
        float[][] rows = new float[30][Rows.WIDTH];
        for (int u = 0; u < 30; u++) {
            rows[u][7] = (float) x[u];
            for (int v = 0; v < 30; v++) {
                double[] volumes = model.volumes();
                double total = labels[u] == labels[v]
                        ? volumes[labels[u]] - Arrays.stream(between[labels[u]]).sum()
                        : between[labels[u]][labels[v]];
                expected[u] +=
                        total * degrees[u] / volumes[labels[u]] * degrees[v] / volumes[labels[v]] * (x[u] - x[v]);
            }
        }
        double[][] y = new double[1][30];
        float[][] rowCurrents = new float[30][Rows.WIDTH];

        model.multiply(new double[][] {x}, y, job());
        model.multiply(rows, rowCurrents, job());

        assertThat(y[0]).containsExactly(expected, within(1e-12));
        assertThat(IntStream.range(0, 30).mapToDouble(u -> rowCurrents[u][7]).toArray())
                .containsExactly(expected, within(1e-5));
    }

    /** The proof relies on it. The variance along potentials z = M⁺ r must be zᵀ M z, which is the energy of r. */
    @Test
    void theCurrentsHaveItsOwnCovariance() {
        BlockPreconditioner levels = levels(teams).orElseThrow();
        double[] rough = new double[teams.nodeCount()];
        rough[0] = 1;
        rough[1] = -1;
        double[] smooth = IntStream.range(0, rough.length)
                .mapToDouble(u -> isInFirstTeam(u) ? 5 : -1)
                .toArray();
        for (double[] z : new double[][] {rough, smooth}) {
            double[] currents = z.clone();
            double energy = levels.solve(z);
            assertThat(Vectors.dot(z, currents)).isCloseTo(energy, withinPercentage(1e-6));
            assertThat(IntStream.range(0, 4000)
                            .mapToDouble(draw -> Math.pow(Vectors.dot(z, levels.randomCurrents(random)), 2))
                            .average()
                            .orElseThrow())
                    .isCloseTo(energy, withinPercentage(8));
            assertThat(Vectors.energy(teams, z)).isCloseTo(energy, withinPercentage(25));
        }
    }

    /** Teams of four in a faint clique, where the resistance between two teams is 2 / (4 n · 1e-6). */
    @Test
    void soHaveThoseOfManyAggregatesThatNeedNoFactor() {
        BlockPreconditioner levels = levels(Families.teams(200, 4, 1e-6)).orElseThrow();
        double[] z = new double[200];
        z[0] = 1;
        z[101] = -1;

        double energy = levels.solve(z);

        assertThat(levels.model(job())).isEmpty();
        assertThat(energy).isCloseTo(2 / (4 * 200 * 1e-6), withinPercentage(30));
        assertThat(IntStream.range(0, 4000)
                        .mapToDouble(draw -> Math.pow(Vectors.dot(z, levels.randomCurrents(random)), 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(energy, withinPercentage(8));
    }

    @Test
    void aBlockIsSolvedAsItsColumnsAre() {
        Graph graph = Families.similarity(1500, 40, 1);
        BlockPreconditioner levels = levels(graph).orElseThrow();
        double[] x = levels.randomCurrents(random);
        float[][] rows = new float[x.length][Rows.WIDTH];
        IntStream.range(0, x.length).forEach(u -> rows[u][3] = (float) x[u]);

        levels.solve(x);
        levels.solve(rows, job());

        assertThat(IntStream.range(0, x.length).mapToDouble(u -> rows[u][3]).toArray())
                .containsExactly(
                        x, within(1e-4 * Arrays.stream(x).map(Math::abs).max().orElseThrow()));
    }

    @Test
    void aSparseGraphOfWideWeightsGetsNone() {
        assertThat(levels(Families.spread(Graphs.grid(40), 8, 1))).isEmpty();
    }

    @Test
    void aModelIsNearOnlyIfItsGraphIsEven() {
        Graph even = Families.spread(Graphs.complete(400), 0.1, 1);
        Graph near = Families.similarity(1500, 40, 1);

        assertThat(NearModel.of(new GraphLaplacian(even), new Jacobi(even.degrees()), job()))
                .hasValueSatisfying(model -> assertThat(model.greatestError()).isBetween(model.noise(), 0.02));
        assertThat(NearModel.of(new GraphLaplacian(near), new Jacobi(near.degrees()), job()))
                .isEmpty();
    }

    private boolean isInFirstTeam(int u) {
        return u == 0 || teams.weights()[teams.edge(0, u)] > 1e-3;
    }

    private Optional<BlockPreconditioner> levels(Graph graph) {
        return TwoLevel.of(graph, graph.degrees(), PassCost.CHEAP, random, job());
    }
}
