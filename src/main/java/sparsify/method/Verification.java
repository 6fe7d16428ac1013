package sparsify.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.certify.Certificate;
import sparsify.certify.Estimate;
import sparsify.certify.WorstCut;
import sparsify.flow.Cut;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.graph.Decomposition;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.linalg.PieceLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.score.Preconditioner;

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

    static long bytes(long nodeCount, long edgeCount) {
        return 80 * edgeCount
                + Preconditioner.Quality.COARSE.bytes(nodeCount, edgeCount)
                + 3 * Estimate.bytes(nodeCount);
    }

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
            Bounds bounds =
                    new Bounds(result.bounds.lambdaMin(), Double.POSITIVE_INFINITY, result.bounds.certificate());
            return new Verification(
                    bounds,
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
    private record Blockwise(Graph original, Graph sparse, Job job) {
        Verification measure(Solver solver, long seed) {
            List<Piece> blocks = Decomposition.blocks(original, job);
            SolverChoice choice = new SolverChoice(solver, SolverChoice.CROSSOVER);
            Solver taken = choice.check(blocks, job);
            long blockNodes = blocks.stream()
                    .mapToLong(block -> block.graph().nodeCount() - 1)
                    .sum();
            int exhaustive = blockNodes < WorstCut.EXHAUSTIVE_NODES ? WorstCut.EXHAUSTIVE_NODES : SMALL_BLOCK;
            List<BlockMeasure> measures = new ArrayList<>(Collections.nCopies(blocks.size(), null));
            PieceLoop.run(
                    blocks,
                    "certifying",
                    block -> bytes(block.nodeCount(), block.edgeCount()) + choice.denseHeapBytes(block, job),
                    job,
                    index -> {
                        Graph block = blocks.get(index).graph();
                        double[] weights = Arrays.stream(blocks.get(index).edges())
                                .mapToDouble(edge -> sparse.weights()[edge])
                                .toArray();
                        double risk = Options.RISK_PER_CALL * block.edgeCount() / original.edgeCount();
                        SplittableRandom random = Seeds.stream(seed, index);
                        measures.set(
                                index,
                                BlockMeasure.of(
                                        block,
                                        block.withWeights(weights),
                                        choice.isDense(block, job),
                                        block.nodeCount() <= exhaustive,
                                        risk,
                                        random,
                                        job));
                    });
            List<Piece> pieces = new ArrayList<>(blocks);
            addBridges(pieces, measures);
            Certificate certificate = taken == Solver.DENSE ? Certificate.EXACT : Certificate.PROBABILISTIC;
            if (pieces.isEmpty()) {
                return new Verification(new Bounds(1, 1, certificate), taken, 0, new int[0]);
            }
            Bounds bounds = new Bounds(Double.POSITIVE_INFINITY, 0, certificate);
            int worst = 0;
            for (int index = 0; index < pieces.size(); index++) {
                bounds = bounds.plus(measures.get(index).bounds());
                worst = measures.get(index).cut().error()
                                > measures.get(worst).cut().error()
                        ? index
                        : worst;
            }
            WorstCut cut = measures.get(worst).cut();
            return new Verification(
                    bounds, taken, cut.error(), cut.error() > 0 ? extend(pieces.get(worst), cut) : new int[0]);
        }

        /** Of the bridges, only those with the least and the greatest ratio matter. */
        private void addBridges(List<Piece> pieces, List<BlockMeasure> measures) {
            boolean[] inBlock = new boolean[original.edgeCount()];
            pieces.forEach(block -> Arrays.stream(block.edges()).forEach(edge -> inBlock[edge] = true));
            for (int sign : new int[] {-1, 1}) {
                IntStream.range(0, inBlock.length)
                        .filter(edge -> !inBlock[edge])
                        .reduce((a, b) -> sign * ratio(b) > sign * ratio(a) ? b : a)
                        .ifPresent(edge -> {
                            int[] ends = {original.sources()[edge], original.targets()[edge]};
                            pieces.add(new Piece(original, ends, new int[] {edge}));
                            measures.add(new BlockMeasure(
                                    new Bounds(ratio(edge), ratio(edge), Certificate.EXACT),
                                    new WorstCut(Math.abs(ratio(edge) - 1), new boolean[] {true, false})));
                        });
            }
        }

        private double ratio(int edge) {
            return sparse.weights()[edge] / original.weights()[edge];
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
