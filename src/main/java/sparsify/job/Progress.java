package sparsify.job;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How far a {@link Job} is. Only its driving thread names phases; any may tell of the share done. */
final class Progress {
    private final Map<String, Long> phaseNanos = new LinkedHashMap<>();
    private String phase = "starting";
    private long phaseStart = System.nanoTime();
    private volatile double share;
    private volatile @Nullable Countdown countdown;

    /** Ends the phase before. */
    void start(String name) {
        long now = System.nanoTime();
        phaseNanos.merge(phase, now - phaseStart, Long::sum);
        phase = name;
        phaseStart = now;
        share = 0;
    }

    /** Goes back to a phase, which is also charged the time since. */
    void resume(String name) {
        phase = name;
    }

    void reach(double done) {
        share = done;
    }

    Countdown countdown(String what, long steps) {
        Countdown started = new Countdown(what, steps);
        countdown = started;
        return started;
    }

    String phase() {
        return phase;
    }

    Map<String, Long> phaseNanos() {
        return new LinkedHashMap<>(phaseNanos);
    }

    String status(long now) {
        Countdown running = countdown;
        return phase + ": " + (int) (100 * Math.min(1, share)) + "%" + (running == null ? "" : running.forecast(now));
    }
}
