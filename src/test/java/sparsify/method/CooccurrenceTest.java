package sparsify.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparsify.analysis.Verification;
import sparsify.certify.Bounds;
import sparsify.certify.Certificate;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.ClusterScaling;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.source.Memberships;
import sparsify.testing.Baskets;
import sparsify.testing.Graphs;
import sparsify.testing.Jobs;
import sparsify.testing.Oracle;
import sparsify.testing.WholeGraphs;
import sparsify.whole.CooccurrenceGraph;
import sparsify.whole.ListedGraph;
import sparsify.whole.WholeGraph;

/** The bounds hold against all pairs, which the tests list. */
class CooccurrenceTest {
    /** A few huge groups among many tiny ones, in some components. Some members have one group, and some none. */
    record Recipe(int members, int groups, int each, int components, int orders, Memberships.Metric metric, long seed) {
        Baskets build() {
            SplittableRandom random = new SplittableRandom(seed);
            Baskets baskets = new Baskets(members, groups * components);
            for (int member = 0; member < members; member++) {
                for (int pick = random.nextInt(each + 1); pick > 0; pick--) {
                    int group = (int) Math.pow(groups + 1, Math.pow(random.nextDouble(), 2)) - 1;
                    baskets.add(
                            member,
                            group * components + member % components,
                            Math.pow(10, orders * (random.nextDouble() - 0.5)));
                }
            }
            return baskets;
        }
    }

