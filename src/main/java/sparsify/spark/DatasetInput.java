package sparsify.spark;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/** The edges of a dataset. */
final class DatasetInput {
    private static final String TABLE = "The input";

    private DatasetInput() {}

    static EdgeRows read(Dataset<Row> input, EdgeColumns columns) {
        StructField[] fields = input.schema().fields();
        List<String> names = List.of(input.columns());
        EdgeColumns.Places places = columns.locate(names, TABLE);
        EdgeColumns.Weights weights = columns.weights(Map.of(TABLE, names));
        List<StructField> ids = List.of(fields[places.source()], fields[places.target()]);
        ids.forEach(field -> requirePlain(field, false));
        if (places.weight() >= 0) {
            requirePlain(fields[places.weight()], true);
        }
        Dataset<Row> rows = numbered(input)
                .select(
                        at(places.source()),
                        at(places.target()),
                        places.weight() < 0 ? functions.lit(weights.absent()) : at(places.weight()));
        return new EdgeRows(
                rows.javaRDD().map(row -> new EdgeRow(row.get(0), row.get(1), row.get(2), null)),
                ids.stream().anyMatch(field -> field.dataType() instanceof StringType),
                weights.warnings());
    }

    /** @param table what has the column, as the subject of a sentence */
    static SparsifyException wrongType(String table, String column, String type, boolean ofWeights) {
        return SparsifyException.of(
                "%s has a column %s of the type %s, but %s. Cast it, or name another.",
                table,
                Names.show(column),
                type,
                ofWeights ? "weights must be numbers" : "ids must be integers or texts");
    }

    private static void requirePlain(StructField field, boolean ofWeights) {
        if (!(field.dataType() instanceof NumericType || field.dataType() instanceof StringType)) {
            throw wrongType(TABLE, field.name(), field.dataType().simpleString(), ofWeights);
        }
    }

    /** Columns are taken by place, so that a name stays a name whatever its characters. */
    private static Dataset<Row> numbered(Dataset<Row> input) {
        return input.toDF(IntStream.range(0, input.columns().length)
                .mapToObj(place -> "column" + place)
                .toArray(String[]::new));
    }

    private static Column at(int place) {
        return functions.col("column" + place);
    }
}
