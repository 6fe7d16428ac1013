package sparsify.source;

import java.util.Arrays;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.graph.Ranking;
import sparsify.job.Job;

/** The edges of a graph in the heap that a draw has kept so far. Threads may keep different edges at once. */
public final class KeptEdges {
    /** An edge under this share of both its degrees holds neither node. */
    private static final double FRAIL = 1e-4;

    private final Graph graph;
    private final double[] degrees;

    /** Per edge, its chance if it is kept, and else 0. */
    private final float[] chances;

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
        int[] edges = kept();
        DisjointSets joined = new DisjointSets(graph.nodeCount());
        for (int i = 0; i < edges.length && joined.count() > 1; i++) {
            int u = graph.sources()[edges[i]];
            int v = graph.targets()[edges[i]];
            if (holds(weight(edges[i]), degrees[u], degrees[v])) {
                joined.union(u, v);
            }
        }
        if (joined.count() == 1) {
            return edges;
        }
        join(joined, job);
        return kept();
    }

    /** The {@link #connected} edges, at their own weights. */
    Draw draw(Job job) {
        int[] edges = connected(job);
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

    /** Whether an edge of a sample holds two nodes of these degrees together. */
    static boolean holds(double weight, double degree, double otherDegree) {
        return weight > FRAIL * Math.min(degree, otherDegree);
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

    private void join(DisjointSets joined, Job job) {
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
        for (int rank = order.length - 1; joined.count() > 1; rank--) {
            int edge = order[rank];
            if (joined.union(graph.sources()[edge], graph.targets()[edge]) && chances[edge] == 0) {
                chances[edge] = 1;
            }
        }
    }
}
