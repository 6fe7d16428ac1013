package sparsify.whole;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.community.CommunitySearch;
import sparsify.community.Coverage;
import sparsify.graph.DisjointSets;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Conditioning;
import sparsify.source.EdgeStream;
import sparsify.source.GraphOperator;
import sparsify.source.ListedOperator;

/** A whole graph whose edges are in the heap. */
public record ListedGraph(Graph graph) implements WholeGraph {
    /** Weights within this ratio of each other make no cut that is weak. */
    private static final double NARROW_SPAN = 1e9;

    private static final int BATCH = 1 << 13;

    @Override
    public int nodeCount() {
        return graph.nodeCount();
    }

    @Override
    public long edgeCount(Job job) {
        return graph.edgeCount();
    }

    @Override
    public DisjointSets components(Job job) {
        return DisjointSets.componentsOf(graph);
    }

    @Override
    public GraphOperator operator(Job job) {
        job.keepHeap(8L * (graph.nodeCount() + graph.edgeCount()), "finding degrees");
        return new ListedOperator(graph, Conditioning.exponent(graph));
    }

    @Override
    public double[] weights(Graph pairs, Job job) {
        return pairs.perEdge((u, v) -> graph.edge(u, v) < 0 ? 0 : graph.weights()[graph.edge(u, v)], job);
    }

    @Override
    public ListedGraph contracted(int[] labels, int labelCount, Job job) {
        return new ListedGraph(graph.relabelled(node -> labels[node], labelCount, job));
    }

    @Override
    public Coverage coverage(int[] labels, Job job) {
        return job.withHeap(16L * labels.length, "measuring communities", () -> Coverage.of(graph, labels, job));
    }

    @Override
    public CommunitySearch.Found communities(CommunitySearch search, Job job) {
        return search.of(graph, job);
    }

    @Override
    public Graph list(Job job) {
        return graph;
    }

    /** One part: the graph, with fewer edges across its weak cuts. */
    @Override
    public Partition partition(Partition.Rules rules, Job job) {
        DoubleSummaryStatistics weights = Arrays.stream(graph.weights()).summaryStatistics();
        if (graph.edgeCount() <= rules.budget() || weights.getMax() / NARROW_SPAN <= weights.getMin()) {
            return onePart(graph, new int[0], Bounds.IDENTICAL, job);
        }
        return job.withHeap(
                Survey.bytes(nodeCount(), BATCH, 1) + 2 * Graph.bytes(nodeCount(), graph.edgeCount()),
                "finding weak cuts",
                () -> {
                    Survey survey = new Survey(stream(), nodeCount(), job);
                    Crossings crossings = Crossings.of(stream(), survey, rules, job);
                    if (crossings.bounds().eps() == 0) {
                        return onePart(graph, new int[0], Bounds.IDENTICAL, job);
                    }
                    double[] inner = graph.weights().clone();
                    Arrays.setAll(
                            inner,
                            edge -> survey.labels[graph.sources()[edge]] == survey.labels[graph.targets()[edge]]
                                    ? inner[edge]
                                    : 0);
                    return onePart(
                            graph.keeping(inner).plus(1, crossings.graph(), 1), survey.labels, crossings.bounds(), job);
                });
    }

    EdgeStream stream() {
        return new EdgeStream(nodeCount()) {

            @Override
            public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
                results.accept(sweep.of(0, visitor -> {
                    for (int first = 0; first < graph.edgeCount(); first += BATCH) {
                        job.checkpoint();
                        visitor.accept(EdgeBuffer.of(graph, first, BATCH));
                    }
                }));
            }
        };
    }

    private Partition onePart(Graph part, int[] clusters, Bounds bounds, Job job) {
        long bytes = 8L * nodeCount() + (part == graph ? 0 : Graph.bytes(nodeCount(), part.edgeCount()));
        Reservation memory = job.reserveHeap(bytes, "finding blocks");
        Partition.Listed all =
                new Partition.Listed(IntStream.range(0, nodeCount()).toArray(), clusters, 0, () -> part);
        return new Partition(List.of(all), List.of(), bounds, bytes, memory);
    }
}
