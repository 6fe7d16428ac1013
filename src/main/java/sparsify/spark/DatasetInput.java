package sparsify.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;

/** The rows of a dataset. */
final class DatasetInput {
    private static final String TABLE = "The input";

    private DatasetInput() {}

    static InputRows read(Dataset<Row> input, Columns columns) {
        StructField[] fields = input.schema().fields();
        List<String> names = List.of(input.columns());
        List<Integer> places = columns.locate(names, TABLE);
        Columns.Weights weights = columns.weights(Map.of(TABLE, names));
        List<Column> selected = new ArrayList<>();
        boolean textIds = false;
        for (int column = 0; column < places.size(); column++) {
            int place = places.get(column);
            if (place < 0) {
                selected.add(functions.lit(weights.absent()));
                continue;
            }
            Columns.Content content = columns.all().get(column).content();
            DataType type = fields[place].dataType();
            DataType plain = type instanceof UserDefinedType<?> own ? own.sqlType() : type;
            if (!content.takes(plain)) {
                throw content.wrongType(TABLE, fields[place].name(), type.simpleString());
            }
            selected.add(plain.equals(type) ? at(place) : functions.unwrap_udt(at(place)));
            textIds |= content == Columns.Content.IDS && plain instanceof StringType;
        }
        Dataset<Row> rows = numbered(input).select(selected.toArray(Column[]::new));
        return new InputRows(rows.javaRDD().map(DatasetInput::toInput), textIds, weights.warnings());
    }

    private static InputRow toInput(Row row) {
        @Nullable Object[] values = new Object[row.length()];
        Arrays.setAll(values, row::get);
        return new InputRow(values, null);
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
