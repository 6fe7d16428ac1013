package sparsify.linalg.dense;

import java.util.Arrays;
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
public record Frame(Matrix points, int[] firsts, int[] seconds, double[] scales) {
    /** The native memory for {@link #ofGraph}, the eigensolver's own included. */
    public static long graphBytes(long nodeCount) {
        return 4 * 8 * nodeCount * nodeCount;
    }

    /** Each column as a vector of its own. */
    public static Frame ofColumns(Matrix points) {
        int[] firsts = new int[points.columns()];
        int[] seconds = new int[firsts.length];
        double[] scales = new double[firsts.length];
        Arrays.setAll(firsts, i -> i);
        Arrays.fill(seconds, -1);
        Arrays.fill(scales, 1);
        return new Frame(points, firsts, seconds, scales);
    }

    /** The edges of a connected graph, as √w · L^(−1/2) (e_u − e_v). */
    public static Frame ofGraph(Graph graph, Blas blas, Arena arena) {
        int rank = graph.nodeCount() - 1;
        double[] degrees = graph.degrees();
        // D^(−1/2) L D^(−1/2) has its spectrum in [0, 2] whatever the weights, and one eigenvalue 0.
        Matrix basis = arena.zeros(rank + 1, rank + 1);
        for (int u = 0; u <= rank; u++) {
            basis.set(u, u, 1);
        }
        double[] scales = new double[graph.edgeCount()];
        for (int edge = 0; edge < scales.length; edge++) {
            int u = graph.sources()[edge];
            int v = graph.targets()[edge];
            basis.set(v, u, -graph.weights()[edge] / Math.sqrt(degrees[u] * degrees[v]));
            scales[edge] = Math.sqrt(graph.weights()[edge]);
        }
        double[] values = blas.eigenvalues(basis, true);
        if (!(values[1] > 1e-14)) {
            throw Conditioning.defeated();
        }
        Matrix points = arena.zeros(rank, rank + 1);
        for (int u = 0; u <= rank; u++) {
            for (int j = 0; j < rank; j++) {
                points.set(j, u, basis.get(u, j + 1) / Math.sqrt(values[j + 1] * degrees[u]));
            }
        }
        return new Frame(points, graph.sources(), graph.targets(), scales);
    }

    public int dimension() {
        return points.rows();
    }

    public int count() {
        return firsts.length;
    }

    /** Some of the vectors, on the same points. */
    public Frame subset(int[] chosen) {
        return new Frame(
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
