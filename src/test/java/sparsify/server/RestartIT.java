package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sparsify.server.Transactions.awaitStatus;
import static sparsify.server.Transactions.inBackground;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.neo4j.driver.Record;
import sparsify.testing.Client;
import sparsify.testing.Families;
import sparsify.testing.Graphs;
import sparsify.testing.Points;

/** What only a whole process shows: its start, its death and its files. */
@Tag("stress")
class RestartIT {
    private static final String WRITE =
            "CALL sparsify.uniform.write({writeRelationshipType: 'THIN', overwrite: true, keepRatio: %s})";
    private static final String STORED =
            "MATCH (a)-[r:THIN]->(b) RETURN count(r), sum(toInteger(1e6 * r.weight) * (a.id + 7 * b.id))";
    private static final String MID_WRITE = ".*writing: [1-9]\\d?%";

    @Test
    void aTerminatedOrKilledWriteLeavesTheOldResultAndNoFilesPileUp() throws IOException {
        try (Server server = new Server()) {
            // Nothing can be created under a file, whoever runs the test.
            server.jvm("-Duser.home=" + Files.createFile(server.home().resolve("no-home")))
                    .start();
            Client db = server.client();
            db.store("N", "R", Graphs.complete(600));
            assertThat(db.row(WRITE.formatted(0.05)).get("solver").asString()).isEqualTo("dense");
            Record old = db.row(STORED);

            CompletableFuture<List<Record>> terminated = inBackground(() -> db.run(WRITE.formatted(1)));
            Transactions.terminate(db, awaitStatus(db, MID_WRITE, terminated));
            assertThatThrownBy(terminated::join).hasMessageContaining("terminated");
            assertThat(db.row(STORED)).isEqualTo(old);

            awaitStatus(db, MID_WRITE, inBackground(() -> db.run(WRITE.formatted(1))));
            server.kill();
            assertThat(server.start().client().row(STORED)).isEqualTo(old);
            assertThat(server.client()
                            .row("CALL sparsify.info()")
                            .get("backend")
                            .asString())
                    .startsWith("ND4J 1.0.0");
            assertThat(server.home().resolve("tmp").toFile().list((folder, name) -> name.startsWith("neo4j-sparsify-")))
                    .hasSize(1);
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs POSIX permissions")
    void nd4jLoadsFromATemporaryFolderThatIsOpenToAll() throws IOException {
        try (Server server = new Server()) {
            Path open = Files.createDirectory(server.home().resolve("tmp"));
            Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxrwxrwx"));
            Client db = server.start().client();
            db.clique(200);
            assertThat(db.value("CALL sparsify.leverage({solver: 'dense'}) YIELD leverage RETURN max(leverage)")
                            .asDouble())
                    .isCloseTo(2.0 / 200, within(1e-12));
            assertThat(db.row("CALL sparsify.info()").get("backend").asString())
                    .startsWith("ND4J 1.0.0")
                    .contains(open.toString(), "sticky bit");
            assertThat(server.log()).contains("any user can replace files").doesNotContain("the sparse solver is used");
        }
    }

    @Test
    void theVectorApiIsUsedWhereItsModuleIsEnabledAndChangesNoBit() {
        String call =
                "CALL sparsify.resistance.stream({relationshipWeightProperty: 'w', eps: 0.5, solver: 'sparse'}) YIELD weight RETURN weight";
        try (Server server = new Server().start()) {
            server.client().store("N", "R", Families.similarity(1000, 60, 1));
            assertThat(kernels(server))
                    .isEqualTo("plain Java, since the JVM was started without --add-modules=jdk.incubator.vector");
            List<Double> plain = server.client().numbers(call);
            server.kill();

            server.jvm("--add-modules=jdk.incubator.vector").start();

            assertThat(kernels(server))
                    .isIn("Vector API", "plain Java, since the processor's vectors have under 256 bits");
            assertThat(server.client().numbers(call)).hasSizeBetween(3000, 9000).isEqualTo(plain);
            assertThat(server.log()).doesNotContain("VectorRowKernels");
        }
    }

    @Test
    void withoutNd4jTheSparsePathServesAndTheReasonIsGiven() throws IOException {
        try (Server server = new Server()) {
            Path unusable = Files.createFile(server.home().resolve("a-file")).resolve("folder");
            Client db =
                    server.jvm("-Dsparsify.nativeFolder=" + unusable).start().client();
            db.clique(200);
            Record summary = db.row("CALL sparsify.resistance.stats({eps: 0.5})");
            assertThat(summary.get("solver").asString()).isEqualTo("sparse");
            assertThat(summary.get("keptCount").asInt()).isLessThan(2000);
            assertThat(db.value("CALL sparsify.leverage() YIELD leverage RETURN sum(leverage)")
                            .asDouble())
                    .isBetween(198.0, 200.0);
            assertThat(db.row("CALL sparsify.info()").get("backend").asString())
                    .contains("ND4J did not load", unusable.toString(), "-Dsparsify.nativeFolder");
            assertThat(server.log()).contains("ND4J did not load");
            assertThat(db.refusal("CALL sparsify.resistance({solver: 'dense'})"))
                    .contains("did not load", "solver: 'sparse'");
            assertThat(db.refusal("CALL sparsify.bss()")).contains("did not load", "sparsify.resistance");
            assertThat(
                            db.numbers(
                                    "CALL sparsify.spectralEmbedding.stats({embeddingDimension: 150}) YIELD eigenvalues UNWIND eigenvalues AS value RETURN value"))
                    .hasSize(150)
                    .allMatch(value -> Math.abs(value - 200.0 / 199) < 1e-9);
            Points.store(db, "Point", Points.clouds(600, 200, 1, 3, 1));
            Record alike = db.row(
                    "CALL sparsify.similarity.stats({nodeLabels: 'Point', nodeProperty: 'x', eps: 0.5, effort: 'low'})");
            assertThat(alike.get("warnings").toString()).contains("in Java alone", "did not load");
            assertThat(alike.get("keptCount").asInt()).isBetween(599, 12_000);
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "replaces a jar that is open")
    void aBackendThatMultipliesWronglyIsNoticedAndTheSparsePathServes() throws IOException {
        try (Server server = new Server()) {
            Client db = server.start().client();
            breakLargeProducts(server);
            db.clique(300);
            assertThat(db.row("CALL sparsify.resistance.stats({eps: 0.5})")
                            .get("solver")
                            .asString())
                    .isEqualTo("sparse");
            assertThat(db.value(
                                    "MATCH (a {id: 0}), (b {id: 1}) CALL sparsify.resistanceDistance([[a, b]]) YIELD resistance RETURN resistance")
                            .asDouble())
                    .isCloseTo(2.0 / 300, within(1e-8));
            String[] reason = {"OpenBLAS computes wrongly", "the product of", "OPENBLAS_CORETYPE"};
            assertThat(db.row("CALL sparsify.info()").get("backend").asString()).contains(reason);
            assertThat(server.log()).contains(reason).contains("the sparse solver is used");
            assertThat(db.refusal("CALL sparsify.leverage({solver: 'dense'})")).contains(reason);
            assertThat(db.refusal("CALL sparsify.bss()")).contains(reason);
        }
    }

    /** Before ND4J's first use, gives the installed plugin a bridge that sums only the first 192 terms of a product. */
    private static void breakLargeProducts(Server server) throws IOException {
        String name = "sparsify/linalg/dense/nd4j/Nd4jBlas";
        String right = Files.readString(Path.of("src/main/java", name + ".java"));
        String wrong = right.replace(" inner,", " Math.min(inner, 192),");
        assertThat(wrong).isNotEqualTo(right);
        Path folder = Files.createDirectory(server.home().resolve("wrong"));
        Path source = Files.writeString(folder.resolve("Nd4jBlas.java"), wrong);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-d",
                                folder.toString(),
                                source.toString()))
                .isZero();
        try (FileSystem plugin = FileSystems.newFileSystem(server.home().resolve("plugins/neo4j-sparsify.jar"));
                FileSystem bridge =
                        FileSystems.newFileSystem(plugin.getPath("META-INF/nd4j/neo4j-sparsify-bridge.jar"))) {
            for (String file : List.of(name + ".class", name + "$Arrays.class")) {
                Files.write(bridge.getPath(file), Files.readAllBytes(folder.resolve(file)));
            }
        }
    }

    @Test
    void theJarShowsNeo4jOnlyOurOwnClassesAndNamesWhatItBundles() throws IOException {
        try (ZipFile jar = new ZipFile("target/neo4j-sparsify.jar")) {
            List<String> names = jar.stream().map(ZipEntry::getName).toList();
            assertThat(names)
                    .filteredOn(name -> name.endsWith(".class"))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("sparsify/") && !name.contains("/nd4j/"));
            String notices = new String(
                    jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.md")).readAllBytes(), StandardCharsets.UTF_8);
            assertThat(names)
                    .filteredOn(name -> name.endsWith(".jar") && !name.contains("/neo4j-sparsify-"))
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(notices)
                            .contains(Path.of(name).getFileName().toString()));
        }
    }

    private static String kernels(Server server) {
        return server.client().row("CALL sparsify.info()").get("kernels").asString();
    }
}
