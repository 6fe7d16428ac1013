package sparsify.answer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.linalg.sparse.ApproximateCholesky;
import sparsify.linalg.sparse.Factor;
import sparsify.tuning.Knob;

/**
 * {@link Products} with a preconditioner. That is the degrees alone, which is the best on a graph that mixes well,
 * until a caller asks for a factor. In the factor every node leaks a trace of its degree to a ground, so that one
 * factor serves any number of components, and no weak cut magnifies the rounding without bound.
 */
final class LaplacianSystem {
    /** The share of its degree that a node leaks. */
    private static final double LEAK = 1e-14;

    private final Products products;
    private final Optional<WeakClusters> clusters;
    private final long seed;
    private final Job job;
    private @Nullable Factor factor;
    private BitSet free = new BitSet();

    /** @param clusters those that count as one node each, whose other nodes are then lone */
    LaplacianSystem(Products products, Optional<WeakClusters> clusters, long seed, Job job) {
        this.products = products;
        this.clusters = clusters;
        this.seed = seed;
        this.job = job;
    }

    double[] degrees() {
        return clusters.map(WeakClusters::degrees).orElseGet(products::degrees);
    }

    boolean isFactored() {
        return factor != null;
    }

    /** y[c] ← L x[c] for each column c. A node that lies in a cluster takes the cluster's potential, also in x. */
    void multiply(double[][] x, double[][] y) {
        clusters.ifPresent(some -> Arrays.stream(x).forEach(some::spread));
        products.multiply(x, y);
        clusters.ifPresent(some -> Arrays.stream(y).forEach(some::gather));
    }

    /** Replaces currents by about the potentials that they cause. Threads may do so at once. */
    void precondition(double[] x) {
        double[] degrees = degrees();
        double jacobiShare = factor == null ? 1 : products.isQuickToFactor() ? 0 : Knob.JACOBI.value();
        double[] smooth = Arrays.copyOf(x, x.length + 1);
        if (factor != null) {
            factor.solve(smooth);
        }
        for (int u = 0; u < x.length; u++) {
            x[u] = degrees[u] == 0 ? 0 : jacobiShare * x[u] / degrees[u] + (1 - jacobiShare) * smooth[u];
        }
    }

    /** Factors the sample for problems in which these nodes are free, and the potentials of all others are given. */
    void factor(BitSet unknown) {
        if (factor != null && free.equals(unknown)) {
            return;
        }
        Graph sample = products.sample();
        String phase = job.phaseName();
        job.phase("factoring");
        free = (BitSet) unknown.clone();
        // The old factor is let go first, so that two are never held.
        factor = null;
        factor = ApproximateCholesky.factor(withGround(sample), sample.nodeCount(), 2, Seeds.stream(seed, -2), job);
        job.phase(phase);
    }

    /** The ground is one more node, which takes the places of all that are not free. */
    private Graph withGround(Graph sample) {
        double[] degrees = degrees();
        int ground = degrees.length;
        int[] places = new int[ground];
        Arrays.setAll(places, u -> clusters.isPresent() ? clusters.get().heads()[u] : u);
        Arrays.setAll(places, u -> free.get(places[u]) && degrees[places[u]] > 0 ? places[u] : ground);
        EdgeBuffer edges = new EdgeBuffer(sample.edgeCount() + ground);
        for (int edge = 0; edge < sample.edgeCount(); edge++) {
            job.checkpoint(edge);
            int u = places[sample.sources()[edge]];
            int v = places[sample.targets()[edge]];
            if (u != v) {
                edges.add(u, v, sample.weights()[edge]);
            }
        }
        for (int u = 0; u < ground; u++) {
            edges.add(u, ground, places[u] == u ? LEAK * degrees[u] : 1);
        }
        return EdgeBuffer.toGraph(ground + 1, List.of(edges), Merging.SUM, job);
    }
}
