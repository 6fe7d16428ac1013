package sparsify.source;

import java.util.Arrays;
import java.util.BitSet;
import sparsify.graph.DisjointSets;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Linkage;
import sparsify.graph.Ranking;
import sparsify.job.Job;

/** The edges of a graph in the heap that a draw has kept so far. Threads may keep different edges at once. */
public final class KeptEdges {
    private final Graph graph;
    private final double[] degrees;

    /** Per edge, its chance if it is kept, and else 0. */
    private final float[] chances;

    /** The chance to record for an edge that joins two sets, of which one may be a lone node. */
    @FunctionalInterface
    private interface LinkChance {
        /** @param across the weight of all edges of the graph between the two */
        double of(int edge, boolean isLone, double across);
    }

    public KeptEdges(Graph graph, double[] degrees) {
        this.graph = graph;
        this.degrees = degrees;
        chances = new float[graph.edgeCount()];
    }

    public void keep(int edge, double chance) {
        chances[edge] = (float) Math.min(1, chance);
    }

    /** The edges that are kept, ascending, once the heaviest others have joined them up, at the chance 1. */
    public int[] connected(Job job) {
        return connected((edge, isLone, across) -> 1, job);
    }

    /**
     * The edges that are kept, at their own weights, and joined up. A link stands for the whole cut that the draw has
     * missed, or a factor of the sample would be far too weak there.
     */
    Draw draw(Job job) {
        return toDraw((edge, isLone, across) -> graph.weights()[edge] / across, job);
    }

    /** The same where the graph is itself only some of the edges. A link's score is then about its share of the cut. */
    Draw draw(Resistances resistances, Job job) {
        return toDraw(
                (edge, isLone, across) -> isLone || resistances.seesCuts()
                        ? resistances.score(graph.sources()[edge], graph.targets()[edge], graph.weights()[edge])
                        : 1,
                job);
    }

    private Draw toDraw(LinkChance linkChance, Job job) {
        int[] edges = connected(linkChance, job);
        return new Draw(
                graph.keeping(
                        edges,
                        Arrays.stream(edges)
                                .mapToDouble(edge -> graph.weights()[edge])
                                .toArray()),
                Arrays.stream(edges).mapToDouble(edge -> chances[edge]).toArray());
    }

    /** The weight of an edge in the sample, or its own if it is not kept. */
    public double weight(int edge) {
        return graph.weights()[edge] / (chances[edge] > 0 ? chances[edge] : 1);
    }

    private int[] connected(LinkChance linkChance, Job job) {
        int[] edges = kept();
        SampleComponents components = new SampleComponents(degrees);
        DisjointSets joined = components.sets();
        for (int i = 0; i < edges.length && joined.count() > 1; i++) {
            components.offer(graph.sources()[edges[i]], graph.targets()[edges[i]], weight(edges[i]));
        }
        if (joined.count() == 1) {
            return edges;
        }
        join(joined, linkChance, job);
        return kept();
    }

    private int[] kept() {
        int count = 0;
        for (float chance : chances) {
            count += Float.floatToRawIntBits(chance) != 0 ? 1 : 0;
        }
        int[] edges = new int[count];
        for (int edge = 0, kept = 0; kept < count; edge++) {
            edges[kept] = edge;
            kept += Float.floatToRawIntBits(chances[edge]) != 0 ? 1 : 0;
        }
        return edges;
    }

    private void join(DisjointSets joined, LinkChance linkChance, Job job) {
        int[] roots = new int[graph.nodeCount()];
        Arrays.setAll(roots, joined::find);
        Ranking between = new Ranking();
        for (int edge = 0; edge < chances.length; edge++) {
            job.checkpoint(edge);
            if (roots[graph.sources()[edge]] != roots[graph.targets()[edge]]) {
                between.add(edge, weight(edge));
            }
        }
        int[] order = between.ascending(job);
        EdgeBuffer merges = new EdgeBuffer(joined.count() - 1);
        int[] links = new int[joined.count() - 1];
        BitSet lone = new BitSet();
        for (int rank = order.length - 1; joined.count() > 1; rank--) {
            int u = roots[graph.sources()[order[rank]]];
            int v = roots[graph.targets()[order[rank]]];
            lone.set(merges.size(), Math.min(joined.sizeOf(u), joined.sizeOf(v)) == 1);
            if (joined.union(u, v)) {
                links[merges.size()] = order[rank];
                merges.add(u, v, 0);
            }
        }
        Linkage linkage = new Linkage(roots.length, merges, job);
        double[] across = new double[links.length];
        for (int edge : order) {
            across[linkage.merge(roots[graph.sources()[edge]], roots[graph.targets()[edge]])] += graph.weights()[edge];
        }
        for (int merge = 0; merge < links.length; merge++) {
            if (chances[links[merge]] == 0) {
                keep(
                        links[merge],
                        Math.max(Float.MIN_NORMAL, linkChance.of(links[merge], lone.get(merge), across[merge])));
            }
        }
    }
}
