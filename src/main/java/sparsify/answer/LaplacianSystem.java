package sparsify.answer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsify.community.Labels;
import sparsify.engine.Options;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.linalg.sparse.ApproximateCholesky;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.PassCost;
import sparsify.method.MemoryPlans;
import sparsify.method.Resistance;
import sparsify.source.GraphOperator;
import sparsify.tuning.Knob;
import sparsify.whole.Extent;
import sparsify.whole.ListedGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/**
 * The products of a whole graph's Laplacian, with a preconditioner. That is the degrees alone, which is the best on a
 * graph that mixes well, until a caller asks for a factor. The factor is of a coarse sparsifier, in which every node
 * leaks a trace of its degree to a ground: so one factor serves any number of components, and any cut however weak.
 */
final class LaplacianSystem implements AutoCloseable {
    /** The share of its degree that a node leaks. */
    private static final double LEAK = 1e-14;

    /** A listed graph with up to so many edges per node is factored itself, and from the start. */
    private static final int SPARSE = 12;

    /** Beside a greatest weight of about 1, a degree under this has no digits to divide by. */
    private static final double FAINTEST = 1e-250;

    /** The same for a stream, whose products leave out weights not far under this. */
    private static final double FAINTEST_IN_STREAM = 1e-80;

    private final WholeGraph whole;
    private final BitSet grounded;
    private final long seed;
    private final long heap;
    private final Job job;
    private final double[] degrees;
    private GraphOperator operator;
    private @Nullable Factor factor;
    private double jacobiShare = 1;
    private Reservation memory = Reservation.NONE;

    /**
     * @param grounded the nodes whose potentials are given
     * @param heap what sparsifying should stay within
     */
    LaplacianSystem(WholeGraph whole, BitSet grounded, long seed, long heap, Job job) {
        this.whole = whole;
        this.grounded = grounded;
        this.seed = seed;
        this.heap = heap;
        this.job = job;
        operator = whole.operator(job);
        double faintest = whole instanceof StreamedGraph ? FAINTEST_IN_STREAM : FAINTEST;
        degrees = Arrays.stream(operator.degrees())
                .map(degree -> degree < faintest ? 0 : degree)
                .toArray();
    }

    /** @param extent nothing for a graph in the heap */
    static MemoryPlan plan(long nodeCount, long edgeCount, Optional<Extent> extent, long heap, Job job) {
        MemoryPlan products = MemoryPlan.of(
                "products",
                extent.map(of -> of.passCost() == PassCost.CHEAP ? of.findingBytes() : 2 * of.openBytes())
                        .orElse(8 * (nodeCount + edgeCount)));
        Options options = Resistance.coarse(0, heap);
        long sample = Math.min(edgeCount, 2L * SPARSE * nodeCount);
        MemoryPlan factoring = MemoryPlan.of("factoring", factoringBytes(nodeCount, sample) + 24 * sample);
        MemoryPlan sparsifying = extent.map(of -> MemoryPlans.of(of, options, job))
                .orElseGet(() -> MemoryPlans.ofListed(new Resistance(), nodeCount, edgeCount, options, job))
                .heap();
        return MemoryPlan.sum(
                "solving",
                products,
                extent.isEmpty() && edgeCount <= SPARSE * nodeCount
                        ? factoring
                        : MemoryPlan.max("the preconditioner, if it is needed", sparsifying, factoring));
    }

    /** On the scale of the products. They are 0 for a lone node, and for one whose weights vanish beside the others. */
    double[] degrees() {
        return degrees;
    }

    /** The nodes that have edges, and still no degree. */
    long vanishedCount(int[] components) {
        int[] starts = Labels.starts(components, Labels.count(components));
        return IntStream.range(0, degrees.length)
                .filter(u -> degrees[u] == 0 && starts[components[u] + 1] - starts[components[u]] > 1)
                .count();
    }

    PassCost passCost() {
        return operator.passCost();
    }

    boolean isFactored() {
        return factor != null;
    }

    /** Whether a factor takes less time than finding out that it is needed. */
    boolean isQuickToFactor() {
        return whole instanceof ListedGraph && whole.edgeCount(job) <= (long) SPARSE * degrees.length;
    }

    /** y[c] ← L x[c] for each column c. */
    void multiply(double[][] x, double[][] y) {
        if (operator.passCost() == PassCost.DEAR) {
            operator.multiply(x, y, job);
        } else {
            job.forEach(
                    x.length, column -> operator.multiply(new double[][] {x[column]}, new double[][] {y[column]}, job));
        }
    }

    /** Replaces currents by about the potentials that they cause. Threads may do so at once. */
    void precondition(double[] x) {
        double[] smooth = Arrays.copyOf(x, x.length + 1);
        if (factor != null) {
            factor.solve(smooth);
        }
        for (int u = 0; u < x.length; u++) {
            x[u] = degrees[u] == 0 ? 0 : jacobiShare * x[u] / degrees[u] + (1 - jacobiShare) * smooth[u];
        }
    }

    /** The job must hold no native memory but this system's own. */
    void factor() {
        String phase = job.phaseName();
        Graph sample = isQuickToFactor() ? whole.list(job) : sparsifier();
        memory = job.reserveHeap(factoringBytes(degrees.length, sample.edgeCount()), "factoring");
        job.phase("factoring");
        factor = ApproximateCholesky.factor(withGround(sample), degrees.length, 2, Seeds.stream(seed, -2), job);
        jacobiShare = isQuickToFactor() ? 0 : Knob.JACOBI.value();
        job.phase(phase);
    }

    @Override
    public void close() {
        operator.close();
        memory.close();
    }

    /** A stream has one pass open at a time, so its products give way to the sparsifier's. */
    private Graph sparsifier() {
        operator.close();
        Graph sample = new Resistance()
                .sparsify(whole, Resistance.coarse(seed, heap), job)
                .graph();
        operator = whole instanceof StreamedGraph ? whole.operator(job) : operator;
        return sample;
    }

    /** The ground is one more node, which takes the places of the grounded ones. */
    private Graph withGround(Graph sample) {
        int ground = degrees.length;
        EdgeBuffer edges = new EdgeBuffer(sample.edgeCount() + ground);
        for (int edge = 0; edge < sample.edgeCount(); edge++) {
            job.checkpoint(edge);
            int u = isGiven(sample.sources()[edge]) ? ground : sample.sources()[edge];
            int v = isGiven(sample.targets()[edge]) ? ground : sample.targets()[edge];
            double weight = Math.scalb(sample.weights()[edge], operator.exponent());
            if (u != v && weight > 0) {
                edges.add(u, v, weight);
            }
        }
        for (int u = 0; u < ground; u++) {
            edges.add(u, ground, isGiven(u) ? 1 : LEAK * degrees[u]);
        }
        return EdgeBuffer.toGraph(ground + 1, List.of(edges), Merging.SUM, job);
    }

    private boolean isGiven(int node) {
        return grounded.get(node) || degrees[node] == 0;
    }

    private static long factoringBytes(long nodeCount, long edgeCount) {
        return 260 * (edgeCount + nodeCount) + 200 * nodeCount;
    }
}
