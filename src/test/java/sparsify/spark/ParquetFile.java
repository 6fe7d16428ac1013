package sparsify.spark;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes Parquet with types that other tools write and Spark does not. */
final class ParquetFile {
    private ParquetFile() {}

    /**
     * @param columns in Parquet's notation, separated by semicolons, such as {@code int32 a (INTEGER(32,false))}
     * @param rows the stored values, separated by commas; an empty one is null
     */
    static void write(Path file, String columns, String... rows) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType(
                "message m { optional " + columns.replace(";", "; optional") + "; }");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(schema)
                .build()) {
            for (String row : rows) {
                writer.write(group(schema, row.split(",", -1)));
            }
        }
    }

    private static Group group(MessageType schema, String[] values) {
        Group group = new SimpleGroup(schema);
        for (int place = 0; place < values.length; place++) {
            String value = values[place];
            if (!value.isEmpty()) {
                switch (schema.getType(place).asPrimitiveType().getPrimitiveTypeName()) {
                    case INT32 -> group.add(place, (int) Long.parseLong(value));
                    case INT64 -> group.add(place, Long.parseUnsignedLong(value));
                    case FLOAT -> group.add(place, Float.parseFloat(value));
                    case DOUBLE -> group.add(place, Double.parseDouble(value));
                    default -> group.add(place, value);
                }
            }
        }
        return group;
    }
}
