package sparsify.method;

import java.util.List;
import java.util.Optional;
import sparsify.certify.Proved;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.sample.Draws;
import sparsify.sample.Pool;
import sparsify.sample.RateSearch;
import sparsify.score.EdgeConnectivity;

/**
 * Sampling by weight over edge connectivity (Fung, Hariharan, Harvey and Panigrahi, A General Framework for Graph
 * Sparsification, 2011). The theorem keeps every cut with O(n log³ n / eps²) edges; what is measured is the spectral
 * error, which bounds every cut's.
 */
public final class Connectivity extends Sparsifier {
    @Override
    Sparsification sparsify(Engine engine, Options options) {
        Graph piece = engine.listed();
        EdgeConnectivity connectivity =
                EdgeConnectivity.ofBlock(piece, engine.problem().job());
        double[] scores = connectivity.scores(piece);
        Optional<Proved> kept =
                engine.prove(options.goal(), new RateSearch(engine.problem(), Pool.whole(piece, scores), true));
        return engine.result(kept, (u, v, weight) -> 1 / connectivity.values()[piece.edge(u, v)])
                .with(warningsFor(connectivity));
    }

    /** The connectivities and the scores. The flows come before the search, and fit in the room of that. */
    @Override
    long heapBytes(long nodeCount, long edgeCount) {
        return 16 * edgeCount;
    }

    @Override
    TheoremDraw draw(Graph graph, Goal.Theorem theorem, Options options, Job job) {
        EdgeConnectivity connectivity = EdgeConnectivity.affordable(graph, job);
        double[] scores = connectivity.scores(graph);
        double rounds = theorem.rateOr(24 * Math.pow(Math.log(Math.max(2, graph.nodeCount())) / Math.log(2), 3));
        return new TheoremDraw(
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
