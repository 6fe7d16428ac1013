package sparsify.source;

import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.linalg.Conditioning;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.PassCost;

/** A graph whose edges are in the heap. A pass is one sweep over them. */
public final class ListedOperator extends GraphOperator {
    private static final int EDGES_PER_TASK = 1 << 16;

    private final Graph listed;

    private final Graph graph;
    private final GraphLaplacian laplacian;
    private final Reservation memory;

    /** For a graph whose weights are near 1 already. */
    public ListedOperator(Graph graph) {
        this(graph, 0);
    }

    public ListedOperator(Graph listed, int exponent) {
        this(listed, exponent, Reservation.NONE);
    }

    /** @param memory it is given back on closing */
    public ListedOperator(Graph listed, int exponent, Reservation memory) {
        super(listed.nodeCount(), listed.edgeCount(), exponent, listed.edgeCount(), PassCost.CHEAP);
        this.listed = listed;
        this.memory = memory;
        graph = Conditioning.scaled(listed, exponent);
        laplacian = new GraphLaplacian(graph);
        System.arraycopy(graph.degrees(), 0, degrees, 0, degrees.length);
    }

    /** Its edges at the weights of its products. */
    public Graph scaled() {
        return graph;
    }

    @Override
    public Graph list(Job job) {
        return listed;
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
                kept.keep(
                        edge,
                        resistances.chanceAbove(
                                random.nextDouble(),
                                rate,
                                graph.sources()[edge],
                                graph.targets()[edge],
                                graph.weights()[edge]));
            }
        });
        return kept.draw(job);
    }

    @Override
    public void close() {
        memory.close();
    }
}
