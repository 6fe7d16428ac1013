package sparsify.linalg;

import java.util.List;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.SparsifyException;
import sparsify.linalg.dense.Backend;
import sparsify.linalg.dense.DenseLaplacian;

/**
 * Picks the path for each piece of a graph, from its size and the settings alone: never from the load of the moment,
 * which would make results depend on other calls.
 *
 * @param crossover the value of n³ / m up to which the dense path is the faster for the work at hand
 */
public record SolverChoice(Solver requested, double crossover) {
    /** The n³ / m at which both paths take the same time, as measured for scores and for sparsifiers alike. */
    public static final double CROSSOVER = 3e4;

    /** Up to this size the dense path takes at most some hundredths of a second more, and is exact. */
    private static final int QUICK_NODES = 1_500;

    /** The path for a piece of this size, without starting ND4J to see whether it loads. */
    public Solver predict(long nodeCount, long edgeCount, Job job) {
        if (requested != Solver.AUTO) {
            return requested;
        }
        boolean dense = nodeCount <= DenseLaplacian.PLAIN_NODES
                || (nodeCount <= DenseLaplacian.MAX_NODES
                        && (nodeCount <= QUICK_NODES || Math.pow((double) nodeCount, 3) <= crossover * edgeCount)
                        && DenseLaplacian.nativeBytes(nodeCount) <= job.nativeBudget()
                        && !Backend.hasFailed());
        return dense ? Solver.DENSE : Solver.SPARSE;
    }

    public boolean isDense(Graph piece, Job job) {
        return predict(piece.nodeCount(), piece.edgeCount(), job) == Solver.DENSE
                && (requested == Solver.DENSE
                        || piece.nodeCount() <= DenseLaplacian.PLAIN_NODES
                        || Backend.get(job).isAvailable());
    }

    /** The heap that the dense path adds to other work on a piece, if the piece takes it. */
    public long denseHeapBytes(Graph piece, Job job) {
        return isDense(piece, job) ? DenseLaplacian.heapBytes(piece.nodeCount()) : 0;
    }

    /** Refuses what cannot be done before any work starts, and returns the solver to report. */
    public Solver check(List<Piece> pieces, Job job) {
        boolean allDense = requested != Solver.SPARSE;
        for (Piece piece : pieces) {
            int nodeCount = piece.graph().nodeCount();
            if (requested == Solver.DENSE) {
                if (nodeCount > DenseLaplacian.MAX_NODES) {
                    throw SparsifyException.of(
                            "solver: 'dense' takes at most %,d nodes in one connected piece, and this graph has one"
                                    + " of %,d. %s.",
                            DenseLaplacian.MAX_NODES, nodeCount, DenseLaplacian.REMEDY);
                }
                job.requireNative(DenseLaplacian.nativeBytes(nodeCount), DenseLaplacian.REMEDY);
            }
            allDense &= isDense(piece.graph(), job);
        }
        return allDense ? Solver.DENSE : Solver.SPARSE;
    }
}
