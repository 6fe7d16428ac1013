package sparsify.source;

import java.io.Serializable;
import java.util.function.Consumer;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;

/**
 * Passes over some edges of an {@link EdgeSupply}. It gives the same edges, in the same parts, at every concurrency.
 */
public interface EdgeStream extends AutoCloseable {
    /** The most edges in one batch. */
    int BATCH = 1 << 18;

    /** As of a {@link Source}. */
    long passWork();

    /** As of a {@link Source}. */
    int freeColumns();

    /** The sum of the weights at each node, in one pass. It comes before any product. */
    double[] degrees(Job job);

    /** y[c] ← L x[c] for each column c, in one pass. */
    void multiply(double[][] x, double[][] y, Job job);

    /** One pass, whose parts' results come to the driving thread in order. */
    <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job);

    @Override
    void close();

    /** Work on one part of the edges. It may run on any thread or machine, and again after a failure. */
    @FunctionalInterface
    interface Sweep<T extends Serializable> extends Serializable {
        T of(int part, Batches batches);
    }

    /** The edges of one part. */
    @FunctionalInterface
    interface Batches {
        /** A batch is valid only while it is being visited. */
        void forEach(Consumer<EdgeBuffer> visitor);
    }
}
