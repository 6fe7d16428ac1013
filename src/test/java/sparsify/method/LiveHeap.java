package sparsify.method;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.testing.Jobs;

/** A host that compares the heap that is reserved with what survives a full collection, at checkpoints and releases. */
final class LiveHeap implements Host {
    /** A collector that leaves no dead object in place, so that what it keeps is what lives. */
    static final List<String> JVM_OPTIONS = List.of("-XX:+UseSerialGC", "-XX:MarkSweepAlwaysCompactCount=1", "-Xmx1g");

    /** For classes that load meanwhile, and other things that do not grow with the graph. */
    static final long ALLOWANCE = 256 << 10;

    private static final int MOST_WAITS = 20;
    private static final long WAIT_NANOS = 100_000_000;

    /** Most is held just before a release, and only work that takes its parts in turn has more of them. */
    private static final int FIRST_RELEASES = 6;

    private final long baseline = live();
    private long reserved;
    private int polls;
    private int releases;
    private Reading worst = new Reading(0, Long.MAX_VALUE);

    /** The bytes that were live and reserved at one moment. */
    record Reading(long live, long reserved) {
        long excess() {
            return live - reserved;
        }
    }

    private LiveHeap() {}

    /** The moment at which the work was furthest over its reservation, or least under it. */
    static Reading worstOf(long resultBytes, Function<Job, Object> work) {
        LiveHeap host = new LiveHeap();
        // With one thread, nothing is allocated while the heap is read.
        Job job = new Job(host, Jobs.RESOURCES, 1);
        job.keepHeap(resultBytes, "the result");
        Object result = work.apply(job);
        host.read();
        Reference.reachabilityFence(result);
        return host.worst;
    }

    @Override
    public void checkCancelled() {
        if (isDue(++polls)) {
            read();
        }
    }

    @Override
    public void reserveHeap(long bytes, String purpose) {
        reserved += bytes;
    }

    @Override
    public void releaseHeap(long bytes) {
        if (++releases <= FIRST_RELEASES || isDue(releases)) {
            read();
        }
        reserved -= bytes;
    }

    /** Collections are slow, so they come at ever longer intervals: at 1, 2, 4, 8 and so on. */
    private static boolean isDue(int count) {
        return Integer.bitCount(count) == 1;
    }

    private void read() {
        Reading now = new Reading(live() - baseline, reserved);
        // ND4J lets go of a closed array's objects on a thread of its own, after the collection that finds them dead.
        for (int wait = 0; wait < MOST_WAITS && now.excess() > Math.max(ALLOWANCE, worst.excess()); wait++) {
            LockSupport.parkNanos(WAIT_NANOS);
            now = new Reading(live() - baseline, reserved);
        }
        worst = now.excess() > worst.excess() ? now : worst;
    }

    private static long live() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }
}
