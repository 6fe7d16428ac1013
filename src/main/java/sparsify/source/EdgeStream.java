package sparsify.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;

/**
 * Passes over some edges of an {@link EdgeSource}. It gives the same edges, in the same parts, at every concurrency.
 */
public interface EdgeStream extends AutoCloseable {

    /** Beside a greatest degree of 1, lighter weights change no product, and would make it subnormal and slow. */
    double NEGLIGIBLE = 1e-100;

    /** As of a {@link GraphOperator}. */
    long passWork();

    /** The sum of the weights at each node, in one pass. It comes before any product. */
    double[] degrees(Job job);

    /** y[c] ← L x[c] for each column c, in one pass. */
    void multiply(double[][] x, double[][] y, Job job);

    /** One pass, whose parts' results come to the driving thread in order. */
    <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job);

    /** One pass, whose parts' results are merged in a fixed order. There is always at least one part. */
    default <T extends Serializable> T total(Sweep<T> sweep, Merger<T> merger, Job job) {
        List<T> total = new ArrayList<>();
        sweep(sweep, part -> total.add(total.isEmpty() ? part : merger.merge(total.remove(0), part)), job);
        return total.get(0);
    }

    /** A sweep within this process, with at most so many parts at a time. */
    static <T extends Serializable> void inThreads(
            int parts, int threads, IntFunction<T> work, Consumer<T> results, Job job) {
        int atATime = Math.min(threads, job.concurrency());
        for (int done = 0; done < parts; done += atATime) {
            int first = done;
            List<Optional<T>> found =
                    new ArrayList<>(Collections.nCopies(Math.min(atATime, parts - done), Optional.empty()));
            job.forEach(found.size(), i -> found.set(i, Optional.of(work.apply(first + i))));
            found.forEach(result -> results.accept(result.orElseThrow()));
        }
    }

    @Override
    void close();

    /** It may change the first, and return it. */
    @FunctionalInterface
    interface Merger<T> extends Serializable {
        T merge(T first, T second);
    }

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
