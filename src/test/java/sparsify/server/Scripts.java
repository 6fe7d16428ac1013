package sparsify.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import sparsify.testing.Client;

/** The recipes in cypher/. */
public final class Scripts {
    private Scripts() {}

    public static Path recipe(String name) {
        return Path.of("cypher", name + ".cypher");
    }

    /** Runs a recipe through the driver. */
    public static void run(String name, Client client) {
        statements(read(recipe(name))).forEach(client::run);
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
