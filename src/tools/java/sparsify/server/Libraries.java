package sparsify.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The jars of a server and of its companions, fetched by Maven into target/ and kept there. They are resolved apart
 * from the project's own dependencies, so that one built jar can meet any version of Neo4j.
 */
public final class Libraries {
    /** The version of the server under test. */
    public static final String NEO4J = System.getProperty("server.version", "5.26.30");

    private static final String GDS = "2.13.9";

    private Libraries() {}

    public static boolean isNeo4j5() {
        return NEO4J.startsWith("5.");
    }

    static Path server() {
        return fetch("neo4j-" + NEO4J, "org.neo4j:neo4j:" + NEO4J);
    }

    static Path shell() {
        return fetch("cypher-shell", "org.neo4j:cypher-shell:5.26.30");
    }

    static Path spark() {
        return fetch("spark", "org.apache.spark:spark-sql_2.13:4.0.5");
    }

    static Path browser() {
        return fetch("browser", "org.neo4j.client:neo4j-browser:5.24.0");
    }

    /** Graph Data Science, less its copies of libraries that the server has. */
    static List<Path> gds() {
        Set<String> inServer = jars(server()).stream().map(Libraries::artifact).collect(Collectors.toSet());
        Path folder = fetch(
                "gds",
                "org.neo4j.gds:proc:" + GDS,
                "org.neo4j.gds:opengds-extension:" + GDS,
                "org.neo4j.gds:open-write-services:" + GDS);
        return jars(folder).stream()
                .filter(jar -> !inServer.contains(artifact(jar)))
                .toList();
    }

    private static String artifact(Path jar) {
        return jar.getFileName().toString().replaceFirst("-\\d.*", "");
    }

    private static List<Path> jars(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Tests run in two processes, which must not fill one folder together. */
    private static synchronized Path fetch(String name, String... coordinates) {
        Path libraries = Path.of("target", "libraries").toAbsolutePath();
        try (FileChannel channel = FileChannel.open(
                Files.createDirectories(libraries).resolve("lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            channel.lock();
            return fetch(libraries.resolve(name), coordinates);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Path fetch(Path folder, String... coordinates) throws IOException {
        Path complete = folder.resolve("jars-complete");
        if (!Files.exists(complete)) {
            String dependencies = Stream.of(coordinates)
                    .map(text ->
                            "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>"
                                    .formatted((Object[]) text.split(":")))
                    .collect(Collectors.joining());
            Files.createDirectories(folder);
            Files.writeString(
                    folder.resolve("pom.xml"),
                    "<project><modelVersion>4.0.0</modelVersion><groupId>sparsify</groupId><artifactId>libraries</artifactId><version>1</version><dependencies>"
                            + dependencies + "</dependencies></project>");
            Processes.output(new ProcessBuilder(
                            maven(),
                            "-B",
                            "-q",
                            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
                            "-DoutputDirectory=jars",
                            "-Dmdep.prependGroupId=true")
                    .directory(folder.toFile()));
            Files.createFile(complete);
        }
        return folder.resolve("jars");
    }

    private static String maven() {
        String command = System.getProperty("os.name").startsWith("Windows") ? "mvn.cmd" : "mvn";
        String home = System.getProperty("maven.home");
        return home == null ? command : Path.of(home, "bin", command).toString();
    }
}
