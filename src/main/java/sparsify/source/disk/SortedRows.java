package sparsify.source.disk;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SpillFiles;

/**
 * Rows of two nodes, a value and an id, more than the heap holds. They go to a file in sorted runs, and come back
 * merged into the order of their pairs; the rows of one pair come in the order in which they were added.
 */
public final class SortedRows {
    public static final int BYTES_PER_ROW = 24;

    private static final int LONGS_PER_ROW = BYTES_PER_ROW / Long.BYTES;

    /** A run's rows, and two orders of them. */
    private static final int HEAP_PER_ROW = BYTES_PER_ROW + 8;

    private static final int LEAST_RUN = 1 << 14;
    private static final int MOST_RUN = 1 << 21;
    private static final int LEAST_BUFFERED = 64;
    private static final int MOST_BUFFERED = 1 << 13;
    private static final int RADIX_BITS = 11;

    private final SpillFiles.LongFile file;
    private final Job job;
    private final int runSize;
    private final Reservation memory;
    private long[] rows;
    private int waiting;

    @FunctionalInterface
    public interface Visitor {
        /** The lower node comes first. */
        void visit(int u, int v, double value, long id);
    }

    /** @param heapRows about how many rows it may hold in the heap */
    public SortedRows(SpillFiles files, long heapRows, Job job) {
        this.job = job;
        runSize = (int) Math.max(LEAST_RUN, Math.min(MOST_RUN, heapRows));
        file = files.create();
        memory = job.reserveHeap((long) HEAP_PER_ROW * runSize + BYTES_PER_ROW * MOST_BUFFERED, "spilling");
        rows = new long[LONGS_PER_ROW * runSize];
    }

    public void add(int u, int v, double value, long id) {
        rows[LONGS_PER_ROW * waiting] = (long) Math.min(u, v) << 32 | Math.max(u, v);
        rows[LONGS_PER_ROW * waiting + 1] = Double.doubleToRawLongBits(value);
        rows[LONGS_PER_ROW * waiting + 2] = id;
        if (++waiting == runSize) {
            writeRun();
        }
    }

    public long size() {
        return file.size() / LONGS_PER_ROW + waiting;
    }

    /** Visits all rows, by pair. None can be added afterwards. */
    public void merge(Visitor visitor) {
        writeRun();
        rows = new long[0];
        memory.close();
        int runs = (int) ((size() + runSize - 1) / runSize);
        int buffered = Math.max(LEAST_BUFFERED, Math.min(MOST_BUFFERED, runSize / Math.max(1, runs)));
        Reservation buffers = job.reserveHeap(runs * (128L + BYTES_PER_ROW * buffered), "spilling");
        try (buffers) {
            PriorityQueue<Cursor> queue = new PriorityQueue<>();
            for (long run = 0; run < runs; run++) {
                Cursor cursor = new Cursor(run * runSize, Math.min(size(), (run + 1) * runSize), buffered);
                cursor.advance();
                queue.add(cursor);
            }
            for (long done = 0; !queue.isEmpty(); done++) {
                showProgress(done);
                Cursor least = queue.remove();
                least.tell(visitor);
                if (least.advance()) {
                    queue.add(least);
                }
            }
        }
    }

    /** Visits all rows once they have been merged, in any order but that of each pair's own. */
    public void forEach(Visitor visitor) {
        Cursor cursor = new Cursor(0, size(), MOST_BUFFERED);
        for (long done = 0; cursor.advance(); done++) {
            showProgress(done);
            cursor.tell(visitor);
        }
    }

    /** Frees the disk. */
    public void discard() {
        file.close();
    }

    private void showProgress(long done) {
        if (done % MOST_BUFFERED == 0) {
            job.progress((double) done / size());
        }
    }

    private void writeRun() {
        ByteBuffer buffer = SpillFiles.buffer(LONGS_PER_ROW * MOST_BUFFERED);
        for (int row : order()) {
            buffer.putLong(rows[LONGS_PER_ROW * row])
                    .putLong(rows[LONGS_PER_ROW * row + 1])
                    .putLong(rows[LONGS_PER_ROW * row + 2]);
            if (!buffer.hasRemaining()) {
                job.checkpoint();
                file.append(buffer);
            }
        }
        file.append(buffer);
        waiting = 0;
    }

    /** By radix, on the bits that some node has. */
    private int[] order() {
        int[] order = IntStream.range(0, waiting).toArray();
        int[] spare = new int[waiting];
        long used =
                Arrays.stream(order).mapToLong(row -> rows[LONGS_PER_ROW * row]).reduce(0, (a, b) -> a | b);
        int mask = (1 << RADIX_BITS) - 1;
        while (used != 0) {
            job.checkpoint();
            int shift = Long.numberOfTrailingZeros(used);
            used &= ~((long) mask << shift);
            int[] starts = new int[mask + 2];
            for (int row = 0; row < waiting; row++) {
                starts[((int) (rows[LONGS_PER_ROW * row] >>> shift) & mask) + 1]++;
            }
            for (int digit = 0; digit <= mask; digit++) {
                starts[digit + 1] += starts[digit];
            }
            for (int row : order) {
                spare[starts[(int) (rows[LONGS_PER_ROW * row] >>> shift) & mask]++] = row;
            }
            int[] sorted = spare;
            spare = order;
            order = sorted;
        }
        return order;
    }

    /** Reads a stretch of the file. Cursors are ordered by their row's pair, and then by their stretches. */
    private final class Cursor implements Comparable<Cursor> {
        private final ByteBuffer buffer;
        private final long end;
        private long next;
        private long pair;

        Cursor(long from, long to, int buffered) {
            buffer = SpillFiles.buffer(LONGS_PER_ROW * buffered).limit(0);
            next = LONGS_PER_ROW * from;
            end = LONGS_PER_ROW * to;
        }

        boolean advance() {
            if (next == end) {
                return false;
            }
            if (!buffer.hasRemaining()) {
                file.read(next, end, buffer);
            }
            next += LONGS_PER_ROW;
            pair = buffer.getLong();
            return true;
        }

        /** Once for each row. */
        void tell(Visitor visitor) {
            visitor.visit((int) (pair >>> 32), (int) pair, buffer.getDouble(), buffer.getLong());
        }

        @Override
        public int compareTo(Cursor other) {
            return pair == other.pair ? Long.compare(end, other.end) : Long.compare(pair, other.pair);
        }
    }
}
