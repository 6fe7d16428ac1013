package sparsify.score;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import sparsify.graph.Adjacency;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.ApproximateCholesky;
import sparsify.linalg.sparse.BlockLaplacian;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Rows;
import sparsify.sample.Rounding;

/**
 * An approximate factor of a block's Laplacian, and the rough leverage scores that it gives without any solve.
 *
 * <p>A large dense graph is not factored itself. A sample of it is, drawn by degrees alone at first. Where that sample
 * misses a narrow cut, the scores across the cut come out too high, which both shows the miss and mends the next draw.
 */
public final class Preconditioner {
    static final int WIDTH = 32;

    /** Edges per node in the sample. */
    private static final int SAMPLE_RATE = Integer.getInteger("rate", 8);

    /** Up to this many edges a fine factor of the whole graph costs little, and pays in every later step. */
    private static final int FINE_EDGES = Integer.getInteger("fine", 150_000);

    private static final int FINE_SPLIT = 4;
    private static final int SPLIT = Integer.getInteger("split", 2);
    private static final int MOST_DRAWS = 3;

    /** An edge was missed if its score is this many times the one that it was drawn by. */
    private static final double MISS = 8;

    private final Graph graph;
    private final Factor factor;
    private final SplittableRandom random;
    private double @Nullable [] scores;

    private Preconditioner(Graph graph, Factor factor, SplittableRandom random) {
        this.graph = graph;
        this.factor = factor;
        this.random = random.split();
    }

    /** The most heap that {@link #of} and {@link #roughScores} hold at one time. */
    public static long bytes(long nodeCount, long edgeCount) {
        long factoring = 200 * nodeCount + 170 * factoredEdges(nodeCount, edgeCount) + 16 * edgeCount;
        long sketching = factorBytes(nodeCount, edgeCount) + 2 * Rows.bytes(nodeCount, WIDTH) + 40 * edgeCount;
        return Math.max(factoring, sketching);
    }

    /** The heap that the factor keeps. Its fill is not known beforehand; this allows for that of an expander. */
    public static long factorBytes(long nodeCount, long edgeCount) {
        return 16 * nodeCount + 16 * Math.min(7 * factoredEdges(nodeCount, edgeCount), nodeCount * nodeCount / 2);
    }

    /** For a connected graph whose greatest weight is about 1. */
    public static Preconditioner of(Graph graph, SplittableRandom random, Job job) {
        if (factoredEdges(graph.nodeCount(), graph.edgeCount()) < graph.edgeCount()
                && WeakCuts.suitsSinglePrecision(graph, job)) {
            double[] drawnBy = Leverage.lowerBounds(graph);
            for (int draw = 0; draw < MOST_DRAWS; draw++) {
                Graph sample = new Rounding(graph, drawnBy, true, random.nextLong())
                        .draw(SAMPLE_RATE, job)
                        .graph();
                Preconditioner result =
                        new Preconditioner(graph, ApproximateCholesky.factor(sample, SPLIT, random, job), random);
                if (!mendMisses(drawnBy, result.roughScores(job))) {
                    return result;
                }
            }
        }
        int split = graph.edgeCount() <= FINE_EDGES ? FINE_SPLIT : 2;
        return new Preconditioner(graph, ApproximateCholesky.factor(graph, split, random, job), random);
    }

    public Factor factor() {
        return factor;
    }

    /** Good to some tens of per cent, which is enough to sample by. The graph must suit single precision. */
    public double[] roughScores(Job job) {
        if (scores == null) {
            ResistanceSketch sketch = new ResistanceSketch(graph);
            float[][] potentials = new float[graph.nodeCount()][WIDTH];
            factor.randomPotentials(potentials, random, job);
            BlockLaplacian laplacian = BlockLaplacian.of(Adjacency.of(graph, job), graph.weights());
            sketch.add(potentials, new float[graph.nodeCount()][WIDTH], laplacian, job);
            scores = Leverage.timesWeights(sketch.resistances(), graph);
        }
        return scores;
    }

    private static long factoredEdges(long nodeCount, long edgeCount) {
        return edgeCount <= Math.max(FINE_EDGES, 2 * SAMPLE_RATE * nodeCount) ? edgeCount : SAMPLE_RATE * nodeCount;
    }

    private static boolean mendMisses(double[] drawnBy, double[] found) {
        boolean missed = false;
        for (int edge = 0; edge < found.length; edge++) {
            missed |= found[edge] > MISS * drawnBy[edge] && SAMPLE_RATE * drawnBy[edge] < 1;
            drawnBy[edge] = Math.max(drawnBy[edge], found[edge]);
        }
        return missed;
    }
}
