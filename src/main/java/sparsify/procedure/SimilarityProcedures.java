package sparsify.procedure;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.certify.Proved;
import sparsify.config.ConfigMap;
import sparsify.config.GoalKeys;
import sparsify.config.Selection;
import sparsify.config.SimilarityKeys;
import sparsify.job.Bytes;
import sparsify.method.Similarity;
import sparsify.method.Streamed;
import sparsify.report.SimilarityWarnings;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.store.NodeVectors;
import sparsify.store.Scope;

/** {@code sparsify.similarity} and its modes. */
public class SimilarityProcedures extends PairProcedures {
    private static final String NAME = "sparsify.similarity";
    private static final String PURPOSE =
            "Links nodes by the similarity of their nodeProperty vectors, and keeps few of the pairs, reweighted so that every cut and the whole spectrum stay within eps of all pairs. The pairs are never all held.";

    /** @param pairCount the pairs that are compared, edges or not */
    public record EstimateRow(
            long nodeCount, long dimension, long pairCount, long bytesMin, long bytesMax, String requiredMemory) {}

    @NotThreadSafe
    @Procedure(name = NAME, mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<PairRow> similarity(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stream", mode = Mode.READ)
    @Description(PURPOSE + STREAM)
    public Stream<PairRow> stream(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return streamMode(config);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".stats", mode = Mode.READ)
    @Description(PURPOSE + SparsifierProcedures.STATS)
    public Stream<PairSummary> stats(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return statsMode(config);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".write", mode = Mode.WRITE)
    @Description(PURPOSE + WRITE)
    public Stream<PairSummary.Written> write(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return writeMode(config);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".project", mode = Mode.READ)
    @Description(PURPOSE + SparsifierProcedures.PROJECT)
    public Stream<PairSummary.Projected> project(
            @Name("graphName") @Nullable String graphName,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return projectMode(graphName, config);
    }

    @NotThreadSafe
    @Procedure(name = NAME + ".estimate", mode = Mode.READ)
    @Description(PURPOSE + SparsifierProcedures.ESTIMATE)
    public Stream<EstimateRow> estimate(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run(
                NAME + ".estimate",
                config,
                call -> Stream.of(request(call.config()).estimate(call)));
    }

    @Override
    String name() {
        return NAME;
    }

    @Override
    Comparing request(ConfigMap config) {
        return new Comparing(GoalKeys.ofUnlisted(config), Selection.ofNodes(config), SimilarityKeys.from(config));
    }

    record Comparing(GoalKeys goalKeys, Selection selection, SimilarityKeys likeness) implements Request {
        @Override
        public Reading read(Call call, Optional<String> writtenType) {
            Scope scope = call.scope(selection, writtenType);
            NodeVectors.Shape shape = admit(scope);
            NodeVectors input = new NodeVectors(scope, likeness.property(), shape);
            call.note("%,d vectors of %,d dimensions", shape.count(), shape.dimension());
            return new Reading(
                    input,
                    () -> call.compute(likeness.kernelBytes(shape.count(), shape.dimension()), job -> {
                        Kernel kernel = likeness.kernel(call.config(), input.vectors(), job);
                        Similarity found = Similarity.sparsify(
                                kernel,
                                call.job().heapLimit() - inputBytes(scope, shape),
                                options(call, goalKeys),
                                job);
                        Streamed streamed = found.streamed();
                        return new PairSummary.Facts(
                                new Proved(
                                        input.onNodes(streamed.result().graph()),
                                        streamed.result().bounds()),
                                (u, v) -> kernel.weight(input.vectorOf(u), input.vectorOf(v)),
                                streamed.edgeCount(),
                                streamed.componentCount() + input.missingCount(),
                                SimilarityWarnings.of(
                                        likeness, input.vectors(), input.missingCount(), kernel, found, job));
                    }));
        }

        EstimateRow estimate(Call call) {
            Scope scope = scopeOfEstimate(call, selection);
            NodeVectors.Shape shape = admit(scope);
            long count = shape.count();
            long least = inputBytes(scope, shape);
            long most = least
                    + Similarity.bytes(
                            count,
                            shape.dimension(),
                            call.job().heapLimit() - least,
                            options(call, goalKeys),
                            call.job());
            return new EstimateRow(
                    scope.nodeCount(),
                    shape.dimension(),
                    count * (count - 1) / 2,
                    least,
                    most,
                    Bytes.range(least, most));
        }

        private long inputBytes(Scope scope, NodeVectors.Shape shape) {
            return (long) Scope.BYTES_PER_NODE * scope.nodeCount()
                    + NodeVectors.bytes(shape.count(), shape.dimension())
                    + likeness.kernelBytes(shape.count(), shape.dimension());
        }

        private NodeVectors.Shape admit(Scope scope) {
            NodeVectors.Shape shape = NodeVectors.Shape.of(scope, likeness.property());
            SimilarityGraph.admit(shape.count(), shape.dimension());
            return shape;
        }
    }
}
