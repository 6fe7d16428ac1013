package sparsify.answer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Ranking;
import sparsify.job.Job;

/**
 * The sets of free nodes on which any harmonic function has one value. No more current flows at a node than its widest
 * path to the given nodes lets through, times the number of such paths. So an edge that is far heavier than that path's
 * lightest has next to no voltage across it. No product shows a cut under about 1e-16 of its sides, and with those
 * edges contracted there is none.
 *
 * @param heads per node, the one that stands for its cluster
 * @param degrees at each head, about the weight that leaves its cluster. They are 0 at all other nodes, and wherever
 *     the widest path vanishes beside the other weights
 */
record WeakClusters(int[] heads, double[] degrees) {
    private static final double FAR_HEAVIER = 1e8;

    /** From the sample, which has the graph's cuts. */
    static WeakClusters of(Products products, BitSet free, Job job) {
        Graph sample = products.sample();
        double[] widths = widths(sample, free, products.degrees(), job);
        DisjointSets clusters = new DisjointSets(sample.nodeCount());
        for (int edge = 0; edge < sample.edgeCount(); edge++) {
            job.checkpoint(edge);
            if (sample.weights()[edge] > FAR_HEAVIER * widths[sample.sources()[edge]]) {
                clusters.union(sample.sources()[edge], sample.targets()[edge]);
            }
        }
        int[] heads = IntStream.range(0, widths.length).map(clusters::find).toArray();
        double[] cuts = new double[heads.length];
        for (int edge = 0; edge < sample.edgeCount(); edge++) {
            int u = heads[sample.sources()[edge]];
            int v = heads[sample.targets()[edge]];
            cuts[u] += u == v ? 0 : sample.weights()[edge];
            cuts[v] += u == v ? 0 : sample.weights()[edge];
        }
        Arrays.setAll(
                cuts,
                u -> widths[u] < products.faintest() ? 0 : clusters.sizeOf(u) == 1 ? products.degrees()[u] : cuts[u]);
        return new WeakClusters(heads, cuts);
    }

    /** Gives each node its head's potential. */
    void spread(double[] potentials) {
        Arrays.setAll(potentials, u -> potentials[heads[u]]);
    }

    /** Moves each node's current to its head. */
    void gather(double[] currents) {
        for (int u = 0; u < heads.length; u++) {
            if (heads[u] != u) {
                currents[heads[u]] += currents[u];
                currents[u] = 0;
            }
        }
    }

    /** Per node, the lightest weight on its widest path to a given node: Kruskal's algorithm, heaviest edge first. */
    private static double[] widths(Graph sample, BitSet free, double[] degrees, Job job) {
        int ground = degrees.length;
        DisjointSets joined = new DisjointSets(ground + 1);
        double[] widths = new double[ground];
        // Each set is also a ring of its nodes, and two rings become one when two of their links are swapped.
        int[] next = IntStream.range(0, ground).toArray();
        IntStream.range(0, ground).filter(u -> !free.get(u) && degrees[u] > 0).forEach(u -> {
            joined.union(u, ground);
            widths[u] = Double.POSITIVE_INFINITY;
        });
        Ranking ranking = new Ranking();
        IntStream.range(0, sample.edgeCount()).forEach(edge -> ranking.add(edge, sample.weights()[edge]));
        int[] order = ranking.ascending(job);
        for (int rank = order.length - 1; rank >= 0; rank--) {
            job.checkpoint(rank);
            int u = sample.sources()[order[rank]];
            int v = sample.targets()[order[rank]];
            if (!joined.union(u, v)) {
                continue;
            }
            if (widths[u] == 0 && widths[v] == 0) {
                int after = next[u];
                next[u] = next[v];
                next[v] = after;
            } else {
                for (int node = widths[u] == 0 ? u : v; widths[node] == 0; node = next[node]) {
                    widths[node] = sample.weights()[order[rank]];
                }
            }
        }
        return widths;
    }
}
