package sparsify.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs POSIX permissions")
class NativeFolderTest {
    @TempDir
    private Path parent;

    @ParameterizedTest
    @ValueSource(strings = {"rwx------", "rwxrwxrwx"})
    void isPrivateAndReplacesOnlyWhatDeadServersLeft(String access) throws IOException {
        Files.setPosixFilePermissions(parent, PosixFilePermissions.fromString(access));
        Path dead = Files.createDirectories(parent.resolve("neo4j-sparsify-1/native"));
        Files.createFile(dead.resolveSibling("owner.lock"));
        Path foreign = Files.createDirectories(parent.resolve("neo4j-sparsify-checkout"));
        try (NativeFolder running = NativeFolder.create(parent);
                NativeFolder starting = NativeFolder.create(parent)) {
            Files.createFile(starting.libraries().resolve("library"));
            starting.requireInPlace();
            assertThat(starting.isExposed()).isEqualTo(access.endsWith("rwx"));
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(top(starting))))
                    .isEqualTo("rwx------");
            assertThat(parent.toFile().listFiles())
                    .containsExactlyInAnyOrder(
                            top(running).toFile(), top(starting).toFile(), foreign.toFile());
        }
        assertThat(parent.toFile().listFiles()).containsExactly(foreign.toFile());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatTakesItsPlaceIsNeitherLoadedNorDeleted(boolean link) throws IOException {
        Files.setPosixFilePermissions(parent, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path other = Files.createDirectory(parent.resolve("other"));
        Files.createFile(other.resolve("data"));
        Path place;
        try (NativeFolder folder = NativeFolder.create(parent)) {
            place = top(folder);
            Files.move(place, parent.resolve("aside"));
            if (link) {
                Files.createFile(other.resolve("owner.lock"));
                Files.createSymbolicLink(place, other);
            } else {
                Files.move(other, place);
            }
            assertThatThrownBy(folder::requireInPlace).hasMessageContaining("moved or replaced");
        }
        assertThat(place.resolve("data")).exists();
    }

    private static Path top(NativeFolder folder) {
        return folder.libraries().getParent();
    }
}
