package sparsify.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs POSIX permissions")
class NativeFolderTest {
    @TempDir
    private Path parent;

    @Test
    void isPrivateAndReplacesOnlyWhatDeadServersLeft() throws IOException {
        Path dead = Files.createDirectories(parent.resolve("neo4j-sparsify-1/native"));
        Files.createFile(dead.resolveSibling("owner.lock"));
        Path foreign = Files.createDirectories(parent.resolve("neo4j-sparsify-checkout"));
        try (NativeFolder running = NativeFolder.create(parent);
                NativeFolder starting = NativeFolder.create(parent)) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(starting.path())))
                    .isEqualTo("rwx------");
            assertThat(parent.toFile().listFiles())
                    .containsExactlyInAnyOrder(
                            running.path().toFile(), starting.path().toFile(), foreign.toFile());
        }
        assertThat(parent.toFile().listFiles()).containsExactly(foreign.toFile());
    }

    @Test
    void refusesAParentInWhichAnyoneCouldSwapIt() throws IOException {
        Files.setPosixFilePermissions(parent, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThatThrownBy(() -> NativeFolder.create(parent)).hasMessageContaining("sticky bit");
    }
}
