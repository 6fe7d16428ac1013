package sparsify.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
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

    /** In every spelling, though the edges name only the first of each node. */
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

        void requireNoFault() {
            if (fault != null) {
                throw new SparsifyException(fault);
            }
        }
    }

    /** There is one chunk at least, and the last may be empty. */
    static Iterator<Chunk> of(Iterator<EdgeRow> rows, Weighting weighting) {
        return new Iterator<>() {
            private boolean ended;

            @Override
            public boolean hasNext() {
                return !ended;
            }

            @Override
            public Chunk next() {
                Chunk chunk = new Chunk();
                try {
                    ended = !chunk.fill(rows, weighting);
                } catch (Exception failure) {
                    // Spark throws checked exceptions that it does not declare.
                    Optional<SparsifyException> refusal = Failures.refusal(failure);
                    if (refusal.isEmpty() || Failures.mayPass(failure)) {
                        throw failure;
                    }
                    chunk.tally.fault = refusal.get().getMessage();
                    ended = true;
                }
                chunk.tally.edgeRows = chunk.edges.trimmed().size();
                return chunk;
            }
        };
    }

    /** A chunk that is read anew after the loss of an executor may meet a fault that the first reading did not. */
    Chunk whole() {
        tally.requireNoFault();
        return this;
    }

    /** Whether rows are left. */
    private boolean fill(Iterator<EdgeRow> rows, Weighting weighting) {
        Map<Object, Integer> byValue = new HashMap<>();
        Map<String, Integer> byKey = new HashMap<>();
        Function<Object, Integer> enter = value -> {
            Object id = NodeIds.idOf(value);
            ids.add(id);
            return byKey.computeIfAbsent(NodeIds.key(id), key -> ids.size() - 1);
        };
        ToIntFunction<Object> place = value -> byValue.computeIfAbsent(value, enter);
        for (int count = 0; count < MOST_ROWS && ids.size() < MOST_IDS && rows.hasNext(); count++) {
            EdgeRow row = rows.next();
            try {
                add(row, weighting, place);
            } catch (SparsifyException refusal) {
                throw row.file() == null
                        ? refusal
                        : SparsifyException.of("%s The row is in the file %s.", refusal.getMessage(), row.file());
            }
        }
        return rows.hasNext();
    }

    private void add(EdgeRow row, Weighting weighting, ToIntFunction<Object> place) {
        if (NodeIds.isMissing(row.source()) || NodeIds.isMissing(row.target())) {
            tally.skipped.addNullNode();
            return;
        }
        int u = place.applyAsInt(row.source());
        int v = place.applyAsInt(row.target());
        if (u == v) {
            tally.skipped.addSelfLoop();
            return;
        }
        double weight = weighting.parse(
                row.weight(), () -> "The weight from " + Names.show(row.source()) + " to " + Names.show(row.target()));
        double strength = tally.skipped.strengthOf(weight, weighting);
        if (strength > 0) {
            edges.add(u, v, strength);
        }
    }
}
