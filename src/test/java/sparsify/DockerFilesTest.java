package sparsify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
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
