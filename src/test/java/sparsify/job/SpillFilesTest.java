package sparsify.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SpillFilesTest {
    @TempDir
    Path folder;

    /** A file without a name cannot outlive its process, however that ends. */
    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "finds the open file in /proc")
    void aFileHasNoNameAndOnlyItsOwnerCanReadIt() throws IOException {
        try (SpillFiles files = new SpillFiles(new Disk(folder, 1 << 20))) {
            write(files, 100);
            assertThat(folder).isEmptyDirectory();
            assertThat(openFiles()).hasSize(1);
            assertThat(PosixFilePermissions.toString(
                            Files.getPosixFilePermissions(openFiles().get(0))))
                    .isEqualTo("rw-------");
        }
        assertThat(openFiles()).isEmpty();
    }

    @Test
    void theLimitIsForAllCallsAndOnlyWhatOthersHoldIsWorthARetry() {
        Disk disk = new Disk(folder, 800_000);
        try (SpillFiles first = new SpillFiles(disk);
                SpillFiles second = new SpillFiles(disk)) {
            SpillFiles.LongFile held = write(first, 60_000);
            assertThatThrownBy(() -> write(second, 60_000))
                    .isInstanceOf(SparsifyException.Busy.class)
                    .hasMessageContaining("run the call again");
            held.close();
            write(second, 100_000);
            assertThatThrownBy(() -> write(second, 1))
                    .isExactlyInstanceOf(SparsifyException.class)
                    .hasMessageContainingAll("781.3 KiB", "sparsify.spillLimit");
        }
        assertThat(disk.used()).isZero();
    }

    @Test
    void aFullDiskAndAnUnusableFolderAreNamed() throws IOException {
        Disk full = new Disk(folder, Long.MAX_VALUE, 1);
        try (SpillFiles files = new SpillFiles(full)) {
            assertThatThrownBy(() -> write(files, 1))
                    .hasMessageContainingAll("nearly full", folder.toString(), "sparsify.spillFolder")
                    .hasNoCause();
        }
        assertThat(full.used()).isZero();
        Path unusable = Files.createFile(folder.resolve("a-file")).resolve("folder");
        assertThatThrownBy(() -> write(new SpillFiles(new Disk(unusable, 1 << 20)), 1))
                .hasMessageContainingAll(unusable.toString(), "sparsify.spillFolder")
                .hasNoCause();
    }

    private static SpillFiles.LongFile write(SpillFiles files, int longs) {
        SpillFiles.LongFile file = files.create();
        file.append(SpillFiles.buffer(longs).position(Long.BYTES * longs));
        return file;
    }

    private List<Path> openFiles() throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> links = Files.list(Path.of("/proc/self/fd"))) {
            for (Path link : links.toList()) {
                try {
                    if (Files.readSymbolicLink(link).startsWith(folder)) {
                        found.add(link);
                    }
                } catch (NoSuchFileException closedMeanwhile) {
                    // It was another test's.
                }
            }
        }
        return found;
    }
}
