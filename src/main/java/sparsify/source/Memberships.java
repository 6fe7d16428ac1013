package sparsify.source;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.graph.Ranking;
import sparsify.job.Job;
import sparsify.job.SparsifyException;

/**
 * Members in groups, each membership with a factor f. They imply a graph on the members, in which a pair's weight is
 * the sum of f_u · f_v over the groups that it shares.
 *
 * @param graph the members are its first nodes and the groups the others; its weights are the factors
 */
public record Memberships(Graph graph, int memberCount) {
    /** Factors between this and its inverse have products, and sums of those, that a double holds in full. */
    private static final double LEAST_FACTOR = 1e-140;

    /** A list this many times as long as the other is searched, and not walked. */
    private static final int LOPSIDED = 8;

    /** What the sum of b_u · b_v over a pair's groups is divided by, unless it says otherwise. */
    public enum Metric {
        /** Nothing. */
        COUNT,
        /** The lengths of the two members' vectors of b. */
        COSINE,
        /** Per group, its members less one. */
        NEWMAN,
        /** Per group, the logarithm of the number of its members. */
        ADAMIC_ADAR,
        /** Per group, its total b. */
        RESOURCE_ALLOCATION,
        /** Σ min(b_u, b_v) / Σ max(b_u, b_v). */
        JACCARD,
        /** Σ min(b_u, b_v) / min(Σ b_u, Σ b_v). */
        OVERLAP;

        /** Whether a pair's weight is a sum of products, so that the graph can be multiplied without its pairs. */
        public boolean isSum() {
            return this != JACCARD && this != OVERLAP;
        }
    }

    /** Told of a group that two members share, by the numbers of their memberships in it. */
    @FunctionalInterface
    interface SharedGroup {
        double term(int first, int second);
    }

    /** From a graph whose weights are the memberships' b. Groups of one member are left without it. */
    public static Memberships of(Graph strengths, int memberCount, Metric metric, Job job) {
        int[] sizes = new Memberships(strengths, memberCount).groupSizes();
        double[] totals = strengths.degrees();
        double[] factors = new double[strengths.edgeCount()];
        for (int member = 0; member < memberCount; member++) {
            int first = strengths.firstEdges()[member];
            int end = strengths.firstEdges()[member + 1];
            double length = 0;
            for (int edge = first; edge < end && metric == Metric.COSINE; edge++) {
                length = Math.hypot(length, strengths.weights()[edge]);
            }
            for (int edge = first; edge < end; edge++) {
                job.checkpoint(edge);
                int size = sizes[strengths.targets()[edge] - memberCount];
                double divisor = switch (metric) {
                    case COUNT, JACCARD, OVERLAP -> 1;
                    case COSINE -> length;
                    case NEWMAN -> Math.sqrt(size - 1);
                    case ADAMIC_ADAR -> Math.sqrt(Math.log(size));
                    case RESOURCE_ALLOCATION -> Math.sqrt(totals[strengths.targets()[edge]]);
                };
                factors[edge] = size < 2
                        ? 0
                        : inRange(strengths.weights()[edge] / divisor, strengths.weights()[edge]);
            }
        }
        return new Memberships(strengths.keeping(factors), memberCount);
    }

    /** The pairs of members, each counted once for every group that it shares. */
    public long pairCount() {
        return Arrays.stream(groupSizes())
                .mapToLong(size -> size * (size - 1L) / 2)
                .sum();
    }

    /** At least the number of different pairs. */
    public long mostEdges() {
        return Math.min(pairCount(), memberCount * (memberCount - 1L) / 2);
    }

