package sparsify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.server.Processes;

/** What can be checked of docker/ without an engine. */
class DockerFilesTest {
    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a POSIX shell")
    void theBuildStepAsksForTheImagesPlatform() throws IOException {
        String dockerfile = Files.readString(Path.of("docker/Dockerfile"));
        String step = matches(dockerfile, "(?s)RUN (.*?package)").get(0);
        Map.of("amd64", "linux-x86_64", "arm64", "linux-arm64").forEach((architecture, platform) -> {
            ProcessBuilder shell = new ProcessBuilder("sh", "-c", step.replace("mvn", "echo"));
            shell.environment().put("TARGETARCH", architecture);
            assertThat(Processes.output(shell)).contains("-Dplatform=" + platform + " ");
        });
        assertThat(matches(dockerfile, "COPY (\\w\\S*) "))
                .isNotEmpty()
                .allSatisfy(source -> assertThat(Path.of(source)).exists());
    }

    @ParameterizedTest
    @CsvSource({
        "arm64, apt-get, apt-get install -y --no-install-recommends libgomp1",
        "arm64, microdnf, microdnf install -y libgomp",
        "amd64, apt-get,"
    })
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a POSIX shell")
    void theImageGetsLibgompWhereNd4jLacksIt(
            String architecture, String installer, String expected, @TempDir Path tools) throws IOException {
        String lastStage = Files.readString(Path.of("docker/Dockerfile")).replaceFirst("(?s).*\\nFROM ", "");
        assertThat(lastStage).containsSubsequence("\nARG TARGETARCH\n", "\nRUN ");
        Path echo = Files.writeString(tools.resolve(installer), "#!/bin/sh\necho " + installer + " \"$@\"\n");
        Files.setPosixFilePermissions(echo, PosixFilePermissions.fromString("rwx------"));
        ProcessBuilder shell = new ProcessBuilder(
                "/bin/sh", "-c", matches(lastStage, "(?s)RUN (.*?[^\\\\])\\n").get(0));
        shell.environment().putAll(Map.of("TARGETARCH", architecture, "PATH", tools.toString()));
        assertThat(Processes.output(shell).lines().filter(line -> line.contains("install")))
                .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
    }

    @Test
    void composePublishesOnLoopbackAndHasNoDefaultPassword() throws IOException {
        String compose = Files.readString(Path.of("docker/compose.yaml"));
        assertThat(matches(compose, "- \"(.*)\"")).hasSize(2).allMatch(port -> port.startsWith("127.0.0.1:"));
        assertThat(compose).contains("NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?");
    }

    private static List<String> matches(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
