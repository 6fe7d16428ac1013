package sparsify.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import sparsify.config.Names;
import sparsify.config.Weighting;
import sparsify.graph.EdgeBuffer;
import sparsify.job.SparsifyException;
import sparsify.report.Skipped;

/** Some rows of the input, read once. Its edges join the places of their ids among the chunk's own. */
final class Chunk implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MOST_ROWS = 1 << 20;

    /** An id takes many times the heap of an edge. */
    private static final int MOST_IDS = 1 << 18;

    /** What a decoder puts for bytes that are no UTF-8. */
    private static final char UNDECODED = 0xFFFD;

    final ArrayList<Object> ids = new ArrayList<>();
    final EdgeBuffer edges = new EdgeBuffer(0);
    final Tally tally = new Tally();

    /** What the rows come to, beside their edges. */
    static final class Tally implements Serializable {
        private static final long serialVersionUID = 1L;

        final Skipped skipped = new Skipped();
        long edgeRows;

        /** The refusal of a bad row. A task that threw it would only be run again. */
        @Nullable
        String fault;

        Tally plus(Tally other) {
            skipped.addAll(other.skipped);
            edgeRows += other.edgeRows;
            fault = fault == null ? other.fault : fault;
            return this;
        }
    }

    /** @param rows of source, target, weight, and the line if it could not be parsed */
    static Iterator<Chunk> of(Iterator<Row> rows, Weighting weighting) {
        return new Iterator<>() {
            private boolean failed;

            @Override
            public boolean hasNext() {
                return !failed && rows.hasNext();
            }

            @Override
            public Chunk next() {
                Chunk chunk = new Chunk();
                Map<Object, Integer> places = new HashMap<>();
                try {
                    for (int count = 0; count < MOST_ROWS && places.size() < MOST_IDS && rows.hasNext(); count++) {
                        chunk.add(rows.next(), weighting, places);
                    }
                } catch (SparsifyException refusal) {
                    chunk.tally.fault = refusal.getMessage();
                    failed = true;
                }
                chunk.tally.edgeRows = chunk.edges.trimmed().size();
                return chunk;
            }
        };
    }

    private void add(Row row, Weighting weighting, Map<Object, Integer> places) {
        if (!row.isNullAt(3)) {
            throw SparsifyException.of(
                    "The line %s has not as many values as the header. Correct it; a value with a comma in it must be in quotes.",
                    Names.show(row.get(3)));
        }
        if (row.isNullAt(0) || row.isNullAt(1)) {
            tally.skipped.addNullNode();
            return;
        }
        int u = places.computeIfAbsent(row.get(0), this::place);
        int v = places.computeIfAbsent(row.get(1), this::place);
        if (u == v) {
            tally.skipped.addSelfLoop();
            return;
        }
        double weight = weighting.parse(
                row.get(2), () -> "The weight from " + Names.show(row.get(0)) + " to " + Names.show(row.get(1)));
        double strength = tally.skipped.strengthOf(weight, weighting);
        if (strength > 0) {
            edges.add(u, v, strength);
        }
    }

    private int place(Object id) {
        if (id instanceof String text && text.indexOf(UNDECODED) >= 0) {
            throw SparsifyException.of(
                    "The id %s has a character that could not be decoded, so different ids may look alike. Save the input as UTF-8.",
                    Names.show(id));
        }
        ids.add(id);
        return ids.size() - 1;
    }
}
