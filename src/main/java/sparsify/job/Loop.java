package sparsify.job;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * One parallel loop. The thread that starts it works through it too, so it ends even if no worker is free, and loops
 * may nest.
 */
final class Loop {
    private static final long POLL_NANOS = 10_000_000;
    private static final int SPINS = 2_000;

    private final Job job;
    private final int count;
    private final IntConsumer body;
    private final Thread starter = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger working = new AtomicInteger();

    Loop(Job job, int count, IntConsumer body) {
        this.job = job;
        this.count = count;
        this.body = body;
    }

    /** Takes indices until none is left or the job has failed. */
    void work() {
        working.incrementAndGet();
        try {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                job.checkpoint();
                body.accept(index);
            }
        } catch (RuntimeException | Error failure) {
            job.fail(failure);
        } finally {
            if (working.decrementAndGet() == 0) {
                LockSupport.unpark(starter);
            }
        }
    }

    boolean isBusy() {
        return working.get() > 0;
    }

    /** Returns only when no worker is inside the body, so that the caller may free what the body uses. */
    void await() {
        next.set(count);
        for (int spin = 0; spin < SPINS && working.get() > 0; spin++) {
            Thread.onSpinWait();
        }
        while (working.get() > 0) {
            LockSupport.parkNanos(POLL_NANOS);
            job.poll();
        }
    }
}
