package sparsify.job;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;

/** The operator's settings. They are system properties, since Neo4j refuses unknown keys in neo4j.conf. */
public final class Settings {
    public static final String THREADS = "sparsify.threads";
    public static final String NATIVE_MEMORY = "sparsify.nativeMemory";
    public static final String NATIVE_FOLDER = "sparsify.nativeFolder";
    public static final String SPILL_FOLDER = "sparsify.spillFolder";
    public static final String SPILL_LIMIT = "sparsify.spillLimit";

    public static final int MOST_THREADS = 32;

    private Settings() {}

    /** The size of the pool of workers, and the number of calls that may compute at one time. */
    public static int threads() {
        String text = System.getProperty(THREADS);
        if (text == null) {
            return Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
        }
        int threads = text.strip().matches("\\d{1,2}") ? Integer.parseInt(text.strip()) : 0;
        if (threads < 1 || threads > MOST_THREADS) {
            throw SparsifyException.of(
                    "The setting -D%s is '%s'. Set it to a whole number from 1 to %d.", THREADS, text, MOST_THREADS);
        }
        return threads;
    }

    /**
     * The native memory that all calls together may hold. The default is an eighth of what the heap leaves of the
     * machine or container, since Neo4j's page cache takes half of that by default.
     */
    public static long nativeMemory() {
        String text = System.getProperty(NATIVE_MEMORY);
        if (text == null) {
            return Math.max(0, physicalMemory() - Runtime.getRuntime().maxMemory()) / 8;
        }
        return size(NATIVE_MEMORY, text);
    }

    /** Where calls spill what does not fit in memory, and how much. */
    public static Disk disk() {
        String limit = System.getProperty(SPILL_LIMIT);
        return new Disk(
                Path.of(System.getProperty(SPILL_FOLDER, System.getProperty("java.io.tmpdir"))),
                limit == null ? Long.MAX_VALUE : size(SPILL_LIMIT, limit));
    }

    /** Where the native libraries are unpacked. */
    public static String nativeFolder() {
        return System.getProperty(NATIVE_FOLDER, System.getProperty("java.io.tmpdir"));
    }

    private static long size(String setting, String text) {
        return Bytes.parse(text)
                .orElseThrow(() -> SparsifyException.of(
                        "The setting -D%s is '%s'. Set it to a size such as 512m or 2g.", setting, text));
    }

    private static long physicalMemory() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof com.sun.management.OperatingSystemMXBean system
                ? system.getTotalMemorySize()
                : 2 * Runtime.getRuntime().maxMemory();
    }
}
