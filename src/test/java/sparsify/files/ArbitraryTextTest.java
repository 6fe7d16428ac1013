package sparsify.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArbitraryTextTest {
    private static final List<String> CELLS = List.of(
            "", "0", "1", "2", "1.5", "NA", "a", "b", "x0", "x1", "id", "member", "group", "weight", "#c", "\"",
            "[1 2]", "[");
    private static final List<String> COLUMNS = List.of("", "", "", "", "1,2", ",1..3", "a,b", ",", "3,9..1");
    private static final List<BiConsumer<Path, Hints>> READERS =
            List.of(EdgeFile::read, MembershipFile::read, VectorFile::read);

    /** Any other exception would reach the user as a trace. */
    @Test
    void anyTextIsReadOrRefused(@TempDir Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2_000; trial++) {
            StringBuilder text = new StringBuilder();
            char separator = ",,; \t".charAt(random.nextInt(5));
            for (int cells = random.nextInt(20); cells > 0; cells--) {
                text.append(CELLS.get(random.nextInt(CELLS.size()))).append(random.nextInt(3) == 0 ? '\n' : separator);
            }
            Path file = Files.writeString(folder.resolve("any"), text);
            Hints hints = new Hints("", COLUMNS.get(random.nextInt(COLUMNS.size())), "", trial % 7 == 0 ? "true" : "");
            for (BiConsumer<Path, Hints> reader : READERS) {
                Throwable thrown = catchThrowable(() -> reader.accept(file, hints));
                if (thrown != null) {
                    assertThat(thrown).as("%s with %s", text, hints).isInstanceOf(Unreadable.class);
                }
            }
        }
    }
}
