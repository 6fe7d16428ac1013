package sparsify.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.neo4j.graphdb.Node;
import sparsify.config.VectorLengths;
import sparsify.config.VectorProperty;
import sparsify.job.Job;

/** The vectors of the selected nodes, and the way to write weights back to those nodes. */
public final class NodeVectors {
    private final Scope scope;
    private final VectorProperty property;
    private final Job job;
    private final List<double[]> vectors = new ArrayList<>();

    /** For each vector, its node's number in the scope. */
    private final IntArrayList numbers = new IntArrayList();

    /** @param dimension that of the first vector, or 0 if there is none */
    public record Shape(int count, int dimension) {
        /** It reads one vector, or all if some may be missing. */
        public static Shape of(Scope scope, VectorProperty property) {
            scope.tokens().requireProperty("nodeProperty", property.name());
            if (!property.skipsMissing()) {
                return new Shape(scope.nodeCount(), scope.nodeCount() == 0 ? 0 : read(scope, 0, property).length);
            }
            int count = 0;
            int dimension = 0;
            for (int number = 0; number < scope.nodeCount(); number++) {
                scope.job().progress((double) number / scope.nodeCount());
                int length = read(scope, number, property).length;
                count += length > 0 ? 1 : 0;
                dimension = dimension > 0 ? dimension : length;
            }
            return new Shape(count, dimension);
        }
    }

    public NodeVectors(Scope scope, VectorProperty property, Shape shape) {
        this.scope = scope;
        this.property = property;
        this.job = scope.job();
        job.keepHeap(bytes(shape.count, shape.dimension), "reading");
        VectorLengths lengths = new VectorLengths();
        for (int number = 0; number < scope.nodeCount(); number++) {
            job.progress((double) number / scope.nodeCount());
            double[] vector = read(scope, number, property);
            if (vector.length > 0) {
                lengths.add(number, vector.length);
            }
            if (vector.length > 0 && vector.length == shape.dimension) {
                vectors.add(vector);
                numbers.add(number);
            }
        }
        lengths.requireOne(property, scope::node);
        if (vectors.size() != shape.count) {
            throw Ids.changed();
        }
    }

    public static long bytes(long nodeCount, long dimension) {
        return (8 * dimension + 56) * nodeCount;
    }

    /** The vectors of some nodes, without any that the call itself would skip or refuse. */
    static List<double[]> soundAmong(int[] numbers, Scope scope, VectorProperty property, Shape shape) {
        List<double[]> vectors = new ArrayList<>();
        for (int number : numbers) {
            scope.job().checkpoint();
            NumberLists.read(scope.node(number).getProperty(property.name(), null))
                    .filter(vector -> vector.length == shape.dimension && vector.length > 0)
                    .filter(vector -> Arrays.stream(vector)
                            .allMatch(
                                    entry -> Double.isFinite(entry) || (Double.isNaN(entry) && property.isPairwise())))
                    .ifPresent(vectors::add);
        }
        return vectors;
    }

    /** Refuses to go on if a vector was changed since it was read. */
    void requireUnchanged() {
        for (int number = 0, next = 0; number < scope.nodeCount(); number++) {
            job.checkpoint();
            double[] before =
                    next < vectors.size() && numbers.get(next) == number ? vectors.get(next++) : new double[0];
            Object value = scope.node(number).getProperty(property.name(), null);
            if (!Arrays.equals(NumberLists.read(value).orElse(null), before)) {
                throw Ids.changed();
            }
        }
    }

    public List<double[]> vectors() {
        return vectors;
    }

    /** The node of a vector. */
    public Node node(int vector) {
        return scope.node(numbers.get(vector));
    }

    /** The selected nodes that have no vector. */
    public int missingCount() {
        return scope.nodeCount() - vectors.size();
    }

    /** A node's place among the vectors, or a negative number if it has none. */
    int vectorOf(int number) {
        return numbers.binarySearch(number);
    }

    /** Stores the vectors' positive weights, and returns their number. */
    public long write(NodeWriter writer, double[] weights) {
        return writer.write(
                this::requireUnchanged,
                List.of(number -> Optional.of(vectorOf(number))
                        .filter(vector -> vector >= 0 && weights[vector] > 0)
                        .map(vector -> weights[vector])));
    }

    /** Empty for one that is missing and may be. */
    private static double[] read(Scope scope, int number, VectorProperty property) {
        Object value = scope.node(number).getProperty(property.name(), null);
        // A node that was deleted meanwhile has no properties either, which the second look at it tells.
        return property.checked(value, NumberLists.read(value), () -> scope.node(number));
    }
}
