package sparsify.method;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import sparsify.certify.Measurement;
import sparsify.certify.Risk;
import sparsify.engine.Effort;
import sparsify.engine.Engine;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sparsification;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.tuning.Tuning;
import sparsify.whole.ListedGraph;
import sparsify.whole.WholeGraph;

/**
 * A way to keep some edges of a graph, reweighted, and to measure the result. A subclass says what becomes of one
 * piece, and the {@link Driver} does the rest. A theorem's draw is made on the whole graph, and only measured.
 */
public abstract class Sparsifier {
    /** A theorem's draw: the factor for each edge's weight, and the scores that it was drawn by. */
    record TheoremDraw(double[] factors, double[] scores, List<String> warnings) {}

    /** The same graph and options give the same result at every concurrency. Its heap is kept until the job ends. */
    public Sparsification sparsify(WholeGraph graph, Options options, Job job) {
        Sparsification result = options.goal() instanceof Goal.Theorem theorem
                ? byTheorem(graph.list(job), theorem, tuned(options), job)
                : Driver.sparsify(graph, this, tuned(options), Optional.empty(), job);
        boolean idle = options.effort() != Effort.NORMAL
                && (!(this instanceof Resistance) || options.goal() instanceof Goal.Theorem);
        return result.with(
                idle
                        ? List.of("effort: '" + options.effort().name().toLowerCase(Locale.ROOT)
                                + "' changes nothing here; it works in sparsify.resistance with guarantee: 'measured'.")
                        : List.of());
    }

    public final Sparsification sparsify(Graph graph, Options options, Job job) {
        return sparsify(new ListedGraph(graph), options, job);
    }

    /** One piece. */
    abstract Sparsification sparsify(Engine engine, Options options);

    abstract TheoremDraw draw(Graph graph, Goal.Theorem theorem, Options options, Job job);

    /** The options that the method really goes by. By default: those of a plain sample, whatever the effort. */
    Options tuned(Options options) {
        return options.with(Tuning.DEFAULT.plain());
    }

    /** The most edges that a result is expected to have. */
    double resultSize(long nodeCount, long edgeCount, Goal goal) {
        return edgeCount;
    }

    /** The heap that the method holds for one piece, beside the engine. */
    long heapBytes(long nodeCount, long edgeCount) {
        return 0;
    }

    /** The native memory that the method holds for one piece. */
    long nativeBytes(long nodeCount) {
        return 0;
    }

    /** Refuses pieces that the method cannot take. */
    void admit(List<Piece> pieces, Job job) {}

    private Sparsification byTheorem(Graph graph, Goal.Theorem theorem, Options options, Job job) {
        job.keepHeap(MemoryPlans.ofTheorem(graph.edgeCount()).bytes(), "the result");
        TheoremDraw draw = draw(graph, theorem, options, job);
        double[] weights = draw.factors();
        Arrays.setAll(weights, edge -> Math.min(Double.MAX_VALUE, graph.weights()[edge] * weights[edge]));
        return job.withHeap(Decomposition.bytes(graph.nodeCount(), graph.edgeCount()), "finding blocks", () -> {
            job.phase("finding blocks");
            Measurement measured = Measurement.of(
                    graph,
                    graph.withWeights(weights),
                    Decomposition.blocks(graph, job),
                    options.solver(),
                    Risk.PER_CALL,
                    ~options.seed(),
                    job,
                    (index, block, kept, extremes) -> {});
            double[] scores = IntStream.range(0, weights.length)
                    .filter(edge -> weights[edge] > 0)
                    .mapToDouble(edge -> draw.scores()[edge] * (weights[edge] / graph.weights()[edge]))
                    .toArray();
            return new Sparsification(
                            graph.keeping(weights), scores, measured.bounds(), measured.solver(), draw.warnings())
                    .with(
                            measured.bounds().eps() <= theorem.eps()
                                    ? List.of()
                                    : List.of(
                                            "This draw is not proved to be within eps: guarantee: 'theorem' reports the error and does not enforce it. Leave guarantee out to have it enforced."));
        });
    }
}
