package sparsify.score;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.ApproximateCholesky;
import sparsify.linalg.sparse.BlockPreconditioner;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;
import sparsify.linalg.sparse.StarFactor;
import sparsify.linalg.sparse.TwoLevel;
import sparsify.source.Draw;
import sparsify.source.GraphOperator;
import sparsify.source.ListedOperator;
import sparsify.source.Resistances;
import sparsify.source.Sketch;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

/**
 * An approximate factor of a graph's Laplacian, and the rough scores that it gives without any solve: good to some tens
 * of per cent, which is enough to sample by.
 *
 * <p>A large dense graph is not factored itself. A sample of it is, drawn by degrees alone at first. Where that sample
 * misses a narrow cut, the scores across the cut come out too high, which both shows the miss and mends the next draw.
 * It takes two draws and a product with a block, and one more of each for a mending. Where passes are dear, the first
 * product is with the sample.
 */
public record SampledFactor(BlockPreconditioner factor, Scores scores) {
    private static final int MOST_FACTORS = 4;

    /** An edge was missed if its score is this many times the one that it was drawn by. */
    private static final double MISS = 8;

    /** No sample is drawn of up to this many edges, per edge that a sample would have at a node. */
    private static final int ALWAYS_WHOLE = 3_000;

    /** Up to this many nodes, the factor of a sample is quick enough. */
    private static final int FEW_NODES = 4_000;

    /** From this many on, the sample is a coarse one at every effort, to spare the heap. */
    private static final int MANY_NODES = 50_000;

    /** With so few, the stars of a sum of cliques are no more to factor than a sample is. */
    private static final int MEMBERSHIPS_PER_NODE = 4;

    /** A factor of one draw, the scores that it gives, and another draw by those. */
    private record Drawn<F>(F factor, Scores scores, Draw next) {}

    /** A large sample is factored only between aggregates of its nodes, if that serves as well. */
    public static SampledFactor of(GraphOperator graph, Tuning tuning, SplittableRandom random, Job job) {
        Optional<Graph> stars = graph.stars((long) MEMBERSHIPS_PER_NODE * graph.nodeCount());
        if (stars.isPresent()) {
            return ofStars(graph, stars.get(), tuning, random, job);
        }
        Drawn<BlockPreconditioner> drawn = draw(graph, tuning, random, job, (sample, isWhole) -> {
            Optional<BlockPreconditioner> quick = isWhole || sample.nodeCount() <= FEW_NODES
                    ? Optional.empty()
                    : TwoLevel.of(sample, graph.degrees(), graph.passCost(), random, job);
            return quick.orElseGet(() -> ApproximateCholesky.factor(sample, split(isWhole), random, job));
        });
        return new SampledFactor(
                drawn.factor instanceof TwoLevel levels
                        ? levels.weighedBy(drawn.next.reweighted(graph.degrees(), job), random, job)
                        : drawn.factor,
                drawn.scores);
    }

    private static SampledFactor ofStars(
            GraphOperator graph, Graph stars, Tuning tuning, SplittableRandom random, Job job) {
        StarFactor factor =
                new StarFactor(stars, graph.nodeCount(), ApproximateCholesky.factor(stars, split(true), random, job));
        float[][] potentials = new float[graph.nodeCount()][Rows.WIDTH];
        factor.randomPotentials(potentials, random, job);
        Sketch sketch = Sketch.of(graph, potentials, job);
        Draw pilot = graph.draw(sketch, rate(graph.nodeCount(), tuning), random.nextLong(), job);
        double[] scores = sketch.scores(pilot.graph(), job);
        return new SampledFactor(factor, Scores.of(sketch, graph.degrees(), pilot, edge -> scores[edge]));
    }

