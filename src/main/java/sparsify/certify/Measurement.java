package sparsify.certify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import sparsify.graph.Decomposition;
import sparsify.graph.Graph;
import sparsify.graph.Piece;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.linalg.Conditioning;
import sparsify.linalg.PieceLoop;
import sparsify.linalg.Solver;
import sparsify.linalg.SolverChoice;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.Estimate;
import sparsify.linalg.sparse.Factor;
import sparsify.linalg.sparse.GraphLaplacian;
import sparsify.linalg.sparse.Laplacian;
import sparsify.linalg.sparse.Preconditioner;
import sparsify.score.SampledFactor;
import sparsify.source.GraphOperator;
import sparsify.tuning.Tuning;

/**
 * Bounds on any graph H against a graph G, block by block. Both have the same edges, at weight 0 where one of them
 * lacks an edge, and H joins no two components of G. An H that falls apart where G does not has the lower bound 0.
 */
public record Measurement(Bounds bounds, Solver solver) {
    /** The gap between estimate and bound, relative to λmax: as narrow as is cheap at each size. */
    private static final double MARGIN_PER_EDGE = 1e-9;

    private static final double LEAST_MARGIN = 1e-7;
    private static final double MOST_MARGIN = 4e-3;
    private static final double DENSE_GAIN = 100;

    /** Told of each block once it is measured, maybe on several threads at once. */
    @FunctionalInterface
    public interface Observer {
        /** @param extremes potentials near the ends of the block's spectrum; none where estimates fail or are idle */
        void measured(int index, Graph original, Graph sparse, List<double[]> extremes);
    }

    /** The most heap for one block on the sparse path, with an observer's. */
    public static long bytes(long nodeCount, long edgeCount) {
        return 80 * edgeCount
                + SampledFactor.bytes(nodeCount, edgeCount, Tuning.DEFAULT.plain())
                + 3 * Estimate.bytes(nodeCount);
    }

    /** @param blocks those of the original */
    public static Measurement of(
            Graph original,
            Graph sparse,
            List<Piece> blocks,
            Solver solver,
            Risk allowed,
            long seed,
            Job job,
            Observer observer) {
        SolverChoice choice = new SolverChoice(solver, SolverChoice.CROSSOVER);
        Solver taken = choice.check(blocks, job);
        Bounds none = new Bounds(Double.POSITIVE_INFINITY, 0, Certificate.of(taken));
        AtomicReference<Bounds> bounds = new AtomicReference<>(none);
        PieceLoop.run(
                blocks,
                "certifying",
                block -> bytes(block.nodeCount(), block.edgeCount()) + choice.denseHeapBytes(block, job),
                job,
                index -> {
                    Graph block = blocks.get(index).graph();
                    Graph kept = block.withWeights(blocks.get(index).gather(sparse.weights()));
                    Risk risk = allowed.share(block.edgeCount(), original.edgeCount());
                    List<double[]> extremes = new ArrayList<>();
                    bounds.accumulateAndGet(
                            ofBlock(
                                    block,
                                    kept,
                                    choice.isDense(block, job),
                                    risk,
                                    Seeds.stream(seed, index),
                                    job,
                                    extremes),
                            Bounds::plus);
                    observer.measured(index, block, kept, extremes);
                });
        Bounds all = Objects.requireNonNull(bounds.get())
                .plus(ofRatios(original, sparse, Decomposition.outside(blocks, original)));
        return new Measurement(original.edgeCount() == 0 ? Bounds.untouched(taken) : all, taken);
    }

