package sparsify.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import sparsify.flow.Cut;
import sparsify.graph.Adjacency;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.WeakCuts;
import sparsify.whole.ListedGraph;
import sparsify.whole.WholeGraph;

/**
 * Looks for the cut that a sparsifier gets most wrong. The error of any cut is a lower bound on the spectral error.
 *
 * @param error |H's value / G's value − 1|
 * @param inside the nodes on one side
 */
record WorstCut(double error, boolean[] inside) {
    /** Up to this many nodes, every cut can be tried. */
    static final int EXHAUSTIVE_NODES = 20;

    /** The groups that potentials put the nodes of a graph into, if it is not listed. */
    private static final int LEVELS = 128;

    /**
     * The cut with its error summed afresh. Both graphs have the same edges under the same numbers, at weight 0 where
     * one of them lacks an edge.
     */
    private static WorstCut of(Graph original, Graph sparse, boolean[] inside) {
        double before = 0;
        double after = 0;
        double greatest = Double.MIN_NORMAL;
        for (int edge = 0; edge < original.edgeCount(); edge++) {
            boolean crosses = inside[original.sources()[edge]] != inside[original.targets()[edge]];
            greatest =
                    crosses ? Math.max(greatest, Math.max(original.weights()[edge], sparse.weights()[edge])) : greatest;
        }
        for (int edge = 0; edge < original.edgeCount(); edge++) {
            if (inside[original.sources()[edge]] != inside[original.targets()[edge]]) {
                before += original.weights()[edge] / greatest;
                after += sparse.weights()[edge] / greatest;
            }
        }
        return new WorstCut(error(before, after), inside);
    }

    /** Tries every cut. */
    static WorstCut exhaustive(Graph original, Graph sparse, Job job) {
        Enumeration all = new Enumeration(original, sparse, job);
        all.extend(1, 0, 0, 0);
        boolean[] inside = new boolean[original.nodeCount()];
        for (int node = 0; node < inside.length; node++) {
            inside[node] = (all.worstMask >> node & 1) == 1;
        }
        return of(original, sparse, inside);
    }

    /** Tries single nodes, the parts that either graph falls into at its weakest, and the levels of some potentials. */
    static WorstCut search(Graph original, Graph sparse, List<double[]> potentials, Job job) {
        WorstCut worst = ofGroups(original, sparse, new DisjointSets(original.nodeCount()))
                .worse(ofGroups(original, sparse, DisjointSets.componentsOf(sparse.keeping(sparse.weights()))))
                .worse(ofGroups(original, sparse, WeakCuts.strongClusters(original.keeping(original.weights()), job)));
        for (double[] levels : potentials) {
            worst = worst.worse(sweep(original, sparse, levels, job));
        }
        return worst;
    }

    /**
     * The same against a connected graph that is not listed. Nodes of near potentials are taken together, and the few
     * groups that they make are searched.
     */
    static WorstCut byPasses(
            WholeGraph original, double[] degrees, ListedGraph sparse, List<double[]> potentials, Job job) {
        job.phase("finding cuts");
        double[] kept = sparse.graph().degrees();
        int node = IntStream.range(0, kept.length)
                .reduce((a, b) -> error(degrees[b], kept[b]) > error(degrees[a], kept[a]) ? b : a)
                .orElseThrow();
        WorstCut worst =
                new WorstCut(error(degrees[node], kept[node]), new Cut(0, new int[] {node}).membership(kept.length));
        DisjointSets parts = sparse.components(job);
        if (parts.count() > 1) {
            worst = worst.worse(new WorstCut(1, new Cut(0, parts.smallestSet()).membership(kept.length)));
        }
        for (double[] levels : potentials) {
            DoubleSummaryStatistics range = Arrays.stream(levels).summaryStatistics();
            int[] labels = Arrays.stream(levels)
                    .mapToInt(level ->
                            (int) ((LEVELS - 1) * ((level - range.getMin()) / (range.getMax() - range.getMin()))))
                    .toArray();
            Graph before = original.contracted(labels, LEVELS, job).list(job);
            Graph after = sparse.contracted(labels, LEVELS, job).graph();
            WorstCut cut = sweep(
                    before.plus(1, after, 0),
                    before.plus(0, after, 1),
                    IntStream.range(0, LEVELS).asDoubleStream().toArray(),
                    job);
            boolean[] inside = new boolean[labels.length];
            IntStream.range(0, labels.length).forEach(u -> inside[u] = cut.inside[labels[u]]);
            worst = worst.worse(new WorstCut(cut.error, inside));
        }
        return worst;
    }

