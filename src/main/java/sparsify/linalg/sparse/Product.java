package sparsify.linalg.sparse;

import java.util.Arrays;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * Multiplies vectors by one graph's Laplacian, for one thread at a time. A large graph is cut in halves that other
 * threads may help with; always in the same halves, so that the sums do not depend on whether any did.
 */
public final class Product {
    private static final int HALVED_EDGES = 400_000;

    private final Graph graph;
    private final Job job;
    private final int middle;
    private final double[] secondHalf;

    public Product(Graph graph, Job job) {
        this.graph = graph;
        this.job = job;
        boolean halved = graph.edgeCount() >= HALVED_EDGES;
        middle = halved ? graph.sources()[graph.edgeCount() / 2] : 0;
        secondHalf = new double[halved ? graph.nodeCount() : 0];
    }

    /** y ← y + L x. */
    public void add(double[] x, double[] y) {
        if (secondHalf.length == 0) {
            Vectors.addLaplacian(graph, 1, x, y);
            return;
        }
        Arrays.fill(secondHalf, 0);
        job.forEach(2, half -> {
            if (half == 0) {
                Vectors.addLaplacian(graph, 0, middle, 1, x, y);
            } else {
                Vectors.addLaplacian(graph, middle, x.length, 1, x, secondHalf);
            }
        });
        Vectors.combine(1, secondHalf, 1, y);
    }
}
