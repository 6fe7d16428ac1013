package sparsify.graph;

import java.util.Arrays;
import sparsify.job.Job;

/** Sorts indices by a value that is not negative, in primitive arrays. Values within a millionth may count as tied. */
public final class Ranking {
    /** More entries than this are sorted by radix, which can be cancelled between passes. */
    private static final int RADIX_FROM = 1 << 12;

    private static final int RADIX_BITS = 11;

    private long[] entries;
    private int size;

    public Ranking() {
        this(16);
    }

    public Ranking(int expectedSize) {
        entries = new long[expectedSize];
    }

    public void add(int index, double value) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, Capacity.withRoom(size + 1L, "Sorting"));
        }
        entries[size++] = Double.doubleToRawLongBits(value) & 0x7FFFFFFF00000000L | index;
    }

    /** The indices by ascending value. Indices added in ascending order keep it where their values tie. */
    public int[] ascending(Job job) {
        if (size < RADIX_FROM) {
            Arrays.sort(entries, 0, size);
        } else {
            long[] spare = new long[size];
            for (int shift = Integer.SIZE; shift < Long.SIZE; shift += RADIX_BITS) {
                job.checkpoint();
                spare = distribute(shift, spare);
            }
        }
        int[] indices = new int[size];
        Arrays.setAll(indices, rank -> (int) entries[rank]);
        return indices;
    }

    private long[] distribute(int shift, long[] into) {
        int mask = (1 << RADIX_BITS) - 1;
        int[] starts = new int[mask + 2];
        for (int i = 0; i < size; i++) {
            starts[((int) (entries[i] >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit <= mask; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (int i = 0; i < size; i++) {
            into[starts[(int) (entries[i] >>> shift) & mask]++] = entries[i];
        }
        long[] old = entries;
        entries = into;
        return old;
    }
}
