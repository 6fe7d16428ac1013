package sparsify.method;

import java.util.SplittableRandom;
import sparsify.certify.Bisection;
import sparsify.certify.Bounds;
import sparsify.certify.Certificate;
import sparsify.certify.Certifier;
import sparsify.certify.Estimate;
import sparsify.certify.WorstCut;
import sparsify.flow.Cut;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.Factor;
import sparsify.score.Preconditioner;

/** What {@link Verification} finds in one block. */
record BlockMeasure(Bounds bounds, WorstCut cut) {
    /** The gap between estimate and bound, relative to λmax: as narrow as is cheap at each size. */
    private static final double MARGIN_PER_EDGE = 1e-9;

    private static final double LEAST_MARGIN = 1e-7;
    private static final double MOST_MARGIN = 4e-3;
    private static final double DENSE_GAIN = 100;

    /** Both graphs have the same edges, at weight 0 where one of them lacks an edge. */
    static BlockMeasure of(
            Graph original,
            Graph sparse,
            boolean dense,
            boolean everyCut,
            double risk,
            SplittableRandom random,
            Job job) {
        // Edge by edge, L_H lies between the least and the greatest ratio of weights.
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (int edge = 0; edge < original.edgeCount(); edge++) {
            least = Math.min(least, sparse.weights()[edge] / original.weights()[edge]);
            greatest = Math.max(greatest, sparse.weights()[edge] / original.weights()[edge]);
        }
        WorstCut cut = everyCut ? WorstCut.exhaustive(original, sparse, job) : WorstCut.ofSingleNodes(original, sparse);
        if (least == greatest) {
            return new BlockMeasure(new Bounds(least, greatest, Certificate.EXACT), cut);
        }
        int shift = Conditioning.exponent(original) - Conditioning.exponent(sparse);
        Graph scaled = Conditioning.normalised(original.keeping(original.weights()));
        Graph scaledSparse = Conditioning.normalised(sparse.keeping(sparse.weights()));
        DisjointSets components = DisjointSets.componentsOf(scaledSparse);
        if (components.count() > 1) {
            cut = cut.worse(
                    WorstCut.of(original, sparse, new Cut(0, components.smallestSet()).membership(original.nodeCount())));
        }
        Bounds proved;
        if (dense && !WeakCuts.suitsSinglePrecision(scaled, job)) {
            proved = Bisection.of(scaled, scaledSparse, job);
            cut = cut.worse(WorstCut.ofGroups(original, sparse, WeakCuts.strongClusters(scaled, job)));
        } else {
            Factor factor = Preconditioner.of(scaled, Preconditioner.Quality.COARSE, random, job)
                    .factor();
            Certifier certifier = new Certifier(scaled, factor, dense, risk, random, job);
            Estimate estimate = Estimate.of(scaled, scaledSparse, factor, Double.POSITIVE_INFINITY, random, job);
            double margin = margin(estimate, original.edgeCount(), dense);
            estimate.sharpen(margin / 8, job);
            proved = components.count() == 1
                    ? certifier.certify(estimate, margin)
                    : certifier.certifyUpper(estimate, margin);
            cut = cut.worse(WorstCut.sweep(original, sparse, estimate.lower().vector(), job))
                    .worse(WorstCut.sweep(original, sparse, estimate.upper().vector(), job));
        }
        return new BlockMeasure(
                new Bounds(
                        Math.max(least, Math.scalb(proved.lambdaMin(), shift)),
                        Math.min(greatest, Math.scalb(proved.lambdaMax(), shift)),
                        proved.certificate()),
                cut);
    }

    private static double margin(Estimate estimate, int edgeCount, boolean dense) {
        double share = Math.min(MOST_MARGIN, MARGIN_PER_EDGE * edgeCount) / (dense ? DENSE_GAIN : 1);
        double top = estimate.upper().value();
        return Math.max(LEAST_MARGIN, share) * (top > 0 && Double.isFinite(top) ? top : 1);
    }
}
