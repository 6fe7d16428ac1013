package sparsify.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsify.certify.Measurement;
import sparsify.certify.Risk;
import sparsify.graph.Decomposition;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.linalg.Solver;

/** Measures H against a listed G, block by block. Both have the same edges, at weight 0 where one lacks an edge. */
final class BlockVerification {
    /** In a larger graph, blocks up to this size still have every cut tried. */
    private static final int SMALL_BLOCK = 10;

    private final Graph original;
    private final Graph sparse;
    private final Job job;

    // The worst cut so far, and its block. Of equals the first block's is taken, whichever thread comes first.
    private @Nullable WorstCut worst;
    private int worstIndex;

    BlockVerification(Graph original, Graph sparse, Job job) {
        this.original = original;
        this.sparse = sparse;
        this.job = job;
    }

    Verification measure(Solver solver, Risk risk, long seed) {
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
                risk,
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
                ? new Verification(measured.bounds(), 0, new int[0], List.of())
                : new Verification(measured.bounds(), worst.error(), extend(blocks.get(worstIndex), worst), List.of());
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
