package sparsify.job;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The threads, the native memory and the disk that all calls share. */
public final class Resources {
    private static final long IDLE_SECONDS = 30;

    private static @Nullable Resources shared;

    private final ThreadPoolExecutor workers;
    private final Quota turns;
    private final Quota nativeMemory;
    private final Disk disk = Settings.disk();

    public Resources(int threads, long nativeBytes) {
        AtomicInteger started = new AtomicInteger();
        workers = new ThreadPoolExecutor(
                threads, threads, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                    Thread thread = new Thread(task, "sparsify-worker-" + started.incrementAndGet());
                    thread.setDaemon(true);
                    return thread;
                });
        workers.allowCoreThreadTimeOut(true);
        turns = new Quota(threads);
        nativeMemory = new Quota(nativeBytes);
    }

    /** The resources of this process, sized by the {@link Settings}. */
    public static synchronized Resources shared() {
        if (shared == null) {
            shared = new Resources(Settings.threads(), Settings.nativeMemory());
        }
        return shared;
    }

    public int threads() {
        return workers.getMaximumPoolSize();
    }

    public long nativeBudget() {
        return nativeMemory.total();
    }

    public long nativeInUse() {
        return nativeMemory.used();
    }

    public Disk disk() {
        return disk;
    }

    Executor workers() {
        return workers;
    }

    Quota turns() {
        return turns;
    }

    Quota nativeMemory() {
        return nativeMemory;
    }
}
