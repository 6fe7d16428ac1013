package sparsify.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountdownTest {
    /** One step of four is done, so three times as long is left. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10     | , about 3. s left of the pass
            100    | , about 5 min left of the pass
            12000  | , about 10 h left of the pass
            """)
    void theTimeLeftFollowsThePaceSoFar(long seconds, String expected) {
        Countdown countdown = new Countdown("the pass", 4);
        long then = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        assertThat(countdown.forecast(then)).isEmpty();

        countdown.step();
        assertThat(countdown.forecast(then)).matches(expected);

        countdown.close();
        assertThat(countdown.forecast(then)).isEmpty();
    }
}
