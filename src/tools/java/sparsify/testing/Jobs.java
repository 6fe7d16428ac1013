package sparsify.testing;

import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.Resources;

/** Jobs outside any database, on the same resources on every machine. */
public final class Jobs {
    public static final Resources RESOURCES = new Resources(4, 3L << 30);

    private Jobs() {}

    public static Job job() {
        return job(2);
    }

    public static Job job(int concurrency) {
        return new Job(Host.NONE, RESOURCES, concurrency);
    }
}