    @Provide
    Arbitrary<Recipe> recipes() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, 36),
                        Arbitraries.of(1, 3, 10, 40),
                        Arbitraries.of(1, 3, 8),
                        Arbitraries.of(1, 1, 3),
                        Arbitraries.of(0, 2, 12, 12),
                        Arbitraries.of(Memberships.Metric.class),
                        Arbitraries.longs())
                .as(Recipe::new);
    }

    /** Graphs this small would be listed, so most runs forbid that. */
    @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyResultIsWithinItsBounds(@ForAll("recipes") Recipe recipe, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed ^ recipe.seed());
        Baskets baskets = recipe.build();
        double cutoff = random.nextInt(4) == 0 ? 0.25 : 0;
        WholeGraph whole = baskets.whole(recipe.metric(), cutoff);
        Graph pairs = baskets.pairs(recipe.metric(), cutoff);
        double eps = new double[] {1e-9, 0.2, 0.5, 0.9}[random.nextInt(4)];
        Goal goal = random.nextInt(3) == 0
                ? new Goal.Budget(random.nextInt(1, 2 + pairs.edgeCount()))
                : new Goal.Accuracy(eps);
        int listedUpTo = new int[] {0, 0, 15, 5000}[random.nextInt(4)];
        Function<Goal, Sparsification> call = wanted -> new Resistance()
                .sparsify(
                        WholeGraphs.listingAtMost(listedUpTo, whole),
                        new Options(wanted, random.nextBoolean() ? Effort.LOW : Effort.NORMAL, Solver.AUTO, seed),
                        job());
        Sparsification result;
        try {
            result = call.apply(goal);
        } catch (SparsifyException refusal) {
            assertThat(refusal).hasMessageContaining("smallest keepCount");
            int least = Integer.parseInt(refusal.getMessage().replaceAll(".*will do is (\\d+).*", "$1"));
            int forest = pairs.nodeCount() - DisjointSets.componentsOf(pairs).count();
            assertThat(least).isBetween(forest, recipe.orders() < 12 ? forest : 4 * forest);
            goal = new Goal.Budget(least);
            result = call.apply(goal);
        }
        Promises.assertKept(pairs, goal, result);
        assertThat(whole.components(job()).count())
                .isEqualTo(DisjointSets.componentsOf(pairs).count())
                .isEqualTo(DisjointSets.componentsOf(result.graph()).count());
        double[] weights = whole.weights(pairs, job());
        for (int edge = 0; edge < pairs.edgeCount(); edge++) {
            assertThat(weights[edge]).isCloseTo(pairs.weights()[edge], withinPercentage(1e-10));
        }
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"JACCARD", "OVERLAP"})
    void aSampleOfPairsThatAreNeverListedIsSmallAndItsBoundsAreTight(Memberships.Metric metric) {
        Baskets baskets = Baskets.zipf(600, 300, 6, 3, 1);
        Options options = new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1);
        Sparsification result = sparsify(baskets.memberships(metric), options, job(4));
        Graph pairs = baskets.pairs(metric);
        assertThat(result.bounds().certificate()).isEqualTo(Certificate.PROBABILISTIC);
        assertThat(new Oracle(pairs).eps(Graphs.spread(result.graph(), pairs)))
                .isBetween(result.bounds().eps() - 0.01, result.bounds().eps());
        assertThat(result.bounds().eps()).isBetween(0.47, 0.5);
        assertThat(result.graph().edgeCount()).isLessThan(7 * 600);
        assertThat(sparsify(baskets.memberships(metric), options, job(1))
                        .graph()
                        .weights())
                .isEqualTo(result.graph().weights());
    }

    /** A draw that misses one heavy pair leaves its members hanging by pairs that are a billion times lighter. */
    @Test
    void heavyTinyGroupsInAFaintHugeOneKeepFewEdgesAtEverySeed() {
        int size = 2200;
        for (long seed = 1; seed <= 10; seed++) {
            Baskets baskets = Baskets.tangled(size, seed);
            Options options = new Options(new Goal.Accuracy(0.5), Effort.LOW, Solver.AUTO, seed);

            Sparsification result = sparsify(baskets.memberships(Memberships.Metric.COUNT), options, job());

            assertThat(result.bounds().eps()).isLessThanOrEqualTo(0.5);
            assertThat(result.graph().edgeCount()).isLessThan(4 * size);
        }
    }

    /**
     * The faint group is a complete graph, so 4 (n − 4) leaves each household. A sparsifier of the households as nodes
     * takes about eight edges for each, and their own are six.
     */
    @ParameterizedTest
    @EnumSource(names = {"LOW", "NORMAL"})
    void householdsInAFaintGroupAreThinnedAsIfEachWereOneNode(Effort effort) {
        int size = 12_000;
        int households = size / 4;
        Options options = new Options(new Goal.Accuracy(0.5), effort, Solver.AUTO, 1);

        Sparsification result =
                sparsify(Baskets.households(size).memberships(Memberships.Metric.COUNT), options, job());

        Graph kept = result.graph();
        double[] leaving = new ClusterScaling(
                        IntStream.range(0, size)
                                .map(member -> member % households)
                                .toArray(),
                        households)
                .around(kept, kept.weights());
        assertThat(Arrays.stream(leaving, 0, households).map(weight -> weight / (4 * (size - 4))))
                .allSatisfy(ratio -> assertThat(ratio)
                        .isBetween(result.bounds().lambdaMin(), result.bounds().lambdaMax()));
        assertThat(result.bounds().eps()).isLessThanOrEqualTo(0.5);
        assertThat(kept.edgeCount()).isLessThan(15 * households);
    }

    /** Its pairs are a complete graph, whose Laplacian is n times the identity on potentials that add up to 0. */
    @Test
    void oneGroupOfEveryMemberCostsNoMoreThanItsMemberships() {
        int size = 30_000;
        Baskets baskets = new Baskets(size, 1);
        IntStream.range(0, size).forEach(member -> baskets.add(member, 0, 1));
        AtomicLong reserved = new AtomicLong();
        Host counting = new Host() {
            @Override
            public void reserveHeap(long bytes, String purpose) {
                reserved.addAndGet(bytes);
            }
        };
        Options options = new Options(new Goal.Budget(5 * size), Effort.LOW, Solver.AUTO, 1);
        Sparsification result =
                sparsify(baskets.memberships(Memberships.Metric.COUNT), options, new Job(counting, Jobs.RESOURCES, 2));
        assertThat(reserved.get()).isLessThan(12_000L * size);
        assertThat(result.graph().edgeCount()).isBetween(49 * size / 10, 5 * size);
        assertThat(Arrays.stream(result.graph().degrees()))
                .allMatch(degree ->
                        Math.abs(degree / (size - 1) - 1) <= result.bounds().eps());
        // A Ramanujan graph of degree 10 has the error 0.6.
        assertThat(result.bounds().eps()).isBetween(0.58, 0.7);
    }

    /** Two heavy groups that only one faint group of all their members joins: a cut of 1e-24. */
    @Test
    void aWeakCutOfManyPairsKeepsItsValue() {
        Baskets baskets = new Baskets(400, 3);
        IntStream.range(0, 400)
                .forEach(member -> baskets.add(member, member % 2, 1e6).add(member, 2, 1e-6));
        Sparsification result = sparsify(
                baskets.memberships(Memberships.Metric.COUNT),
                new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1),
                job());
        Graph pairs = baskets.pairs(Memberships.Metric.COUNT);
        Bounds exact = Verification.of(new ListedGraph(pairs), result.graph(), Solver.DENSE, 1, job())
                .bounds();
        assertThat(exact.eps())
                .isLessThanOrEqualTo(result.bounds().eps() + 1e-6)
                .isLessThanOrEqualTo(0.5);
        assertThat(result.graph().edgeCount()).isLessThan(20 * 400);
    }

    @Test
    void whatRoundingWouldSpoilIsRefused() {
        Baskets baskets = new Baskets(200, 1);
        IntStream.range(0, 200).forEach(member -> baskets.add(member, 0, member == 9 ? 1e-40 : 1));
        Options options = new Options(new Goal.Accuracy(0.5), Effort.NORMAL, Solver.AUTO, 1);
        assertThatThrownBy(() -> sparsify(baskets.memberships(Memberships.Metric.COUNT), options, job()))
                .hasMessageContainingAll("1e-30", "rounding", "Leave the faintest");
        assertThatThrownBy(() -> baskets.add(0, 0, 1e200).memberships(Memberships.Metric.COUNT))
                .hasMessageContainingAll("1.0E200", "nearer to 1");
    }

    private static Sparsification sparsify(Memberships memberships, Options options, Job job) {
        return new Resistance().sparsify(new CooccurrenceGraph(memberships), options, job);
    }
}
