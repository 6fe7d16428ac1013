package sparsify.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.neo4j.driver.Record;
import sparsify.testing.Client;

/** The recipes in cypher/. */
public final class Scripts {
    private Scripts() {}

    public static Path recipe(String name) {
        return Path.of("cypher", name + ".cypher");
    }

    /** Runs a recipe through the driver, and returns the rows of its last statement. */
    public static List<Record> run(String name, Client client) {
        List<Record> rows = List.of();
        for (String statement : statements(read(recipe(name)))) {
            rows = client.run(statement);
        }
        return rows;
    }

    /** A statement ends with a semicolon at the end of a line. */
    static List<String> statements(String script) {
        return Stream.of(script.split("(?m);$"))
                .filter(statement -> !statement.isBlank())
                .toList();
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
