package sparsify.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlagsTest {
    @Test
    void flagsAreKeysWithTypedValues() {
        assertThat(Flags.parse(
                        "--INPUT",
                        "a b",
                        "--output=1",
                        "--overwrite",
                        "--format",
                        "CSV",
                        "--decimal=Comma",
                        "--eps",
                        ".5",
                        "--randomSeed",
                        "-3",
                        "--source",
                        "7",
                        "--memoryBudget",
                        "1g"))
                .isEqualTo(new Flags(
                        "a b",
                        "1",
                        true,
                        DecimalMark.COMMA,
                        true,
                        Map.of("eps", 0.5, "randomSeed", -3L, "source", "7", "memoryBudget", "1g")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --input a                         | --output is missing
            --input a --output                | --output has no value
            --input a --output b c            | 'c' is no flag
            --input a --output b --Input c    | given twice
            --input a --output b --format orc | parquet or csv
            """, quoteCharacter = '"')
    void badFlagsAreNamed(String line, String message) {
        assertThatThrownBy(() -> Flags.parse(line.split(" "))).hasMessageContaining(message);
    }
}
