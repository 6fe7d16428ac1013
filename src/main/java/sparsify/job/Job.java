package sparsify.job;

import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * One call's share of the machine: parallel loops, cancellation, progress and memory.
 *
 * <p>The thread that makes a job drives it, and is the only one to reach the {@link Host}. Once a job is cancelled or
 * the body of a loop has thrown, every {@link #checkpoint} on every thread throws the same exception.
 */
public final class Job {
    private static final long POLL_NANOS = 5_000_000;

    /** The buffers of all threads together may take this share of a job's heap. */
    private static final double BUFFER_SHARE = 0.125;

    private final Host host;
    private final Resources resources;
    private final int concurrency;
    private final AtomicInteger freeWorkers;
    private volatile Thread driver = Thread.currentThread();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final Progress progress = new Progress();

    private String shown = "";
    private long lastPoll = System.nanoTime() - POLL_NANOS;
    private int loopDepth;
    private boolean countsLoop;
    private boolean hasTurn;

    public Job(Host host, Resources resources, int concurrency) {
        this.host = host;
        this.resources = resources;
        this.concurrency = Math.min(concurrency, resources.threads());
        this.freeWorkers = new AtomicInteger(this.concurrency - 1);
    }

    /** Makes this thread the driver, between two pieces of work: Neo4j may resume a query on another thread. */
    public void driveFromHere() {
        driver = Thread.currentThread();
    }

    /** The most threads that work for this job at one time. No result may depend on it. */
    public int concurrency() {
        return concurrency;
    }

    /**
     * The threads for work in which each holds so many bytes. Memory is reserved for that many at every concurrency, so
     * that the concurrency never decides whether a call fits.
     */
    public int threadsWith(long bytesEach) {
        return (int) Math.max(1, Math.min(resources.threads(), BUFFER_SHARE * heapLimit() / Math.max(1, bytesEach)));
    }

    public long heapLimit() {
        return host.heapLimit();
    }

    /** Throws if the job should stop. Cheap enough for every 10 µs of work; needed at least every 100 ms. */
    public void checkpoint() {
        poll();
        Throwable cause = failure.get();
        if (cause instanceof RuntimeException exception) {
            throw exception;
        }
        if (cause instanceof Error error) {
            throw error;
        }
    }

    /** A {@link #checkpoint} for tight loops: it acts on one step in 65,536. */
    public void checkpoint(int step) {
        if ((step & 0xFFFF) == 0xFFFF) {
            checkpoint();
        }
    }

    /** Names the work that starts now. Ignored inside a parallel loop, whose bodies are at different stages. */
    public void phase(String name) {
        if (drivesAlone()) {
            progress.start(name);
            checkpoint();
        }
    }

    /**
     * The share of the phase that is done, from 0 to 1, and a checkpoint. Only the latter in {@link #forEachOfPhase}.
     */
    public void progress(double done) {
        if (isDriver() && !countsLoop) {
            progress.reach(done);
        }
        checkpoint();
    }

    /** {@link #forEach} for a loop that is a whole phase: the share done follows it. */
    public void forEachOfPhase(int count, int threads, IntConsumer body) {
        requireDriver();
        AtomicInteger done = new AtomicInteger();
        countsLoop = count > 1;
        forEach(count, threads, index -> {
            body.accept(index);
            progress.reach((double) done.incrementAndGet() / count);
        });
        countsLoop = false;
    }

    /** Adds the time that is left of so many steps to the progress. */
    public Countdown countdown(String what, long steps) {
        return progress.countdown(what, steps);
    }

    public String phaseName() {
        return progress.phase();
    }

    /** The time spent in each phase that has ended. */
    public Map<String, Long> phaseNanos() {
        return progress.phaseNanos();
    }

    /** Runs the body for 0 to count − 1, in any order and on any threads. */
    public void forEach(int count, IntConsumer body) {
        forEach(count, concurrency, body);
    }

    /** The same on at most so many threads at a time. */
    public void forEach(int count, int threads, IntConsumer body) {
        if (count == 1) {
            checkpoint();
            body.accept(0);
            return;
        }
        Loop loop = new Loop(this, count, body);
        int workers = 0;
        AtomicBoolean[] claims = new AtomicBoolean[Math.max(0, Math.min(count, Math.min(threads, concurrency)) - 1)];
        while (workers < claims.length && freeWorkers.getAndUpdate(free -> free > 0 ? free - 1 : free) > 0) {
            AtomicBoolean claim = new AtomicBoolean();
            claims[workers++] = claim;
            dispatch(loop, claim);
        }
        boolean driving = isDriver();
        if (driving) {
            loopDepth++;
        }
        loop.work();
        // While this thread only waits, a worker may take its place in the loops that the others have started.
        int lent = loop.isBusy() ? 1 : 0;
        freeWorkers.addAndGet(lent);
        loop.await();
        freeWorkers.addAndGet(-lent);
        for (int i = 0; i < workers; i++) {
            freeWorker(claims[i]);
        }
        if (driving) {
            loopDepth--;
        }
        checkpoint();
    }

    /** Runs the body on consecutive ranges of {@code grain} indices. The ranges do not depend on the concurrency. */
    public void forRanges(int count, int grain, RangeBody body) {
        int ranges = (int) (((long) count + grain - 1) / grain);
        forEach(ranges, range -> body.run(range * grain, (int) Math.min(count, (long) (range + 1) * grain)));
    }

    /** Runs the work once fewer calls compute than there are threads. It must not wait for a database lock. */
    public <T> T inTurn(Supplier<T> work) {
        if (hasTurn) {
            return work.get();
        }
        Reservation turn = await(resources.turns(), 1, "waiting for other calls");
        hasTurn = true;
        try (turn) {
            return work.get();
        } finally {
            hasTurn = false;
        }
    }

    /** Accounts for heap before it is allocated. Only for the driving thread, outside parallel loops. */
    public Reservation reserveHeap(long bytes, String purpose) {
        keepHeap(bytes, purpose);
        AtomicBoolean open = new AtomicBoolean(true);
        return () -> host.releaseHeap(open.getAndSet(false) ? bytes : 0);
    }

    /** Does work that holds so much heap until it ends. */
    public <T> T withHeap(long bytes, String purpose, Supplier<T> work) {
        Reservation memory = reserveHeap(bytes, purpose);
        try (memory) {
            return work.get();
        }
    }

    /** Like {@link #reserveHeap}, for what lives until the call ends; the host then takes back all that is left. */
    public void keepHeap(long bytes, String purpose) {
        requireDriver();
        host.reserveHeap(bytes, purpose);
    }

    /** The native memory that a call can get, if need be by waiting for others. */
    public long nativeBudget() {
        return resources.nativeBudget();
    }

    /**
     * Refuses work that would not fit in the budget even alone.
     *
     * @param remedy what the user can do instead, as the start of a sentence
     */
    public void requireNative(long bytes, String remedy) {
        if (bytes > nativeBudget()) {
            throw SparsifyException.of(
                    "This call needs %s of native memory, and the budget for all calls is %s. %s, or raise the budget"
                            + " with server.jvm.additional=-D%s=<size> in neo4j.conf.",
                    Bytes.format(bytes), Bytes.format(nativeBudget()), remedy, Settings.NATIVE_MEMORY);
        }
    }

    /**
     * Takes native memory from the budget of all calls, waiting while others hold it. A job holds one such reservation
     * at a time, or two jobs could wait for each other.
     */
    public Reservation reserveNative(long bytes, String remedy) {
        requireNative(bytes, remedy);
        requireDriver();
        return await(resources.nativeMemory(), bytes, "waiting for native memory");
    }

    void fail(Throwable cause) {
        failure.compareAndSet(null, cause);
    }

    /** Asks the host whether to go on, and tells it how far the job is. */
    void poll() {
        if (!isDriver() || System.nanoTime() - lastPoll < POLL_NANOS || failure.get() != null) {
            return;
        }
        lastPoll = System.nanoTime();
        try {
            host.checkCancelled();
            String status = progress.status(lastPoll);
            if (!status.equals(shown)) {
                shown = status;
                host.showProgress(status);
            }
        } catch (RuntimeException | OutOfMemoryError cancelled) {
            fail(cancelled);
        }
    }

    private Reservation await(Quota quota, long amount, String waiting) {
        String work = progress.phase();
        Reservation taken = quota.take(amount, () -> phase(waiting));
        progress.resume(work);
        return taken;
    }

    /** No failure may escape while other workers are at work on memory that the caller would then free. */
    private void dispatch(Loop loop, AtomicBoolean claim) {
        try {
            resources.workers().execute(() -> help(loop, claim));
        } catch (OutOfMemoryError noThread) {
            fail(noThread);
        }
    }

    private void help(Loop loop, AtomicBoolean claim) {
        try {
            loop.work();
        } finally {
            freeWorker(claim);
        }
    }

    /** Whichever comes first, the worker's end or the loop's, frees the worker for the job's next loop. */
    private void freeWorker(AtomicBoolean claim) {
        if (!claim.getAndSet(true)) {
            freeWorkers.incrementAndGet();
        }
    }

    private boolean isDriver() {
        return driver.equals(Thread.currentThread());
    }

    private boolean drivesAlone() {
        return isDriver() && loopDepth == 0;
    }

    private void requireDriver() {
        if (!drivesAlone()) {
            throw new IllegalStateException("This is only for the driving thread, outside parallel loops");
        }
    }

    /** The work on the indices from {@code from} up to, and without, {@code to}. */
    @FunctionalInterface
    public interface RangeBody {
        void run(int from, int to);
    }
}
