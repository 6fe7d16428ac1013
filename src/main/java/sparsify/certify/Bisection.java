package sparsify.certify;

import java.util.Arrays;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.Side;

/**
 * Exact bounds from factorisations alone. Beside a very weak cut no vector of doubles can hold the potentials of both
 * sides, so estimates fail there; elimination never forms potentials. It takes some tens of factorisations.
 */
final class Bisection {
    /** The relative width at which the search ends grows with the cost of a factorisation, between these two. */
    private static final double LEAST_WIDTH = 1e-7;

    private static final double MOST_WIDTH = 1e-3;
    private static final double WIDTH_PER_CUBED_NODE = 1e-15;

    private Bisection() {}

    /** For a connected original whose greatest weight is about 1, and a sparse graph with at least one edge. */
    static Bounds of(Graph original, Graph sparse, Job job) {
        if (!WeakCuts.suitsElimination(original, job)) {
            throw Conditioning.defeated();
        }
        // The ratio of the traces lies inside the spectrum.
        double inside = Arrays.stream(sparse.weights()).sum()
                / Arrays.stream(original.weights()).sum();
        boolean connected = DisjointSets.componentsOf(sparse).count() == 1;
        return new Bounds(
                connected ? end(original, sparse, Side.LOWER, inside, job) : 0,
                end(original, sparse, Side.UPPER, inside, job),
                Certificate.EXACT);
    }

    private static double end(Graph original, Graph sparse, Side side, double inside, Job job) {
        ExactProof proof = new ExactProof(original, job);
        double fails = inside;
        double holds = Math.scalb(inside, side.sign());
        for (int exponent = 2; !proof.holds(sparse, side, holds); exponent = Math.min(64, 2 * exponent)) {
            fails = holds;
            holds = Math.scalb(holds, side.sign() * exponent);
            if (holds < Double.MIN_NORMAL) {
                return 0;
            }
            if (holds > Double.MAX_VALUE) {
                throw Conditioning.defeated();
            }
        }
        double width =
                Math.max(LEAST_WIDTH, Math.min(MOST_WIDTH, WIDTH_PER_CUBED_NODE * Math.pow(original.nodeCount(), 3)));
        while (Math.abs(holds / fails - 1) > width) {
            job.checkpoint();
            double middle = Math.sqrt(holds) * Math.sqrt(fails);
            if (proof.holds(sparse, side, middle)) {
                holds = middle;
            } else {
                fails = middle;
            }
        }
        // A step beyond the last bound that held, which rounding may have let pass.
        return holds * (1 + side.sign() * width / 8);
    }
}