    /** Tries each of some disjoint groups of nodes. */
    private static WorstCut ofGroups(Graph original, Graph sparse, DisjointSets groups) {
        double[] before = new double[original.nodeCount()];
        double[] after = new double[before.length];
        for (int edge = 0; edge < original.edgeCount(); edge++) {
            int a = groups.find(original.sources()[edge]);
            int b = groups.find(original.targets()[edge]);
            if (a != b) {
                before[a] += original.weights()[edge];
                before[b] += original.weights()[edge];
                after[a] += sparse.weights()[edge];
                after[b] += sparse.weights()[edge];
            }
        }
        int worst = groups.find(0);
        for (int group = 0; group < before.length; group++) {
            worst = error(before[group], after[group]) > error(before[worst], after[worst]) ? group : worst;
        }
        boolean[] inside = new boolean[before.length];
        for (int node = 0; node < inside.length; node++) {
            inside[node] = groups.find(node) == worst;
        }
        return of(original, sparse, inside);
    }

    /** Tries each set of the nodes whose potential is under some level. */
    private static WorstCut sweep(Graph original, Graph sparse, double[] potentials, Job job) {
        int[] order = IntStream.range(0, potentials.length)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> potentials[node]))
                .mapToInt(node -> node)
                .toArray();
        Adjacency adjacency = Adjacency.of(original, job);
        boolean[] inside = new boolean[order.length];
        double before = 0;
        double after = 0;
        double worst = -1;
        int worstSize = 1;
        for (int size = 1; size < order.length; size++) {
            int u = order[size - 1];
            inside[u] = true;
            for (int slot = adjacency.starts()[u]; slot < adjacency.starts()[u + 1]; slot++) {
                job.checkpoint(slot);
                int sign = inside[adjacency.neighbours()[slot]] ? -1 : 1;
                before += sign * original.weights()[adjacency.edges()[slot]];
                after += sign * sparse.weights()[adjacency.edges()[slot]];
            }
            if (error(before, after) > worst) {
                worst = error(before, after);
                worstSize = size;
            }
        }
        for (int rank = worstSize; rank < order.length; rank++) {
            inside[order[rank]] = false;
        }
        return of(original, sparse, inside);
    }

    private WorstCut worse(WorstCut other) {
        return other.error > error ? other : this;
    }

    private static double error(double before, double after) {
        return before == after ? 0 : Math.abs(after / before - 1);
    }

    /** Places the nodes one by one, only ever adding weights, so that weak cuts are summed as exactly as heavy ones. */
    private static final class Enumeration {
        private final double[][] before;
        private final double[][] after;
        private final Job job;
        private double worst = -1;
        private int worstMask;
        private int tried;

        Enumeration(Graph original, Graph sparse, Job job) {
            this.job = job;
            before = new double[original.nodeCount()][original.nodeCount()];
            after = new double[original.nodeCount()][original.nodeCount()];
            for (int edge = 0; edge < original.edgeCount(); edge++) {
                before[original.targets()[edge]][original.sources()[edge]] = original.weights()[edge];
                after[original.targets()[edge]][original.sources()[edge]] = sparse.weights()[edge];
            }
        }

        void extend(int node, int mask, double cutBefore, double cutAfter) {
            if (node == before.length) {
                job.checkpoint(tried++);
                if (mask != 0 && error(cutBefore, cutAfter) > worst) {
                    worst = error(cutBefore, cutAfter);
                    worstMask = mask;
                }
                return;
            }
            for (int side = 0; side < 2; side++) {
                double nextBefore = cutBefore;
                double nextAfter = cutAfter;
                for (int earlier = 0; earlier < node; earlier++) {
                    if ((mask >> earlier & 1) != side) {
                        nextBefore += before[node][earlier];
                        nextAfter += after[node][earlier];
                    }
                }
                extend(node + 1, mask | side << node, nextBefore, nextAfter);
            }
        }
    }
}
