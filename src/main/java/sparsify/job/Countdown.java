package sparsify.job;

import java.util.concurrent.atomic.AtomicLong;

/** Work of many like steps, whose remaining time a {@link Job} shows with its progress until this is closed. */
public final class Countdown implements AutoCloseable {
    /** The pace of a shorter time says little, and what ends so soon needs no forecast. */
    private static final double LEAST_SECONDS = 1;

    private final String what;
    private final long steps;
    private final long start = System.nanoTime();
    private final AtomicLong done = new AtomicLong();
    private volatile boolean closed;

    Countdown(String what, long steps) {
        this.what = what;
        this.steps = steps;
    }

    /** Any thread may tell of a step. */
    public void step() {
        done.incrementAndGet();
    }

    @Override
    public void close() {
        closed = true;
    }

    /** What to add to the status, if anything. */
    String forecast(long now) {
        double seconds = (now - start) / 1e9;
        long taken = done.get();
        if (closed || taken == 0 || seconds < LEAST_SECONDS) {
            return "";
        }
        double left = seconds * (steps - taken) / taken;
        String time = left < 120
                ? (long) Math.ceil(left) + " s"
                : left < 2 * 3600 ? Math.round(left / 60) + " min" : Math.round(left / 3600) + " h";
        return ", about " + time + " left of " + what;
    }
}
