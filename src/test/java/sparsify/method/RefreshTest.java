package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;
import sparsify.source.Memberships;
import sparsify.testing.Baskets;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Nights;
import sparsify.testing.Oracle;
import sparsify.testing.WholeGraphs;
import sparsify.whole.ListedGraph;
import sparsify.whole.WholeGraph;

/** A refresh is true whatever it starts from, and changes little where little has changed. */
class RefreshTest {
    private static final Graph GRAPH = Families.spread(Families.communities(200, 70, 1), 1, 1);
    private static final Goal EPS = new Goal.Accuracy(0.5);
    private static final double[] DAMAGE = {Double.NaN, Double.MIN_VALUE, 1e-300, 1e-3, 50, 1e300, Double.MAX_VALUE};

    /** Graphs of many components and scales, and stored pairs that have little or nothing to do with them. */
    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void noStoredResultMakesABoundUntrue(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = random.nextInt(2, 26);
        Graph before = Graphs.random(size, random.nextDouble(0.1, 1), random.nextInt(3) * 6, seed);
        Graph graph = before.edgeCount() == 0 ? before : Nights.rewired(before, random.nextDouble(0.3), random);
        Goal goal = random.nextInt(3) == 0
                ? new Goal.Budget(2 * size + random.nextInt(2 * size))
                : new Goal.Accuracy(random.nextDouble(0.2, 0.9));
        Options options =
                new Options(goal, random.nextBoolean() ? Effort.LOW : Effort.NORMAL, Solver.AUTO, random.nextInt(3));
        Graph stored = random.nextInt(4) == 0
                ? Graphs.random(size, random.nextDouble(), 3, seed + 1)
                : new Resistance().sparsify(before, options, job()).graph();
        WholeGraph whole = new ListedGraph(graph);
        Sparsification result = refresh(whole, damaged(stored, random.nextInt(3) * 0.1, random), options);
        Promises.assertKept(graph, goal, result);
        Promises.assertKept(graph, goal, refresh(whole, result.graph(), options));
    }

    /** Heavy groups within faint ones, whose pairs several pieces share. */
    @Property(tries = 12, seed = "2", shrinking = ShrinkingMode.OFF)
    void aPairOfSeveralLayersStaysAndStaysTrue(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Baskets baskets = new Baskets(24, 3);
        for (int member = 0; member < 24; member++) {
            baskets.add(member, 0, 1e-7).add(member, 1 + member % 2, random.nextDouble(1, 2));
        }
        Options options = options(new Goal.Accuracy(0.6), Effort.NORMAL, Solver.AUTO);
        Supplier<WholeGraph> whole = () -> WholeGraphs.listingAtMost(0, baskets.whole(Memberships.Metric.COUNT, 0));
        Graph first = refresh(whole.get(), nothing(24), options).graph();
        Sparsification again = refresh(whole.get(), first, options);
        Promises.assertKept(baskets.pairs(Memberships.Metric.COUNT), options.goal(), again);
        assertThat(Nights.Changes.between(first, again.graph()).all()).isZero();
        assertThat(again.warnings()).isEmpty();
        Promises.assertKept(
                baskets.pairs(Memberships.Metric.COUNT),
                options.goal(),
                refresh(whole.get(), damaged(first, 0.1, random), options));
    }

    /** With these seeds the faintest layer keeps a pair of the middle one, at many times its own weight. */
    @ParameterizedTest
    @CsvSource({"24, 4", "24, 22", "60, 0"})
    void noLayerTakesAnothersWeightForItsOwn(int members, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Baskets baskets = new Baskets(members, 7);
        for (int member = 0; member < members; member++) {
            baskets.add(member, 0, 1e-7).add(member, 1 + member % 2, 1).add(member, random.nextInt(3, 7), 1e-4);
        }
        Options options = options(new Goal.Accuracy(0.6), Effort.NORMAL, Solver.AUTO);
        Supplier<WholeGraph> whole = () -> WholeGraphs.listingAtMost(0, baskets.whole(Memberships.Metric.COUNT, 0));
        Graph first = refresh(whole.get(), nothing(members), options).graph();
        Sparsification again = refresh(whole.get(), first, options);
        Promises.assertKept(baskets.pairs(Memberships.Metric.COUNT), options.goal(), again);
        assertThat(Nights.Changes.between(first, again.graph()).all()).isZero();
    }

    static Stream<Arguments> ways() {
        return Stream.of(
                Arguments.of(EPS, Effort.NORMAL, Solver.DENSE, false),
                Arguments.of(EPS, Effort.LOW, Solver.SPARSE, false),
                Arguments.of(EPS, Effort.NORMAL, Solver.SPARSE, true),
                Arguments.of(new Goal.Budget(1500), Effort.NORMAL, Solver.SPARSE, false));
    }

