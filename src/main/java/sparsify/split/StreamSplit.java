package sparsify.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.source.EdgeCollector;
import sparsify.source.EdgeSource;
import sparsify.source.EdgeStream;
import sparsify.source.StreamOperator;

/**
 * The graph of an {@link EdgeSource}, cut into {@link Portion portions}: each cluster of many edges, to be seen through
 * passes; the other clusters, in loads that fit the heap; and the edges between clusters.
 */
public final class StreamSplit implements AutoCloseable {
    /** A cluster of lesser degrees cannot be scaled by one multiplication, so it is listed. */
    private static final double LEAST_DEGREE = 1e-290;

    private final EdgeSource source;
    private final Job job;
    private final Survey survey;
    private final Bounds bounds;
    private final List<Portion> portions = new ArrayList<>();
    private final Reservation memory;

    /** Whether a cluster of so many nodes and at most so many edges is to be listed. */
    @FunctionalInterface
    public interface Listing {
        boolean suits(int nodeCount, long edgeCount);
    }

    /** @param load the most edges of several clusters that are listed together */
    public StreamSplit(EdgeSource source, double eps, Listing listing, long load, Job job) {
        this.source = source;
        this.job = job;
        int[] all = IntStream.range(0, source.nodeCount()).toArray();
        Crossings crossings;
        Reservation working = job.reserveHeap(
                workingBytes(all.length, source.batchSize(), source.threads(job)) + source.streamBytes(all.length, job),
                "finding components");
        try (working;
                EdgeStream stream = source.among(all, 1, 0, job)) {
            survey = new Survey(stream, all.length, job);
            crossings = Crossings.of(stream, survey, eps, job);
        }
        memory = job.reserveHeap(
                heldBytes(all.length)
                        + Graph.bytes(all.length, crossings.graph().edgeCount()),
                "finding components");
        bounds = crossings.bounds();
        addClusters(listing, load);
        if (crossings.graph().edgeCount() > 0) {
            portions.add(new Portion.Listed(all, crossings::graph));
        }
    }

    /** The heap that is held while the portions are found, beside that of a stream. */
    public static long workingBytes(long nodeCount, int batchSize, int concurrency) {
        return Survey.bytes(nodeCount, batchSize, concurrency);
    }

    /** The heap that is held until the last portion is done. */
    public static long heldBytes(long nodeCount) {
        return 128 * nodeCount;
    }

    public List<Portion> portions() {
        return portions;
    }

    /** Of the sum of the portions, against the whole graph. */
    public Bounds bounds() {
        return bounds;
    }

    public long edgeCount() {
        return survey.edgeCount;
    }

    /** Lone nodes included. */
    public int componentCount() {
        return survey.nodeCount - survey.linkage.merges().size();
    }

    @Override
    public void close() {
        memory.close();
    }

    private void addClusters(Listing listing, long load) {
        int[] labels = survey.labels;
        int[] starts = new int[labels.length + 1];
        long[] counts = new long[labels.length];
        EdgeBuffer merges = survey.linkage.merges();
        IntStream.range(0, merges.size())
                .filter(survey::isInner)
                .forEach(merge ->
                        counts[labels[merges.source(merge)]] += survey.sums.counts()[merge]);
        Arrays.stream(labels).forEach(label -> starts[label + 1]++);
        for (int label = 0; label < labels.length; label++) {
            starts[label + 1] += starts[label];
        }
        // In the order of the linkage, which puts near nodes into the same batches.
        int[] nodes = new int[labels.length];
        int[] places = new int[labels.length];
        int[] filled = new int[labels.length];
        for (int node : survey.linkage.order()) {
            places[node] = filled[labels[node]]++;
            nodes[starts[labels[node]] + places[node]] = node;
        }
        Map<Integer, EdgeBuffer> trees = new HashMap<>();
        IntStream.Builder waiting = IntStream.builder();
        long waitingEdges = 0;
        for (int label = 0; label < labels.length; label++) {
            job.checkpoint(label);
            if (counts[label] == 0) {
                continue;
            }
            int[] own = Arrays.copyOfRange(nodes, starts[label], starts[label + 1]);
            long count = Math.min(counts[label], own.length * (own.length - 1L) / 2);
            double degree = Arrays.stream(own)
                    .mapToDouble(node -> survey.sums.degrees()[node])
                    .max()
                    .orElseThrow();
            if (!listing.suits(own.length, count) && degree >= LEAST_DEGREE && degree <= 1 / LEAST_DEGREE) {
                StreamOperator.Cluster cluster =
                        new StreamOperator.Cluster(own, count, degree, new EdgeBuffer(own.length - 1));
                trees.put(label, cluster.tree());
                portions.add(new Portion.Unlisted(own, count, () -> new StreamOperator(source, cluster, job)));
                continue;
            }
            if (waitingEdges > 0 && waitingEdges + count > load) {
                addLoad(waiting.build());
                waiting = IntStream.builder();
                waitingEdges = 0;
            }
            Arrays.stream(own).forEach(waiting);
            waitingEdges += count;
        }
        if (waitingEdges > 0) {
            addLoad(waiting.build());
        }
        for (int merge = 0; merge < merges.size(); merge++) {
            EdgeBuffer tree = trees.get(labels[merges.source(merge)]);
            if (tree != null && survey.isInner(merge)) {
                tree.add(
                        places[merges.source(merge)],
                        places[merges.target(merge)],
                        survey.sums.totals()[merge]);
            }
        }
    }

    private void addLoad(IntStream clusters) {
        int[] nodes = clusters.sorted().toArray();
        int[] labels = Arrays.stream(nodes).map(node -> survey.labels[node]).toArray();
        portions.add(new Portion.Listed(
                nodes, () -> EdgeCollector.list(source, nodes, (u, v) -> labels[u] == labels[v], job)));
    }
}
