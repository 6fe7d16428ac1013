package sparsify.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import sparsify.job.SparsifyException;

/**
 * The columns of one Parquet file. Spark's own inference takes one file's types for those of all, and fails on a type
 * that it lacks even in a column that is not used.
 *
 * @param columns all the file's own
 * @param used those that are wanted, as Spark is to read them; none if the file has no rows
 */
record ParquetFooter(InputFile file, List<String> columns, List<StructField> used, boolean hasRows)
        implements Serializable {
    private static final List<LogicalTypeAnnotation> TEXTS = List.of(
            LogicalTypeAnnotation.stringType(), LogicalTypeAnnotation.enumType(), LogicalTypeAnnotation.jsonType());

    /** @param binaryAsText Spark's setting for files whose writer did not mark its texts */
    static ParquetFooter read(InputFile file, Configuration hadoop, Columns wanted, boolean binaryAsText) {
        List<Type> types;
        boolean hasRows;
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(file.path(), hadoop))) {
            types = reader.getFileMetaData().getSchema().getFields();
            hasRows = reader.getRecordCount() > 0;
        } catch (IOException | RuntimeException failure) {
            throw SparsifyException.of(
                    "%s could not be read as Parquet (%s). For a CSV file, add --format csv. To leave out files of another kind, give --input a pattern such as 'edges/*.parquet'.",
                    file.subject(), Failures.reason(failure));
        }
        List<String> names = types.stream().map(Type::getName).collect(Collectors.toList());
        List<StructField> used = new ArrayList<>();
        if (hasRows) {
            List<Integer> places = wanted.locate(file.columns(names), file.subject());
            for (int column = 0; column < places.size(); column++) {
                int place = places.get(column);
                if (place >= 0 && place < types.size()) {
                    Type type = types.get(place);
                    Columns.Content content = wanted.all().get(column).content();
                    DataType readAs = sparkType(type, binaryAsText)
                            .filter(content::takes)
                            .orElseThrow(() -> content.wrongType(file.subject(), type.getName(), nameOf(type)));
                    used.add(DataTypes.createStructField(type.getName(), readAs, true));
                }
            }
        }
        return new ParquetFooter(file, names, used, hasRows);
    }

    /** Nothing for what is not made of numbers and texts. */
    private static Optional<DataType> sparkType(Type type, boolean binaryAsText) {
        Optional<DataType> one =
                type.isPrimitive() ? ofPrimitive(type, binaryAsText) : ofGroup(type.asGroupType(), binaryAsText);
        return type.isRepetition(Type.Repetition.REPEATED) ? one.map(DataTypes::createArrayType) : one;
    }

    /** A list's repeated field is its entry in older files, and wraps the entry in newer ones. */
    private static Optional<DataType> ofGroup(GroupType group, boolean binaryAsText) {
        if (LogicalTypeAnnotation.listType().equals(meaningOf(group)) && group.getFieldCount() == 1) {
            Type repeated = group.getType(0);
            return repeated.isPrimitive() || repeated.asGroupType().getFieldCount() != 1
                    ? sparkType(repeated, binaryAsText)
                    : sparkType(repeated.asGroupType().getType(0), binaryAsText).map(DataTypes::createArrayType);
        }
        List<StructField> fields = group.getFields().stream()
                .flatMap(field -> sparkType(field, binaryAsText).stream()
                        .map(type -> DataTypes.createStructField(field.getName(), type, true)))
                .toList();
        return fields.size() == group.getFieldCount()
                ? Optional.of(DataTypes.createStructType(fields))
                : Optional.empty();
    }

    private static Optional<DataType> ofPrimitive(Type type, boolean binaryAsText) {
        LogicalTypeAnnotation meaning = meaningOf(type);
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return decimal.getPrecision() > DecimalType.MAX_PRECISION()
                    ? Optional.empty()
                    : Optional.of(DataTypes.createDecimalType(decimal.getPrecision(), decimal.getScale()));
        }
        if (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned() && integer.getBitWidth() >= 32) {
            return Optional.of(integer.getBitWidth() == 32 ? DataTypes.LongType : DataTypes.createDecimalType(20, 0));
        }
        if (meaning != null && !(meaning instanceof IntLogicalTypeAnnotation)) {
            return TEXTS.contains(meaning) ? Optional.of(DataTypes.StringType) : Optional.empty();
        }
        return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
            case INT32 -> Optional.of(DataTypes.IntegerType);
            case INT64 -> Optional.of(DataTypes.LongType);
            case FLOAT -> Optional.of(DataTypes.FloatType);
            case DOUBLE -> Optional.of(DataTypes.DoubleType);
            case BINARY -> binaryAsText ? Optional.of(DataTypes.StringType) : Optional.empty();
            default -> Optional.empty();
        };
    }

    /** UNKNOWN marks a column of nulls, and only newer versions of the library have a class for it. */
    private static @Nullable LogicalTypeAnnotation meaningOf(Type type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        return String.valueOf(meaning).equals("UNKNOWN") ? null : meaning;
    }

    private static String nameOf(Type type) {
        return Objects.toString(
                type.getLogicalTypeAnnotation(),
                type.isPrimitive()
                        ? type.asPrimitiveType().getPrimitiveTypeName().name()
                        : "GROUP");
    }
}
