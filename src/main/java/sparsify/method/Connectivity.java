package sparsify.method;

import java.util.List;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.linalg.Conditioning;
import sparsify.sample.Draws;
import sparsify.sample.Pool;
import sparsify.sample.RateSearch;
import sparsify.score.EdgeConnectivity;

/**
 * Sampling by weight over edge connectivity (Fung, Hariharan, Harvey and Panigrahi, A General Framework for Graph
 * Sparsification, 2011). The theorem keeps every cut with O(n log³ n / eps²) edges; what is measured is the spectral
 * error, which bounds every cut's.
 */
public final class Connectivity extends Piecewise {
    @Override
    Plan plan(Graph graph, Options options, List<String> warnings, Job job) {
        Scored scored = score(graph, job);
        warnings.addAll(scored.warnings());
        return (engine, piece, goal) -> {
            double[] scores = piece.gather(scored.scores());
            Pool pool = Pool.whole(Conditioning.normalised(piece.graph()), scores);
            return new Outcome(engine.prove(goal, new RateSearch(engine.problem(), pool, true)), edge -> scores[edge]);
        };
    }

    @Override
    long heapBytes(long nodeCount, long edgeCount, long totalEdges, Options options) {
        return 8 * totalEdges + super.heapBytes(nodeCount, edgeCount, totalEdges, options);
    }

    @Override
    TheoremDraw draw(Graph graph, Goal.Theorem theorem, Options options, Job job) {
        Scored scored = score(graph, job);
        double[] scores = scored.scores();
        double rounds = theorem.rateOr(24 * Math.pow(Math.log(Math.max(2, graph.nodeCount())) / Math.log(2), 3));
        return new TheoremDraw(
                Draws.inRounds(scores, rounds, Seeds.stream(options.seed(), -1), job), scores, scored.warnings());
    }

    private static Scored score(Graph graph, Job job) {
        Reservation memory = job.reserveHeap(16L * graph.edgeCount(), "finding cuts");
        try (memory) {
            EdgeConnectivity connectivity = EdgeConnectivity.affordable(graph, job);
            return new Scored(connectivity.scores(graph), warningsFor(connectivity));
        }
    }

    private static List<String> warningsFor(EdgeConnectivity connectivity) {
        return connectivity.exact()
                ? List.of()
                : List.of(
                        "Exact edge connectivities would take too long on a graph of this size, so lower bounds from Nagamochi-Ibaraki forests were used; measuredEps holds all the same.");
    }

    private record Scored(double[] scores, List<String> warnings) {}
}
