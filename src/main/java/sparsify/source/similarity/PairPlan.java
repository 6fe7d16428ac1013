package sparsify.source.similarity;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SpillFiles;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.source.EdgeSource;
import sparsify.source.disk.EdgePages;

/**
 * How the pairs of some vectors are gone through: in which precision, and whether once or in every pass. It follows
 * from the pairs among a sample of the nodes that no seed changes, and decides only the time: every weight is within
 * the rounding in any case.
 *
 * @param edgeShare of the pairs in the sample
 * @param isProduct whether the sample's weights are plain products of its vectors
 */
public record PairPlan(SimilarityGraph graph, long nodeCount, double edgeShare, boolean isProduct) {
    /** The most that a weight may be from its definition: this share of itself, times the eps of the result. */
    public static final double ROUNDING_PER_EPS = 2e-3;

    /** The nodes of the sample. */
    private static final int SAMPLED = Tile.SIDE;

    /** Single precision is first tried for this share of that, which costs next to no edges. */
    private static final double FINE = 1.0 / 16;

    /**
     * Double precision needs no more than this. It is taken for up to two million pairs, and where single precision
     * leaves too many to the definition.
     */
    private static final double DOUBLE_ROUNDING = 5e-8;

    /** Where more pairs are left to the definition, double precision is the quicker. */
    private static final double MOST_DEFINED = 1.0 / 32;

    /** Edges are read more quickly than pairs are computed, up to this share of those. */
    private static final double LISTED_SHARE = 0.4;

    /** A longer list may be read from the disk itself in each pass, which only pays for a smaller share. */
    private static final long SHORT_LIST = 4L << 30;

    private static final double LONG_LIST_SHARE = 0.05;

    /** The list takes this share of the heap that the search leaves, for up to so many times the expected edges. */
    private static final double HEAP_SHARE = 0.5;

    private static final double HEADROOM = 1.1;
    private static final long SEARCH_BYTES_PER_NODE = 8 << 10;

    /**
     * With more edges per node, passes over the list as it is are the quicker, since a block model saves most of them.
     */
    private static final int LISTED_PER_NODE = 250;

    // About how many passes compute pairs: where G is a product, and where nothing helps.
    private static final int PASSES_OF_PRODUCT = 6;
    private static final int PASSES = 36;

    /** The JIT has done its work on a tile after so long. */
    private static final long TIMED_NANOS = 500_000_000;

    /**
     * With BLAS, where that is worth starting.
     *
     * @param nodeCount of the graph, of whose vectors the kernel may have only a sample
     * @param rounding the most share of itself by which a weight may differ from its definition
     */
    public static PairPlan of(Kernel kernel, long nodeCount, double rounding, Job job) {
        return of(kernel, nodeCount, () -> Backend.get(job).blas(), rounding, job);
    }

    /** The same for a process that has no BLAS. */
    public static PairPlan inJava(Kernel kernel, long nodeCount, double rounding, Job job) {
        return of(kernel, nodeCount, Optional::empty, rounding, job);
    }

    private static PairPlan of(
            Kernel kernel, long nodeCount, Supplier<Optional<Blas>> started, double mostRounding, Job job) {
        boolean large = SimilarityGraph.needsBlas(nodeCount, kernel.dimension());
        Optional<Blas> blas = large ? started.get() : Optional.empty();
        double rounding = large ? mostRounding : 0;
        SimilarityGraph precise =
                new SimilarityGraph(kernel, blas, Precision.DOUBLE, Math.min(rounding, DOUBLE_ROUNDING));
        if (pairs(nodeCount) <= SimilarityGraph.WORTH_LISTING) {
            return new PairPlan(precise, nodeCount, 1, false);
        }
        job.phase("sampling pairs");
        for (double allowed : new double[] {FINE * rounding, rounding}) {
            SimilarityGraph single = new SimilarityGraph(kernel, blas, Precision.SINGLE, allowed);
            Optional<PairPlan> plan = tried(single, nodeCount, MOST_DEFINED, job);
            if (plan.isPresent()) {
                return plan.get();
            }
        }
        return tried(precise, nodeCount, 1, job).orElseThrow();
    }

    /** Whether one pass is to list the edges. No other then computes any, unless the disk has no room for the list. */
    public boolean lists() {
        return edgeShare <= (listBytes() <= SHORT_LIST ? LISTED_SHARE : LONG_LIST_SHARE);
    }

    public long expectedEdges() {
        return Math.round(edgeShare * pairs(nodeCount));
    }

