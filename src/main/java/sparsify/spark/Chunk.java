package sparsify.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import sparsify.job.SparsifyException;
import sparsify.report.Skipped;

/** Some rows of the input, read once. */
abstract class Chunk implements Serializable {
    private static final long serialVersionUID = 1L;

    /** An id takes many times the heap of an edge. */
    private static final int MOST_IDS = 1 << 18;

    /** In every spelling. */
    final ArrayList<Object> ids = new ArrayList<>();

    final Tally tally = new Tally();

    /** The node of each of its ids, by all ids in their order. */
    int[] numbers(Object[] ascending) {
        return ids.stream().mapToInt(id -> NodeIds.numberOf(id, ascending)).toArray();
    }

    /** What the rows come to, beside their edges or vectors. */
    static final class Tally implements Serializable {
        private static final long serialVersionUID = 1L;

        final Skipped skipped = new Skipped();

        /** Those that were not skipped. */
        long rows;

        /** The refusal of a bad row. A task that threw it would only be run again. */
        @Nullable
        String fault;

        Tally plus(Tally other) {
            skipped.addAll(other.skipped);
            rows += other.rows;
            fault = fault == null ? other.fault : fault;
            return this;
        }

        void requireNoFault() {
            if (fault != null) {
                throw new SparsifyException(fault);
            }
        }
    }

    /** Makes an empty chunk, on an executor. */
    interface Maker<T extends Chunk> extends Serializable {
        T make();
    }

    /** All of the input's, on the executors' disks, and their tally. It refuses a bad row. */
    record Read<T extends Chunk>(JavaRDD<T> chunks, Tally tally) {
        static <T extends Chunk> Read<T> of(InputRows input, Maker<T> maker, DriverHost driver) {
            driver.job().phase("reading");
            JavaRDD<T> chunks = driver.cached(
                            input.rows()
                                    .mapPartitions(some -> filled(some, maker))
                                    .map(chunk -> new Parcel<>(chunk)),
                            StorageLevel.DISK_ONLY())
                    .map(parcel -> parcel.open());
            driver.startPass();
            Tally tally = chunks.map(chunk -> chunk.tally).fold(new Tally(), Tally::plus);
            tally.requireNoFault();
            // A chunk that is read anew after the loss of an executor may meet a fault that the first reading did not.
            return new Read<>(
                    chunks.map(chunk -> {
                        chunk.tally.requireNoFault();
                        return chunk;
                    }),
                    tally);
        }
    }

    /** What takes the rows, and holds what is needed only until the chunk is full. */
    abstract Consumer<InputRow> taker();

    abstract boolean isFull();

    /** There is one chunk at least, and the last may be empty. */
    private static <T extends Chunk> Iterator<T> filled(Iterator<InputRow> rows, Maker<T> maker) {
        return new Iterator<>() {
            private boolean ended;

            @Override
            public boolean hasNext() {
                return !ended;
            }

            @Override
            public T next() {
                T chunk = maker.make();
                try {
                    ended = !fill(chunk, rows);
                } catch (Exception failure) {
                    // Spark throws checked exceptions that it does not declare.
                    Optional<SparsifyException> refusal = Failures.refusal(failure);
                    if (refusal.isEmpty() || Failures.mayPass(failure)) {
                        throw failure;
                    }
                    chunk.tally.fault = refusal.get().getMessage();
                    ended = true;
                }
                return chunk;
            }
        };
    }

    /** Whether rows are left. */
    private static boolean fill(Chunk chunk, Iterator<InputRow> rows) {
        Consumer<InputRow> taker = chunk.taker();
        while (!chunk.isFull() && chunk.ids.size() < MOST_IDS && rows.hasNext()) {
            InputRow row = rows.next();
            try {
                taker.accept(row);
            } catch (SparsifyException refusal) {
                throw row.file() == null
                        ? refusal
                        : SparsifyException.of("%s The row is in the file %s.", refusal.getMessage(), row.file());
            }
        }
        return rows.hasNext();
    }
}
