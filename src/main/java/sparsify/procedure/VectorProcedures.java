package sparsify.procedure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import sparsify.config.GoalKeys;
import sparsify.config.Keys;
import sparsify.config.NodeTarget;
import sparsify.config.Selection;
import sparsify.config.VectorProperty;
import sparsify.engine.Goal;
import sparsify.method.VectorSampling;
import sparsify.store.NodeVectors;
import sparsify.store.NodeWriter;
import sparsify.store.Scope;

/** {@code sparsify.vectors} and its modes. */
public class VectorProcedures extends Procedures {
    private static final String PURPOSE =
            "Keeps few nodes, weighted so that their nodeProperty vectors have the second moment of all, within eps.";

    public record VectorRow(Node node, double weight, double leverage) {}

    @NotThreadSafe
    @Procedure(name = "sparsify.vectors", mode = Mode.READ)
    @Description(PURPOSE)
    public Stream<VectorRow> vectors(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return stream(config);
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.vectors.stream", mode = Mode.READ)
    @Description(PURPOSE)
    public Stream<VectorRow> stream(@Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.vectors.stream", config, call -> {
            Sampled sampled = sample(call, VectorProperty.complete(call.config()), Optional.empty());
            double[] weights = sampled.result().weights();
            return IntStream.range(0, weights.length)
                    .filter(i -> weights[i] > 0)
                    .mapToObj(i -> new VectorRow(
                            sampled.input().node(i),
                            weights[i],
                            sampled.result().leverage()[i]));
        });
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.vectors.stats", mode = Mode.READ)
    @Description(PURPOSE + " Returns one row with the size of the result and its measured error.")
    public Stream<VectorSummary> stats(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run(
                "sparsify.vectors.stats",
                config,
                call -> Stream.of(new VectorSummary(
                        sample(call, VectorProperty.complete(call.config()), Optional.empty()), call)));
    }

    @NotThreadSafe
    @Procedure(name = "sparsify.vectors.write", mode = Mode.WRITE)
    @Description(PURPOSE + " Stores the weights in writeProperty.")
    public Stream<VectorSummary.Written> write(
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        return run("sparsify.vectors.write", config, call -> {
            VectorProperty property = VectorProperty.complete(call.config());
            NodeTarget target = NodeTarget.from(call.config(), List.of(property.name()), List.of());
            Sampled sampled = sample(call, property, Optional.of(target));
            call.startWriting();
            return Stream.of(new VectorSummary.Written(
                    sampled,
                    call,
                    sampled.input()
                            .write(
                                    sampled.writer().orElseThrow(),
                                    sampled.result().weights())));
        });
    }

    private static Sampled sample(Call call, VectorProperty property, Optional<NodeTarget> target) {
        GoalKeys goalKeys = GoalKeys.from(call.config(), false);
        VectorSampling.Method method = Keys.vectorMethod(call.config());
        Scope scope = call.scope(Selection.ofNodes(call.config()), Optional.empty());
        NodeVectors input = new NodeVectors(scope, property, NodeVectors.Shape.of(scope, property));
        Optional<NodeWriter> writer = target.map(where -> new NodeWriter(scope, where));
        int count = input.vectors().size();
        call.note("%,d nodes", count);
        Goal goal = goalKeys.goal(count);
        return new Sampled(
                input,
                writer,
                call.compute(
                        16L * count,
                        job -> VectorSampling.of(
                                input.vectors(), method, goal, call.computing().seed(), job)));
    }

    record Sampled(NodeVectors input, Optional<NodeWriter> writer, VectorSampling.Result result) {}
}
