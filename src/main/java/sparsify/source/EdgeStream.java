package sparsify.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Vectors;

/**
 * Passes over the edges among some nodes of an {@link EdgeSource}. It gives the same edges, in the same parts, at every
 * concurrency. A subclass need only sweep; it may have a quicker way to multiply.
 */
public abstract class EdgeStream implements AutoCloseable {
    /** Beside a greatest degree of 1, lighter weights change no product, and would make it subnormal and slow. */
    public static final double NEGLIGIBLE = 1e-100;

    private final int nodeCount;

    /** It may change the first, and return it. */
    @FunctionalInterface
    public interface Merger<T> extends Serializable {
        T merge(T first, T second);
    }

    /** Work on one part of the edges. It may run on any thread or machine, and again after a failure. */
    @FunctionalInterface
    public interface Sweep<T extends Serializable> extends Serializable {
        T of(int part, Batches batches);
    }

    /** The edges of one part. */
    @FunctionalInterface
    public interface Batches {
        /** A batch is valid only while it is being visited. */
        void forEach(Consumer<EdgeBuffer> visitor);
    }

    /** y ← L x for one vector. */
    @FunctionalInterface
    public interface Product {
        void multiply(double[] x, double[] y, Job job);
    }

    /**
     * A product that takes no pass, and that several threads may use at once.
     *
     * @param work its time, as the number of edges in the heap whose product would take as long
     * @param sumsCurrents whether nothing cancels in it beside a weak cut
     */
    public record Shortcut(Product product, long work, boolean sumsCurrents) {}

    protected EdgeStream(int nodeCount) {
        this.nodeCount = nodeCount;
    }

    /** The heap of a sum of currents in so many parts at a time, beside the potentials and the total. */
    public static long bytesPerColumn(long nodeCount, int parts) {
        return (2L + parts) * Double.BYTES * nodeCount;
    }

    /** The sums of one part, for the most columns. */
    public static long partBytes(long nodeCount) {
        return (8 * Rows.WIDTH + 24) * nodeCount;
    }

    /** One pass, whose parts' results come to the driving thread in order. */
    public abstract <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job);

    /** One pass, whose parts' results are merged in a fixed order. There is always at least one part. */
    public <T extends Serializable> T total(Sweep<T> sweep, Merger<T> merger, Job job) {
        List<T> total = new ArrayList<>();
        sweep(sweep, part -> total.add(total.isEmpty() ? part : merger.merge(total.remove(0), part)), job);
        return total.get(0);
    }

    /** The sum of the weights at each node, in one pass. It comes before any product. */
    public double[] degrees(Job job) {
        int size = nodeCount;
        return total(
                (part, batches) -> {
                    double[] degrees = new double[size];
                    batches.forEach(batch -> {
                        for (int edge = 0; edge < batch.size(); edge++) {
                            degrees[batch.source(edge)] += batch.weight(edge);
                            degrees[batch.target(edge)] += batch.weight(edge);
                        }
                    });
                    return degrees;
                },
                EdgeStream::plus,
                job);
    }

    /** y[c] ← L x[c] for each column c, in one pass. */
    public void multiply(double[][] x, double[][] y, Job job) {
        sumCurrents(x, y, job);
    }

    /** The same product as a sum of w · (x_u − x_v), in which nothing cancels beside a weak cut. */
    public void sumCurrents(double[][] x, double[][] y, Job job) {
        Quads.toColumns(total(Quads.currents(Quads.of(x, u -> u)), EdgeStream::plusRows, job), u -> u, y);
    }

    /** It is known once the degrees are. */
    public Optional<Shortcut> shortcut() {
        return Optional.empty();
    }

    @Override
    public void close() {}

    /** It may change the first, and return it. */
    public static double[][] plusRows(double[][] first, double[][] second) {
        Arrays.setAll(first, u -> plus(first[u], second[u]));
        return first;
    }

    /** A sweep within this process, with at most so many parts at a time. */
    protected static <T extends Serializable> void inThreads(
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

    /** It may change the first, and return it. An empty array stands for zeros. */
    public static double[] plus(double[] first, double[] second) {
        if (first.length > 0 && second.length > 0) {
            Vectors.combine(1, second, 1, first);
        }
        return first.length > 0 ? first : second;
    }
}
