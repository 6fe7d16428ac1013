package sparsify.config;

import java.util.List;
import java.util.Optional;
import org.neo4j.graphdb.Node;
import sparsify.job.Bytes;
import sparsify.method.VectorSampling;
import sparsify.score.Leverage;

/** The keys that only one procedure or mode has. */
public final class Keys {
    /** Under this, a sketch would take millions of solves. */
    private static final double LEAST_TOLERANCE = 0.001;

    /** Leaves room for the query that computes the rows, and for the result as Cypher values. */
    private static final double AGGREGATE_SHARE_OF_HEAP = 0.4;

    /** The same for a limit on transactions. With Neo4j's default of 70% of the heap, the heap's share is less. */
    private static final double AGGREGATE_SHARE_OF_LIMIT = 0.6;

    private static final Key<Double> TOLERANCE = Key.number(
                    "tolerance",
                    "The relative standard error of a score on the sparse solver.",
                    "a number from 0.001 up to 1; for exact scores use solver: 'dense'",
                    value -> value >= LEAST_TOLERANCE && value < 1)
            .orElse(Leverage.DEFAULT_TOLERANCE);
    private static final Key<String> PROJECTED_TYPE = Key.name(
                    "mutateRelationshipType",
                    "The relationship type in the GDS graph. The default is what GDS calls relationships that have none.")
            .orElse("__ALL__");
    private static final Key<VectorSampling.Method> METHOD = Key.keyword(
            "method", VectorSampling.Method.LEVERAGE, "How the nodes are chosen: 'bss' keeps fewer, in more time.");
    private static final Key<Long> MEMORY_BUDGET = Key.of(
            "memoryBudget",
            "The heap for the rows of each group, beyond which they go to disk. The default is 40% of the heap, or 60% of the limit on transactions if that is less.",
            "a number of bytes above 0, or a size such as '512m'",
            value -> (value instanceof Number number
                            ? Optional.of(number.longValue())
                            : ConfigMap.as(String.class, value).flatMap(Bytes::parse))
                    .filter(bytes -> bytes > 0));

    private Keys() {}

    public static double tolerance(ConfigMap config) {
        return config.get(TOLERANCE);
    }

    /** No nodes, or the source and the target. */
    public static List<Node> cutEnds(ConfigMap config) {
        Optional<Node> source = config.find(node("sourceNode", "With targetNode: the cut parts these two nodes."));
        Optional<Node> target = config.find(node("targetNode", "The node on the other side from sourceNode."));
        config.require(
                source.isPresent() == target.isPresent(),
                "sourceNode and targetNode go together. Give both, or neither for the global cut.");
        config.require(
                source.isEmpty() || !source.equals(target),
                "sourceNode and targetNode are the same node, and no cut parts a node from itself. Give two nodes.");
        return source.isPresent() && target.isPresent() ? List.of(source.get(), target.get()) : List.of();
    }

    /** The relationship type in a GDS graph. */
    public static String projectedType(ConfigMap config) {
        String type = config.get(PROJECTED_TYPE);
        config.require(
                !type.equals("*") && type.equals(type.strip()),
                "mutateRelationshipType must be one name, without spaces around it, such as 'SIMILAR_SPARSE'.");
        return type;
    }

    /** The name of a column of a table. */
    public static Optional<String> column(ConfigMap config, String key) {
        return config.find(Key.name(key, "A column of the input."));
    }

    public static VectorSampling.Method vectorMethod(ConfigMap config) {
        return config.get(METHOD);
    }

    /** @param limit the most heap that the server allows a transaction */
    public static long memoryBudget(ConfigMap config, long limit) {
        long fallback = (long)
                Math.min(AGGREGATE_SHARE_OF_HEAP * Runtime.getRuntime().maxMemory(), AGGREGATE_SHARE_OF_LIMIT * limit);
        return config.get(MEMORY_BUDGET.orElse(fallback));
    }

    /** No constant, since a Spark job loads this class and has none of Neo4j's. */
    private static Key<Node> node(String name, String purpose) {
        return Key.of(name, purpose, "a node", value -> ConfigMap.as(Node.class, value))
                .unshown();
    }
}
