package sparsify.whole;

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
import sparsify.source.EdgeCollector;
import sparsify.source.EdgeSource;
import sparsify.source.StreamOperator;

/**
 * Parts a {@link StreamedGraph} by the clusters of its {@link Survey}. One of many edges is an implicit part. The
 * others are listed, in loads that fit the heap, and the last load also has the edges between the clusters.
 */
final class StreamPartition {
    /** A cluster of lesser degrees cannot be scaled by one multiplication, so it is listed. */
    static final double LEAST_DEGREE = 1e-290;

    private final EdgeSource source;
    private final Survey survey;
    private final Job job;
    private final List<Partition.Listed> listed = new ArrayList<>();
    private final List<Partition.Implicit> implicit = new ArrayList<>();

    private StreamPartition(EdgeSource source, Survey survey, Job job) {
        this.source = source;
        this.survey = survey;
        this.job = job;
    }

    static Partition of(
            EdgeSource source,
            Survey survey,
            Crossings crossings,
            Bounds given,
            long bytes,
            Partition.Rules rules,
            Job job) {
        StreamPartition parts = new StreamPartition(source, survey, job);
        parts.addClusters(rules, crossings.graph());
        long held = bytes + Graph.bytes(survey.nodeCount, crossings.graph().edgeCount());
        return new Partition(
                parts.listed,
                parts.implicit,
                given.then(crossings.bounds()),
                held,
                job.reserveHeap(held, "finding components"));
    }

    private void addClusters(Partition.Rules rules, Graph crossings) {
        long worthListing = source.cost(0, job).worthListing();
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
            if (!rules.lists(own.length, count, worthListing) && degree >= LEAST_DEGREE && degree <= 1 / LEAST_DEGREE) {
                StreamOperator.Cluster cluster =
                        new StreamOperator.Cluster(own, count, degree, new EdgeBuffer(own.length - 1), false);
                trees.put(label, cluster.tree());
                implicit.add(new Partition.Implicit(
                        own,
                        StreamedGraph.extent(own.length, count, source.cost(own.length, job)),
                        () -> new StreamOperator(source, cluster, job)));
                continue;
            }
            if (waitingEdges > 0 && waitingEdges + count > Math.min(rules.listedEdges(), worthListing)) {
                int[] load = waiting.build().sorted().toArray();
                listed.add(new Partition.Listed(
                        load, labelsOf(load), Graph.bytes(load.length, waitingEdges), () -> within(load)));
                waiting = IntStream.builder();
                waitingEdges = 0;
            }
            Arrays.stream(own).forEach(waiting);
            waitingEdges += count;
        }
        addLast(waiting.build().sorted().toArray(), waitingEdges, crossings);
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

    private void addLast(int[] load, long edgeCount, Graph crossings) {
        int count = survey.nodeCount;
        if (edgeCount + crossings.edgeCount() > 0) {
            listed.add(new Partition.Listed(
                    IntStream.range(0, count).toArray(),
                    survey.labels,
                    Graph.bytes(count, edgeCount + crossings.edgeCount()),
                    () -> edgeCount == 0
                            ? crossings
                            : within(load).within(count, place -> load[place]).plus(1, crossings, 1)));
        }
    }

    /** The edges within the clusters of some nodes. */
    private Graph within(int[] nodes) {
        int[] labels = labelsOf(nodes);
        return EdgeCollector.list(source, nodes, (u, v) -> labels[u] == labels[v], job);
    }

    private int[] labelsOf(int[] nodes) {
        return Arrays.stream(nodes).map(node -> survey.labels[node]).toArray();
    }
}
