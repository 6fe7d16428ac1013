package sparsify.linalg.dense;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.linalg.sparse.Vectors;

/**
 * Vectors in isotropic position, Σ v vᵀ = I. Vector i is {@code scales[i]} times the difference of two points, or one
 * point alone: a graph's m edges then cost no more than its n nodes.
 *
 * @param points one point per column
 * @param seconds the point that is subtracted, or −1 for none
 */
public record IsotropicVectors(Matrix points, int[] firsts, int[] seconds, double[] scales) {
    /** The memory for {@link #ofGraph}: once this in native memory, and twice on the heap while it runs. */
    public static long graphBytes(long nodeCount) {
        return 8 * nodeCount * (nodeCount + 4);
    }

    /** Each column as a vector of its own. */
    public static IsotropicVectors ofColumns(Matrix points) {
        int[] firsts = new int[points.columns()];
        int[] seconds = new int[firsts.length];
        double[] scales = new double[firsts.length];
        Arrays.setAll(firsts, i -> i);
        Arrays.fill(seconds, -1);
        Arrays.fill(scales, 1);
        return new IsotropicVectors(points, firsts, seconds, scales);
    }

    /**
     * The edges of a connected graph, as √w · F⁻¹ (e_u − e_v) for L = F Fᵀ. The factor comes from an elimination that
     * never subtracts: an eigendecomposition would lose a weak cut in its rounding.
     */
    public static IsotropicVectors ofGraph(Graph graph, Arena arena, Job job) {
        int rank = graph.nodeCount() - 1;
        int ground = Conditioning.ground(graph);
        IntUnaryOperator place = node -> node == ground ? rank : node == rank ? ground : node;
        double[][] weights = new double[rank][rank + 1];
        double[] scales = new double[graph.edgeCount()];
        for (int edge = 0; edge < scales.length; edge++) {
            int u = place.applyAsInt(graph.sources()[edge]);
            int v = place.applyAsInt(graph.targets()[edge]);
            weights[Math.min(u, v)][Math.max(u, v)] = graph.weights()[edge];
            scales[edge] = Math.sqrt(graph.weights()[edge]);
        }
        Panel panel = new Panel(weights);
        if (!panel.eliminate()) {
            throw Conditioning.defeated();
        }
        job.checkpoint();
        double[][] passages = panel.passages();
        Matrix points = arena.zeros(rank, rank + 1);
        for (int k = 0; k < rank; k++) {
            for (int i = k; i < rank; i++) {
                points.set(i, place.applyAsInt(k), passages[k][i] / Math.sqrt(panel.pivot(i)));
            }
        }
        return new IsotropicVectors(points, graph.sources(), graph.targets(), scales);
    }

    public int dimension() {
        return points.rows();
    }

    public int count() {
        return firsts.length;
    }

    /** Some of the vectors, on the same points. */
    public IsotropicVectors subset(int[] chosen) {
        return new IsotropicVectors(
                points,
                Arrays.stream(chosen).map(i -> firsts[i]).toArray(),
                Arrays.stream(chosen).map(i -> seconds[i]).toArray(),
                Arrays.stream(chosen).mapToDouble(i -> scales[i]).toArray());
    }

    /** The squared length of each vector. */
    public double[] leverage(Job job) {
        double[] scores = new double[count()];
        job.forRanges(scores.length, 1024, (from, to) -> {
            double[] vector = new double[dimension()];
            double[] scratch = new double[vector.length];
            for (int i = from; i < to; i++) {
                read(i, vector, scratch);
                scores[i] = Math.min(1, Vectors.dot(vector, vector));
            }
        });
        return scores;
    }

    /** Writes vector i to an array; {@code scratch} is another of that length. */
    public void read(int i, double[] into, double[] scratch) {
        points.readColumn(firsts[i], 0, into, into.length);
        if (seconds[i] >= 0) {
            points.readColumn(seconds[i], 0, scratch, scratch.length);
            for (int j = 0; j < into.length; j++) {
                into[j] = scales[i] * (into[j] - scratch[j]);
            }
        }
    }

    /** v_i · x, given the product of x with every point. */
    public double project(int i, double[] ofPoints) {
        return seconds[i] < 0 ? ofPoints[firsts[i]] : scales[i] * (ofPoints[firsts[i]] - ofPoints[seconds[i]]);
    }
}
