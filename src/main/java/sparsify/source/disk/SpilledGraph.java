package sparsify.source.disk;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.job.SpillFiles;
import sparsify.source.EdgeSource;
import sparsify.source.EdgeStream;
import sparsify.source.Excerpt;
import sparsify.source.Quads;
import sparsify.source.StreamCost;

/** A graph whose edges are in {@link EdgePages}. A pass reads them once. */
public final class SpilledGraph implements EdgeSource {
    /** Each part at work has its own sums for all nodes, so there are few. */
    private static final int PARTS = 4;

    /** A pass takes this many times as long per edge as one in the heap, with all of its columns. */
    private static final int WORK_PER_EDGE = 8;

    private final EdgePages edges;
    private final int nodeCount;
    private final long worthListing;

    /** What the edges were computed by, if they were. */
    private final @Nullable EdgeSource origin;

    /**
     * Merges the rows of each pair into one edge. The rows stay the caller's, which may still need them to find the
     * relationship behind a kept edge, and to check before a write that none has changed.
     *
     * @param strength of a row's value
     */
    public SpilledGraph(
            SortedRows rows, int nodeCount, DoubleUnaryOperator strength, Merging merging, SpillFiles files, Job job) {
        this.nodeCount = nodeCount;
        worthListing = Long.MAX_VALUE;
        origin = null;
        job.phase("merging parallel relationships");
        edges = new EdgePages(files, 0, job);
        Merger merger = new Merger(edges, merging);
        rows.merge((u, v, value, id) -> merger.add(u, v, strength.applyAsDouble(value)));
        merger.put();
        edges.finish();
    }

    /** @param edges all those of another source */
    public SpilledGraph(EdgePages edges, EdgeSource origin, long worthListing) {
        this.edges = edges;
        this.origin = origin;
        this.worthListing = worthListing;
        nodeCount = origin.nodeCount();
    }

    /** For a stream among some of all nodes. */
    public static StreamCost cost(long nodeCount, long allNodes, long worthListing, Job job) {
        int threads = Math.min(PARTS, job.threadsWith(EdgeStream.partBytes(allNodes)));
        return new StreamCost(
                EdgePages.PAGE,
                threads,
                4 * allNodes + 12 * nodeCount + 2L * EdgePages.BYTES_PER_EDGE * EdgePages.PAGE * (threads + 1),
                EdgeStream.bytesPerColumn(nodeCount, threads),
                worthListing,
                0,
                0,
                WORK_PER_EDGE);
    }

    @Override
    public int nodeCount() {
        return nodeCount;
    }

    @Override
    public double rounding() {
        return origin == null ? 0 : origin.rounding();
    }

    @Override
    public double[] weights(Graph pairs, Job job) {
        return origin == null ? EdgeSource.super.weights(pairs, job) : origin.weights(pairs, job);
    }

    @Override
    public StreamCost cost(int count, Job job) {
        return cost(count, nodeCount, worthListing, job);
    }

    @Override
    public EdgeStream among(int[] nodes, double scale, long mostEdges, Job job) {
        int[] ascending = Arrays.stream(nodes).sorted().toArray();
        Excerpt excerpt = Excerpt.of(ascending, nodeCount, scale);
        int[] ranks = Arrays.stream(nodes).map(node -> excerpt.places()[node]).toArray();
        if (mostEdges > 0 && 2 * mostEdges <= edges.size()) {
            // Many passes over a small share of the edges get a file of their own.
            EdgePages copy = edges.emptyFile(job);
            if (copies(excerpt, copy, job)) {
                return new Passes(copy, batch -> batch, ranks);
            }
            copy.close();
        }
        return new Passes(edges, nodes.length < nodeCount ? excerpt::narrow : batch -> batch.scale(scale), ranks);
    }

    /** A call on computed pairs is never refused for want of a disk. */
    private boolean copies(Excerpt excerpt, EdgePages copy, Job job) {
        if (origin == null) {
            edges.read(0, edges.pageCount(), job, batch -> copy.addAll(excerpt.narrow(batch)));
            copy.finish();
            return true;
        }
        boolean[] fits = {true};
        edges.read(0, edges.pageCount(), job, batch -> fits[0] = fits[0] && copy.offer(excerpt.narrow(batch)));
        return fits[0] && copy.tryToFinish();
    }

    /** Its products go by the nodes' ranks in the pages' own order, in which near edges have near ends. */
    private final class Passes extends EdgeStream {
        private final EdgePages own;
        private final UnaryOperator<EdgeBuffer> toRanks;
        private final int[] ranks;
        private final Excerpt toPlaces;

        Passes(EdgePages own, UnaryOperator<EdgeBuffer> toRanks, int[] ranks) {
            super(ranks.length);
            this.own = own;
            this.toRanks = toRanks;
            this.ranks = ranks;
            toPlaces = Excerpt.of(ranks, ranks.length, 1);
        }

        @Override
        public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
            byRanks(
                    (part, batches) ->
                            sweep.of(part, visitor -> batches.forEach(batch -> visitor.accept(toPlaces.narrow(batch)))),
                    results,
                    job);
        }

        @Override
        public void sumCurrents(double[][] x, double[][] y, Job job) {
            double[][] total = Quads.zeros(ranks.length, x.length);
            byRanks(Quads.currents(Quads.of(x, u -> ranks[u])), sums -> plusRows(total, sums), job);
            Quads.toColumns(total, u -> ranks[u], y);
        }

        @Override
        public void close() {
            if (own != edges) {
                own.close();
            }
        }

        private <T extends Serializable> void byRanks(Sweep<T> sweep, Consumer<T> results, Job job) {
            inThreads(
                    PARTS,
                    cost(nodeCount, job).threads(),
                    part -> sweep.of(
                            part,
                            visitor -> own.read(
                                    start(part), start(part + 1), job, batch -> visitor.accept(toRanks.apply(batch)))),
                    results,
                    job);
        }

        private long start(int part) {
            return own.pageCount() * part / PARTS;
        }
    }

    /** Merges the rows of one pair, which come one after another. */
    private static final class Merger {
        private final EdgePages edges;
        private final Merging merging;
        private int source;
        private int target;
        private double weight;
        private long count;

        Merger(EdgePages edges, Merging merging) {
            this.edges = edges;
            this.merging = merging;
        }

        void add(int u, int v, double strength) {
            if (u != source || v != target) {
                put();
                source = u;
                target = v;
            }
            weight = ++count == 1 ? strength : merging.merge(weight, strength, count);
        }

        void put() {
            if (count > 0) {
                edges.add(source, target, Merging.finite(weight));
            }
            count = 0;
        }
    }
}
