package sparsify.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparsify.engine.Effort;
import sparsify.graph.Labels;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.linalg.sparse.Rows;
import sparsify.whole.Extent;
import sparsify.whole.WholeGraph;

/**
 * Classes for all nodes from a few seeds, by the harmonic function (Zhu, Ghahramani and Lafferty, 2003) on the whole
 * graph's own products. It takes some tens of passes for every 31 classes of the component that has most, and memory
 * that does not follow the classes beyond those.
 */
public final class LabelPropagation extends Answer<LabelPropagation.Result> {
    /** The class of a node that has none. */
    public static final int NONE = -1;

    /** With the pilot, as many as share a pass for the price of one. */
    private static final int CLASSES_AT_ONCE = Rows.WIDTH - 1;

    private final int[] seedClasses;
    private final int classCount;
    private final double tolerance;
    private final long seed;

    /**
     * @param classes per node
     * @param residual the greatest distance of any class's value from the weighted mean of its neighbours
     * @param vanishedCount the nodes without a class although their component has seeds, since their weights vanish
     * @param assortativity how well the classes hold the graph's weight together, from 0 for chance to 1
     */
    public record Result(int[] classes, double[] scores, double residual, long vanishedCount, double assortativity) {
        public long unreachedCount() {
            return Arrays.stream(classes).filter(of -> of == NONE).count();
        }
    }

    /** A component that has seeds of several classes, and what those are called in the whole graph. */
    private record Contest(int[] seeds, int[] places, int[] classes, ClassScores scores) {}

    /** @param seedClasses per node, compact; or {@link #NONE} */
    public LabelPropagation(int[] seedClasses, Effort effort, long seed) {
        this.seedClasses = seedClasses;
        this.seed = seed;
        classCount = Labels.count(seedClasses);
        tolerance = switch (effort) {
            case LOW -> 1e-6;
            case NORMAL -> 1e-7;
            case HIGH -> 1e-9;
        };
    }

    @Override
    Result compute(WholeGraph whole, long heap, Job job) {
        long bytes = vectorBytes(seedClasses.length);
        Result found = job.withHeap(bytes, "propagating labels", () -> propagate(whole, heap - bytes, job));
        // The nodes without a class count as one more, which there is room for if there are any.
        int[] labels = Arrays.stream(found.classes)
                .map(of -> of == NONE ? classCount : of)
                .toArray();
        double assortativity = classCount < 2 ? 1 : whole.coverage(labels, job).assortativity();
        return new Result(found.classes, found.scores, found.residual, found.vanishedCount, assortativity);
    }

    @Override
    MemoryPlan work(long nodeCount, long edgeCount, Optional<Extent> extent, long heap, Job job) {
        long vectors = vectorBytes(nodeCount);
        return MemoryPlan.sum(
                "propagating labels",
                MemoryPlan.of("values and scores", vectors),
                Products.plan(nodeCount, edgeCount, extent, heap - vectors, job));
    }

    @Override
    long resultBytes(long nodeCount) {
        return 20 * nodeCount;
    }

    private long vectorBytes(long nodeCount) {
        return (8L * Dirichlet.VECTORS * (Math.min(classCount, CLASSES_AT_ONCE) + 1) + ClassScores.BYTES_PER_NODE + 40)
                * nodeCount;
    }

    private Result propagate(WholeGraph whole, long heap, Job job) {
        int[] classes = seedClasses.clone();
        double[] scores = new double[classes.length];
        Arrays.fill(scores, 1);
        BitSet free = new BitSet();
        List<Contest> contests = contests(Labels.of(whole.components(job), classes.length), classes, free, job);
        if (contests.isEmpty()) {
            return new Result(classes, scores, 0, 0, 1);
        }
        try (Products products = new Products(whole, seed, heap, job)) {
            job.phase("propagating labels");
            HarmonicFunctions harmonic = new HarmonicFunctions(products, free, tolerance, seed, job);
            // Components share the columns: the first class of each is in the first, and so on.
            int columns =
                    contests.stream().mapToInt(of -> of.classes.length).max().orElseThrow();
            for (int first = 0; first < columns; first += CLASSES_AT_ONCE) {
                double[][] values = indicators(contests, first, Math.min(CLASSES_AT_ONCE, columns - first));
                harmonic.extend(values);
                score(contests, first, values, products, job);
            }
            job.phase("scaling the classes");
            job.forEachOfPhase(contests.size(), job.concurrency(), index -> {
                Contest contest = contests.get(index);
                contest.scores.choose(
                        (node, of, score) -> {
                            classes[node] = harmonic.reached().get(node) ? contest.classes[of] : NONE;
                            scores[node] = score;
                        },
                        job);
            });
            return new Result(
                    classes,
                    scores,
                    harmonic.residual(),
                    free.stream().filter(u -> classes[u] == NONE).count(),
                    1);
        }
    }

    /** Gives each component whose seeds are of one class that class, and marks the free nodes of the others. */
    private List<Contest> contests(int[] components, int[] classes, BitSet free, Job job) {
        int[] starts = Labels.starts(components, Labels.count(components));
        int[] nodes = Labels.nodesByLabel(components, starts);
        List<Contest> contests = new ArrayList<>();
        for (int component = 0; component + 1 < starts.length; component++) {
            job.checkpoint();
            int[] own = Arrays.copyOfRange(nodes, starts[component], starts[component + 1]);
            int[] seeds = Arrays.stream(own).filter(u -> seedClasses[u] != NONE).toArray();
            int[] others =
                    Arrays.stream(own).filter(u -> seedClasses[u] == NONE).toArray();
            int[] present = Arrays.stream(seeds)
                    .map(u -> seedClasses[u])
                    .sorted()
                    .distinct()
                    .toArray();
            if (present.length == 1) {
                Arrays.stream(others).forEach(u -> classes[u] = present[0]);
            } else if (present.length > 1 && others.length > 0) {
                int[] places = Arrays.stream(seeds)
                        .map(u -> Arrays.binarySearch(present, seedClasses[u]))
                        .toArray();
                Arrays.stream(others).forEach(free::set);
                contests.add(new Contest(seeds, places, present, new ClassScores(others, seeds, places)));
            }
        }
        return contests;
    }

    private double[][] indicators(List<Contest> contests, int first, int count) {
        double[][] values = new double[count][seedClasses.length];
        for (Contest contest : contests) {
            for (int i = 0; i < contest.seeds.length; i++) {
                if (contest.places[i] >= first && contest.places[i] < first + count) {
                    values[contest.places[i] - first][contest.seeds[i]] = 1;
                }
            }
        }
        return values;
    }

    /** A seed's own value tells nothing of where it lies, so it gives way to the mean of its neighbours. */
    private void score(List<Contest> contests, int first, double[][] values, Products products, Job job) {
        double[] degrees = products.degrees();
        double[][] currents = new double[values.length][degrees.length];
        products.multiply(values, currents);
        IntStream.range(0, degrees.length)
                .filter(u -> seedClasses[u] != NONE && degrees[u] > 0)
                .forEach(u -> IntStream.range(0, values.length)
                        .forEach(column -> values[column][u] -= currents[column][u] / degrees[u]));
        job.forEach(contests.size(), index -> {
            ClassScores scores = contests.get(index).scores;
            for (int of = first; of < Math.min(scores.classCount(), first + values.length); of++) {
                job.checkpoint();
                scores.add(of, values[of - first]);
            }
        });
    }
}