    private static <F extends BlockPreconditioner> Drawn<F> draw(
            GraphOperator graph,
            Tuning tuning,
            SplittableRandom random,
            Job job,
            BiFunction<Graph, Boolean, F> factoring) {
        double rate = samples(graph.nodeCount(), graph.edgeCount(), tuning)
                ? rate(graph.nodeCount(), tuning)
                : Double.POSITIVE_INFINITY;
        Resistances drawnBy = Sketch.ofDegrees(graph.degrees());
        Draw sample = graph.draw(drawnBy, rate, random.nextLong(), job);
        for (int factors = 1; ; factors++) {
            Graph reweighted = sample.reweighted(graph.degrees(), job);
            F factor = factoring.apply(reweighted, sample.isWhole());
            float[][] potentials = new float[graph.nodeCount()][Rows.WIDTH];
            factor.randomPotentials(potentials, random, job);
            // A mean over the sample's neighbours saves a product, but is too rough where a cut has been missed.
            Sketch sketch = graph.passCost() == PassCost.DEAR && factors == 1
                    ? Sketch.of(reweighted, graph.degrees(), potentials, job)
                    : Sketch.of(graph, potentials, job);
            Draw next = sample.isWhole() ? sample : graph.draw(sketch, rate, random.nextLong(), job);
            double[] scores = sketch.scores(next.graph(), job);

            if (sample.isWhole() || factors == MOST_FACTORS || !showsMiss(next, scores, drawnBy, rate)) {
                return new Drawn<>(factor, Scores.of(sketch, graph.degrees(), next, edge -> scores[edge]), next);
            }
            drawnBy = sketch;
            sample = next;
        }
    }

    /** The factor alone, of any connected graph whose greatest weight is about 1. */
    public static Factor factor(Graph graph, Tuning tuning, SplittableRandom random, Job job) {
        if (samples(graph.nodeCount(), graph.edgeCount(), tuning)) {
            if (WeakCuts.suitsSinglePrecision(graph, job)) {
                return draw(
                                new ListedOperator(graph),
                                tuning,
                                random,
                                job,
                                (sample, isWhole) -> ApproximateCholesky.factor(sample, split(isWhole), random, job))
                        .factor;
            }
            // The caller reserved only what the factor of a sample takes.
            job.keepHeap((60 + 64L * (1 + split(true))) * graph.edgeCount(), "factoring");
        }
        return ApproximateCholesky.factor(graph, split(true), random, job);
    }

    /** The most heap that is held at one time while a preconditioner is made, beside what the graph's draws hold. */
    public static long bytes(long nodeCount, long edgeCount, Tuning tuning) {
        long factored = samples(nodeCount, edgeCount, tuning) ? 2 * rate(nodeCount, tuning) * nodeCount : edgeCount;
        long kept = factorBytes(nodeCount, edgeCount, tuning);
        long making = Math.max(200 * nodeCount + 2 * kept, TwoLevel.bytes(nodeCount, factored / 2));
        return 60 * factored + Rows.bytes(nodeCount) + Math.max(making, kept + 2 * Rows.bytes(nodeCount));
    }

    /** The heap that the factor keeps. Its fill is not known beforehand; this allows for that of an expander. */
    public static long factorBytes(long nodeCount, long edgeCount, Tuning tuning) {
        boolean whole = !samples(nodeCount, edgeCount, tuning);
        long strands = (1L + split(whole)) * (whole ? edgeCount : rate(nodeCount, tuning) * nodeCount);
        return 16 * nodeCount + 16 * Math.min(2 * strands, nodeCount * nodeCount / 2);
    }

    /** A sample pays only where it has far fewer edges than the graph, and a node's own draw has a few. */
    private static boolean samples(long nodeCount, long edgeCount, Tuning tuning) {
        return edgeCount > rate(nodeCount, tuning) * Math.max(ALWAYS_WHOLE, 1.5 * nodeCount);
    }

    /** The edges per node of a sample. */
    private static long rate(long nodeCount, Tuning tuning) {
        return (nodeCount < MANY_NODES ? tuning : tuning.plain()).count(Knob.FACTOR_RATE);
    }

    /** The strands that an edge counts as. A whole graph gets two, which are what survives stars of cliques. */
    private static int split(boolean whole) {
        return whole ? 2 : 1;
    }

    private static boolean showsMiss(Draw draw, double[] scores, Resistances before, double rate) {
        Graph drawn = draw.graph();
        for (int edge = 0; edge < scores.length; edge++) {
            double old = before.score(drawn.sources()[edge], drawn.targets()[edge], drawn.weights()[edge]);
            // A link that is far lighter than the scores make its cut shows that one lucky edge made that too heavy.
            if ((scores[edge] > MISS * old && rate * old < 1) || MISS * rate * scores[edge] < draw.chance(edge)) {
                return true;
            }
        }
        return false;
    }
}
