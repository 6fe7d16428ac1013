package sparsify.source.disk;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.SparsifyException;
import sparsify.job.SpillFiles;

/**
 * Edges in the order of their coming, in pages: the first in the heap, if it is to take any, and the others in a file.
 */
public final class EdgePages implements AutoCloseable {
    public static final int BYTES_PER_EDGE = EdgeBuffer.BYTES_PER_EDGE;

    /** The edges of a page. */
    static final int PAGE = 1 << 13;

    private static final int LONGS_PER_EDGE = BYTES_PER_EDGE / Long.BYTES;

    private final SpillFiles files;
    private final int heapPages;
    private final Reservation memory;
    private final Reservation writing;
    private final List<EdgeBuffer> inHeap = new ArrayList<>();
    private SpillFiles.@Nullable LongFile file;
    private ByteBuffer bytes = SpillFiles.buffer(LONGS_PER_EDGE * PAGE);
    private EdgeBuffer page = new EdgeBuffer(PAGE);
    private long size;

    /** One thread at a time may add edges, and any may read them once it is finished. */
    public EdgePages(SpillFiles files, int heapEdges, Job job) {
        this.files = files;
        heapPages = (heapEdges + PAGE - 1) / PAGE;
        memory = job.reserveHeap(heapBytes(heapEdges), "listing");
        writing = job.reserveHeap(2L * BYTES_PER_EDGE * PAGE, "listing");
    }

    public static long heapBytes(long heapEdges) {
        return heapEdges == 0 ? 0 : BYTES_PER_EDGE * (heapEdges + (long) PAGE);
    }

    /** False if the disk has no room; nothing more may then be added. */
    public boolean offer(EdgeBuffer edges) {
        return fits(() -> addAll(edges));
    }

    /** False if the disk has no room. */
    public boolean tryToFinish() {
        return fits(this::finish);
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
        inHeap.clear();
        memory.close();
        writing.close();
    }

    /** Another list, which is all on the same disk. */
    EdgePages emptyFile(Job job) {
        return new EdgePages(files, 0, job);
    }

    long size() {
        return size;
    }

    long pageCount() {
        return (size + PAGE - 1) / PAGE;
    }

    void add(int u, int v, double weight) {
        size++;
        page.add(u, v, weight);
        if (page.size() == PAGE) {
            endPage();
        }
    }

    void addAll(EdgeBuffer edges) {
        for (int edge = 0; edge < edges.size(); edge++) {
            add(edges.source(edge), edges.target(edge), edges.weight(edge));
        }
    }

    /** No edge can be added afterwards. */
    void finish() {
        endPage();
        bytes = SpillFiles.buffer(0);
        page = new EdgeBuffer(0);
        writing.close();
    }

    /** Only the last page may be short. */
    private void endPage() {
        if (inHeap.size() < heapPages) {
            inHeap.add(page);
            page = new EdgeBuffer(PAGE);
        } else if (page.size() > 0) {
            file = file == null ? files.create() : file;
            page.writeTo(bytes);
            file.append(bytes);
            page.clear();
        }
    }

    /** Visits a copy of each page from {@code first} up to {@code end}. */
    void read(long first, long end, Job job, Consumer<EdgeBuffer> visitor) {
        ByteBuffer buffer = SpillFiles.buffer(LONGS_PER_EDGE * PAGE);
        EdgeBuffer batch = new EdgeBuffer(PAGE);
        for (long index = first; index < end; index++) {
            job.checkpoint();
            if (file != null && index >= heapPages) {
                file.read((index - heapPages) * LONGS_PER_EDGE * PAGE, file.size(), buffer);
                batch.readFrom(buffer);
            } else {
                batch.clear();
                batch.addAll(inHeap.get((int) index));
            }
            visitor.accept(batch);
        }
    }

    /** Room that only other calls hold is left to a retry, since the load must not change a result. */
    private static boolean fits(Runnable writing) {
        try {
            writing.run();
            return true;
        } catch (SparsifyException.Busy others) {
            throw others;
        } catch (SparsifyException noRoom) {
            return false;
        }
    }
}
