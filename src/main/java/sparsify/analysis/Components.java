package sparsify.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparsify.engine.Options;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SparsifyException;
import sparsify.linalg.Conditioning;
import sparsify.linalg.Solver;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.ApproximateCholesky;
import sparsify.linalg.sparse.Blend;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Preconditioner;
import sparsify.linalg.sparse.Rows;
import sparsify.method.Engines;
import sparsify.method.Resistance;
import sparsify.source.GraphOperator;
import sparsify.tuning.Knob;
import sparsify.whole.ListedGraph;
import sparsify.whole.WholeGraph;

/**
 * Takes a whole graph apart for a measurement. Components of up to two million edges, or of few per node, are listed,
 * several at a time, and the others are seen through passes.
 */
final class Components {
    /** Measuring a listed graph takes at most about this much heap per edge. */
    private static final int BYTES_PER_EDGE = 400;

    private static final int MOST_LISTED = 2_000_000;

    /** Passes take as much memory per node as so many listed edges. */
    private static final int LISTED_PER_NODE = 16;

    /** Beyond these ratios, a cut or a node is lost in the rounding of a product. */
    private static final double WEAKEST_CUT = 1e14;

    private static final double FAINTEST = 1e-80;

    /** Told of components, with their nodes in ascending order. No lone node is among them, unless all nodes are. */
    interface Visitor {
        void listed(int[] nodes, Graph graph);

        void implicit(int[] nodes, WholeGraph component);
    }

    private Components() {}

    /**
     * Returns what the user should know of it.
     *
     * @param wanted whether a node's component is needed
     */
    static List<String> forEach(WholeGraph whole, IntPredicate wanted, Solver solver, Job job, Visitor visitor) {
        int[] all = IntStream.range(0, whole.nodeCount()).toArray();
        long most = Math.min(MOST_LISTED, job.heapLimit() / BYTES_PER_EDGE);
        if (whole instanceof ListedGraph || whole.edgeCount(job) <= most) {
            list(all, whole, job, visitor);
            return List.of();
        }
        DisjointSets components = whole.components(job);
        job.keepHeap(32L * all.length, "finding components");
        long[] byComponent = Arrays.stream(all)
                .filter(node -> components.sizeOf(node) > 1 && wanted.test(node))
                .mapToLong(node -> (long) components.find(node) << 32 | node)
                .sorted()
                .toArray();
        boolean anyImplicit = false;
        for (int first = 0, end = 0; first < byComponent.length; first = end) {
            long pairs = 0;
            do {
                long size = components.sizeOf((int) byComponent[end]);
                pairs += size * (size - 1) / 2;
                end += (int) size;
            } while (end < byComponent.length
                    && pairs + Math.pow(components.sizeOf((int) byComponent[end]), 2) / 2 <= most);
            int[] nodes = Arrays.stream(byComponent, first, end)
                    .mapToInt(key -> (int) key)
                    .sorted()
                    .toArray();
            WholeGraph some = whole.among(nodes, job);
            if (pairs <= most || some.edgeCount(job) <= Math.max(most, (long) LISTED_PER_NODE * nodes.length)) {
                list(nodes, some, job, visitor);
            } else {
                visitor.implicit(nodes, some);
                anyImplicit = true;
            }
        }
        return anyImplicit && solver == Solver.DENSE ? List.of(Engines.NOT_DENSE) : List.of();
    }

    /** Does work on a connected graph's products, which a sparsifier of it preconditions. */
    static <T> T withOperator(
            WholeGraph component, SplittableRandom random, Job job, BiFunction<GraphOperator, Preconditioner, T> work) {
        Options options = Resistance.coarse(random.nextLong(), job.heapLimit() / 2);
        Graph sample = new Resistance().sparsify(component, options, job).graph();
        long vectors = 3 * Estimate.bytes(sample.nodeCount()) + 8L * 6 * Rows.WIDTH * sample.nodeCount();
        Reservation memory = job.reserveHeap(
                vectors + ApproximateCholesky.bytes(sample.nodeCount(), sample.edgeCount()), "factoring");
        try (memory) {
            if (WeakCuts.clusters(sample, WEAKEST_CUT, FAINTEST, job).count() > 1) {
                throw SparsifyException.of(
                        "The weights span too many orders of magnitude for a graph too large to list: among %,d connected nodes, some are held to the rest only by weights that vanish beside the others. Cut those off with similarityCutoff, widen the bandwidth, or select fewer nodes.",
                        sample.nodeCount());
            }
            try (GraphOperator graph = component.operator(job)) {
                job.phase("factoring");
                Factor factor =
                        ApproximateCholesky.factor(Conditioning.scaled(sample, graph.exponent()), 2, random, job);
                return work.apply(graph, new Blend(graph.degrees(), factor, Knob.JACOBI.value()));
            }
        }
    }

    private static void list(int[] nodes, WholeGraph some, Job job, Visitor visitor) {
        Graph graph = some.list(job);
        Reservation memory = job.reserveHeap(
                4L * nodes.length + (some instanceof ListedGraph ? 0 : Graph.bytes(nodes.length, graph.edgeCount())),
                "listing");
        try (memory) {
            visitor.listed(nodes, graph);
        }
    }
}
