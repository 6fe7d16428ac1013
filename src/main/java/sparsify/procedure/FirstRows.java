package sparsify.procedure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsify.store.NodeNumbers;

/**
 * The first rows of a group of {@code sparsify.aggregate}, as they came. Neo4j keeps all groups open until the last row
 * of any, and a few rows take far less heap than the call that would work on them.
 */
final class FirstRows implements AutoCloseable {
    private static final int MOST_ROWS = 32;

    /** This, the group's config and its context. */
    private static final int BYTES_PER_GROUP = 512;

    private static final int BYTES_PER_ROW = 128;

    private final ServerHost host;
    private final List<Row> rows = new ArrayList<>(2);

    record Row(
            @Nullable Object source,
            @Nullable Object target,
            @Nullable Object weight) {}

    FirstRows(ServerHost host) {
        this.host = host;
        host.reserveHeap(BYTES_PER_GROUP, "collecting rows");
    }

    /** Takes a row, and says whether there is room for more. */
    boolean add(Row row) {
        host.reserveHeap(
                BYTES_PER_ROW + NodeNumbers.textBytes(row.source) + NodeNumbers.textBytes(row.target),
                "collecting rows");
        rows.add(row);
        return rows.size() < MOST_ROWS;
    }

    List<Row> rows() {
        return rows;
    }

    @Override
    public void close() {
        rows.clear();
        host.close();
    }
}
