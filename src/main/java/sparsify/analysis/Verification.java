package sparsify.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsify.certify.Bounds;
import sparsify.certify.Measurement;
import sparsify.certify.Risk;
import sparsify.flow.Cut;
import sparsify.graph.Decomposition;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Solver;

/**
 * Measures any graph H against a graph G on the same nodes, block by block. An H that falls apart where G does not has
 * the lower bound 0. One that joins two components of G has the upper bound infinity, and its lower bound is that of
 * its other edges.
 *
 * @param worstCutNodes the smaller side of the worst cut found; empty if no cut is wrong
 */
public record Verification(Bounds bounds, Solver solver, double worstCutEps, int[] worstCutNodes) {
    /** In a larger graph, blocks up to this size still have every cut tried. */
    private static final int SMALL_BLOCK = 10;

    public static Verification of(Graph original, Graph sparse, Solver solver, long seed, Job job) {
        long edges = (long) original.edgeCount() + sparse.edgeCount();
        Reservation memory =
                job.reserveHeap(Decomposition.bytes(original.nodeCount(), edges) + 32 * edges, "finding blocks");
        try (memory) {
            job.phase("finding blocks");
            DisjointSets components = DisjointSets.componentsOf(original);
            double[] within = sparse.weights().clone();
            int joined = -1;
            for (int edge = 0; edge < within.length; edge++) {
                if (components.find(sparse.sources()[edge]) != components.find(sparse.targets()[edge])) {
                    joined = components.find(sparse.sources()[edge]);
                    within[edge] = 0;
                }
            }
            Graph inner = sparse.keeping(within);
            Verification result =
                    new Blockwise(original.plus(1, inner, 0), original.plus(0, inner, 1), job).measure(solver, seed);
            if (joined < 0) {
                return result;
            }
            int root = joined;
            return new Verification(
                    result.bounds.joined(),
                    result.solver,
                    Double.POSITIVE_INFINITY,
                    smallerSide(original.nodeCount(), node -> components.find(node) == root));
        }
    }

    private static int[] smallerSide(int nodeCount, IntPredicate inside) {
        return new Cut(0, IntStream.range(0, nodeCount).filter(inside).toArray())
                .smallerSide(nodeCount)
                .side();
    }

    /** Both graphs have the same edges, at weight 0 where one of them lacks an edge. */
    private static final class Blockwise {
        private final Graph original;
        private final Graph sparse;
        private final Job job;

        // The worst cut so far, and its block. Of equals the first block's is taken, whichever thread comes first.
        private @Nullable WorstCut worst;
        private int worstIndex;

        Blockwise(Graph original, Graph sparse, Job job) {
            this.original = original;
            this.sparse = sparse;
            this.job = job;
        }

        Verification measure(Solver solver, long seed) {
            List<Piece> blocks = new ArrayList<>(Decomposition.blocks(original, job));
            long blockNodes = blocks.stream()
                    .mapToLong(block -> block.graph().nodeCount() - 1)
                    .sum();
            int exhaustive = blockNodes < WorstCut.EXHAUSTIVE_NODES ? WorstCut.EXHAUSTIVE_NODES : SMALL_BLOCK;
            Measurement measured = Measurement.of(
                    original,
                    sparse,
                    blocks,
                    solver,
                    Risk.PER_CALL,
                    seed,
                    job,
                    (index, block, kept, extremes) -> offer(
                            index,
                            block.nodeCount() <= exhaustive
                                    ? WorstCut.exhaustive(block, kept, job)
                                    : WorstCut.search(block, kept, extremes, job)));
            Decomposition.outside(blocks, original)
                    .reduce((a, b) -> error(b) > error(a) ? b : a)
                    .ifPresent(bridge -> {
                        offer(blocks.size(), new WorstCut(error(bridge), new boolean[] {true, false}));
                        int[] ends = {original.sources()[bridge], original.targets()[bridge]};
                        blocks.add(new Piece(original, ends, new int[] {bridge}));
                    });
            return worst == null || worst.error() == 0
                    ? new Verification(measured.bounds(), measured.solver(), 0, new int[0])
                    : new Verification(
                            measured.bounds(), measured.solver(), worst.error(), extend(blocks.get(worstIndex), worst));
        }

        private synchronized void offer(int index, WorstCut cut) {
            if (worst == null || cut.error() > worst.error() || (cut.error() == worst.error() && index < worstIndex)) {
                worst = cut;
                worstIndex = index;
            }
        }

        private double error(int bridge) {
            return Math.abs(sparse.weights()[bridge] / original.weights()[bridge] - 1);
        }

        /** A cut of one block as a cut of the graph: whatever hangs on a node goes with it. */
        private int[] extend(Piece block, WorstCut cut) {
            DisjointSets hanging = new DisjointSets(original.nodeCount());
            for (int edge = 0; edge < original.edgeCount(); edge++) {
                job.checkpoint(edge);
                if (Arrays.binarySearch(block.edges(), edge) < 0) {
                    hanging.union(original.sources()[edge], original.targets()[edge]);
                }
            }
            int[] sides = new int[original.nodeCount()];
            int[] sizes = new int[3];
            for (int node = 0; node < block.nodes().length; node++) {
                int side = cut.inside()[node] ? 1 : 2;
                sides[hanging.find(block.nodes()[node])] = side;
                sizes[side] += hanging.sizeOf(block.nodes()[node]);
            }
            int smaller = sizes[1] <= sizes[2] ? 1 : 2;
            return IntStream.range(0, sides.length)
                    .filter(node -> sides[hanging.find(node)] == smaller)
                    .toArray();
        }
    }
}