    /**
     * The first edges of the list, which stay in the heap.
     *
     * @param spareBytes the heap that the vectors leave
     */
    public int heapEdges(long spareBytes) {
        double room = HEAP_SHARE * (spareBytes - SEARCH_BYTES_PER_NODE * nodeCount) / EdgePages.BYTES_PER_EDGE;
        double wanted = Math.max(SimilarityGraph.WORTH_LISTING, Math.min(room, HEADROOM * expectedEdges()));
        return lists() ? (int) Math.min(Math.min(wanted, Graph.MAX_EDGES), pairs(nodeCount)) : 0;
    }

    /** What the list is expected to take beyond so many edges in the heap. */
    public long diskBytes(int heapEdges) {
        return lists() ? Math.max(0, listBytes() - (long) EdgePages.BYTES_PER_EDGE * heapEdges) : 0;
    }

    /** The most edges of the list that are treated as a stored graph's, if they fit. */
    public long worthListing() {
        long edges = Math.round(HEADROOM * expectedEdges());
        return Math.max(SimilarityGraph.WORTH_LISTING, lists() && edges <= LISTED_PER_NODE * nodeCount ? edges : 0);
    }

    /** About how many passes of a sparsifier compute all pairs. */
    public int passes() {
        if (pairs(nodeCount) <= SimilarityGraph.WORTH_LISTING) {
            return 3;
        }
        return lists() ? 1 : isProduct ? PASSES_OF_PRODUCT : PASSES;
    }

    /** Of one pass on the job's threads, from the least time of the sample's tile. */
    public double secondsPerPass(Job job) {
        int[] sample = sample(graph.nodeCount());
        if (sample.length < 2) {
            return 0;
        }
        // The sample twice over, since the tile of one block with itself has only half of its pairs.
        int[] nodes = IntStream.range(0, Tile.SIDE + sample.length)
                .map(place -> sample[place % sample.length])
                .toArray();
        long least = Long.MAX_VALUE;
        Tile tile = new Tile(0, 1, nodes.length);
        double tiles = Math.max(1, Tile.count(nodeCount) * Math.pow(Math.min(1, (double) nodeCount / Tile.SIDE), 2));
        Reservation memory = job.reserveHeap(graph.cost(nodes.length, job).bytes(), "sampling pairs");
        try (memory;
                Tiles stream = new Tiles(graph, nodes, 1, 0, job)) {
            for (long spent = 0; spent < Math.min(TIMED_NANOS, least * tiles); ) {
                long nanos = stream.nanosOf(tile, job);
                least = Math.min(least, nanos);
                spent += nanos;
            }
        }
        int threads = Math.min(
                job.concurrency(), Tiles.threads(nodeCount, graph.kernel().dimension(), job));
        return least / 1e9 / tile.rows() / tile.columns() * pairs(nodeCount) / Math.min(threads, tiles);
    }

    /** The list if there is to be one and it has room, and else the graph itself. */
    public EdgeSource source(int heapEdges, Supplier<SpillFiles> files, Job job) {
        return lists() && files.get().hasRoomFor(diskBytes(heapEdges))
                ? graph.listed(files.get(), heapEdges, worthListing(), job).orElse(graph)
                : graph;
    }

    public long listBytes() {
        return EdgePages.BYTES_PER_EDGE * expectedEdges();
    }

    /** Nothing, if over the given share of the sample's pairs is left to the definition. */
    private static Optional<PairPlan> tried(SimilarityGraph graph, long nodeCount, double mostDefined, Job job) {
        int[] sample = sample(graph.nodeCount());
        double pairs = Math.max(1, pairs(sample.length));
        double[] found = {0, Double.POSITIVE_INFINITY};
        return job.withHeap(graph.cost(sample.length, job).bytes(), "sampling pairs", () -> {
            try (Tiles tiles = new Tiles(graph, sample, 1, 0, job)) {
                tiles.inOrder(
                        edges -> {
                            found[0] += edges.size();
                            IntStream.range(0, edges.size())
                                    .forEach(edge -> found[1] = Math.min(found[1], edges.weight(edge)));
                            return true;
                        },
                        job);
                boolean isProduct = graph.kernel() instanceof CosineKernel cosines
                        && cosines.isPlainProduct(found[0] < pairs ? 0 : found[1], graph.rounding());
                return tiles.definedCount() > mostDefined * pairs
                        ? Optional.empty()
                        : Optional.of(new PairPlan(graph, nodeCount, found[0] / pairs, isProduct));
            }
        });
    }

    /** Some of so many nodes, ascending. */
    public static int[] sample(int count) {
        return count <= SAMPLED
                ? IntStream.range(0, count).toArray()
                : new SplittableRandom(0)
                        .ints(0, count)
                        .distinct()
                        .limit(SAMPLED)
                        .sorted()
                        .toArray();
    }

    private static long pairs(long nodeCount) {
        return nodeCount * (nodeCount - 1) / 2;
    }
}
