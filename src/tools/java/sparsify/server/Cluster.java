package sparsify.server;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The packaged Spark jar, submitted to two executor processes of 1 GB on loopback. */
public final class Cluster {
    private static final Path JAR =
            Path.of("target", "neo4j-sparsify-spark.jar").toAbsolutePath();

    private static final List<String> SETTINGS = List.of(
            "spark.ui.enabled=false",
            "spark.master.rest.enabled=false",
            "spark.driver.host=127.0.0.1",
            "spark.driver.bindAddress=127.0.0.1",
            "spark.log.level=WARN");

    public record Run(int status, List<String> printed, String log) {}

    private Cluster() {}

    /** The jar's own main class. */
    static Run submit(String... arguments) {
        return submit(List.of(), List.of(), List.of(arguments));
    }

    /** A program of the tests, which calls the jar as a library. */
    public static Run drive(String mainClass, String... arguments) {
        return submit(
                List.of(JAR, Path.of("target", "test-classes").toAbsolutePath()),
                List.of("--class", mainClass),
                List.of(arguments));
    }

    private static Run submit(List<Path> classPath, List<String> options, List<String> arguments) {
        Path jars = Libraries.spark();
        List<String> command = new ArrayList<>(List.of(
                Processes.jdkTool("java"),
                "-Xmx1g",
                "-cp",
                Stream.concat(
                                Stream.of(jars + File.separator + "*"),
                                classPath.stream().map(Path::toString))
                        .collect(Collectors.joining(File.pathSeparator))));
        Stream.of("sun.nio.ch", "java.nio", "java.lang.invoke", "java.util")
                .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
        command.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local-cluster[2,1,1024]"));
        SETTINGS.forEach(setting -> command.addAll(List.of("--conf", setting)));
        command.addAll(options);
        command.add(JAR.toString());
        command.addAll(arguments);
        try {
            // Spark starts its executors from a folder that looks like an installation.
            Path home = jars.getParent();
            Files.writeString(home.resolve("RELEASE"), "");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(home.toFile())
                    .redirectError(home.resolve("driver.log").toFile());
            builder.environment()
                    .putAll(Map.of(
                            "SPARK_HOME",
                            home.toString(),
                            "SPARK_SCALA_VERSION",
                            "2.13",
                            "SPARK_LOCAL_IP",
                            "127.0.0.1",
                            "SPARK_LOCAL_HOSTNAME",
                            "localhost"));
            Process process = builder.start();
            List<String> printed =
                    process.inputReader(StandardCharsets.UTF_8).lines().toList();
            return new Run(process.onExit().join().exitValue(), printed, Scripts.read(home.resolve("driver.log")));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
