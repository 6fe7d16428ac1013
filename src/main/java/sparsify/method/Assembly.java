package sparsify.method;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import sparsify.certify.Bounds;
import sparsify.engine.Sparsification;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.linalg.Solver;

/** Puts the results of a graph's pieces together as they come, from any thread and in any order. */
final class Assembly {
    /** A weight and a score, each with its pair and with room to grow, and then in a graph. */
    static final int BYTES_PER_EDGE = 64;

    private final EdgeBuffer weights = new EdgeBuffer(0);
    private final EdgeBuffer scores = new EdgeBuffer(0);
    private final Set<String> warnings = new TreeSet<>();
    private Bounds bounds = Bounds.IDENTICAL;
    private Solver solver = Solver.DENSE;

    /** @param nodes the number in the whole graph of each node of the piece */
    synchronized void add(Sparsification piece, IntUnaryOperator nodes) {
        Graph kept = piece.graph();
        for (int edge = 0; edge < kept.edgeCount(); edge++) {
            int u = nodes.applyAsInt(kept.sources()[edge]);
            int v = nodes.applyAsInt(kept.targets()[edge]);
            weights.add(u, v, kept.weights()[edge]);
            scores.add(u, v, piece.scores()[edge]);
        }
        warnings.addAll(piece.warnings());
        bounds = bounds.plus(piece.bounds());
        solver = piece.solver() == Solver.DENSE ? solver : Solver.SPARSE;
    }

    synchronized int edgeCount() {
        return weights.size();
    }

    /** @param before the bounds of the sum of the pieces against the whole graph */
    synchronized Sparsification finish(int nodeCount, Bounds before, Job job) {
        return new Sparsification(
                EdgeBuffer.toGraph(nodeCount, List.of(weights), Merging.SUM, job),
                EdgeBuffer.toGraph(nodeCount, List.of(scores), Merging.SUM, job).weights(),
                before.then(bounds),
                solver,
                List.copyOf(warnings));
    }
}
