package sparsify.linalg;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.dense.DenseLaplacian;

/** Works through the pieces of a graph: small ones side by side, then large ones in turn, each on all threads. */
public final class PieceLoop {
    private PieceLoop() {}

    /**
     * Reserves heap for the pieces that are worked on at one time, and runs the body on the index of each piece.
     *
     * @param heapBytes the working memory for one piece
     */
    public static void run(
            List<Piece> pieces, String purpose, ToLongFunction<Graph> heapBytes, Job job, IntConsumer body) {
        run(pieces, purpose, heapBytes, DenseLaplacian.PLAIN_NODES, job, body);
    }

    /** @param mostSmall the most nodes of a piece that needs no native memory, for which only one thread may wait */
    public static void run(
            List<Piece> pieces,
            String purpose,
            ToLongFunction<Graph> heapBytes,
            int mostSmall,
            Job job,
            IntConsumer body) {
        Predicate<Piece> isSmall = piece -> piece.graph().nodeCount() <= mostSmall;
        long[] most = new long[2];
        for (Piece piece : pieces) {
            int kind = isSmall.test(piece) ? 0 : 1;
            most[kind] = Math.max(most[kind], heapBytes.applyAsLong(piece.graph()));
        }
        int threads = Math.min(job.threadsWith(most[0]), pieces.size());
        Reservation memory = job.reserveHeap(Math.max(threads * most[0], most[1]), purpose);
        try (memory) {
            int[] small = IntStream.range(0, pieces.size())
                    .filter(index -> isSmall.test(pieces.get(index)))
                    .toArray();
            job.phase(purpose);
            job.forEachOfPhase(small.length, threads, index -> body.accept(small[index]));
            for (int index = 0; index < pieces.size(); index++) {
                if (!isSmall.test(pieces.get(index))) {
                    job.phase(purpose);
                    body.accept(index);
                }
            }
        }
    }
}
