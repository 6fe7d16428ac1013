package sparsify.graph;

import java.util.stream.IntStream;
import sparsify.job.Job;

/** A forest with each tree hung from its node of greatest priority. */
public final class RootedForest {
    private final int[] order;
    private final int[] parents;
    private final double[] resistances;

    public RootedForest(Graph forest, double[] priorities, Job job) {
        int nodeCount = forest.nodeCount();
        DisjointSets trees = DisjointSets.componentsOf(forest);
        int[] roots = IntStream.range(0, nodeCount).toArray();
        // A node's number of edges and the exclusive or of their numbers: a leaf's is its one edge.
        int[] counts = new int[nodeCount];
        int[] edges = new int[nodeCount];
        for (int edge = 0; edge < forest.edgeCount(); edge++) {
            for (int end : new int[] {forest.sources()[edge], forest.targets()[edge]}) {
                counts[end]++;
                edges[end] ^= edge;
                roots[trees.find(end)] =
                        priorities[end] > priorities[roots[trees.find(end)]] ? end : roots[trees.find(end)];
            }
        }
        order = new int[nodeCount];
        parents = IntStream.range(0, nodeCount).toArray();
        int free = nodeCount;
        for (int start = 0; start < nodeCount; start++) {
            job.checkpoint(start);
            for (int leaf = start; counts[leaf] == 1 && roots[trees.find(leaf)] != leaf; leaf = parents[leaf]) {
                parents[leaf] = forest.sources()[edges[leaf]] + forest.targets()[edges[leaf]] - leaf;
                counts[leaf] = 0;
                counts[parents[leaf]]--;
                edges[parents[leaf]] ^= edges[leaf];
                order[--free] = leaf;
            }
        }
        for (int node = 0; node < nodeCount; node++) {
            if (parents[node] == node) {
                order[--free] = node;
            }
        }
        resistances = new double[nodeCount];
        for (int node : order) {
            resistances[node] =
                    parents[node] == node ? 0 : resistances[parents[node]] + 1 / forest.weights()[edges[node]];
        }
    }

    /** All nodes, each after its parent. */
    public int[] order() {
        return order;
    }

    /** A root is its own. */
    public int[] parents() {
        return parents;
    }

    /** Per node, the resistance of its path to the root. */
    public double[] resistances() {
        return resistances;
    }
}
