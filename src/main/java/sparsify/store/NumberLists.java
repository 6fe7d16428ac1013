package sparsify.store;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparsify.config.NumberTexts;
import sparsify.job.SparsifyException;

/** Reads a property's value as numbers: a list of integers or floats of any width, a VECTOR, or text. */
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

    /** No numbers for a value that stands for no list, such as the NaN of pandas; nothing for any other kind. */
    public static Optional<double[]> read(@Nullable Object value) {
        if (value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()))) {
            return Optional.of(new double[0]);
        }
        if (value instanceof String text) {
            return NumberTexts.read(text);
        }
        if (value instanceof String[] texts) {
            return NumberTexts.read(texts);
        }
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
        if (value.getClass().isArray() && Array.getLength(value) == 0) {
            return Optional.of(new double[0]);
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
