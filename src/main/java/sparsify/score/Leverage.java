package sparsify.score;

import java.util.Arrays;
import java.util.List;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.linalg.Conditioning;
import sparsify.linalg.PieceLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.dense.DenseLaplacian;

/**
 * Leverage scores: an edge's weight times the effective resistance between its ends, which is also its chance to be in
 * a random spanning tree. They add up to the nodes less the components, and a bridge's is 1.
 */
public record Leverage(double[] scores, double[] resistances) {
    public static final double DEFAULT_TOLERANCE = 0.1;

    /** Exact on the dense path; on the sparse one, to the given relative standard error. */
    public static Leverage of(Graph graph, Solver solver, double tolerance, long seed, Job job) {
        // The sparse path's cost grows with 1 / tolerance², but never falls under one round of solves.
        double solves = Math.max(1, Math.pow(DEFAULT_TOLERANCE / tolerance, 2));
        SolverChoice choice = new SolverChoice(solver, SolverChoice.CROSSOVER * solves);
        return job.withHeap(Decomposition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks", () -> {
            List<Piece> blocks = Decomposition.blocks(graph, job);
            choice.check(blocks, job);
            double[] scores = new double[graph.edgeCount()];
            Arrays.fill(scores, 1);
            double[] resistances = new double[graph.edgeCount()];
            Arrays.setAll(resistances, edge -> 1 / graph.weights()[edge]);
            PieceLoop.run(blocks, "scoring", block -> bytes(block, choice.isDense(block, job)), job, index -> {
                Piece piece = blocks.get(index);
                int exponent = Conditioning.exponent(piece.graph());
                Graph block = Conditioning.scaled(piece.graph(), exponent);
                double[] values = choice.isDense(block, job)
                        ? DenseLaplacian.resistances(block, block.sources(), block.targets(), job)
                        : SketchedLeverage.resistances(block, tolerance, Seeds.stream(seed, index), job);
                for (int edge = 0; edge < values.length; edge++) {
                    resistances[piece.edges()[edge]] =
                            Math.min(resistances[piece.edges()[edge]], Math.scalb(values[edge], exponent));
                }
                piece.scatter(timesWeights(values, block), scores);
            });
            return new Leverage(scores, resistances);
        });
    }

    /** The exact scores of a connected graph whose greatest weight is about 1. */
    public static double[] exact(Graph graph, Job job) {
        return timesWeights(DenseLaplacian.resistances(graph, graph.sources(), graph.targets(), job), graph);
    }

    /** Turns resistances into scores, in place. */
    private static double[] timesWeights(double[] resistances, Graph graph) {
        for (int edge = 0; edge < resistances.length; edge++) {
            resistances[edge] = Math.max(Double.MIN_VALUE, Math.min(1, resistances[edge] * graph.weights()[edge]));
        }
        return resistances;
    }

    private static long bytes(Graph block, boolean dense) {
        return dense
                ? 16L * block.edgeCount() + DenseLaplacian.heapBytes(block.nodeCount())
                : 8L * block.edgeCount() + SketchedLeverage.bytes(block.nodeCount(), block.edgeCount());
    }
}
