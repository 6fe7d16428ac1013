package sparsify.source.disk;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.job.SpillFiles;
import sparsify.source.EdgeSource;
import sparsify.source.EdgeStream;
import sparsify.source.Excerpt;
import sparsify.source.StreamCost;

/** A graph whose edges are in a file, as a pair and a weight each. A pass reads the file once. */
public final class SpilledGraph implements EdgeSource {
    public static final int BYTES_PER_EDGE = 16;
    private static final int BATCH = 1 << 13;

    private static final int LONGS_PER_EDGE = BYTES_PER_EDGE / Long.BYTES;

    /** Each part at work has its own sums for all nodes, so there are few. */
    private static final int PARTS = 4;

    /** A pass takes this many times as long per edge as one in the heap, with all of its columns. */
    private static final int WORK_PER_EDGE = 8;

    private final SpillFiles files;
    private final SpillFiles.LongFile file;
    private final int nodeCount;

    /** @param strength of a row's value */
    public SpilledGraph(
            SortedRows rows, int nodeCount, DoubleUnaryOperator strength, Merging merging, SpillFiles files, Job job) {
        this.files = files;
        this.nodeCount = nodeCount;
        job.phase("merging parallel relationships");
        Appender edges = new Appender(files.create(), merging);
        rows.merge((u, v, value, id) -> edges.add(u, v, strength.applyAsDouble(value)));
        file = edges.finish();
    }

    /** For a stream among some of all nodes. */
    public static StreamCost cost(long nodeCount, long allNodes, Job job) {
        int threads = Math.min(PARTS, job.threadsWith(EdgeStream.partBytes(allNodes)));
        return new StreamCost(
                BATCH,
                threads,
                4 * allNodes + 2L * BYTES_PER_EDGE * BATCH * (threads + 1) + EdgeStream.bytes(nodeCount, threads),
                Long.MAX_VALUE,
                0,
                0,
                WORK_PER_EDGE);
    }

    @Override
    public int nodeCount() {
        return nodeCount;
    }

    @Override
    public StreamCost cost(int count, Job job) {
        return cost(count, nodeCount, job);
    }

    @Override
    public EdgeStream among(int[] nodes, double scale, long mostEdges, Job job) {
        Excerpt excerpt = Excerpt.of(nodes, nodeCount, scale);
        if (mostEdges == 0 || 2 * LONGS_PER_EDGE * mostEdges > file.size()) {
            return new FileStream(file, nodes.length, excerpt);
        }
        // Many passes over a small share of the edges get a file of their own.
        Appender copy = new Appender(files.create(), Merging.SUM);
        read(file, 0, file.size(), excerpt, job, batch -> {
            for (int edge = 0; edge < batch.size(); edge++) {
                copy.add(batch.source(edge), batch.target(edge), batch.weight(edge));
            }
        });
        return new FileStream(
                copy.finish(),
                nodes.length,
                Excerpt.of(IntStream.range(0, nodes.length).toArray(), nodes.length, 1));
    }

    private static void read(
            SpillFiles.LongFile file, long from, long to, Excerpt excerpt, Job job, Consumer<EdgeBuffer> visitor) {
        ByteBuffer buffer = SpillFiles.buffer(LONGS_PER_EDGE * BATCH);
        EdgeBuffer batch = new EdgeBuffer(BATCH);
        for (long next = from; next < to; next += LONGS_PER_EDGE * BATCH) {
            job.checkpoint();
            file.read(next, to, buffer);
            batch.clear();
            for (int at = 0; at < buffer.limit(); at += BYTES_PER_EDGE) {
                long pair = buffer.getLong(at);
                excerpt.pick((int) (pair >>> 32), (int) pair, buffer.getDouble(at + Long.BYTES), batch);
            }
            visitor.accept(batch);
        }
    }

    private final class FileStream extends EdgeStream {
        private final SpillFiles.LongFile own;
        private final Excerpt excerpt;

        FileStream(SpillFiles.LongFile own, int count, Excerpt excerpt) {
            super(count);
            this.own = own;
            this.excerpt = excerpt;
        }

        @Override
        public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
            inThreads(
                    PARTS,
                    cost(nodeCount, job).threads(),
                    part -> sweep.of(part, visitor -> read(own, start(part), start(part + 1), excerpt, job, visitor)),
                    results,
                    job);
        }

        @Override
        public void close() {
            if (own != file) {
                own.close();
            }
        }

        private long start(int part) {
            return own.size() / LONGS_PER_EDGE * part / PARTS * LONGS_PER_EDGE;
        }
    }

    /** Writes edges, and merges those of one pair that come one after another. */
    private static final class Appender {
        private final SpillFiles.LongFile file;
        private final Merging merging;
        private final ByteBuffer buffer = SpillFiles.buffer(LONGS_PER_EDGE * BATCH);
        private long pair;
        private double weight;
        private long count;

        Appender(SpillFiles.LongFile file, Merging merging) {
            this.file = file;
            this.merging = merging;
        }

        void add(int u, int v, double strength) {
            long next = (long) u << 32 | v;
            if (next != pair) {
                put();
                pair = next;
            }
            weight = ++count == 1 ? strength : merging.merge(weight, strength, count);
        }

        SpillFiles.LongFile finish() {
            put();
            file.append(buffer);
            return file;
        }

        private void put() {
            if (count > 0
                    && !buffer.putLong(pair).putDouble(Merging.finite(weight)).hasRemaining()) {
                file.append(buffer);
            }
            count = 0;
        }
    }
}