    /**
     * Against a connected graph that is seen only through passes.
     *
     * @param extremes takes potentials near the ends of the spectrum
     */
    public static Bounds byPasses(
            GraphOperator original,
            Preconditioner preconditioner,
            Graph sparse,
            Risk risk,
            SplittableRandom random,
            Job job,
            List<double[]> extremes) {
        if (sparse.edgeCount() == 0) {
            return Bounds.ofRatio(0, 1);
        }
        job.phase("certifying");
        double volumes = Arrays.stream(original.degrees()).sum()
                / Arrays.stream(Conditioning.normalised(sparse).degrees()).sum();
        int exponent = Conditioning.exponent(sparse) + Math.getExponent(volumes);
        Certifier certifier = new Certifier(
                preconditioner,
                new ProbabilisticProof(original, preconditioner, risk, random.split(), job),
                random.split(),
                job);
        Bounds proved = certified(
                original,
                Conditioning.scaled(sparse, exponent),
                preconditioner,
                certifier,
                original.edgeCount(),
                random,
                job,
                extremes);
        int shift = original.exponent() - exponent;
        return new Bounds(
                Math.scalb(proved.lambdaMin(), shift), Math.scalb(proved.lambdaMax(), shift), proved.certificate());
    }

    /** Edge by edge, L_H lies between the least and the greatest ratio of weights. For bridges that is all. */
    private static Bounds ofRatios(Graph original, Graph sparse, IntStream edges) {
        return edges.mapToObj(edge -> Bounds.ofRatio(sparse.weights()[edge], original.weights()[edge]))
                .reduce(new Bounds(Double.POSITIVE_INFINITY, 0, Certificate.EXACT), Bounds::plus);
    }

    private static Bounds ofBlock(
            Graph original,
            Graph sparse,
            boolean dense,
            Risk risk,
            SplittableRandom random,
            Job job,
            List<double[]> extremes) {
        Bounds ratios = ofRatios(original, sparse, IntStream.range(0, original.edgeCount()));
        if (Math.nextUp(ratios.lambdaMin()) >= ratios.lambdaMax()) {
            return ratios;
        }
        Graph scaled = Conditioning.normalised(original.keeping(original.weights()));
        Graph scaledSparse = Conditioning.normalised(sparse.keeping(sparse.weights()));
        Bounds proved;
        if (dense && !WeakCuts.suitsSinglePrecision(scaled, job)) {
            proved = Bisection.of(scaled, scaledSparse, job);
        } else {
            Factor factor = SampledFactor.factor(scaled, Tuning.DEFAULT.plain(), random, job);
            Certifier certifier = Certifier.of(scaled, factor, dense, risk, random, job);
            proved = certified(
                    new GraphLaplacian(scaled),
                    scaledSparse,
                    factor,
                    certifier,
                    original.edgeCount(),
                    random,
                    job,
                    extremes);
        }
        int shift = Conditioning.exponent(original) - Conditioning.exponent(sparse);
        return new Bounds(
                Math.max(ratios.lambdaMin(), Math.scalb(proved.lambdaMin(), shift)),
                Math.min(ratios.lambdaMax(), Math.scalb(proved.lambdaMax(), shift)),
                proved.certificate());
    }

    private static Bounds certified(
            Laplacian original,
            Graph sparse,
            Preconditioner preconditioner,
            Certifier certifier,
            long edgeCount,
            SplittableRandom random,
            Job job,
            List<double[]> extremes) {
        Estimate estimate =
                Estimate.atRandom(original, sparse, preconditioner, random, job).sharpen(Double.POSITIVE_INFINITY, job);
        double margin = margin(estimate.upper().value(), edgeCount, certifier.certificate() == Certificate.EXACT);
        Bounds proved = certifier.certify(estimate.sharpen(margin / 8, job), margin);
        extremes.addAll(List.of(estimate.lower().vector(), estimate.upper().vector()));
        return proved;
    }

    private static double margin(double top, long edgeCount, boolean dense) {
        double share = Math.min(MOST_MARGIN, MARGIN_PER_EDGE * edgeCount) / (dense ? DENSE_GAIN : 1);
        return Math.max(LEAST_MARGIN, share) * (top > 0 && Double.isFinite(top) ? top : 1);
    }
}
