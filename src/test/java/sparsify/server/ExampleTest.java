package sparsify.server;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tolerance for the docs' numbers does not stretch to an error above the eps that was asked for. */
class ExampleTest {
    @ParameterizedTest
    @CsvSource({"eps: 0.1, 0.099, 0.101", "eps: 0.1, 0.101, 0.099", "randomSeed: 1, 0.299, 0.301"})
    void aMeasuredEpsAboveEpsFailsWhetherShownOrFound(String config, String shown, double found) {
        assertThatThrownBy(() -> compare(config, shown, found)).hasMessageContaining("shows a measuredEps of");
    }

    @ParameterizedTest
    @CsvSource({"eps: 0.3, 0.3, 0.28", "keepRatio: 0.1, 0.34, 0.36"})
    void otherDifferencesWithinTheTolerancePass(String config, String shown, double found) {
        assertThatCode(() -> compare(config, shown, found)).doesNotThrowAnyException();
    }

    private static void compare(String config, String shown, double found) {
        String cypher = "CALL sparsify.resistance.stats({" + config + "}) YIELD measuredEps";
        new Example("A block", cypher, List.of(List.of("measuredEps"), List.of(shown))).compare(found, 0, 0, List.of());
    }
}