    @ParameterizedTest
    @MethodSource("ways")
    void nightsOfLittleChangeChangeLittle(Goal goal, Effort effort, Solver solver, boolean onDisk) {
        Options options = options(goal, effort, solver);
        BiFunction<Graph, Graph, Sparsification> night = (graph, stored) -> onDisk
                ? WholeGraphs.onDisk(
                        graph, job(), whole -> refresh(WholeGraphs.listingAtMost(0, whole), stored, options))
                : refresh(new ListedGraph(graph), stored, options);
        SplittableRandom random = new SplittableRandom(1);
        Graph graph = GRAPH;
        Sparsification result = night.apply(graph, nothing(200));
        assertThat(result.keptCount())
                .isLessThan((int) (1.15 * fresh(graph, options).keptCount()));
        Sparsification unchanged = night.apply(graph, result.graph());
        assertThat(Nights.Changes.between(result.graph(), unchanged.graph()).all())
                .isZero();
        assertThat(unchanged.warnings()).isEmpty();
        int touched = 0;
        for (int count = 0; count < 6; count++) {
            graph = Nights.rewired(graph, 0.01, random);
            Graph stored = result.graph();
            result = night.apply(graph, stored);
            assertTrue(graph, goal, result);
            Nights.Changes changes = Nights.Changes.between(stored, result.graph());
            assertThat(changes.replaced()).isLessThan(result.keptCount() / 10);
            touched += changes.all();
        }
        assertThat(touched).isBetween(1, 2 * result.keptCount());
        Sparsification fresh = fresh(graph, options);
        assertThat(result.keptCount()).isLessThan((int) (1.25 * fresh.keptCount()));
        assertThat(result.bounds().eps()).isLessThan(1.2 * fresh.bounds().eps());
    }

    @ParameterizedTest
    @EnumSource(
            value = Effort.class,
            names = {"LOW", "NORMAL"})
    void aResultOfTooManyPairsIsPrunedOverSomeNightsAndThenStays(Effort effort) {
        Options options = options(EPS, effort, Solver.AUTO);
        int due = fresh(GRAPH, options).keptCount();
        Graph stored = fresh(GRAPH, options.with(new Goal.Accuracy(0.37))).graph();
        assertThat(stored.edgeCount()).isGreaterThan((int) (1.35 * due));
        int nights = 0;
        for (int changed = 1; changed > 0 && nights < 12; nights++) {
            Sparsification result = refresh(new ListedGraph(GRAPH), stored, options);
            Nights.Changes changes = Nights.Changes.between(stored, result.graph());
            assertThat(changes.replaced()).isLessThan(result.keptCount() / 10);
            changed = changes.all();
            assertThat(result.warnings()).hasSize(changed > 0 ? 1 : 0).allMatch(text -> text.contains("pruned"));
            assertTrue(GRAPH, EPS, result);
            stored = result.graph();
        }
        assertThat(nights).isBetween(3, 11);
        assertThat(stored.edgeCount()).isLessThan((int) (1.25 * due));
    }

