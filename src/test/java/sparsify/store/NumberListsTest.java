package sparsify.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberListsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [0.1, 2e-3]                 | [0.1, 0.002]
            " [ 1.  -2.5e+00\n  3. ] "  | [1.0, -2.5, 3.0]
            {1,5}                       | [1.0, 5.0]
            (+1, .5)                    | [1.0, 0.5]
            0.5,0.25                    | [0.5, 0.25]
            1,0,0                       | [1.0, 0.0, 0.0]
            1;2                         | [1.0, 2.0]
            [7]                         | [7.0]
            [1, nan, NA, null, None]    | [1.0, NaN, NaN, NaN, NaN]
            ""                          | []
            [ ]                         | []
            nan                         | []
            """)
    void textThatIsPlainlyAList(String text, String numbers) {
        assertThat(NumberLists.read(text).map(Arrays::toString)).contains(numbers);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "7",
                "1,5",
                "1,500.25",
                "1 500",
                "[1,5 2,5]",
                "[1,5; 2,5]",
                "[0.1 0.2 ... 0.9]",
                "[1, 2",
                "[1, 2)",
                "[1,, 2]",
                "[[1, 2]]",
                "[1d, 2]",
                "[0x10]",
                "[inf]",
                "a text",
                "["
            })
    void textThatIsNot(String text) {
        assertThat(NumberLists.read(text)).isEmpty();
    }

    @Test
    void otherValues() {
        assertThat(NumberLists.read(new String[] {"1.5", " 2", ""}).map(Arrays::toString))
                .contains("[1.5, 2.0, NaN]");
        assertThat(NumberLists.read(new byte[] {(byte) 200}).map(Arrays::toString))
                .contains("[-56.0]");
        for (Object none : new Object[] {null, Double.NaN, new String[0], new String[] {""}, new boolean[0]}) {
            assertThat(NumberLists.read(none).orElseThrow()).isEmpty();
        }
        assertThat(NumberLists.read(1.5)).isEmpty();
        assertThat(NumberLists.read(new String[] {"red"})).isEmpty();
    }
}
