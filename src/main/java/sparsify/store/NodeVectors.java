package sparsify.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.neo4j.graphdb.Node;
import sparsify.config.Names;
import sparsify.config.Target;
import sparsify.job.Job;
import sparsify.job.SparsifyException;

/** One vector per selected node, and the way to write weights back to those nodes. */
public final class NodeVectors implements Input {
    private final Scope scope;
    private final String property;
    private final Job job;
    private final List<double[]> vectors = new ArrayList<>();

    public NodeVectors(Scope scope, String property) {
        this.scope = scope;
        this.property = property;
        this.job = scope.job();
        scope.tokens().requireProperty("nodeProperty", property);
        for (int number = 0; number < scope.nodeCount(); number++) {
            job.progress((double) number / scope.nodeCount());
            double[] vector = read(scope.node(number), property);
            if (number == 0) {
                job.keepHeap(bytes(scope.nodeCount(), vector.length), "reading");
            } else if (vector.length != vectors.get(0).length) {
                throw refusal(
                        scope.node(number),
                        property,
                        "has " + vector.length + " entries, but that of " + Names.show(scope.node(0)) + " has "
                                + vectors.get(0).length);
            }
            vectors.add(vector);
        }
    }

    public static long bytes(long nodeCount, long dimension) {
        return (8 * dimension + 48) * nodeCount;
    }

    /** That of the first node's vector, or 0 if there are no nodes. */
    public static int dimension(Scope scope, String property) {
        scope.tokens().requireProperty("nodeProperty", property);
        return scope.nodeCount() == 0 ? 0 : read(scope.node(0), property).length;
    }

    @Override
    public Scope scope() {
        return scope;
    }

    @Override
    public boolean lacksRelationships() {
        return false;
    }

    @Override
    public IntPredicate linked() {
        return number -> true;
    }

    @Override
    public void requireUnchanged() {
        for (int number = 0; number < vectors.size(); number++) {
            job.checkpoint();
            Object value = node(number).getProperty(property, null);
            if (value == null || !Arrays.equals(NumberLists.read(value).orElse(null), vectors.get(number))) {
                throw Ids.changed();
            }
        }
    }

    public List<double[]> vectors() {
        return vectors;
    }

    public Node node(int number) {
        return scope.node(number);
    }

    public void requireFree(Target target) {
        for (int number = 0; number < vectors.size() && !target.overwrite(); number++) {
            job.checkpoint();
            if (node(number).hasProperty(target.property())) {
                throw Writer.occupied(target, Names.show(node(number)));
            }
        }
    }

    /** Stores the positive weights, as {@link Writer} does for relationships, and returns their number. */
    public long write(Target target, double[] weights) {
        job.phase("writing");
        for (int number = 0; number < weights.length; number++) {
            job.checkpoint();
            scope.transaction().acquireWriteLock(node(number));
        }
        requireUnchanged();
        requireFree(target);
        long written = 0;
        for (int number = 0; number < weights.length; number++) {
            job.progress((double) number / weights.length);
            if (weights[number] > 0) {
                node(number).setProperty(target.property(), weights[number]);
                written++;
            } else if (target.overwrite()) {
                node(number).removeProperty(target.property());
            }
        }
        return written;
    }

    private static double[] read(Node node, String property) {
        Object value = node.getProperty(property, null);
        if (value == null) {
            throw refusal(node, property, "is missing");
        }
        double[] vector = NumberLists.read(value).orElseGet(() -> new double[0]);
        if (vector.length == 0) {
            throw refusal(
                    node, property, "is " + Names.show(value) + ", not a list of one or more numbers or a VECTOR");
        }
        for (int j = 0; j < vector.length; j++) {
            if (!Double.isFinite(vector[j])) {
                throw refusal(node, property, "has " + vector[j] + " at index " + j);
            }
        }
        return vector;
    }

    private static SparsifyException refusal(Node node, String property, String fault) {
        return SparsifyException.of(
                "The vector %s of %s %s. Correct it, or leave the node out with nodeLabels or nodes.",
                Names.show(property), Names.show(node), fault);
    }
}
