package sparsify.linalg;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.graph.Part;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.dense.DenseLaplacian;

/** Works through the parts of a graph: small ones side by side, then large ones in turn, each on all threads. */
public final class PartLoop {
    private PartLoop() {}

    /**
     * Reserves heap for the parts that are worked on at one time, and runs the body on the index of each part.
     *
     * @param heapBytes the working memory for one part
     */
    public static void run(
            List<Part> parts, String purpose, ToLongFunction<Graph> heapBytes, Job job, IntConsumer body) {
        long most = 0;
        for (Part part : parts) {
            int sideBySide = isSmall(part) ? Math.min(job.concurrency(), parts.size()) : 1;
            most = Math.max(most, sideBySide * heapBytes.applyAsLong(part.graph()));
        }
        Reservation memory = job.reserveHeap(most, purpose);
        try (memory) {
            int[] small = IntStream.range(0, parts.size())
                    .filter(index -> isSmall(parts.get(index)))
                    .toArray();
            job.phase(purpose);
            job.forEachOfPhase(small.length, index -> body.accept(small[index]));
            for (int index = 0; index < parts.size(); index++) {
                if (!isSmall(parts.get(index))) {
                    job.phase(purpose);
                    body.accept(index);
                }
            }
        }
    }

    /** The same with every part in turn, for work that needs native memory however small the part. */
    public static void runInTurn(
            List<Part> parts, String purpose, ToLongFunction<Graph> heapBytes, Job job, IntConsumer body) {
        for (int index = 0; index < parts.size(); index++) {
            Reservation memory =
                    job.reserveHeap(heapBytes.applyAsLong(parts.get(index).graph()), purpose);
            try (memory) {
                job.phase(purpose);
                body.accept(index);
            }
        }
    }

    /** Small parts need no native memory, which only the driving thread may wait for. */
    private static boolean isSmall(Part part) {
        return part.graph().nodeCount() <= DenseLaplacian.PLAIN_NODES;
    }
}
