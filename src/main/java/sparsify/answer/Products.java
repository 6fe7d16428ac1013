package sparsify.answer;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.graph.Labels;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.job.Reservation;
import sparsify.linalg.Conditioning;
import sparsify.linalg.sparse.ApproximateCholesky;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;
import sparsify.method.MemoryPlans;
import sparsify.method.Resistance;
import sparsify.source.GraphOperator;
import sparsify.whole.Extent;
import sparsify.whole.ListedGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** The products of a whole graph's Laplacian, and on request a coarse sparsifier to precondition them by. */
final class Products implements AutoCloseable {
    /** A listed graph with up to so many edges per node is factored itself, and from the start. */
    private static final int SPARSE = 12;

    /** Beside a greatest weight of about 1, a degree under this has no digits to divide by. */
    private static final double FAINTEST = 1e-250;

    /** The same for a stream, whose products leave out weights not far under this. */
    private static final double FAINTEST_IN_STREAM = 1e-80;

    private final WholeGraph whole;
    private final long seed;
    private final long heap;
    private final Job job;
    private final double[] degrees;
    private GraphOperator operator;
    private @Nullable Graph sample;
    private Reservation memory = Reservation.NONE;

    /** @param heap what sparsifying should stay within */
    Products(WholeGraph whole, long seed, long heap, Job job) {
        this.whole = whole;
        this.seed = seed;
        this.heap = heap;
        this.job = job;
        operator = whole.operator(job);
        degrees = Arrays.stream(operator.degrees())
                .map(degree -> degree < faintest() ? 0 : degree)
                .toArray();
    }

    /** @param extent nothing for a graph in the heap */
    static MemoryPlan plan(long nodeCount, long edgeCount, Optional<Extent> extent, long heap, Job job) {
        MemoryPlan products = MemoryPlan.of(
                "products",
                extent.map(of -> of.passCost() == PassCost.CHEAP ? of.findingBytes() : 2 * of.openBytes(Rows.WIDTH))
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

    /** A weight under this vanishes beside the others. */
    double faintest() {
        return whole instanceof StreamedGraph ? FAINTEST_IN_STREAM : FAINTEST;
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

    /**
     * On the scale of the products, and with the heap to factor it. The first time, the job must hold no native memory
     * but that of the products.
     */
    Graph sample() {
        if (sample == null) {
            String phase = job.phaseName();
            Graph graph = isQuickToFactor() ? whole.list(job) : sparsifier();
            memory = job.reserveHeap(factoringBytes(degrees.length, graph.edgeCount()), "factoring");
            sample = Conditioning.scaled(graph, operator.exponent());
            job.phase(phase);
        }
        return sample;
    }

    @Override
    public void close() {
        operator.close();
        memory.close();
    }

    /** A stream has one pass open at a time, so its products give way to the sparsifier's. */
    private Graph sparsifier() {
        operator.close();
        Graph coarse = new Resistance()
                .sparsify(whole, Resistance.coarse(seed, heap), job)
                .graph();
        operator = whole instanceof StreamedGraph ? whole.operator(job) : operator;
        return coarse;
    }

    /** Each node has one more edge, to the ground. */
    private static long factoringBytes(long nodeCount, long edgeCount) {
        return ApproximateCholesky.bytes(nodeCount, edgeCount + nodeCount);
    }
}
