package sparsify.score;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.BlockConjugateGradients;
import sparsify.linalg.sparse.ConjugateGradients;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.Rows;
import sparsify.tuning.Tuning;

/**
 * The resistances of a block's edges, to a given relative standard error, by solving L z = Bᵀ W^½ g for random signs g
 * (Spielman and Srivastava, 2008): at most 2 / tolerance² solves, and fewer the denser the graph.
 */
final class SketchedLeverage {

    /** Systems are solved in rounds of fixed size, so that the result does not depend on the number of threads. */
    private static final int BLOCKS_PER_ROUND = 2;

    private static final int VECTORS_PER_ROUND = 4;

    private final Graph graph;
    private final Factor factor;
    private final SketchSums sketch;
    private final double tolerance;
    private final long seed;
    private final Job job;

    /** A solve that is off by this energy norm moves a score by about twice this share of itself, at the very worst. */
    private final double solveError;

    private SketchedLeverage(Graph graph, double tolerance, SplittableRandom random, Job job) {
        this.graph = graph;
        this.factor = SampledFactor.factor(graph, Tuning.DEFAULT.plain(), random, job);
        this.sketch = new SketchSums(graph);
        this.tolerance = tolerance;
        this.seed = random.nextLong();
        this.job = job;
        this.solveError = tolerance / 4;
    }

    static long bytes(long nodeCount, long edgeCount) {
        long solving = SampledFactor.factorBytes(nodeCount, edgeCount, Tuning.DEFAULT.plain())
                + BLOCKS_PER_ROUND * 6 * Rows.bytes(nodeCount)
                + 24 * nodeCount
                + 16 * edgeCount;
        return Math.max(solving, 4 * edgeCount + SampledFactor.bytes(nodeCount, edgeCount, Tuning.DEFAULT.plain()));
    }

    /** For a connected graph whose greatest weight is about 1. */
    static double[] resistances(Graph graph, double tolerance, SplittableRandom random, Job job) {
        SketchedLeverage leverage = new SketchedLeverage(graph, tolerance, random, job);
        if (WeakCuts.suitsSinglePrecision(graph, job)) {

            boolean precise = true;
            while (precise && !leverage.isDone()) {
                precise = leverage.addBlocks();
            }
        }
        while (!leverage.isDone()) {
            leverage.addVectors();
        }
        return leverage.sketch.resistances();
    }

    private boolean isDone() {
        double done = Math.pow(tolerance / sketch.relativeError(), 2);
        job.progress(done);
        return sketch.columns() >= Rows.WIDTH && done >= 1;
    }

    /** False if single precision did not reach the goal. */
    private boolean addBlocks() {
        List<Optional<float[][]>> solved = new ArrayList<>(Collections.nCopies(BLOCKS_PER_ROUND, Optional.empty()));
        job.forEach(BLOCKS_PER_ROUND, block -> {
            float[][] currents = randomBlock(Seeds.stream(seed, sketch.columns() + block));
            solved.set(
                    block,
                    BlockConjugateGradients.solve(sketch.laplacian(), factor, currents, solveError * solveError, job));
        });
        if (!solved.stream().allMatch(Optional::isPresent)) {
            return false;
        }

        solved.forEach(potentials -> sketch.add(potentials.orElseThrow(), job));
        return true;
    }

    private void addVectors() {
        double[][] solved = new double[VECTORS_PER_ROUND][];
        // The right-hand side has energy n − 1.
        double relativeError = solveError / Math.sqrt(graph.nodeCount());
        job.forEach(VECTORS_PER_ROUND, index -> {
            double[] currents = randomVector(Seeds.stream(seed, sketch.columns() + index));
            solved[index] = ConjugateGradients.solve(graph, factor, currents, relativeError, job);
        });
        for (double[] potentials : solved) {
            sketch.add(potentials);
        }
    }

    private float[][] randomBlock(SplittableRandom random) {
        float[][] currents = new float[graph.nodeCount()][Rows.WIDTH];
        float[] signs = new float[Rows.WIDTH];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            job.checkpoint(edge);
            float root = (float) Math.sqrt(graph.weights()[edge]);
            Rows.fillWithSigns(signs, random);
            Rows.combine(root, signs, 1, currents[graph.sources()[edge]]);
            Rows.combine(-root, signs, 1, currents[graph.targets()[edge]]);
        }
        return currents;
    }

    private double[] randomVector(SplittableRandom random) {
        double[] currents = new double[graph.nodeCount()];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            double current = Math.copySign(Math.sqrt(graph.weights()[edge]), (double) random.nextInt());
            currents[graph.sources()[edge]] += current;
            currents[graph.targets()[edge]] -= current;
        }
        return currents;
    }
}
