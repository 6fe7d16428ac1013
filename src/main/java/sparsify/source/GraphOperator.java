package sparsify.source;

import java.util.Optional;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.PassCost;

/**
 * A graph G as the search and the proof see it: its degrees, its products and draws of its edges. Each takes a pass, so
 * G need not be listed, and the memory of a search follows the nodes and the result. A G that is kept whole, or is
 * little larger than the sample that is asked of it, is listed all the same.
 *
 * <p>Draws and products in single precision need a connected graph, with no cut too weak for that precision.
 */
public abstract class GraphOperator implements Laplacian, AutoCloseable {
    /** The sum of the weights at each node, which a subclass fills in. */
    protected final double[] degrees;

    protected final int exponent;
    private final long edgeCount;
    private final long passWork;
    private final PassCost passCost;

    protected GraphOperator(int nodeCount, long edgeCount, int exponent, long passWork, PassCost passCost) {
        degrees = new double[nodeCount];
        this.edgeCount = edgeCount;
        this.exponent = exponent;
        this.passWork = passWork;
        this.passCost = passCost;
    }

    public int nodeCount() {
        return degrees.length;
    }

    /** At least the number of edges. */
    public long edgeCount() {
        return edgeCount;
    }

    /** Its weights are the true ones times 2 to this power. */
    public int exponent() {
        return exponent;
    }

    /** The time of a pass, as the number of edges in the heap whose pass would take as long. */
    public long passWork() {
        return passWork;
    }

    @Override
    public PassCost passCost() {
        return passCost;
    }

    /** Nobody may write to them. */
    public double[] degrees() {
        return degrees;
    }

    /**
     * Keeps each edge with a chance of about min(1, rate · score), and a few more if the sample would fall apart. An
     * infinite rate gives the whole graph. The same seed gives the same draw at every concurrency.
     */
    public abstract Draw draw(Resistances resistances, double rate, long seed, Job job);

    /**
     * The true weight that a pair of its nodes has here. That is its weight in the whole graph, unless other parts of
     * the graph have the pair too.
     */
    public double weight(int source, int target, double inWhole) {
        return inWhole;
    }

    /**
     * For a sum of cliques, their stars at the weights of its products, with the centres after its own nodes. Nothing
     * for any other graph, or if they have more than so many edges.
     */
    public Optional<Graph> stars(long mostEdges) {
        return Optional.empty();
    }

    /** All of its edges at their true weights. The result is the caller's to account for. */
    public abstract Graph list(Job job);

    /** Frees whatever it holds outside the heap. */
    @Override
    public void close() {}
}
