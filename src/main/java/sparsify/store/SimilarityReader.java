package sparsify.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsify.config.ConfigMap;
import sparsify.config.Selection;
import sparsify.config.SimilarityKeys;
import sparsify.job.Job;
import sparsify.job.MemoryPlan;
import sparsify.report.SimilarityWarnings;
import sparsify.source.EdgeSource;
import sparsify.source.Renumbered;
import sparsify.source.StreamCost;
import sparsify.source.disk.EdgePages;
import sparsify.source.disk.SpilledGraph;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.PairPlan;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** Reads the selected nodes' vectors. */
public record SimilarityReader(Selection selection, SimilarityKeys keys, ConfigMap config) implements GraphReader {
    public static SimilarityReader from(ConfigMap config) {
        return new SimilarityReader(Selection.ofNodes(config), SimilarityKeys.from(config), config);
    }

    @Override
    public Optional<String> nodeProperty() {
        return Optional.of(keys.property().name());
    }

    @Override
    public Input read(Scope scope, Purpose purpose) {
        NodeVectors.Shape shape = admit(scope);
        NodeVectors vectors = new NodeVectors(scope, keys.property(), shape);
        Job job = scope.job();
        return new Input(scope, bytes(shape)) {
            private @Nullable PairPlan plan;
            private boolean listed;
            private int heapEdges;

            @Override
            public long bytes() {
                return super.bytes() + (listed ? EdgePages.heapBytes(heapEdges) : 0);
            }

            @Override
            public long count() {
                return graph().edgeCount(job);
            }

            @Override
            public List<String> warnings(Optional<String> written) {
                WholeGraph graph = graph();
                List<String> warnings =
                        new ArrayList<>(SimilarityWarnings.onSpeed(Objects.requireNonNull(plan), listed, job));
                SimilarityWarnings.Counts counts =
                        SimilarityWarnings.Counts.of(plan.graph().kernel());
                warnings.addAll(SimilarityWarnings.onGraph(keys, counts, graph, job));
                return warnings;
            }

            /** A node without a vector is lone. */
            @Override
            WholeGraph makeGraph() {
                job.keepHeap(keys.kernelBytes(shape.count(), shape.dimension()), "reading");
                plan = PairPlan.of(keys.kernel(config, vectors.vectors(), job), shape.count(), purpose.rounding(), job);
                heapEdges = plan.heapEdges(job.heapLimit() - bytes());
                EdgeSource pairs = plan.source(heapEdges, purpose.files(), job);
                listed = !(pairs instanceof SimilarityGraph);
                return new StreamedGraph(
                        vectors.missingCount() == 0
                                ? pairs
                                : new Renumbered(
                                        pairs,
                                        IntStream.range(0, scope.nodeCount())
                                                .map(vectors::vectorOf)
                                                .toArray()));
            }

            @Override
            public void requireUnchanged() {
                vectors.requireUnchanged();
            }
        };
    }

    @Override
    public Counts count(Scope scope, Purpose purpose) {
        NodeVectors.Shape shape = admit(scope);
        Job job = scope.job();
        long count = shape.count();
        long pairs = count * (count - 1) / 2;
        int[] some = PairPlan.sample(scope.nodeCount());
        job.keepHeap(bytes(new NodeVectors.Shape(some.length, shape.dimension())), "reading");
        Kernel sample = keys.kernel(config, NodeVectors.soundAmong(some, scope, keys.property(), shape), job);
        PairPlan plan = PairPlan.of(sample, count, purpose.rounding(), job);
        int heapEdges = plan.heapEdges(job.heapLimit() - bytes(shape));
        long listBytes = EdgePages.heapBytes(heapEdges);
        StreamCost computed = SimilarityGraph.cost(count, count, shape.dimension(), job);
        StreamCost cost =
                plan.lists() ? computed.or(SpilledGraph.cost(count, count, plan.worthListing(), job)) : computed;
        return new Counts(
                shape.dimension(),
                pairs,
                Optional.of(StreamedGraph.extent(count, pairs, cost)),
                listBytes == 0
                        ? MemoryPlan.of("vectors", bytes(shape))
                        : MemoryPlan.sum(
                                "vectors and edges",
                                MemoryPlan.of("vectors", bytes(shape)),
                                MemoryPlan.of("listed edges", listBytes)),
                plan.diskBytes(heapEdges),
                SimilarityGraph.nativeBytes(count, shape.dimension(), job),
                Optional.of(() -> new PairTime(plan.passes(), plan.secondsPerPass(job))));
    }

    private long bytes(NodeVectors.Shape shape) {
        return NodeVectors.bytes(shape.count(), shape.dimension()) + keys.kernelBytes(shape.count(), shape.dimension());
    }

    private NodeVectors.Shape admit(Scope scope) {
        NodeVectors.Shape shape = NodeVectors.Shape.of(scope, keys.property());
        SimilarityGraph.admit(shape.count(), shape.dimension(), keys.property().wayOut());
        return shape;
    }
}
