package sparsify.procedure;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import sparsify.config.ConfigMap;

/**
 * The modes that every answer about a whole graph has. Neo4j finds no inherited procedures, so each subclass declares
 * its own.
 */
public abstract class AnswerProcedures<T> extends Procedures {
    static final String STREAM = " Returns a row per node; writes nothing.";
    static final String STATS = " Returns one row that sums the answer up, with its warnings; writes nothing.";
    static final String WRITE = " Stores the answer on the nodes, in writeProperty.";
    static final String ESTIMATE = SparsifierProcedures.ESTIMATE;

    /**
     * @param pairCount at least the number of edges
     * @param diskBytes the most that the call would spill
     */
    public record EstimateRow(
            long nodeCount,
            long relationshipCount,
            long pairCount,
            long bytesMin,
            long bytesMax,
            String requiredMemory,
            long diskBytes,
            String treeView) {}

    /** The row of a node. */
    @FunctionalInterface
    interface Rows<T, R> {
        R of(Node node, int number, Answering.Result<T> result);
    }

    abstract String name();

    /** Reads the answer's own keys. */
    abstract Answering.Question<T> question(ConfigMap config);

    /** No row can carry a warning, so they go to the log. */
    final <R> Stream<R> streamMode(@Nullable Map<String, Object> config, Rows<T, R> rows) {
        return run(name() + ".stream", config, call -> {
            Answering.Result<T> result = answering(call).run();
            // Lists of nodes often come one per row, and would flood the log.
            if (result.input().scope().isByName()) {
                call.logWarnings(result.warnings());
            }
            return IntStream.range(0, result.nodeCount())
                    .mapToObj(number -> rows.of(result.input().scope().node(number), number, result));
        });
    }

    final <R> Stream<R> statsMode(@Nullable Map<String, Object> config, Function<Answering.Result<T>, R> row) {
        return run(
                name() + ".stats",
                config,
                call -> Stream.of(row.apply(answering(call).run())));
    }

    final <R> Stream<R> writeMode(@Nullable Map<String, Object> config, Function<Answering.Written<T>, R> row) {
        return run(
                name() + ".write",
                config,
                call -> Stream.of(row.apply(answering(call).write())));
    }

    final Stream<EstimateRow> estimateMode(@Nullable Map<String, Object> config) {
        return run(
                name() + ".estimate", config, call -> Stream.of(answering(call).estimate()));
    }

    private Answering<T> answering(Call call) {
        return new Answering<>(call, question(call.config()));
    }
}
