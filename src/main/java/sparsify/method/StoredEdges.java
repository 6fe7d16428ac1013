package sparsify.method;

import sparsify.certify.Bounds;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * The edges of a piece that a stored result has.
 *
 * @param graph at their stored weights, which may be NaN
 * @param trueWeights theirs in the piece
 * @param lost about so many more were stored there, which the graph does not have
 */
record StoredEdges(Graph graph, double[] trueWeights, double lost) {
    int count() {
        return graph.edgeCount();
    }

    /** The edges that a write of another result would create. */
    int created(Graph result) {
        return result.plus(0, graph, 0).edgeCount() - count();
    }

    /** And those that it would delete. */
    double deleted(Graph result) {
        return lost + count() + created(result) - result.edgeCount();
    }

    /** Their bounds against themselves at their true weights: they err by no more than the worst of them. */
    Bounds byRatios(Job job) {
        Bounds bounds = Bounds.IDENTICAL;
        for (int edge = 0; edge < trueWeights.length; edge++) {
            job.checkpoint(edge);
            bounds = bounds.plus(Bounds.ofRatio(graph.weights()[edge], trueWeights[edge]));
        }
        return bounds;
    }
}
