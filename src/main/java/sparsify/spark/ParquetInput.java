package sparsify.spark;

import java.io.Serializable;
import java.math.BigDecimal;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** The rows of Parquet files. Spark reads those together whose columns have the same names and types. */
final class ParquetInput {
    private static final Pattern GLOB = Pattern.compile("[*?\\[\\]{}\\\\]");
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]*");

    private ParquetInput() {}

    /** A value of a row: the one at a place among those read, or with the place −1 one that is the same in all rows. */
    private record Cell(int place, @Nullable Serializable fixed) implements Serializable {
        @Nullable
        Object of(Row row) {
            return place < 0 ? fixed : row.get(place);
        }
    }

    private record Cells(List<Cell> cells, String file) implements Serializable {
        InputRow of(Row row) {
            @Nullable Object[] values = new Object[cells.size()];
            Arrays.setAll(values, column -> cells.get(column).of(row));
            return new InputRow(values, file);
        }
    }

    static InputRows read(SparkSession spark, List<InputFile> files, Columns columns) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        boolean binaryAsText = Boolean.parseBoolean(spark.conf().get("spark.sql.parquet.binaryAsString"));
        List<ParquetFooter> footers = InputFile.inspect(
                files, context, (file, hadoop) -> ParquetFooter.read(file, hadoop, columns, binaryAsText));
        // Writers give a file without rows any types, or no columns at all.
        List<ParquetFooter> filled =
                footers.stream().filter(ParquetFooter::hasRows).toList();
        Map<String, List<String>> tables = new LinkedHashMap<>();
        for (ParquetFooter footer : filled.isEmpty() ? footers.subList(0, 1) : filled) {
            tables.put(footer.file().subject(), footer.file().columns(footer.columns()));
        }
        Columns.Weights weights = columns.weights(tables);
        JavaRDD<InputRow> rows = filled.stream()
                .collect(Collectors.groupingBy(ParquetFooter::used, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> read(spark, alike, columns, weights.absent()))
                .reduce(JavaRDD::union)
                .orElseGet(context::emptyRDD);
        boolean textIds = filled.stream()
                .flatMap(footer -> footer.used().stream())
                .anyMatch(field -> field.dataType().equals(DataTypes.StringType) && columns.holdsIds(field.name()));
        return new InputRows(rows, textIds, weights.warnings());
    }

    /** Spark takes every path for a pattern. */
    static String literal(Path path) {
        return GLOB.matcher(path.toString()).replaceAll("\\\\$0");
    }

    private static JavaRDD<InputRow> read(
            SparkSession spark, List<ParquetFooter> alike, Columns columns, @Nullable Double absentWeight) {
        List<StructField> used = alike.get(0).used();
        Map<String, Cells> byPath = new HashMap<>();
        for (ParquetFooter footer : alike) {
            InputFile file = footer.file();
            List<String> names = file.columns(footer.columns());
            List<Cell> cells = columns.locate(names, file.subject()).stream()
                    .map(place -> place < 0 ? new Cell(-1, absentWeight) : cell(footer, names.get(place)))
                    .toList();
            byPath.put(file.path().toUri().getPath(), new Cells(cells, file.name()));
        }
        int last = used.size();
        Map<String, Cells> byAddress = new HashMap<>();
        return spark.read()
                .schema(DataTypes.createStructType(used))
                .option("recursiveFileLookup", true)
                .parquet(alike.stream()
                        .map(footer -> literal(footer.file().path()))
                        .toArray(String[]::new))
                .select(functions.col("*"), functions.input_file_name())
                .javaRDD()
                .map(row -> byAddress
                        .computeIfAbsent(
                                row.getString(last),
                                address -> Objects.requireNonNull(
                                        byPath.get(URI.create(address).getPath()), address))
                        .of(row));
    }

    private static Cell cell(ParquetFooter footer, String column) {
        int place = footer.used().stream().map(StructField::name).toList().indexOf(column);
        String value = footer.file().partitionValue(column);
        if (place >= 0 || value == null) {
            return new Cell(place, null);
        }
        // A folder's name has no type. An integer counts as one, and becomes this text again if other ids are texts.
        return new Cell(-1, INTEGER.matcher(value).matches() ? new BigDecimal(value) : value);
    }
}
