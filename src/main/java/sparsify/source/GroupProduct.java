package sparsify.source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Rows;

/**
 * One product of a {@link CooccurrenceOperator} with a block of {@link Rows}. It goes member by member, so that their
 * rows are read in order and those of the large groups stay in the cache; and two memberships at a time, since the JIT
 * pays a fixed cost per loop.
 */
final class GroupProduct {
    /** Long sums in single precision are added up in stretches of this many rows. */
    private static final int ROWS_PER_SUM = 256;

    private final Groups groups;
    private final Graph graph;
    private final double scale;
    private final float[][] x;
    private final Job job;
    /** Per group, the weighted mean of how far the other members' rows lie from the anchor's. */
    private final float[][] means;

    GroupProduct(Groups groups, double scale, float[][] x, Job job) {
        this.groups = groups;
        this.scale = scale;
        this.x = x;
        this.job = job;
        graph = groups.memberships().graph();
        means = new float[groups.count()][Rows.WIDTH];
    }

    void into(float[][] y) {
        findMeans();
        for (int u = 0; u < x.length; u++) {
            Arrays.fill(y[u], 0);
            for (int edge = graph.firstEdges()[u], end = graph.firstEdges()[u + 1]; edge < end; edge += 2) {
                job.checkpoint(edge | 1);
                // A last membership without a partner is paired with itself, at no weight.
                int other = Math.min(edge + 1, end - 1);
                int first = groups.groupOf(edge);
                int second = groups.groupOf(other);
                double factor = graph.weights()[edge] * scale;
                double otherFactor = (other - edge) * graph.weights()[other] * scale;
                addCurrents(
                        x[u],
                        Rows.narrow(factor * groups.total(first)),
                        x[groups.anchor(first)],
                        Rows.narrow(factor * groups.rest(first)),
                        means[first],
                        Rows.narrow(otherFactor * groups.total(second)),
                        x[groups.anchor(second)],
                        Rows.narrow(otherFactor * groups.rest(second)),
                        means[second],
                        y[u]);
            }
        }
    }

    private void findMeans() {
        Map<Integer, float[]> earlier = new HashMap<>();
        int[] counts = new int[means.length];
        float[] spare = new float[Rows.WIDTH];
        for (int u = 0; u < x.length; u++) {
            for (int edge = graph.firstEdges()[u], end = graph.firstEdges()[u + 1]; edge < end; edge += 2) {
                job.checkpoint(edge | 1);
                int other = Math.min(edge + 1, end - 1);
                int first = groups.groupOf(edge);
                int second = groups.groupOf(other);
                spread(
                        x[u],
                        share(edge),
                        x[groups.anchor(first)],
                        means[first],
                        share(other),
                        x[groups.anchor(second)],
                        other == edge ? spare : means[second]);
                count(first, counts, earlier);
                count(second, counts, earlier);
            }
        }
        earlier.forEach((group, sum) -> Rows.combine(1, sum, 1, means[group]));
    }

    private float share(int membership) {
        int group = groups.groupOf(membership);
        return graph.sources()[membership] == groups.anchor(group)
                ? 0
                : Rows.narrow(graph.weights()[membership] / groups.rest(group));
    }

    private void count(int group, int[] counts, Map<Integer, float[]> earlier) {
        if (++counts[group] % ROWS_PER_SUM == 0) {
            Rows.combine(1, means[group], 1, earlier.computeIfAbsent(group, large -> new float[Rows.WIDTH]));
            Arrays.fill(means[group], 0);
        }
    }

    private static void spread(
            float[] x, float w0, float[] anchor0, float[] y0, float w1, float[] anchor1, float[] y1) {
        for (int j = 0; j < x.length; j++) {
            float value = x[j];
            float first = w0 * (value - anchor0[j]);
            float second = w1 * (value - anchor1[j]);
            y0[j] += first;
            y1[j] += second;
        }
    }

    private static void addCurrents(
            float[] x,
            float w0,
            float[] anchor0,
            float v0,
            float[] mean0,
            float w1,
            float[] anchor1,
            float v1,
            float[] mean1,
            float[] y) {
        for (int j = 0; j < y.length; j++) {
            y[j] += w0 * (x[j] - anchor0[j]) - v0 * mean0[j] + w1 * (x[j] - anchor1[j]) - v1 * mean1[j];
        }
    }
}
