package sparsify.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.config.ConfigMap;
import sparsify.config.Control;
import sparsify.config.Likeness;
import sparsify.config.Selection;
import sparsify.job.Bytes;
import sparsify.method.Similarity;
import sparsify.method.Streamed;
import sparsify.report.Warnings;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Measure;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.store.NodeVectors;
import sparsify.store.Scope;

/** {@code sparsify.similarity} and its modes. */
public class SimilarityProcedures extends PairProcedures {
    private static final String NAME = "sparsify.similarity";
    private static final String PURPOSE =
            "Links nodes by the similarity of their nodeProperty vectors, and keeps few of the pairs, reweighted so that every cut and the whole spectrum stay within eps of all pairs. The pairs are never all held.";

    /** The score of unrelated vectors in Neo4j's vector index, under which nobody would set its cutoff. */
    private static final double LEAST_INDEX_CUTOFF = 0.5;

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
        return new Comparing(Control.ofUnlisted(config), Selection.ofNodes(config), Likeness.from(config));
    }

    record Comparing(Control control, Selection selection, Likeness likeness) implements Request {
        @Override
        public Reading read(Call call, Optional<String> writtenType) {
            Scope scope = call.scope(selection, writtenType);
            int dimension = admit(scope);
            NodeVectors input = new NodeVectors(scope, likeness.property());
            call.note("%,d vectors of %,d dimensions", scope.nodeCount(), dimension);
            return new Reading(
                    input,
                    () -> call.compute(Kernel.bytes(scope.nodeCount(), dimension, likeness.metric()), job -> {
                        Kernel kernel =
                                Kernel.of(input.vectors(), likeness.measure(call.config(), input.vectors(), job), job);
                        Similarity found = Similarity.sparsify(
                                kernel,
                                call.heap() - inputBytes(scope.nodeCount(), dimension),
                                options(call, control),
                                job);
                        Streamed streamed = found.streamed();
                        return new PairSummary.Facts(
                                streamed.result(),
                                kernel::weight,
                                streamed.edgeCount(),
                                streamed.componentCount(),
                                warnings(kernel, found));
                    }));
        }

        EstimateRow estimate(Call call) {
            Scope scope = scopeOfEstimate(call, selection);
            long nodes = scope.nodeCount();
            int dimension = admit(scope);
            long least = inputBytes(nodes, dimension);
            long most =
                    least + Similarity.bytes(nodes, dimension, call.heap() - least, options(call, control), call.job());
            return new EstimateRow(nodes, dimension, nodes * (nodes - 1) / 2, least, most, Bytes.range(least, most));
        }

        private long inputBytes(long nodes, int dimension) {
            return Scope.BYTES_PER_NODE * nodes
                    + NodeVectors.bytes(nodes, dimension)
                    + Kernel.bytes(nodes, dimension, likeness.metric());
        }

        /** Returns the dimension, for which it reads one vector. */
        private int admit(Scope scope) {
            int dimension = NodeVectors.dimension(scope, likeness.property());
            SimilarityGraph.admit(scope.nodeCount(), dimension);
            return dimension;
        }

        private List<String> warnings(Kernel kernel, Similarity found) {
            List<String> warnings = new ArrayList<>(found.warnings());
            Warnings.addCount(
                    warnings,
                    kernel.loneCount(),
                    "Vectors without a direction are like no other, and their nodes are left alone: %,d are "
                            + (likeness.metric() == Measure.Metric.PEARSON ? "constant." : "all zeros."));
            if (found.streamed().edgeCount() == 0) {
                warnings.add("No pair is an edge, so the result is empty. " + likelyCause(kernel));
            }
            int joined = kernel.nodeCount() - found.streamed().componentCount();
            if (likeness.metric() == Measure.Metric.COSINE
                    && likeness.cutoff() >= LEAST_INDEX_CUTOFF
                    && 2 * joined < kernel.nodeCount() - kernel.loneCount() - 1) {
                warnings.add(
                        "Few pairs are above similarityCutoff. If it is a score of Neo4j's vector index or of vector.similarity.cosine, which are (1 + cosine) / 2, use metric: 'scaledCosine'.");
            }
            return warnings;
        }

        private String likelyCause(Kernel kernel) {
            if (kernel.nodeCount() - kernel.loneCount() < 2) {
                return "Fewer than two vectors can be compared; check nodeLabels or nodes.";
            }
            boolean gaussian = likeness.metric() == Measure.Metric.GAUSSIAN;
            if (likeness.cutoff() > 0) {
                return "No similarity is above similarityCutoff; lower it"
                        + (gaussian ? ", or try a wider bandwidth." : ".");
            }
            return gaussian
                    ? "No weight is above 0; try a wider bandwidth."
                    : "No similarity is above 0. If opposite vectors should count as alike, give negativeWeights: 'absolute'.";
        }
    }
}
