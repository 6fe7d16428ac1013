package sparsify.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Rows;

/**
 * One product of a {@link CooccurrenceOperator} with a block of {@link Rows}: each member's current in a group follows
 * its distance from the group's mean. Most groups are done member by member, so that the members' rows are read in
 * order and the means stay in the cache. A group whose rows would cancel is done apart, from its anchor's row.
 */
final class GroupProduct {
    /** Long sums in single precision are added up in stretches of this many members. */
    private static final int MEMBERS_PER_STRETCH = 1 << 11;

    /** A group's sum is long from this many members on. */
    private static final int LONG_SUM = 256;

    /** Rows cancel if they lie further from the origin than this, in squared distances from each other. */
    private static final float FAR = 4;

    /** They also do if the anchor has over this many times the factors of all others. */
    private static final double LOPSIDED = 8;

    /** A group that is done apart is quicker pair by pair, up to this size. */
    private static final int FEW_MEMBERS = 8;

    /** The memberships that one call of a kernel takes. */
    private static final int BATCH = 64;

    private static final float[] APART = {};

    private final Groups groups;
    private final Graph graph;
    private final double scale;
    private final float[][] x;
    private final Job job;

    /** Per group, the mean of its rows by their factors; or {@link #APART}. */
    private final float[][] means;

    GroupProduct(Groups groups, double scale, float[][] x, Job job) {
        this.groups = groups;
        this.scale = scale;
        this.x = x;
        this.job = job;
        graph = groups.memberships().graph();
        means = new float[groups.count()][];
        float[] origin = new float[Rows.WIDTH];
        Arrays.setAll(means, group -> cancels(group, origin) ? APART : new float[Rows.WIDTH]);
    }

    void into(float[][] y) {
        findMeans();
        job.forRanges(x.length, MEMBERS_PER_STRETCH, (from, to) -> {
            Batch batch = new Batch();
            for (int u = from; u < to; u++) {
                double total = 0;
                Arrays.fill(y[u], 0);
                for (int edge = graph.firstEdges()[u], end = graph.firstEdges()[u + 1]; edge < end; edge += BATCH) {
                    total += batch.fill(edge, end, true);
                    Rows.KERNELS.gather(means, batch.numbers, batch.weights, 0, batch.size, y[u]);
                }
                Rows.combine((float) total, x[u], -1, y[u]);
            }
        });
        int[] nodes = new int[FEW_MEMBERS];
        double[] weights = new double[FEW_MEMBERS];
        for (int group = 0; group < means.length; group++) {
            if (means[group] == APART && groups.starts[group + 1] - groups.starts[group] <= FEW_MEMBERS) {
                addPairs(group, nodes, weights, y);
            } else if (means[group] == APART && groups.rest(group) > 0) {
                addFromAnchor(group, y);
            }
        }
    }

    private boolean cancels(int group, float[] origin) {
        job.checkpoint(group);
        float[] anchor = x[groups.anchor(group)];
        return !(groups.total(group) < (1 + LOPSIDED) * groups.rest(group))
                || Rows.KERNELS.distanceSquared(anchor, origin)
                        > FAR * Rows.KERNELS.distanceSquared(anchor, x[groups.second(group)]);
    }

    private void findMeans() {
        int[] large = IntStream.range(0, means.length)
                .filter(group -> means[group] != APART && groups.starts[group + 1] - groups.starts[group] >= LONG_SUM)
                .toArray();
        float[][] earlier = new float[large.length][Rows.WIDTH];
        Batch batch = new Batch();
        for (int u = 0; u < x.length; u++) {
            for (int edge = graph.firstEdges()[u], end = graph.firstEdges()[u + 1]; edge < end; edge += BATCH) {
                batch.fill(edge, end, false);
                Rows.KERNELS.scatter(x[u], batch.numbers, batch.weights, 0, batch.size, means);
            }
            for (int i = 0; (u + 1) % MEMBERS_PER_STRETCH == 0 && i < large.length; i++) {
                Rows.combine(1, means[large[i]], 1, earlier[i]);
                Arrays.fill(means[large[i]], 0);
            }
        }
        for (int i = 0; i < large.length; i++) {
            Rows.combine(1, earlier[i], 1, means[large[i]]);
        }
    }

    /** As a listed graph would. The two arrays are scratch space. */
    private void addPairs(int group, int[] nodes, double[] weights, float[][] y) {
        job.checkpoint(group << 4 | 15);
        int first = groups.starts[group];
        for (int count = 0; first + count < groups.starts[group + 1]; count++) {
            nodes[count] = groups.members[first + count];
            for (int other = 0; other < count; other++) {
                weights[other] = groups.factors[first + other] * groups.factors[first + count] * scale;
            }
            Rows.KERNELS.addCurrents(nodes[count], nodes, weights, 0, count, x, y);
        }
    }

    /** In double precision. The anchor takes what the others give, so that no current leaks out across a weak cut. */
    private void addFromAnchor(int group, float[][] y) {
        float[] anchor = x[groups.anchor(group)];
        double[] moments = new double[Rows.WIDTH];
        double[] given = new double[Rows.WIDTH];
        double total = groups.total(group);
        for (int slot = groups.starts[group] + 1; slot < groups.starts[group + 1]; slot++) {
            job.checkpoint(slot << 4 | 15);
            float[] row = x[groups.members[slot]];
            for (int j = 0; j < Rows.WIDTH; j++) {
                moments[j] += groups.factors[slot] * (row[j] - anchor[j]);
            }
        }
        for (int slot = groups.starts[group] + 1; slot < groups.starts[group + 1]; slot++) {
            float[] row = x[groups.members[slot]];
            float[] sum = y[groups.members[slot]];
            double factor = groups.factors[slot] * scale;
            for (int j = 0; j < Rows.WIDTH; j++) {
                double current = factor * (total * (row[j] - anchor[j]) - moments[j]);
                sum[j] += (float) current;
                given[j] += current;
            }
        }
        for (int j = 0; j < Rows.WIDTH; j++) {
            y[groups.anchor(group)][j] -= (float) given[j];
        }
    }

    /** Some memberships of one member, in the groups that are not done apart. */
    private final class Batch {
        final int[] numbers = new int[BATCH];
        final float[] weights = new float[BATCH];
        int size;

        /**
         * Returns the sum of the weights.
         *
         * @param ofCurrents whether a weight is the factor times the group's total, or over it
         */
        double fill(int first, int end, boolean ofCurrents) {
            job.checkpoint(first << 4 | 15);
            double sum = 0;
            size = 0;
            for (int edge = first; edge < Math.min(end, first + BATCH); edge++) {
                int group = groups.groupOf(edge);
                double factor = graph.weights()[edge];
                if (means[group] != APART) {
                    numbers[size] = group;
                    weights[size] = Rows.narrow(
                            ofCurrents ? factor * scale * groups.total(group) : factor / groups.total(group));
                    sum += weights[size++];
                }
            }
            return sum;
        }
    }
}