    /** The memberships of labels of the members, whose factors add up. A member of a negative label is left out. */
    public Memberships relabelled(IntUnaryOperator labels, int labelCount, Job job) {
        int groupCount = graph.nodeCount() - memberCount;
        Graph sums = graph.relabelled(
                node -> node < memberCount ? labels.applyAsInt(node) : node - memberCount + labelCount,
                labelCount + groupCount,
                job);
        int[] sizes = new Memberships(sums, labelCount).groupSizes();
        double[] factors = sums.weights().clone();
        Arrays.setAll(factors, edge -> sizes[sums.targets()[edge] - labelCount] < 2 ? 0 : factors[edge]);
        int[] numbers = new int[sums.nodeCount() + 1];
        for (int node = 0; node < sums.nodeCount(); node++) {
            numbers[node + 1] = numbers[node] + (node < labelCount || sizes[node - labelCount] >= 2 ? 1 : 0);
        }
        return new Memberships(
                sums.keeping(factors).within(numbers[sums.nodeCount()], node -> numbers[node]), labelCount);
    }

    /**
     * The members by their heaviest group, and within it by the next. Most edges of a sample lie in those, so in this
     * order their ends are near each other in memory.
     */
    public int[] localOrder(Job job) {
        double[] totals = graph.degrees();
        int[] heaviest = new int[memberCount];
        Ranking byNext = new Ranking();
        for (int u = 0; u < memberCount; u++) {
            job.checkpoint(u);
            double most = 0;
            double second = 0;
            int next = 0;
            for (int edge = graph.firstEdges()[u]; edge < graph.firstEdges()[u + 1]; edge++) {
                int group = graph.targets()[edge];
                double weight = graph.weights()[edge] * (totals[group] - graph.weights()[edge]);
                next = weight > most ? heaviest[u] : weight > second ? group : next;
                second = Math.max(second, Math.min(most, weight));
                heaviest[u] = weight > most ? group : heaviest[u];
                most = Math.max(most, weight);
            }
            byNext.add(u, next);
        }
        Ranking byHeaviest = new Ranking();
        int[] first = byNext.ascending(job);
        IntStream.range(0, memberCount).forEach(rank -> byHeaviest.add(rank, heaviest[first[rank]]));
        return Arrays.stream(byHeaviest.ascending(job)).map(rank -> first[rank]).toArray();
    }

    /** The same with the members in another order. */
    public Memberships inOrder(int[] order, Job job) {
        return new Memberships(graph.withSourcesInOrder(order, job), memberCount);
    }

    /** The weight of a pair. */
    public double weight(int u, int v) {
        return sumOverShared(u, v, (first, second) -> graph.weights()[first] * graph.weights()[second]);
    }

    double sumOverShared(int u, int v, SharedGroup shared) {
        int[] starts = graph.firstEdges();
        int[] groups = graph.targets();
        int shorter = starts[u + 1] - starts[u] <= starts[v + 1] - starts[v] ? u : v;
        int longer = u + v - shorter;
        int end = starts[longer + 1];
        boolean searching = (end - starts[longer]) / LOPSIDED > starts[shorter + 1] - starts[shorter];
        double sum = 0;
        for (int edge = starts[shorter], other = starts[longer]; edge < starts[shorter + 1]; edge++) {
            if (searching) {
                int found = Arrays.binarySearch(groups, other, end, groups[edge]);
                other = found < 0 ? ~found : found;
            }
            while (other < end && groups[other] < groups[edge]) {
                other++;
            }
            if (other < end && groups[other] == groups[edge]) {
                sum += shared.term(edge, other);
            }
        }
        return sum;
    }

    int[] groupSizes() {
        int[] sizes = new int[graph.nodeCount() - memberCount];
        for (int group : graph.targets()) {
            sizes[group - memberCount]++;
        }
        return sizes;
    }

    private static double inRange(double factor, double strength) {
        if (!(factor >= LEAST_FACTOR && factor <= 1 / LEAST_FACTOR)) {
            throw SparsifyException.of(
                    "A membership has the weight %s, and the weights of its pairs would be too large or too small for a float. Bring all weights nearer to 1, or leave that relationship out.",
                    strength);
        }
        return factor;
    }
}
