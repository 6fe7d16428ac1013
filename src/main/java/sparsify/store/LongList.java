package sparsify.store;

import java.util.ArrayList;
import java.util.List;
import sparsify.graph.Capacity;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;

/**
 * Longs in pages, so that growing copies nothing and wastes little. Each page is accounted for until the call ends, or
 * the list is cleared.
 */
final class LongList {
    private static final int PAGE_BITS = 11;
    private static final int PAGE = 1 << PAGE_BITS;

    private final List<long[]> pages = new ArrayList<>();
    private final List<Reservation> memory = new ArrayList<>();
    private final Job job;
    private int size;

    LongList(Job job) {
        this.job = job;
    }

    void add(long value) {
        Capacity.requireRoom(size, Graph.MAX_EDGES, "relationships");
        if (size % PAGE == 0) {
            memory.add(job.reserveHeap(8L * PAGE + 96, "reading"));
            pages.add(new long[PAGE]);
        }
        pages.get(size >>> PAGE_BITS)[size++ % PAGE] = value;
    }

    long get(int index) {
        return pages.get(index >>> PAGE_BITS)[index % PAGE];
    }

    int size() {
        return size;
    }

    void clear() {
        pages.clear();
        memory.forEach(Reservation::close);
        memory.clear();
        size = 0;
    }
}
