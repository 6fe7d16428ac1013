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
    private static final int WIDTH = 32;
    private static final int MOST_DRAWS = 3;

    /** An edge was missed if its score is this many times the one that it was drawn by. */
    private static final double MISS = 8;

    private final Graph graph;
    private final Factor factor;
    private final SplittableRandom random;
    private double @Nullable [] scores;

    /** How close the factor is to the Laplacian, and so how large. */
    public enum Quality {
        /** Least time for solves and proofs, where a coarse factor only costs some more steps. */
        COARSE(6, 1, 2, 20_000),
        /** For refitting, whose gradients the factor distorts. */
        FINE(12, 3, 4, 100_000);

        private final int sampleRate;
        private final int sampleSplit;
        private final int split;
        private final int alwaysWhole;

        /**
         * @param sampleRate edges per node in a sample
         * @param sampleSplit strands per edge of a sample
         * @param split strands per edge of a whole graph; two are what survives stars of cliques
         * @param alwaysWhole the edges up to which no sample is drawn
         */
        Quality(int sampleRate, int sampleSplit, int split, int alwaysWhole) {
            this.sampleRate = sampleRate;
            this.sampleSplit = sampleSplit;
            this.split = split;
            this.alwaysWhole = alwaysWhole;
        }

        /** The most heap that {@link #of} and {@link #roughScores} hold at one time. */
        public long bytes(long nodeCount, long edgeCount) {
            long factored = samples(nodeCount, edgeCount) ? sampleRate * nodeCount : edgeCount;
            long factoring = 200 * nodeCount + 60 * factored + 2 * factorBytes(nodeCount, edgeCount) + 9 * edgeCount;
            long sketching = factorBytes(nodeCount, edgeCount) + 2 * Rows.bytes(nodeCount, WIDTH) + 48 * edgeCount;
            return Math.max(factoring, sketching);
        }

        /** The heap that the factor keeps. Its fill is not known beforehand; this allows for that of an expander. */
        public long factorBytes(long nodeCount, long edgeCount) {
            long strands = samples(nodeCount, edgeCount)
                    ? (1L + sampleSplit) * sampleRate * nodeCount
                    : (1L + split) * edgeCount;
            return 16 * nodeCount + 16 * Math.min(2 * strands, nodeCount * nodeCount / 2);
        }

        private boolean samples(long nodeCount, long edgeCount) {
            return edgeCount > Math.max(alwaysWhole, 3 * sampleRate * nodeCount / 2);
        }
    }

    private Preconditioner(Graph graph, Factor factor, SplittableRandom random) {
        this.graph = graph;
        this.factor = factor;
        this.random = random.split();
    }

    /** For a connected graph whose greatest weight is about 1. */
    public static Preconditioner of(Graph graph, Quality quality, SplittableRandom random, Job job) {
        if (quality.samples(graph.nodeCount(), graph.edgeCount()) && WeakCuts.suitsSinglePrecision(graph, job)) {
            double[] drawnBy = Leverage.lowerBounds(graph);
            for (int draw = 0; draw < MOST_DRAWS; draw++) {
                Graph sample = new Rounding(graph, drawnBy, true, random.nextLong())
                        .draw(quality.sampleRate, job)
                        .graph();
                Preconditioner result = new Preconditioner(
                        graph, ApproximateCholesky.factor(sample, quality.sampleSplit, random, job), random);
                if (!mendMisses(drawnBy, result.roughScores(job), quality.sampleRate)) {
                    return result;
                }
            }
        }
        if (quality.samples(graph.nodeCount(), graph.edgeCount())) {
            // The caller reserved only what the factor of a sample takes.
            job.keepHeap((60 + 64L * (1 + quality.split)) * graph.edgeCount(), "factoring");
        }
        return new Preconditioner(graph, ApproximateCholesky.factor(graph, quality.split, random, job), random);
    }

    public Factor factor() {
        return factor;
    }

    /** Good to some tens of per cent, which is enough to sample by. */
    public double[] roughScores(Job job) {
        if (scores == null) {
            ResistanceSketch sketch = new ResistanceSketch(graph);
            if (WeakCuts.suitsSinglePrecision(graph, job)) {
                float[][] potentials = new float[graph.nodeCount()][WIDTH];
                factor.randomPotentials(potentials, random, job);
                BlockLaplacian laplacian = BlockLaplacian.of(Adjacency.of(graph, job), graph.weights());
                sketch.add(potentials, new float[graph.nodeCount()][WIDTH], laplacian, job);
            }
            while (sketch.columns() < WIDTH) {
                job.checkpoint();
                sketch.add(factor.randomPotentials(random));
            }
            scores = Leverage.timesWeights(sketch.resistances(), graph);
        }
        return scores;
    }

    private static boolean mendMisses(double[] drawnBy, double[] found, int rate) {
        boolean missed = false;
        for (int edge = 0; edge < found.length; edge++) {
            missed |= found[edge] > MISS * drawnBy[edge] && rate * drawnBy[edge] < 1;
            drawnBy[edge] = Math.max(drawnBy[edge], found[edge]);
        }
        return missed;
    }
}
