package sparsify.source.similarity;

import java.util.Arrays;
import java.util.Optional;
import sparsify.job.Job;
import sparsify.linalg.sparse.Vectors;

/**
 * The Laplacian of a graph whose weights are a + b times the dot products of unit vectors X. W x is then two sweeps
 * over X, and needs no pairs at all.
 */
final class GramLaplacian {
    /** A node's product with itself is added and taken away again, so it must not outweigh its degree. */
    private static final double LEAST_DEGREE = 1;

    private final CosineKernel kernel;
    private final int[] nodes;
    private final double scale;

    /** Per node, the sum of its weights, with that to itself. */
    private final double[] totals;

    private GramLaplacian(CosineKernel kernel, int[] nodes, double scale, Job job) {
        this.kernel = kernel;
        this.nodes = nodes;
        this.scale = scale;
        double[] ones = new double[nodes.length];
        Arrays.fill(ones, 1);
        totals = new double[nodes.length];
        neighbourSums(ones, 0, totals, job);
    }

    /**
     * Nothing, unless every weight is such a product to within the rounding.
     *
     * @param leastWeight of any pair of the nodes, edge or not
     */
    static Optional<GramLaplacian> of(
            Kernel kernel, int[] nodes, double scale, double leastWeight, double rounding, Job job) {
        return kernel instanceof CosineKernel cosines && cosines.isPlainProduct(leastWeight, rounding)
                ? Optional.of(new GramLaplacian(cosines, nodes, scale, job))
                        .filter(found -> Arrays.stream(found.totals).allMatch(total -> total >= 1 + LEAST_DEGREE))
                : Optional.empty();
    }

    double[] degrees() {
        return Arrays.stream(totals).map(total -> scale * (total - 1)).toArray();
    }

    /** The time of a product, as the number of edges in the heap whose product would take as long. */
    long work() {
        return (long) nodes.length * kernel.dimension();
    }

    /** y ← L x. Several threads may multiply at once. */
    void multiply(double[] x, double[] y, Job job) {
        double mean = Vectors.dot(totals, x) / Arrays.stream(totals).sum();
        neighbourSums(x, mean, y, job);
        for (int u = 0; u < x.length; u++) {
            y[u] = scale * (totals[u] * (x[u] - mean) - y[u]);
        }
    }

    private void neighbourSums(double[] x, double mean, double[] y, Job job) {
        double[] moment = new double[kernel.dimension()];
        double sum = 0;
        for (int u = 0; u < x.length; u++) {
            job.checkpoint(u << 8 | 255);
            Vectors.combine((x[u] - mean) * kernel.inverseLength(nodes[u]), kernel.vectors[nodes[u]], 1, moment);
            sum += x[u] - mean;
        }
        boolean scaled = kernel.measure.metric() == Measure.Metric.SCALED_COSINE;
        for (int u = 0; u < x.length; u++) {
            job.checkpoint(u << 8 | 255);
            double cosines = Vectors.dot(kernel.vectors[nodes[u]], moment) * kernel.inverseLength(nodes[u]);
            y[u] = scaled ? (sum + cosines) / 2 : cosines;
        }
    }
}
