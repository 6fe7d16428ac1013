package sparsify.source.similarity;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import sparsify.graph.EdgeBuffer;
import sparsify.linalg.dense.Matrix;

/**
 * The edges of some tiles, kept outside the heap so that they need not be computed again. An edge is one double: its
 * weight, with its place in the tile for the last bits.
 */
final class TileCache {
    /** The share of itself that a weight loses to those bits. */
    static final double ROUNDING = Math.scalb(1.0, 2 * Tile.SIDE_BITS - 52);

    private static final long PLACE = (1L << 2 * Tile.SIDE_BITS) - 1;
    private static final int ABSENT = -1;
    private static final int STRETCH = 1 << 11;

    private final Matrix store;
    private final AtomicInteger used = new AtomicInteger();
    private final int[] starts;
    private final int[] sizes;

    /** @param store one column */
    TileCache(Matrix store, int nodeCount) {
        this.store = store;
        starts = new int[(int) Tile.count(nodeCount)];
        sizes = new int[starts.length];
        Arrays.fill(sizes, ABSENT);
    }

    /** The edges that it can still take. */
    int room() {
        return store.rows() - used.get();
    }

    boolean has(Tile tile) {
        return sizes[tile.index()] != ABSENT;
    }

    /** Threads may put different tiles at once. There must be room. */
    void put(Tile tile, EdgeBuffer edges) {
        int start = used.getAndAdd(edges.size());
        Matrix own = store.rows(start, start + edges.size());
        double[] packed = new double[STRETCH];
        for (int done = 0; done < edges.size(); done += STRETCH) {
            int count = Math.min(STRETCH, edges.size() - done);
            for (int i = 0; i < count; i++) {
                int place =
                        edges.target(done + i) - tile.left() << Tile.SIDE_BITS | edges.source(done + i) - tile.top();
                packed[i] =
                        Double.longBitsToDouble(Double.doubleToRawLongBits(edges.weight(done + i)) & ~PLACE | place);
            }
            own.writeColumn(0, done, packed, count);
        }
        starts[tile.index()] = start;
        sizes[tile.index()] = edges.size();
    }

    /** Adds a tile's edges to a batch, in the order in which they were put. */
    void get(Tile tile, EdgeBuffer batch) {
        double[] packed = new double[STRETCH];
        int top = tile.top();
        int left = tile.left();
        for (int done = 0; done < sizes[tile.index()]; done += STRETCH) {
            int count = Math.min(STRETCH, sizes[tile.index()] - done);
            store.readColumn(0, starts[tile.index()] + done, packed, count);
            for (int i = 0; i < count; i++) {
                long bits = Double.doubleToRawLongBits(packed[i]);
                int place = (int) (bits & PLACE);
                if (bits > PLACE) {
                    batch.add(
                            top + (place & Tile.SIDE - 1),
                            left + (place >>> Tile.SIDE_BITS),
                            Double.longBitsToDouble(bits - place));
                }
            }
        }
    }
}
