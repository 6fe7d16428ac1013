package sparsify.whole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Conditioning;
import sparsify.source.EdgeCollector;
import sparsify.source.EdgeSource;
import sparsify.source.ListedOperator;
import sparsify.source.StreamCost;
import sparsify.source.StreamOperator;

/**
 * Parts a {@link StreamedGraph} by the clusters of its {@link Survey}. One of many edges is an implicit part. The
 * others are listed, in loads that fit the heap, and the last load also has the edges between the clusters.
 */
record StreamPartition(EdgeSource source, Survey survey, Partition.Rules rules, Job job) {
    /** A cluster of lesser degrees cannot be scaled by one multiplication, so it is listed. */
    static final double LEAST_DEGREE = 1e-290;

    /** A sorted list takes under half the memory of a graph that is cut into blocks. It pays only for many edges. */
    private static final int SORTED_PER_LISTED = 2;

    private static final int LEAST_SORTED = 1_000_000;

    Partition with(Crossings crossings) {
        List<Partition.Listed> listed = new ArrayList<>();
        List<Partition.Implicit> implicit = new ArrayList<>();
        IntStream.Builder waiting = IntStream.builder();
        long waitingEdges = 0;
        for (StreamOperator.Cluster cluster : survey.clusters()) {
            job.checkpoint();
            StreamCost cost = source.cost(cluster.nodes().length, job);
            boolean scalable = cluster.greatestDegree() >= LEAST_DEGREE && cluster.greatestDegree() <= 1 / LEAST_DEGREE;
            if (scalable && cluster.mostEdges() > rules.mostListed(cluster.nodes().length, cost.worthListing())) {
                implicit.add(implicit(cluster, cost));
                continue;
            }
            if (waitingEdges > 0
                    && waitingEdges + cluster.mostEdges() > Math.min(rules.listedEdges(), cost.worthListing())) {
                int[] load = waiting.build().sorted().toArray();
                listed.add(new Partition.Listed(
                        load, labelsOf(load), Graph.bytes(load.length, waitingEdges), () -> within(load)));
                waiting = IntStream.builder();
                waitingEdges = 0;
            }
            Arrays.stream(cluster.nodes()).forEach(waiting);
            waitingEdges += cluster.mostEdges();
        }
        int count = survey.nodeCount;
        Graph between = crossings.graph();
        int[] load = waiting.build().sorted().toArray();
        if (waitingEdges + between.edgeCount() > 0) {
            Supplier<Graph> last = () -> load.length == 0
                    ? between
                    : within(load).within(count, place -> load[place]).plus(1, between, 1);
            long bytes = Graph.bytes(count, waitingEdges + between.edgeCount());
            listed.add(new Partition.Listed(IntStream.range(0, count).toArray(), survey.labels, bytes, last));
        }
        long held = StreamedGraph.HELD_BYTES_PER_NODE * count + Graph.bytes(count, between.edgeCount());
        Bounds bounds = Bounds.afterRounding(source.rounding()).then(crossings.bounds());
        return new Partition(listed, implicit, bounds, held, job.reserveHeap(held, "finding components"));
    }

    /** One that is a little too large to be cut into blocks is still sorted into the heap, where passes are quicker. */
    private Partition.Implicit implicit(StreamOperator.Cluster cluster, StreamCost cost) {
        int[] nodes = cluster.nodes();
        long edges = cluster.mostEdges();
        if (edges < LEAST_SORTED || edges / SORTED_PER_LISTED > Math.min(rules.listedEdges(), cost.worthListing())) {
            return new Partition.Implicit(
                    nodes,
                    StreamedGraph.extent(nodes.length, edges, cost),
                    () -> new StreamOperator(source, cluster, cost, StreamOperator.NARROW, 0, job));
        }
        // As much while it is gathered as afterwards, with its scaled weights and the marks of a draw.
        long bytes = Graph.bytes(nodes.length, edges) + 16 * edges;
        return new Partition.Implicit(nodes, Extent.ofListed(nodes.length, edges, bytes), () -> {
            Reservation memory = job.reserveHeap(bytes, "sparsifying");
            Graph graph = EdgeCollector.list(source, nodes, (u, v) -> true, bytes, job);
            return new ListedOperator(graph, Conditioning.exponent(graph), memory);
        });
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