    @Test
    void aResultOfNoUseIsReplacedByAFirstOneWithAWarning() {
        Options options = options(EPS, Effort.NORMAL, Solver.AUTO);
        Graph first = refresh(new ListedGraph(GRAPH), nothing(200), options).graph();
        for (Graph stored :
                List.of(GRAPH, fresh(GRAPH, options.with(new Goal.Budget(230))).graph())) {
            Sparsification result = refresh(new ListedGraph(GRAPH), stored, options);
            assertThat(result.warnings()).singleElement().asString().contains("afresh");
            assertThat(Nights.Changes.between(first, result.graph()).all()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 0.8, 1000})
    void weightsInAnotherUnitKeepTheirPairs(double factor) {
        Options options = options(EPS, Effort.NORMAL, Solver.AUTO);
        Graph stored = refresh(new ListedGraph(GRAPH), nothing(200), options).graph();
        Graph scaled = GRAPH.plus(factor, GRAPH, 0);
        Sparsification result = refresh(new ListedGraph(scaled), stored, options);
        assertThat(new Oracle(GRAPH).eps(Graphs.spread(result.graph().plus(1 / factor, result.graph(), 0), GRAPH)))
                .isLessThan(result.bounds().eps());
        assertThat(Nights.Changes.between(stored, result.graph()).replaced()).isLessThan(stored.edgeCount() / 20);
    }

    @Test
    void damagedWeightsAreMendedWhereTheyAre() {
        Options options = options(EPS, Effort.NORMAL, Solver.SPARSE);
        Graph first = refresh(new ListedGraph(GRAPH), nothing(200), options).graph();
        Sparsification result = refresh(new ListedGraph(GRAPH), damaged(first, 0.02, new SplittableRandom(1)), options);
        assertTrue(GRAPH, EPS, result);
        assertThat(Nights.Changes.between(first, result.graph()).all()).isLessThan(first.edgeCount() / 3);
    }

    /** No degree shows the fault, and no estimate of a few steps need find it. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-9})
    void aWeakCutThatHasDoubledIsMended(double weight) {
        double[] changed = new double[9];
        for (int seed = 0; seed < changed.length; seed++) {
            Options options = new Options(EPS, Effort.NORMAL, Solver.AUTO, seed);
            Graph stored = refresh(new ListedGraph(Graphs.dumbbell(14, 3, weight)), nothing(28), options)
                    .graph();
            double across = Arrays.stream(stored.weights())
                    .filter(kept -> kept < 100 * weight)
                    .sum();
            Graph graph = Graphs.dumbbell(14, 3, 2.5 * across / 3);
            Sparsification result = refresh(new ListedGraph(graph), stored, options);
            Promises.assertKept(graph, EPS, result);
            changed[seed] =
                    (double) Nights.Changes.between(stored, result.graph()).all() / stored.edgeCount();
        }
        Arrays.sort(changed);
        assertThat(changed[0]).isPositive();
        assertThat(changed[changed.length / 2])
                .as("the median share that changed")
                .isLessThan(1.0 / 3);
    }

    /** The twins lack degree, and any edge but their own would swamp the cut around them. */
    @Test
    void twinsThatDrawCloserChangeOnlyTheirOwnEdge() {
        DoubleFunction<Graph> withTwins = weight -> {
            Graphs graph = new Graphs(102).clique(0, 100, 1).edge(100, 101, weight);
            IntStream.range(0, 200).forEach(link -> graph.edge(link / 2, 100 + link % 2, 1e-3));
            return graph.build();
        };
        Options options = options(EPS, Effort.NORMAL, Solver.AUTO);
        Graph stored = refresh(new ListedGraph(withTwins.apply(1)), nothing(102), options)
                .graph();
        Sparsification result = refresh(new ListedGraph(withTwins.apply(4)), stored, options);
        assertTrue(withTwins.apply(4), EPS, result);
        assertThat(Nights.Changes.between(stored, result.graph())).isEqualTo(new Nights.Changes(0, 0, 1));
    }

    @Test
    void aGraphThatIsKeptWholeKeepsItsWeightsWhileTheyAreWithinEps() {
        Graph ring = Graphs.cycle(30);
        Options options = options(new Goal.Accuracy(0.2), Effort.NORMAL, Solver.AUTO);
        Sparsification same = refresh(new ListedGraph(ring), ring, options);
        assertThat(same.bounds().eps()).isZero();
        Sparsification heavier = refresh(new ListedGraph(ring.plus(1.125, ring, 0)), ring, options);
        assertThat(heavier.graph().weights()).containsOnly(1);
        assertThat(heavier.bounds().lambdaMin()).isCloseTo(1 / 1.125, within(1e-15));
    }

    @Test
    void theResultIsTheSameAtEveryConcurrency() {
        Options options = options(EPS, Effort.NORMAL, Solver.SPARSE);
        Graph stored = fresh(GRAPH, options).graph();
        WholeGraph graph = new ListedGraph(Nights.rewired(GRAPH, 0.05, new SplittableRandom(1)));
        Sparsification alone = new Resistance().refresh(graph, stored, options, job(1));
        Sparsification shared = new Resistance().refresh(graph, stored, options, job(4));
        assertThat(Nights.Changes.between(stored, alone.graph()).updated()).isPositive();
        assertThat(Nights.Changes.between(alone.graph(), shared.graph()).all()).isZero();
        assertThat(shared.bounds()).isEqualTo(alone.bounds());
    }

    private static void assertTrue(Graph graph, Goal goal, Sparsification result) {
        double[] spectrum = new Oracle(graph).spectrum(result.graph());
        assertThat(result.bounds().lambdaMin()).isLessThanOrEqualTo(spectrum[0]);
        assertThat(result.bounds().lambdaMax()).isGreaterThanOrEqualTo(spectrum[spectrum.length - 1]);
        if (goal instanceof Goal.Budget budget) {
            assertThat(result.keptCount()).isLessThanOrEqualTo(budget.edgeCount());
        } else {
            assertThat(result.bounds().eps()).isLessThanOrEqualTo(((Goal.Accuracy) goal).eps());
        }
    }

    private static Graph damaged(Graph stored, double share, SplittableRandom random) {
        return stored.withWeights(Arrays.stream(stored.weights())
                .map(weight -> random.nextDouble() < share ? DAMAGE[random.nextInt(DAMAGE.length)] : weight)
                .toArray());
    }

    private static Graph nothing(int nodeCount) {
        return new Graphs(nodeCount).build();
    }

    private static Options options(Goal goal, Effort effort, Solver solver) {
        return new Options(goal, effort, solver, 1);
    }

    private static Sparsification fresh(Graph graph, Options options) {
        return new Resistance().sparsify(graph, options, job());
    }

    private static Sparsification refresh(WholeGraph graph, Graph stored, Options options) {
        return new Resistance().refresh(graph, stored, options, job());
    }
}
