package sparsify.source.disk;

import java.nio.ByteBuffer;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SpillFiles;

/**
 * Rows of two nodes, a value and an id, more than the heap holds. They go to a file in sorted runs, and come back
 * merged into the order of their pairs. The rows of one pair come in the order of their values' bits, so that what
 * is summed from them does not depend on the order in which they were added.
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

    /** Up to this many rows of one pair are sorted by insertion. */
    private static final int FEW_ROWS = 64;

    private static final int PAIR = 0;
    private static final int VALUE = 1;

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
        runSize = runSize(heapRows);
        file = files.create();
        memory = job.reserveHeap(heapBytes(heapRows), "spilling");
        rows = new long[LONGS_PER_ROW * runSize];
    }

    /** While rows are added. */
    public static long heapBytes(long heapRows) {
        return (long) HEAP_PER_ROW * runSize(heapRows) + BYTES_PER_ROW * MOST_BUFFERED;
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
        finishWriting();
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

    /** Visits all rows, in any order. None can be added afterwards. */
    public void forEach(Visitor visitor) {
        finishWriting();
        Cursor cursor = new Cursor(0, size(), MOST_BUFFERED);
        for (long done = 0; cursor.advance(); done++) {
            showProgress(done);
            cursor.tell(visitor);
        }
    }

    /** The same rows between other numbers. Unless those are the same too, they are copied, and these discarded. */
    public SortedRows renumbered(int[] numbers, SpillFiles files) {
        if (IntStream.range(0, numbers.length).allMatch(node -> numbers[node] == node)) {
            return this;
        }
        job.phase("sorting rows");
        finishWriting();
        SortedRows copy = new SortedRows(files, runSize, job);
        forEach((u, v, value, id) -> copy.add(numbers[u], numbers[v], value, id));
        copy.finishWriting();
        discard();
        return copy;
    }

    /** Frees the disk. */
    public void discard() {
        file.close();
    }

    private static int runSize(long heapRows) {
        return (int) Math.max(LEAST_RUN, Math.min(MOST_RUN, heapRows));
    }

    private void showProgress(long done) {
        if (done % MOST_BUFFERED == 0) {
            job.progress((double) done / size());
        }
    }

    private void finishWriting() {
        if (waiting > 0) {
            writeRun();
        }
        rows = new long[0];
        memory.close();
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

    private int[] order() {
        int[] order = IntStream.range(0, waiting).toArray();
        int[] spare = new int[waiting];
        sortByRadix(order, spare, 0, waiting, PAIR);
        for (int from = 0, to = 0; from < waiting; from = to) {
            while (to < waiting && field(order[to], PAIR) == field(order[from], PAIR)) {
                to++;
            }
            if (to - from > FEW_ROWS) {
                sortByRadix(order, spare, from, to, VALUE);
            } else {
                sortByInsertion(order, from, to);
            }
        }
        return order;
    }

    private void sortByInsertion(int[] order, int from, int to) {
        for (int next = from + 1; next < to; next++) {
            int row = order[next];
            int place = next;
            while (place > from && Long.compareUnsigned(field(order[place - 1], VALUE), field(row, VALUE)) > 0) {
                order[place] = order[place - 1];
                place--;
            }
            order[place] = row;
        }
    }

    /** On the bits of the field in which the rows differ. */
    private void sortByRadix(int[] order, int[] spare, int from, int to, int field) {
        long differing = 0;
        for (int i = from; i < to; i++) {
            differing |= field(order[i], field) ^ field(order[from], field);
        }
        int mask = (1 << RADIX_BITS) - 1;
        while (differing != 0) {
            job.checkpoint();
            int shift = Long.numberOfTrailingZeros(differing);
            differing &= ~((long) mask << shift);
            int[] starts = new int[mask + 2];
            for (int i = from; i < to; i++) {
                starts[((int) (field(order[i], field) >>> shift) & mask) + 1]++;
            }
            for (int digit = 0; digit <= mask; digit++) {
                starts[digit + 1] += starts[digit];
            }
            for (int i = from; i < to; i++) {
                spare[starts[(int) (field(order[i], field) >>> shift) & mask]++] = order[i];
            }
            System.arraycopy(spare, 0, order, from, to - from);
        }
    }

    private long field(int row, int field) {
        return rows[LONGS_PER_ROW * row + field];
    }

    /** Reads a stretch of the file. Cursors are ordered by their row's pair, and then by its value. */
    private final class Cursor implements Comparable<Cursor> {
        private final ByteBuffer buffer;
        private final long end;
        private long next;
        private long pair;
        private long value;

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
            value = buffer.getLong();
            return true;
        }

        /** Once for each row. */
        void tell(Visitor visitor) {
            visitor.visit((int) (pair >>> 32), (int) pair, Double.longBitsToDouble(value), buffer.getLong());
        }

        @Override
        public int compareTo(Cursor other) {
            return pair == other.pair ? Long.compareUnsigned(value, other.value) : Long.compare(pair, other.pair);
        }
    }
}
