package sparsify.server;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.exceptions.Neo4jException;
import sparsify.testing.Client;

/** A real Neo4j process on loopback, with the packaged jar in its plugins folder and a random password. */
public final class Server implements AutoCloseable {
    public static final String USER = "neo4j";

    private static final Path PLUGIN = Path.of("target", "neo4j-sparsify.jar");

    private final Path home = temporaryFolder();
    private final int boltPort = freePort();
    private final int httpPort = freePort();
    private final String password = UUID.randomUUID().toString().substring(0, 13);
    private final List<String> settings = new ArrayList<>();
    private final List<String> jvmOptions =
            new ArrayList<>(List.of("-Xmx2g", "-Djava.io.tmpdir=" + home.resolve("tmp")));
    private final List<Path> plugins = new ArrayList<>(List.of(PLUGIN));
    private final Thread cleanUp = new Thread(this::destroy);
    private boolean browser;
    private Process process;
    private Client client;

    public Server setting(String line) {
        settings.add(line);
        return this;
    }

    public Server jvm(String... options) {
        jvmOptions.addAll(List.of(options));
        return this;
    }

    public Server withGds() {
        plugins.addAll(Libraries.gds());
        return setting("dbms.security.procedures.unrestricted=gds.*");
    }

    public Server withBrowser() {
        browser = true;
        // Community Edition has no setting against Browser's other outgoing connections, so the page is fenced in.
        return setting("client.allow_telemetry=false")
                .setting(
                        "dbms.security.http_static_content_security_policy_header=default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; connect-src 'self' ws://127.0.0.1:"
                                + boltPort);
    }

    /** Starts on a new store, or again on the same one. */
    public Server start() {
        boolean fresh = process == null;
        try {
            if (fresh) {
                Runtime.getRuntime().addShutdownHook(cleanUp);
                install();
            }
            process = new ProcessBuilder(command())
                    .redirectErrorStream(true)
                    .redirectOutput(home.resolve("output.log").toFile())
                    .start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        Processes.await("the server has started", () -> {
            if (!process.isAlive()) {
                throw new IllegalStateException("The server did not start:\n" + read("output.log") + log());
            }
            return read("logs/neo4j.log").contains("Started.") && accepts(boltPort);
        });
        if (fresh) {
            try (Client first = new Client(bolt(), AuthTokens.basic(USER, USER));
                    var session = first.driver().session(SessionConfig.forDatabase("system"))) {
                session.run("ALTER CURRENT USER SET PASSWORD FROM $old TO $new", Map.of("old", USER, "new", password))
                        .consume();
            }
        }
        client = new Client(bolt(), AuthTokens.basic(USER, password));
        Processes.await("the database is online", this::answers);
        return this;
    }

    /** Ends the process at once, as a power cut would. */
    public void kill() {
        process.destroyForcibly().onExit().join();
        client.close();
    }

    public Client client() {
        return client;
    }

    public URI bolt() {
        return URI.create("bolt://127.0.0.1:" + boltPort);
    }

    public String browserAddress() {
        return "http://127.0.0.1:" + httpPort + "/browser/";
    }

    public String password() {
        return password;
    }

    public Path home() {
        return home;
    }

    public ProcessHandle process() {
        return process.toHandle();
    }

    public String log() {
        return read("logs/neo4j.log") + read("logs/debug.log");
    }

    /** What cypher-shell prints for a file of statements, all of which must succeed. */
    public String shell(Path script) {
        ProcessBuilder shell = new ProcessBuilder(
                Processes.jdkTool("java"),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + home,
                "-cp",
                Libraries.shell() + File.separator + "*",
                "org.neo4j.shell.Main",
                "-a",
                bolt().toString(),
                "-u",
                USER,
                "--format",
                "plain",
                "-f",
                script.toString());
        shell.environment().put("NEO4J_PASSWORD", password);
        // Newer JDKs warn about the shell's own libraries.
        return Processes.output(shell).replaceAll("(?m)^WARNING: .*\\R", "").strip();
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        if (client != null) {
            client.close();
        }
        destroy();
    }

    private void install() throws IOException {
        for (String folder : List.of("conf", "plugins", "import", "tmp")) {
            Files.createDirectories(home.resolve(folder));
        }
        for (Path plugin : plugins) {
            Files.copy(plugin, home.resolve("plugins").resolve(plugin.getFileName()));
        }
        List<String> lines = new ArrayList<>(List.of(
                "server.default_listen_address=127.0.0.1",
                "server.default_advertised_address=127.0.0.1",
                "server.bolt.enabled=true",
                "server.bolt.listen_address=127.0.0.1:" + boltPort,
                "server.bolt.advertised_address=127.0.0.1:" + boltPort,
                "server.http.enabled=" + browser,
                "server.http.listen_address=127.0.0.1:" + httpPort,
                "server.directories.import=import",
                "db.tx_log.preallocate=false",
                "dbms.security.auth_enabled=true",
                "dbms.usage_report.enabled=false"));
        if (!Libraries.isNeo4j5()) {
            lines.addAll(List.of("server.fleet_discovery.enabled=false", "dbms.fleet_manager.enabled=false"));
        }
        if (settings.stream().noneMatch(line -> line.startsWith("server.memory.pagecache.size"))) {
            lines.add("server.memory.pagecache.size=256m");
        }
        lines.addAll(settings);
        Files.write(home.resolve("conf/neo4j.conf"), lines);
    }

    /** Plugins come first on the class path, as in Neo4j's own launcher. */
    private List<String> command() {
        List<Path> folders = new ArrayList<>(List.of(home.resolve("plugins"), Libraries.server()));
        if (browser) {
            folders.add(Libraries.browser());
        }
        List<String> command = new ArrayList<>(List.of(Processes.jdkTool("java")));
        command.addAll(jvmOptions);
        if (Boolean.getBoolean("server.shortLived")) {
            // Only the plugin is optimised: a test ends before that would pay for Neo4j's own code.
            command.addAll(List.of(
                    "-XX:+UnlockDiagnosticVMOptions",
                    "-XX:CompilerDirectivesFile=src/test/resources/short-lived.json"));
        }
        command.addAll(List.of(
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
                "-cp",
                String.join(
                        File.pathSeparator,
                        folders.stream()
                                .map(folder -> folder + File.separator + "*")
                                .toList()),
                "org.neo4j.server." + (Libraries.isNeo4j5() ? "CommunityEntryPoint" : "Neo4jCommunity"),
                "--home-dir=" + home,
                "--config-dir=" + home.resolve("conf")));
        return command;
    }

    private boolean answers() {
        try {
            return !client.run("RETURN 1").isEmpty();
        } catch (Neo4jException notYet) {
            return false;
        }
    }

    private void destroy() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private String read(String file) {
        try {
            return Files.exists(home.resolve(file)) ? Files.readString(home.resolve(file)) : "";
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static boolean accepts(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    private static int freePort() {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("sparsify-neo4j-");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
