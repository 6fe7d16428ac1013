package sparsify.procedure;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import sparsify.config.ConfigMap;
import sparsify.config.GoalKeys;
import sparsify.config.Names;
import sparsify.graph.Graph;
import sparsify.method.Resistance;
import sparsify.method.Sparsifier;
import sparsify.report.Facts;
import sparsify.store.GraphReader;
import sparsify.store.KeptPairs;
import sparsify.store.Scope;
import sparsify.store.StoredReader;
import sparsify.store.Writer;

/**
 * The modes that every sparsifier of a graph has. Neo4j finds no inherited procedures, so each subclass declares its
 * own, with the rows that it was released with.
 */
public abstract class SparsifierProcedures extends Procedures {
    static final String STREAM = " Returns a row per kept relationship, with its new weight; writes nothing.";
    static final String STREAM_PAIRS = " Returns a row per kept pair, with its new weight; writes nothing.";
    static final String STATS = " Returns one row with the size of the result and its measured error; writes nothing.";
    static final String WRITE =
            " Stores the new weights in writeProperty, or as new relationships of writeRelationshipType.";
    static final String WRITE_PAIRS = " Stores the kept pairs as new relationships of writeRelationshipType.";
    static final String PROJECT = " Makes the result an undirected GDS graph with the property weight.";
    static final String ESTIMATE = " Only counts the selection, and returns the memory that a call would need.";

    /** @param originalWeight that of the edge: for parallel relationships, their aggregation */
    public record KeptRow(
            Node source, Node target, Relationship relationship, double weight, double originalWeight, double score) {
        static KeptRow of(Sparsifying.Result result, KeptPairs pairs, int edge) {
            Relationship relationship = pairs.carrier().apply(edge).orElseThrow();
            return new KeptRow(
                    relationship.getStartNode(),
                    relationship.getEndNode(),
                    relationship,
                    pairs.graph().weights()[edge],
                    pairs.originalWeights()[edge],
                    result.facts().result().score(edge, pairs.originalStrengths()[edge]));
        }
    }

    /** @param originalWeight the pair's true weight */
    public record PairRow(Node source, Node target, double weight, double originalWeight) {
        static PairRow of(Sparsifying.Result result, KeptPairs pairs, int edge) {
            Scope scope = result.input().scope();
            Graph kept = pairs.graph();
            return new PairRow(
                    scope.node(kept.sources()[edge]),
                    scope.node(kept.targets()[edge]),
                    kept.weights()[edge],
                    pairs.originalWeights()[edge]);
        }
    }

    /** @param diskBytes the most that the call would spill */
    public record EstimateRow(
            long nodeCount,
            long relationshipCount,
            String solver,
            long bytesMin,
            long bytesMax,
            String requiredMemory,
            long diskBytes,
            String treeView) {
        EstimateRow(Sparsifying.Estimate of) {
            this(
                    of.nodeCount(),
                    of.counts().rowCount(),
                    Names.keyword(of.solver()),
                    of.bytesMin(),
                    of.plan().bytes(),
                    of.range(),
                    of.counts().diskBytes(),
                    of.plan().treeView());
        }
    }

    /** @param keys reads those that all modes have */
    record Method(String name, Function<Call, Sparsifying> keys) {
        static Method ofStored(String name, Sparsifier method) {
            return new Method(
                    name,
                    call -> new Sparsifying(
                            call,
                            method,
                            GoalKeys.from(call.config(), method instanceof Resistance),
                            StoredReader.from(call.config())));
        }

        static Method ofPairs(String name, Function<ConfigMap, GraphReader> reader) {
            return new Method(
                    name,
                    call -> new Sparsifying(
                            call, new Resistance(), GoalKeys.ofUnlisted(call.config()), reader.apply(call.config())));
        }
    }

    /** The row of a kept edge. */
    @FunctionalInterface
    interface Rows<T> {
        T of(Sparsifying.Result result, KeptPairs pairs, int edge);
    }

    abstract Method method();

    final <T> Stream<T> streamMode(@Nullable Map<String, Object> config, Rows<T> rows) {
        return run(method().name + ".stream", config, call -> {
            Sparsifying.Result result = method().keys.apply(call).run();
            KeptPairs pairs = result.pairs();
            return IntStream.range(0, pairs.graph().edgeCount()).mapToObj(edge -> rows.of(result, pairs, edge));
        });
    }

    final <T> Stream<T> statsMode(@Nullable Map<String, Object> config, Function<Facts, T> row) {
        return run(
                method().name + ".stats",
                config,
                call -> Stream.of(row.apply(method().keys.apply(call).run().facts())));
    }

    final <T> Stream<T> writeMode(@Nullable Map<String, Object> config, BiFunction<Facts, Writer.Written, T> row) {
        return run(
                method().name + ".write",
                config,
                call -> Stream.of(method().keys.apply(call).write(row)));
    }

    final <T> Stream<T> projectMode(
            @Nullable String graphName, @Nullable Map<String, Object> config, BiFunction<Facts, String, T> row) {
        return run(
                method().name + ".project",
                config,
                call -> Stream.of(method().keys.apply(call).project(graphName, row)));
    }

    final <T> Stream<T> estimateMode(@Nullable Map<String, Object> config, Function<Sparsifying.Estimate, T> row) {
        return run(
                method().name + ".estimate",
                config,
                call -> Stream.of(row.apply(method().keys.apply(call).estimate())));
    }
}
