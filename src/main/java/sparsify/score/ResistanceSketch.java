package sparsify.score;

import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.BlockLaplacian;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Vectors;

/**
 * Resistances from random potentials z of covariance L⁺ (Spielman and Srivastava), with most of the noise removed.
 *
 * <p>With L = D − A, L⁺ = D⁻¹ + D⁻¹ A D⁻¹ + D⁻¹ A L⁺ A D⁻¹ on differences of nodes. The first two terms are known
 * exactly and are nearly all of the resistance in a dense graph. Only the third is sampled, by D⁻¹ A z: each node's
 * potential replaced by the mean of its neighbours'.
 */
final class ResistanceSketch {
    private static final int EDGES_PER_TASK = 1 << 15;

    private final Graph graph;
    private final double[] degrees;
    private final double[] sums;
    private long columns;

    ResistanceSketch(Graph graph) {
        this.graph = graph;
        this.degrees = graph.degrees();
        this.sums = new double[graph.edgeCount()];
    }

    /** Adds a block of potentials; {@code scratch} is a block of the same shape. */
    void add(float[][] potentials, float[][] scratch, BlockLaplacian laplacian, Job job) {
        laplacian.multiply(potentials, scratch, job);
        for (int u = 0; u < scratch.length; u++) {
            Rows.combine(1, potentials[u], (float) (-1 / degrees[u]), scratch[u]);
        }
        job.forRanges(sums.length, EDGES_PER_TASK, (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                sums[edge] += Rows.distanceSquared(scratch[graph.sources()[edge]], scratch[graph.targets()[edge]]);
            }
        });
        columns += scratch[0].length;
    }

    /** Adds one vector of potentials. */
    void add(double[] potentials) {
        double[] means = new double[potentials.length];
        Vectors.addLaplacian(graph, 1, potentials, means);
        for (int u = 0; u < means.length; u++) {
            means[u] = potentials[u] - means[u] / degrees[u];
        }
        for (int edge = 0; edge < sums.length; edge++) {
            double difference = means[graph.sources()[edge]] - means[graph.targets()[edge]];
            sums[edge] += difference * difference;
        }
        columns++;
    }

    long columns() {
        return columns;
    }

    /** The greatest relative standard error of any score: √(2 / k) times the share of it that is sampled. */
    double relativeError() {
        double share = 0;
        for (int edge = 0; edge < sums.length; edge++) {
            double sampled = sampledPart(edge);
            share = sampled > 0 ? Math.max(share, sampled / (sampled + knownPart(edge))) : share;
        }
        return columns == 0 ? Double.POSITIVE_INFINITY : share * Math.sqrt(2.0 / columns);
    }

    /** With no potentials added, these are lower bounds. */
    double[] resistances() {
        double[] resistances = new double[sums.length];
        for (int edge = 0; edge < sums.length; edge++) {
            resistances[edge] = knownPart(edge) + sampledPart(edge);
        }
        return resistances;
    }

    private double knownPart(int edge) {
        double atSource = 1 / degrees[graph.sources()[edge]];
        double atTarget = 1 / degrees[graph.targets()[edge]];
        return atSource + atTarget - 2 * graph.weights()[edge] * atSource * atTarget;
    }

    private double sampledPart(int edge) {
        return columns == 0 ? 0 : sums[edge] / columns;
    }
}
