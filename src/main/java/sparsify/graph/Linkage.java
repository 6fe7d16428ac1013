package sparsify.graph;

import java.io.Serializable;
import java.util.Arrays;
import sparsify.job.Job;

/**
 * Single linkage: the edges of a forest as merges of its nodes, heaviest first. The merge of two nodes is the lightest
 * edge on their path, and is found in O(log n).
 */
public final class Linkage implements Serializable {
    /** The merge of nodes in different trees. */
    public static final int NEVER = Integer.MAX_VALUE;

    private static final long serialVersionUID = 1L;

    private final EdgeBuffer merges;

    /** Union by size, without shortcuts: whom each node's set was put under, and by which merge. */
    private final int[] parents;

    private final int[] times;
    private final int[] order;

    /** @param merges a forest's edges in the order in which they merge */
    public Linkage(int nodeCount, EdgeBuffer merges, Job job) {
        this.merges = merges;
        parents = new int[nodeCount];
        times = new int[nodeCount];
        Arrays.fill(times, NEVER);
        int[] sizes = new int[nodeCount];
        Arrays.fill(sizes, 1);
        int[] places = new int[nodeCount];
        int[] merged = new int[merges.size()];
        for (int merge = 0; merge < merges.size(); merge++) {
            job.checkpoint(merge);
            int a = root(merges.source(merge));
            int b = root(merges.target(merge));
            int larger = sizes[a] >= sizes[b] ? a : b;
            int smaller = a + b - larger;
            parents[smaller] = larger;
            times[smaller] = merge;
            merged[merge] = smaller;
            places[smaller] = sizes[larger];
            sizes[larger] += sizes[smaller];
        }
        for (int node = 0, next = 0; node < nodeCount; node++) {
            if (times[node] == NEVER) {
                places[node] = next;
                next += sizes[node];
            }
        }
        for (int merge = merged.length - 1; merge >= 0; merge--) {
            places[merged[merge]] += places[parents[merged[merge]]];
        }
        order = new int[nodeCount];
        for (int node = 0; node < nodeCount; node++) {
            order[places[node]] = node;
        }
    }

    /** Weights within a millionth, or under 1e-314, may merge out of order. */
    public static Linkage heaviestFirst(int nodeCount, EdgeBuffer forest, Job job) {
        Ranking ranking = new Ranking();
        for (int edge = 0; edge < forest.size(); edge++) {
            ranking.add(edge, forest.weight(edge));
        }
        int[] ascending = ranking.ascending(job);
        EdgeBuffer merges = new EdgeBuffer(forest.size());
        for (int rank = ascending.length - 1; rank >= 0; rank--) {
            int edge = ascending[rank];
            merges.add(forest.source(edge), forest.target(edge), forest.weight(edge));
        }
        return new Linkage(nodeCount, merges, job);
    }

    /** The forest's edges, by merge. */
    public EdgeBuffer merges() {
        return merges;
    }

    /** All nodes, with those of each set that a merge makes next to each other. */
    public int[] order() {
        return order;
    }

    /**
     * Per merge, its weight times the resistance of all edges in the set that it makes, which is at least that of any
     * path in the set. As a product it stays in range where the resistance alone would overflow.
     */
    public double[] spans() {
        double[] spans = new double[merges.size()];
        int[] latest = new int[parents.length];
        Arrays.fill(latest, NEVER);
        DisjointSets sets = new DisjointSets(parents.length);
        for (int merge = 0; merge < spans.length; merge++) {
            spans[merge] = 1;
            for (int end : new int[] {merges.source(merge), merges.target(merge)}) {
                int before = latest[sets.find(end)];
                spans[merge] += before == NEVER ? 0 : merges.weight(merge) / merges.weight(before) * spans[before];
            }
            sets.union(merges.source(merge), merges.target(merge));
            latest[sets.find(merges.source(merge))] = merge;
        }
        return spans;
    }

    /** For two different nodes. */
    public int merge(int u, int v) {
        int merge = NEVER;
        for (int a = u, b = v; a != b; ) {
            merge = Math.min(times[a], times[b]);
            if (merge == NEVER) {
                break;
            } else if (merge == times[a]) {
                a = parents[a];
            } else {
                b = parents[b];
            }
        }
        return merge;
    }

    private int root(int node) {
        int root = node;
        while (times[root] != NEVER) {
            root = parents[root];
        }
        return root;
    }
}
