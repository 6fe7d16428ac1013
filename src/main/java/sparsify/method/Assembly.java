package sparsify.method;

import java.util.Arrays;
import java.util.List;
import sparsify.certify.Bounds;
import sparsify.certify.Proved;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.linalg.Solver;

/** Puts the results of a graph's pieces together as they come, from any thread and in any order. */
final class Assembly {
    private final Graph graph;
    private final double bridgeScore;
    private final Solver solver;
    private Bounds bounds;

    // Made with the first result, so that they are not held beside the search in one large piece.
    private double[] weights = new double[0];
    private double[] scores = new double[0];

    Assembly(Graph graph, double bridgeScore, Solver solver) {
        this.graph = graph;
        this.bridgeScore = bridgeScore;
        this.solver = solver;
        bounds = Bounds.untouched(solver);
    }

    synchronized void add(Piece piece, Piecewise.Outcome outcome) {
        allocate();
        Graph kept = outcome.kept().map(Proved::graph).orElse(piece.graph());
        bounds = bounds.plus(outcome.kept().map(Proved::bounds).orElse(Bounds.IDENTICAL));
        int[] sources = piece.graph().sources();
        int[] targets = piece.graph().targets();
        // Both have their edges in the same order.
        for (int edge = 0, next = 0; edge < sources.length; edge++) {
            if (next < kept.edgeCount()
                    && kept.targets()[next] == targets[edge]
                    && kept.sources()[next] == sources[edge]) {
                weights[piece.edges()[edge]] = kept.weights()[next++];
                scores[piece.edges()[edge]] = outcome.scores().applyAsDouble(edge);
            } else {
                weights[piece.edges()[edge]] = 0;
            }
        }
    }

    synchronized Sparsification finish(List<String> warnings) {
        allocate();
        return new Sparsification(weights, scores, bounds, solver, List.copyOf(warnings));
    }

    private void allocate() {
        if (weights.length < graph.edgeCount()) {
            weights = graph.weights().clone();
            scores = new double[weights.length];
            Arrays.fill(scores, bridgeScore);
        }
    }
}
