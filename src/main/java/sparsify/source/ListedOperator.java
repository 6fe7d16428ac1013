package sparsify.source;

import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.PassCost;

/** A graph whose edges are in the heap. A pass is one sweep over them. */
public final class ListedOperator implements GraphOperator {
    private static final int EDGES_PER_TASK = 1 << 16;

    private final Graph graph;
    private final GraphLaplacian laplacian;
    private final double[] degrees;

    public ListedOperator(Graph graph) {
        this.graph = graph;
        laplacian = new GraphLaplacian(graph);
        degrees = graph.degrees();
    }

    @Override
    public int nodeCount() {
        return graph.nodeCount();
    }

    @Override
    public long edgeCount() {
        return graph.edgeCount();
    }

    @Override
    public long passWork() {
        return graph.edgeCount();
    }

    @Override
    public PassCost passCost() {
        return PassCost.CHEAP;
    }

    @Override
    public double[] degrees() {
        return degrees;
    }

    @Override
    public void multiply(double[][] x, double[][] y, Job job) {
        laplacian.multiply(x, y, job);
    }

    @Override
    public void multiply(float[][] x, float[][] y, Job job) {
        laplacian.multiply(x, y, job);
    }

    @Override
    public Draw draw(Resistances resistances, double rate, long seed, Job job) {
        if (rate == Double.POSITIVE_INFINITY) {
            return Draw.whole(graph);
        }
        KeptEdges kept = new KeptEdges(graph, degrees);
        job.forRanges(graph.edgeCount(), EDGES_PER_TASK, (from, to) -> {
            SplittableRandom random = Seeds.stream(seed, from);
            for (int edge = from; edge < to; edge++) {
                double chance =
                        rate * resistances.score(graph.sources()[edge], graph.targets()[edge], graph.weights()[edge]);
                kept.keep(edge, random.nextDouble() < chance ? chance : 0);
            }
        });
        return kept.draw(resistances, job);
    }
}
