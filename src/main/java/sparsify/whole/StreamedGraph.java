package sparsify.whole;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsify.certify.Bounds;
import sparsify.community.CommunitySearch;
import sparsify.community.Coverage;
import sparsify.community.StreamedLeiden;
import sparsify.graph.DisjointSets;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;
import sparsify.source.EdgeCollector;
import sparsify.source.EdgeSource;
import sparsify.source.EdgeStream;
import sparsify.source.Renumbered;
import sparsify.source.StreamCost;
import sparsify.source.StreamOperator;

/**
 * A whole graph whose edges can only be gone through: in pages of the heap or a file, on a cluster, or computed anew in
 * each pass.
 */
public final class StreamedGraph implements WholeGraph {
    /** A survey's result, and the clusters and their trees. */
    static final long HELD_BYTES_PER_NODE = 160;

    /** An entry of a map from a pair of labels to its weight. */
    private static final int BYTES_PER_SUM = 96;

    private final EdgeSource source;
    private @Nullable Census census;

    /** What is remembered of a survey, since each takes some passes. */
    private record Census(long edgeCount, DisjointSets components, double heaviest, boolean hasWeakCuts) {
        double greatest() {
            return Math.max(StreamPartition.LEAST_DEGREE, heaviest);
        }
    }

    public StreamedGraph(EdgeSource source) {
        this.source = source;
    }

    public static Extent extent(long nodeCount, long edgeCount, StreamCost cost) {
        long finding = Survey.bytes(nodeCount, cost.batchSize(), cost.threads()) + cost.bytes();
        return new Extent(
                nodeCount,
                edgeCount,
                PassCost.DEAR,
                edgeCount,
                cost.worthListing(),
                finding,
                HELD_BYTES_PER_NODE * nodeCount,
                cost.bytesForPasses(edgeCount),
                cost.bytesPerColumn(),
                cost.threads(),
                0);
    }

    public Extent extent(Job job) {
        return extent(nodeCount(), edgeCount(job), source.cost(nodeCount(), job));
    }

    @Override
    public int nodeCount() {
        return source.nodeCount();
    }

    @Override
    public long edgeCount(Job job) {
        return census(job).edgeCount;
    }

    @Override
    public DisjointSets components(Job job) {
        return census(job).components;
    }

    @Override
    public StreamOperator operator(Job job) {
        Census known = census(job);
        StreamCost cost = source.cost(nodeCount(), job);
        return new StreamOperator(
                source,
                new StreamOperator.Cluster(
                        all(), known.edgeCount, known.greatest(), new EdgeBuffer(0), known.hasWeakCuts),
                cost,
                Rows.WIDTH,
                Rows.WIDTH * cost.bytesPerColumn(),
                job);
    }

    @Override
    public double[] weights(Graph pairs, Job job) {
        return source.weights(pairs, job);
    }

    @Override
    public WholeGraph among(int[] nodes, Job job) {
        return nodes.length == nodeCount() ? this : new StreamedGraph(new Renumbered(source, nodes));
    }

    @Override
    public WholeGraph contracted(int[] labels, int labelCount, Job job) {
        long mostSums = Math.min(edgeCount(job), labelCount * (labelCount - 1L) / 2);
        try (EdgeCollector sums = new EdgeCollector(job)) {
            return inSweeps(BYTES_PER_SUM * mostSums * source.cost(0, job).threads(), job, stream -> {
                stream.sweep((part, batches) -> sums(batches, labels, labelCount), sums::add, job);
                job.keepHeap(Graph.bytes(labelCount, mostSums), "finding components");
                return new ListedGraph(sums.toGraph(labelCount, Merging.SUM));
            });
        }
    }

    @Override
    public Coverage coverage(int[] labels, Job job) {
        double scale = census == null ? 1 : Math.scalb(1.0, -Math.getExponent(census.greatest()));
        StreamCost cost = source.cost(nodeCount(), job);
        Reservation working = job.reserveHeap(
                cost.bytes() + 2 * EdgeStream.bytesPerColumn(nodeCount(), cost.threads()), "measuring communities");
        try (working;
                EdgeStream stream = source.among(all(), scale, 0, job)) {
            return Coverage.of(stream, labels, job);
        }
    }

    @Override
    public CommunitySearch.Found communities(CommunitySearch search, Job job) {
        try (StreamOperator operator = operator(job)) {
            return job.withHeap(
                    StreamedLeiden.bytes(nodeCount(), source.cost(0, job).threads(), search, job),
                    "finding communities",
                    () -> StreamedLeiden.of(operator.stream(), operator.degrees(), search, job));
        }
    }

    @Override
    public Graph list(Job job) {
        return EdgeCollector.list(source, all(), (u, v) -> true, job);
    }

    /** A graph that may be listed whole is parted just as a stored one is. */
    @Override
    public Partition partition(Partition.Rules rules, Job job) {
        long worthListing = source.cost(0, job).worthListing();
        Optional<Partition> parts = inSweeps(
                0,
                job,
                stream -> Optional.of(survey(stream, job))
                        .filter(survey -> survey.edgeCount
                                > rules.mostListed(survey.linkage.merges().size() + 1, worthListing))
                        .map(survey -> new StreamPartition(source, survey, rules, job)
                                .with(Crossings.of(stream, survey, rules, job))));
        return parts.orElseGet(() -> Partition.of(list(job), List.of(), rounding(), 0, rules, job));
    }

    @Override
    public Bounds rounding() {
        return Bounds.afterRounding(source.rounding());
    }

    private Census census(Job job) {
        if (census == null) {
            inSweeps(0, job, stream -> survey(stream, job));
        }
        return Objects.requireNonNull(census);
    }

    private Survey survey(EdgeStream stream, Job job) {
        Survey survey = new Survey(stream, nodeCount(), job);
        EdgeBuffer forest = survey.linkage.merges();
        DisjointSets components = new DisjointSets(nodeCount());
        IntStream.range(0, forest.size())
                .forEach(merge -> components.union(forest.source(merge), forest.target(merge)));
        boolean hasWeakCuts = !IntStream.range(0, forest.size()).allMatch(survey::isInner);
        census = new Census(survey.edgeCount, components, forest.size() == 0 ? 1 : forest.weight(0), hasWeakCuts);
        return survey;
    }

    private <T> T inSweeps(long bytes, Job job, Function<EdgeStream, T> work) {
        long finding = extent(nodeCount(), 0, source.cost(nodeCount(), job)).findingBytes();
        Reservation working = job.reserveHeap(finding + bytes, "finding components");
        try (working;
                EdgeStream stream = source.among(all(), 1, 0, job)) {
            return work.apply(stream);
        }
    }

    private int[] all() {
        return IntStream.range(0, nodeCount()).toArray();
    }

    private static EdgeBuffer sums(EdgeStream.Batches batches, int[] labels, long labelCount) {
        Map<Long, double[]> sums = new HashMap<>();
        batches.forEach(batch -> {
            for (int edge = 0; edge < batch.size(); edge++) {
                int u = labels[batch.source(edge)];
                int v = labels[batch.target(edge)];
                if ((u | v) >= 0 && u != v) {
                    sums.computeIfAbsent(Math.min(u, v) * labelCount + Math.max(u, v), pair -> new double[1])[0] +=
                            batch.weight(edge);
                }
            }
        });
        EdgeBuffer edges = new EdgeBuffer(sums.size());
        sums.forEach((pair, sum) -> edges.add((int) (pair / labelCount), (int) (pair % labelCount), sum[0]));
        return edges;
    }
}
