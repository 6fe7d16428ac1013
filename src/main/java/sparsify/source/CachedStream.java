package sparsify.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.Vectors;

/**
 * A copy in the heap of a stream whose edges take longer to find than to use. It has the same edges in the same
 * order and parts, and takes a tenth of the memory that they take as a listed graph.
 */
final class CachedStream extends EdgeStream {
    private final List<ArrayList<EdgeBuffer>> parts = new ArrayList<>();
    private final int threads;

    /** Makes one pass over the stream, and closes it. */
    CachedStream(EdgeStream stream, int nodeCount, int threads, Job job) {
        super(nodeCount);
        this.threads = threads;
        try (stream) {
            stream.sweep((part, batches) -> copy(batches), parts::add, job);
        }
    }

    @Override
    public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
        inThreads(
                parts.size(),
                threads,
                part -> sweep.of(
                        part,
                        visitor -> parts.get(part).forEach(batch -> {
                            job.checkpoint();
                            visitor.accept(batch);
                        })),
                results,
                job);
    }

    /** A few columns are quicker one by one, and many are quicker side by side. */
    @Override
    public void multiply(double[][] x, double[][] y, Job job) {
        if (x.length > Rows.WIDTH / 2) {
            sumCurrents(x, y, job);
            return;
        }
        double[][] sums = new double[parts.size()][x[0].length];
        for (int column = 0; column < x.length; column++) {
            double[] potentials = x[column];
            job.forEach(parts.size(), part -> {
                Arrays.fill(sums[part], 0);
                parts.get(part).forEach(batch -> addCurrents(batch, potentials, sums[part]));
            });
            Arrays.fill(y[column], 0);
            for (double[] sum : sums) {
                Vectors.combine(1, sum, 1, y[column]);
            }
        }
    }

    @Override
    public void close() {
        parts.clear();
    }

    /** The edges of one node come together, so its sum stays in a register. */
    private static void addCurrents(EdgeBuffer batch, double[] x, double[] y) {
        for (int edge = 0; edge < batch.size(); ) {
            int u = batch.source(edge);
            double potential = x[u];
            double sum = 0;
            for (; edge < batch.size() && batch.source(edge) == u; edge++) {
                int v = batch.target(edge);
                double current = (batch.weight(edge) < NEGLIGIBLE ? 0 : batch.weight(edge)) * (potential - x[v]);
                sum += current;
                y[v] -= current;
            }
            y[u] += sum;
        }
    }

    private static ArrayList<EdgeBuffer> copy(Batches batches) {
        ArrayList<EdgeBuffer> copies = new ArrayList<>();
        batches.forEach(batch -> {
            EdgeBuffer copy = new EdgeBuffer(batch.size());
            copy.addAll(batch);
            copies.add(copy);
        });
        return copies;
    }
}
