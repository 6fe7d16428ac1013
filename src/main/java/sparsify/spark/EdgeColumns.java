package sparsify.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import sparsify.config.ConfigMap;
import sparsify.config.Keys;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/**
 * The columns of the input that hold the edges.
 *
 * @param weight nothing for the column {@code weight} if there is one, and else weights of 1
 */
record EdgeColumns(String source, String target, Optional<String> weight) {
    /** Where a CSV reader leaves a line that it could not parse. */
    static final String UNPARSED = "_sparsify_unparsed";

    private static final List<DataType> INTEGERS =
            List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

    static EdgeColumns from(ConfigMap config) {
        return new EdgeColumns(
                Keys.column(config, "source").orElse("source"),
                Keys.column(config, "target").orElse("target"),
                Keys.column(config, "weight"));
    }

    /** The source and the target, both as longs or both as texts, the weight, and the line if it was not parsed. */
    Dataset<Row> select(Dataset<Row> input, List<String> warnings) {
        StructField[] fields = input.schema().fields();
        int from = require(fields, source, "source");
        int to = require(fields, target, "target");
        int weights = weight.map(name -> require(fields, name, "weight")).orElseGet(() -> find(fields, "weight"));
        if (from == to || weights == from || weights == to) {
            throw new SparsifyException(
                    "The source, the target and the weight must be different columns. Name each of them once.");
        }
        DataType ids = idType(fields[from]);
        if (!ids.equals(idType(fields[to]))) {
            throw SparsifyException.of(
                    "Of the columns %s and %s, one has integers and the other texts. Cast both to one type.",
                    Names.show(source), Names.show(target));
        }
        if (weights >= 0
                && !(fields[weights].dataType() instanceof NumericType
                        || fields[weights].dataType() instanceof StringType)) {
            throw SparsifyException.of(
                    "The column %s has the type %s, but weights must be numbers. Cast it, or name another as weight.",
                    Names.show(fields[weights].name()),
                    fields[weights].dataType().simpleString());
        }
        int unparsed = find(fields, UNPARSED);
        if (weights < 0 && fields.length > (unparsed < 0 ? 2 : 3)) {
            warnings.add(
                    "There is no column 'weight', so every row has the weight 1. To use another column, name it as weight.");
        }
        // By place, so that a name stays a name whatever its characters.
        return input.toDF(IntStream.range(0, fields.length)
                        .mapToObj(EdgeColumns::byPlace)
                        .toArray(String[]::new))
                .select(
                        functions.col(byPlace(from)).cast(ids),
                        functions.col(byPlace(to)).cast(ids),
                        weights < 0 ? functions.lit(1.0) : functions.col(byPlace(weights)),
                        unparsed < 0 ? functions.lit(null) : functions.col(byPlace(unparsed)));
    }

    private static String byPlace(int place) {
        return "column" + place;
    }

    private static DataType idType(StructField field) {
        if (INTEGERS.contains(field.dataType())) {
            return DataTypes.LongType;
        }
        if (field.dataType() instanceof StringType) {
            return DataTypes.StringType;
        }
        throw SparsifyException.of(
                "The column %s has the type %s, but ids must be integers or texts. Cast it, or name another.",
                Names.show(field.name()), field.dataType().simpleString());
    }

    private static int require(StructField[] fields, String name, String key) {
        int place = find(fields, name);
        if (place < 0) {
            throw SparsifyException.of(
                    "The input has no column %s. Its columns are: %s. Name the right one as %s, or on the command line with --%3$s. A CSV file must be in UTF-8, with a header and commas.",
                    Names.show(name),
                    Arrays.stream(fields)
                            .map(StructField::name)
                            .filter(other -> !other.equals(UNPARSED))
                            .map(Names::show)
                            .collect(Collectors.joining(", ")),
                    key);
        }
        return place;
    }

    /** In any letter case; −1 if there is none. */
    private static int find(StructField[] fields, String name) {
        int[] places = IntStream.range(0, fields.length)
                .filter(place -> fields[place].name().strip().equalsIgnoreCase(name))
                .toArray();
        if (places.length > 1) {
            throw SparsifyException.of(
                    "The input has %d columns named %s. Rename all but one.", places.length, Names.show(name));
        }
        return places.length == 0 ? -1 : places[0];
    }
}
