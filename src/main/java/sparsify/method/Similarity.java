package sparsify.method;

import java.util.List;
import java.util.Optional;
import sparsify.certify.Bounds;
import sparsify.engine.Options;
import sparsify.job.Job;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.Blas;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.SimilarityGraph;

/**
 * {@link Resistance} on all pairs of some vectors, weighted by their similarity. The bounds hold against every pair.
 */
public record Similarity(Streamed streamed, List<String> warnings) {
    /** Up to this many edges are listed, which gives them the narrow margins and the exact proofs of a stored graph. */
    private static final int LOAD = 2_000_000;

    /** So many multiplications take Java less time than ND4J takes to start. */
    private static final double LITTLE_WORK = 3e7;

    /** How far a weight from BLAS may be from its definition: this share of itself, times eps. */
    private static final double ROUNDING = 1e-7;

    /** @param heap what the call should stay within, beside its kernel */
    public static Similarity sparsify(Kernel kernel, long heap, Options options, Job job) {
        Room room = room(heap, kernel.nodeCount(), options, job);
        if (!needsBlas(kernel.nodeCount(), kernel.dimension())) {
            return new Similarity(sparsify(kernel, Optional.empty(), room, options, job), List.of());
        }
        Backend backend = Backend.get(job);
        return new Similarity(
                sparsify(kernel, backend.blas(), room, options, job),
                backend.isAvailable()
                        ? List.of()
                        : List.of("The pairs were computed in Java alone, which is many times slower. "
                                + backend.description()));
    }

    /** The most memory that a call holds beside its kernel, in and outside the heap, if every pair is an edge. */
    public static long bytes(long nodeCount, long dimension, long heap, Options options, Job job) {
        long pairs = nodeCount * (nodeCount - 1) / 2;
        return Streamed.heapBytes(
                        nodeCount, pairs, SimilarityGraph.BATCH, room(heap, nodeCount, options, job), options, job)
                + SimilarityGraph.heapBytes(nodeCount, job)
                + (needsBlas(nodeCount, dimension) ? SimilarityGraph.nativeBytes(nodeCount, dimension, job) : 0);
    }

    static Streamed sparsify(Kernel kernel, Optional<Blas> blas, Room room, Options options, Job job) {
        double rounding = blas.isEmpty() ? 0 : ROUNDING * options.goal().expectedEps();
        return Streamed.sparsify(
                new SimilarityGraph(kernel, blas, rounding),
                Bounds.afterRounding(rounding),
                room,
                options,
                forest -> {},
                job);
    }

    private static Room room(long heap, long nodeCount, Options options, Job job) {
        return new Room(
                heap,
                Math.min(
                        LOAD,
                        Room.of(heap, nodeCount, Room.BYTES_PER_LISTED_EDGE, options, job)
                                .listedEdges()));
    }

    private static boolean needsBlas(long nodeCount, long dimension) {
        return nodeCount * nodeCount * dimension / 2.0 > LITTLE_WORK || nodeCount * nodeCount / 2 > LOAD;
    }
}
