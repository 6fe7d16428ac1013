package sparsify.ownfile;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.files.Unreadable;

class OptionsTest {
    @TempDir
    Path folder;

    /** FILE stands for the input, and in its text a slash ends a line. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            eps=0.5                               => a,b,1              => Give one of -Dedges
            edges=FILE vectors=FILE               => a,b,1              => Give one of -Dedges
            edges=FILE eps=2                      => a,b,1              => -Deps is 2.0, but it must be a number between 0 and 1
            edges=FILE cutoff=0.5                 => a,b,1              => -Dcutoff does not work with -Dedges
            edges=FILE kept=FILE                  => a,b,1              => never written over. Name another file with -Dkept
            edges=FILE picture=FILE               => a,b,1              => never written over. Name another file with -Dpicture
            edges=FILE kept=FILE.2 nodes=FILE.2   => a,b,1              => Name another file with -Dnodes
            edges=FILE                            => a,b,1/b,c,-1       => Line 2 has the negative weight -1.0. Add -DnegativeWeights
            memberships=FILE metric=gaussian      => a,b,1              => -Dmetric is 'gaussian', but it must be 'count' or
            memberships=FILE baskets=yes          => a,b,1              => -Dbaskets is 'yes'
            vectors=FILE bandwidth=2              => a,1,2              => -Dbandwidth works only with -Dmetric=gaussian
            vectors=FILE cutoff=1,5               => a,1,2              => -Dcutoff is 1.5, but
            vectors=FILE                          => a,1,2/b,3,4/c,,    => Line 3 has no vector. Complete it, put # before it, or add -DmissingVectors=skip
            vectors=FILE                          => a,1,2/b,3,4/c,,2   => Line 3 lacks some of its numbers
            """)
    void aRefusalNamesTheOptionAndNeedsNoServer(String given, String text, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("input.csv"), text.replace('/', '\n'));
        Map<String, String> options = new HashMap<>();
        for (String option : given.split(" ")) {
            options.put(option.split("=")[0], option.split("=")[1].replace("FILE", file.toString()));
        }
        assertThatThrownBy(() -> new OwnFile(new Options(options)))
                .isInstanceOf(Unreadable.class)
                .hasMessageContaining(cause);
    }
}
