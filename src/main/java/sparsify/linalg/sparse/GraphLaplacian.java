package sparsify.linalg.sparse;

import java.util.Arrays;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Spares;

/**
 * The Laplacian of a graph in the heap. It sums currents, w · (x_u − x_v), and never forms a degree: beside a weak cut,
 * potentials are huge and nearly equal, and d_u · x_u would round the currents away.
 *
 * <p>For a single vector, a large graph is cut in halves that other threads may help with; always in the same halves,
 * so that the sums do not depend on whether any did.
 */
public final class GraphLaplacian implements Laplacian {
    private static final int HALVED_EDGES = 400_000;

    private static final int NODES_PER_CHECK = 64;

    private final Graph graph;
    private final Spares<double[]> halves;

    public GraphLaplacian(Graph graph) {
        this.graph = graph;
        halves = new Spares<>(() -> new double[graph.nodeCount()], sums -> Arrays.fill(sums, 0));
    }

    @Override
    public PassCost passCost() {
        return PassCost.CHEAP;
    }

    @Override
    public void multiply(double[][] x, double[][] y, Job job) {
        for (int column = 0; column < x.length; column++) {
            multiply(x[column], y[column], job);
        }
    }

    /** y ← L x. */
    public void multiply(double[] x, double[] y, Job job) {
        Arrays.fill(y, 0);
        if (graph.edgeCount() < HALVED_EDGES) {
            Vectors.addLaplacian(graph, 1, x, y);
            return;
        }
        int middle = graph.sources()[graph.edgeCount() / 2];
        double[] second = halves.take();
        job.forEach(
                2,
                half -> Vectors.addLaplacian(
                        graph, half * middle, half == 0 ? middle : x.length, 1, x, half == 0 ? y : second));
        Vectors.combine(1, second, 1, y);
        halves.give(second);
    }

    @Override
    public void multiply(float[][] x, float[][] y, Job job) {
        Rows.clear(y);
        add(x, y, job);
    }

    /** y ← y + scale · L x, on this thread. */
    public void add(double scale, double[] x, double[] y) {
        Vectors.addLaplacian(graph, scale, x, y);
    }

    /** y ← y + L x for a block of {@link Rows}, on this thread. */
    public void add(float[][] x, float[][] y, Job job) {
        int[] firstEdges = graph.firstEdges();
        Prefetch prefetch = new Prefetch(graph);
        for (int u = 0; u < x.length; u++) {
            if (u % NODES_PER_CHECK == 0) {
                job.checkpoint();
            }
            prefetch.ahead(firstEdges[u], firstEdges[u + 1], x, y);
            Rows.KERNELS.addCurrents(u, graph.targets(), graph.weights(), firstEdges[u], firstEdges[u + 1], x, y);
        }
    }
}
