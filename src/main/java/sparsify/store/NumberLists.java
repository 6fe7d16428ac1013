package sparsify.store;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;
import sparsify.job.SparsifyException;

/** Reads a property's value as numbers: a list of integers or floats of any width, or a VECTOR. */
public final class NumberLists {
    /** Neo4j 5.26, which the plugin is compiled against, has no such type; so it is known only by its name. */
    private static final String VECTOR = "org.neo4j.graphdb.Vector";

    private static final ClassValue<Optional<VectorReader>> READERS = new ClassValue<>() {
        @Override
        protected Optional<VectorReader> computeValue(Class<?> type) {
            try {
                return Class.forName(VECTOR, false, type.getClassLoader()).isAssignableFrom(type)
                        ? Optional.of(new VectorReader(
                                type.getMethod("dimensions"), type.getMethod("doubleValue", int.class)))
                        : Optional.empty();
            } catch (ClassNotFoundException noVectors) {
                return Optional.empty();
            } catch (NoSuchMethodException changed) {
                throw unreadable();
            }
        }
    };

    private NumberLists() {}

    /** Nothing for any other kind of value. */
    public static Optional<double[]> read(Object value) {
        if (value instanceof double[] doubles) {
            return Optional.of(doubles);
        }
        if (value instanceof float[] floats) {
            double[] doubles = new double[floats.length];
            Arrays.setAll(doubles, j -> floats[j]);
            return Optional.of(doubles);
        }
        if (value instanceof long[] || value instanceof int[] || value instanceof short[] || value instanceof byte[]) {
            double[] doubles = new double[Array.getLength(value)];
            Arrays.setAll(doubles, j -> Array.getDouble(value, j));
            return Optional.of(doubles);
        }
        return READERS.get(value.getClass()).map(reader -> reader.read(value));
    }

    private static SparsifyException unreadable() {
        return new SparsifyException(
                "The plugin cannot read the VECTOR values of this version of Neo4j. Store them as lists, with toFloatList().");
    }

    private record VectorReader(Method dimensions, Method coordinate) {
        double[] read(Object vector) {
            try {
                double[] doubles = new double[(Integer) dimensions.invoke(vector)];
                for (int j = 0; j < doubles.length; j++) {
                    doubles[j] = (Double) coordinate.invoke(vector, j);
                }
                return doubles;
            } catch (ReflectiveOperationException changed) {
                throw unreadable();
            }
        }
    }
}
