package sparsify.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import sparsify.job.Bytes;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.Resources;
import sparsify.job.SparsifyException;

/** A job's host in a Spark driver: it shows the phase in the descriptions of Spark's jobs, and guards the heap. */
final class DriverHost implements Host, AutoCloseable {
    /** The rest is Spark's own. */
    private static final double SHARE_OF_HEAP = 0.7;

    private static final String DESCRIPTION = "spark.job.description";

    private final JavaSparkContext context;
    private final @Nullable String callersDescription;
    private final List<Runnable> releases = new ArrayList<>();
    private final Job job;
    private long held;
    private int passes;

    DriverHost(JavaSparkContext context, int concurrency) {
        this.context = context;
        callersDescription = context.getLocalProperty(DESCRIPTION);
        job = new Job(this, Resources.shared(), concurrency);
    }

    @Override
    public long heapLimit() {
        return (long) (SHARE_OF_HEAP * Runtime.getRuntime().maxMemory());
    }

    /** What is not reserved yet. */
    long heapLeft() {
        return heapLimit() - held;
    }

    JavaSparkContext context() {
        return context;
    }

    Job job() {
        return job;
    }

    int passes() {
        return passes;
    }

    /** Names the Spark job that comes next. */
    void startPass() {
        job.checkpoint();
        context.setJobDescription("sparsify: " + job.phaseName() + ", pass " + ++passes);
    }

    /** Keeps it on the executors until this is closed. */
    <T> JavaRDD<T> cached(JavaRDD<T> data, StorageLevel level) {
        releases.add(() -> data.unpersist(false));
        return data.persist(level);
    }

    /** It lives until this is closed, since the work of a lost executor is done again with it. */
    <T extends Serializable> Broadcast<Packed<T>> shared(T value) {
        Broadcast<Packed<T>> broadcast = context.broadcast(new Packed<>(value));
        releases.add(broadcast::destroy);
        return broadcast;
    }

    @Override
    public void checkCancelled() {
        if (Thread.currentThread().isInterrupted()) {
            throw new SparsifyException("The thread that runs the sparsifier was interrupted.");
        }
    }

    @Override
    public void reserveHeap(long bytes, String purpose) {
        if (bytes > heapLeft()) {
            throw SparsifyException.of(
                    "The driver has not enough heap for %s: the job holds %s and needs %s more, on a heap of %s. Raise --driver-memory or eps.",
                    purpose,
                    Bytes.format(held),
                    Bytes.format(bytes),
                    Bytes.format(Runtime.getRuntime().maxMemory()));
        }
        held += bytes;
    }

    @Override
    public void releaseHeap(long bytes) {
        held -= bytes;
    }

    @Override
    public void close() {
        if (!context.sc().isStopped()) {
            releases.forEach(Runnable::run);
            context.setLocalProperty(DESCRIPTION, callersDescription);
        }
    }
}
