package sparsify.store;

import java.util.Optional;
import java.util.function.Supplier;
import sparsify.config.ConfigMap;
import sparsify.config.GraphKind;
import sparsify.config.Selection;
import sparsify.config.Weighting;
import sparsify.config.WriteTarget;
import sparsify.job.MemoryPlan;
import sparsify.job.SpillFiles;
import sparsify.whole.Extent;

/** The keys that define one kind of graph, and the way from them to that graph. */
public interface GraphReader {
    /**
     * What a graph is read for.
     *
     * @param rounding the most share of itself by which a computed weight may differ from its definition
     * @param forWriting whether the input is remembered, so that a write can see that it still holds
     * @param heapRows the most relationships that stay in the heap; with more, all go to the files
     */
    record Purpose(double rounding, boolean forWriting, int heapRows, Supplier<SpillFiles> files) {}

    /**
     * What is known of a graph without reading it.
     *
     * @param rowCount the relationships, or the entries of a vector
     * @param extent nothing for a graph that is read into the heap
     * @param input the heap that reading it takes
     * @param pairTime for vectors, what their pairs will take, which is timed only when it is asked for
     */
    record Counts(
            long rowCount,
            long pairCount,
            Optional<Extent> extent,
            MemoryPlan input,
            long diskBytes,
            long nativeBytes,
            Optional<Supplier<PairTime>> pairTime) {
        Counts(long rowCount, long pairCount, Optional<Extent> extent, MemoryPlan input, long diskBytes) {
            this(rowCount, pairCount, extent, input, diskBytes, 0, Optional.empty());
        }
    }

    /** About how many passes of a sparsifier compute all pairs, and how long one takes. */
    record PairTime(int passes, double secondsPerPass) {}

    /** Reads the key {@code graph}, and the keys of the kind that it names. */
    static GraphReader from(ConfigMap config) {
        return switch (GraphKind.from(config)) {
            case STORED -> StoredReader.from(config);
            case COOCCURRENCE -> CooccurrenceReader.from(config);
            case SIMILARITY -> SimilarityReader.from(config);
        };
    }

    Selection selection();

    /** The property of the nodes that the graph is made of, if any. */
    default Optional<String> nodeProperty() {
        return Optional.empty();
    }

    /** What the weights of a sparsifier of the graph mean. */
    default Weighting pairWeighting() {
        return Weighting.PLAIN;
    }

    /** Reads the keys that say where a result goes. */
    default WriteTarget target(ConfigMap config) {
        return WriteTarget.ofPairs(config, selection());
    }

    Input read(Scope scope, Purpose purpose);

    Counts count(Scope scope, Purpose purpose);
}
