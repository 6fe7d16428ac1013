package sparsify.store;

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
import sparsify.source.Renumbered;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.whole.Extent;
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
            private @Nullable SimilarityGraph pairs;

            @Override
            public long count() {
                return graph().edgeCount(job);
            }

            @Override
            public List<String> warnings(Optional<String> written) {
                WholeGraph graph = graph();
                return SimilarityWarnings.of(keys, vectors.vectors(), Objects.requireNonNull(pairs), graph, job);
            }

            /** A node without a vector is lone. */
            @Override
            WholeGraph makeGraph() {
                job.keepHeap(keys.kernelBytes(shape.count(), shape.dimension()), "reading");
                pairs = SimilarityGraph.of(keys.kernel(config, vectors.vectors(), job), purpose.eps(), job);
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
        Extent extent = StreamedGraph.extent(count, pairs, SimilarityGraph.cost(count, count, job));
        long nativeBytes = SimilarityGraph.nativeBytes(count, shape.dimension(), job);
        return new Counts(
                shape.dimension(), pairs, Optional.of(extent), MemoryPlan.of("vectors", bytes(shape)), 0, nativeBytes);
    }

    private long bytes(NodeVectors.Shape shape) {
        return NodeVectors.bytes(shape.count(), shape.dimension()) + keys.kernelBytes(shape.count(), shape.dimension());
    }

    private NodeVectors.Shape admit(Scope scope) {
        NodeVectors.Shape shape = NodeVectors.Shape.of(scope, keys.property());
        SimilarityGraph.admit(shape.count(), shape.dimension());
        return shape;
    }
}
