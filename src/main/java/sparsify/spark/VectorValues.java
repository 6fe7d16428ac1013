package sparsify.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import sparsify.config.NumberTexts;
import sparsify.source.similarity.SimilarityGraph;

/** Reads a value of a row as numbers: a list, a text, or a vector of Spark's MLlib. */
final class VectorValues {
    /** How MLlib stores a vector. A dense one has only the values. */
    private static final List<String> MLLIB_FIELDS = List.of("type", "size", "indices", "values");

    private VectorValues() {}

    /** Beside texts. */
    static boolean takes(DataType type) {
        if (type instanceof StructType struct) {
            DataType[] types = Arrays.stream(struct.fields())
                    .map(field -> field.dataType())
                    .toArray(DataType[]::new);
            return List.of(struct.fieldNames()).equals(MLLIB_FIELDS)
                    && types[1] instanceof NumericType
                    && isNumberList(types[2])
                    && isNumberList(types[3]);
        }
        return isNumberList(type) || (type instanceof ArrayType list && list.elementType() instanceof StringType);
    }

    /** No numbers for a null, and nothing for a value that is no list of numbers. A null entry is NaN. */
    static Optional<double[]> read(@Nullable Object value) {
        if (value == null) {
            return Optional.of(new double[0]);
        }
        if (value instanceof String text) {
            return NumberTexts.read(text);
        }
        if (value instanceof Row stored) {
            return read(stored.get(3))
                    .flatMap(values -> stored.isNullAt(1) ? Optional.of(values) : spread(stored, values));
        }
        if (value instanceof Number) {
            return Optional.empty();
        }
        // A row knows the lists of every version of Scala.
        List<?> entries = RowFactory.create(value).getList(0);
        if (entries.stream().anyMatch(String.class::isInstance)) {
            return NumberTexts.read(entries.stream().map(String::valueOf).toArray(String[]::new));
        }
        return Optional.of(entries.stream()
                .mapToDouble(entry -> entry == null ? Double.NaN : ((Number) entry).doubleValue())
                .toArray());
    }

    private static boolean isNumberList(DataType type) {
        return type instanceof ArrayType list && list.elementType() instanceof NumericType;
    }

    private static Optional<double[]> spread(Row sparse, double[] values) {
        long size = ((Number) sparse.get(1)).longValue();
        SimilarityGraph.admit(1, size, "of the input");
        return read(sparse.get(2))
                .filter(indices -> size >= 0 && indices.length == values.length)
                .filter(indices -> Arrays.stream(indices).allMatch(index -> index >= 0 && index < size))
                .map(indices -> {
                    double[] vector = new double[(int) size];
                    for (int i = 0; i < indices.length; i++) {
                        vector[(int) indices[i]] = values[i];
                    }
                    return vector;
                });
    }
}
