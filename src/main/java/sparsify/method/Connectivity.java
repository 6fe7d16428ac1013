package sparsify.method;

import java.util.Arrays;
import java.util.List;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.sample.Draws;
import sparsify.score.EdgeConnectivity;

/**
 * Sampling by weight over edge connectivity (Fung, Hariharan, Harvey and Panigrahi, A General Framework for Graph
 * Sparsification, 2011). The theorem keeps every cut with O(n log³ n / eps²) edges; what is measured is the spectral
 * error, which bounds every cut's.
 */
public final class Connectivity extends PiecewiseSparsifier {
    @Override
    Strategy strategy(Graph graph, Pieces pieces, Options options, Job job) {
        EdgeConnectivity connectivity = EdgeConnectivity.affordable(graph, job);
        double[] scores = connectivity.scores(graph);
        List<String> warnings = warningsFor(connectivity);
        return new Strategy() {
            @Override
            public double[] scores(Piece piece) {
                return Arrays.stream(piece.part().edges())
                        .mapToDouble(edge -> scores[edge])
                        .toArray();
            }

            @Override
            public List<String> warnings() {
                return warnings;
            }
        };
    }

    @Override
    long strategyBytes(long nodeCount, long edgeCount, long totalEdges, Options options) {
        return 8 * edgeCount;
    }

    @Override
    Draw draw(Graph graph, Goal.Theorem theorem, Options options, Job job) {
        EdgeConnectivity connectivity = EdgeConnectivity.affordable(graph, job);
        double[] scores = connectivity.scores(graph);
        double rounds = theorem.rateOr(24 * Math.pow(Math.log(Math.max(2, graph.nodeCount())) / Math.log(2), 3));
        return new Draw(
                Draws.inRounds(scores, rounds, Seeds.stream(options.seed(), -1), job),
                scores,
                warningsFor(connectivity));
    }

    private static List<String> warningsFor(EdgeConnectivity connectivity) {
        return connectivity.exact()
                ? List.of()
                : List.of(
                        "Exact edge connectivities would take too long on a graph of this size, so lower bounds from Nagamochi-Ibaraki forests were used; measuredEps holds all the same.");
    }
}
